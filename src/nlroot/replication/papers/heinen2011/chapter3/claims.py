"""What chapter 3 concludes, and the numbers on which each conclusion is judged."""

import math
from collections.abc import Iterator
from dataclasses import replace

from nlroot.replication.exhibits.checks import exceeds, rejects
from nlroot.replication.exhibits.claims import Condition, claim, good_power, right_size
from nlroot.replication.exhibits.findings import quoted
from nlroot.replication.exhibits.numbers import Numbers

SIMULATION_ERROR = 100 * 2 / math.sqrt(5000)
"""The Monte Carlo error of the thesis's Figure 3.4 on impact, in per cent of σ.

Equation (3.32) subtracts twice a baseline that section 3.7 estimates by a mean of 5,000 draws.
"""

ORDER_TWO = (
    "Section 3.4.2 admits no delay for the test of no remaining nonlinearity at order 1, so we "
    "judge that test on a fit of order 2."
)
"""Why two claims do not rest on our Tables 3.5 and 3.6."""


@claim(
    "The model checks hold their size",
    where="section 3.6, beside Tables 3.1, 3.3, 3.5 and 3.8",
    statement="The four misspecification tests of a fitted TSTAR have about their nominal size.",
    caveat=ORDER_TWO,
)
def checks_hold_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes at 5% in Tables 3.1, 3.3, 3.5 and 3.8."""
    remaining = "table3_5" if numbers.printed else "table3_5_order2"
    sizes = numbers.all(f"table3_1 table3_3 {remaining} table3_8", alpha=0.05)
    yield right_size("The size", sizes)


@claim(
    "The model checks all have power",
    where="section 3.8, first paragraph",
    statement="Each of the four misspecification tests has reasonable power against its own "
    "alternative.",
    caveat=f"We ask for that power only in the largest sample. {ORDER_TWO}",
    objection="Reasonable power is relative. The third regime of Table 3.6 is hard to tell from "
    "two, section 3.6 claims only that the test does as well as its counterpart for the ESTAR, "
    "and Table 3.7 shows good power against a wrong transition function.",
    answer="That design is indeed hard, and three of the four tests do have power. But the "
    "conclusion speaks of each test's own alternative, and there the thesis's own Table 3.6 shows "
    "little power, which does not grow with the sample. We could not reproduce Table 3.7.",
)
def checks_have_power(numbers: Numbers) -> Iterator[Condition]:
    """Check each test's power at 5% in the largest sample."""

    def has_power(alternative: str, table: str, **where: str) -> Condition:
        powers = numbers.all(table, T=1000, alpha=0.05, **where)
        return good_power(f"At T = 1000, the power against {alternative}", powers)

    if numbers.printed:
        yield has_power("an LSTAR", "table3_2")
        yield has_power("a third regime", "table3_6", dgp="tstar")
    else:
        # The text leaves the gradient open, so the claim gets the benefit of the better one.
        size = quoted(numbers.all("table3_1_as_fitted", T=1000, alpha=0.05))
        whole = quoted(numbers.all("table3_2", T=1000, alpha=0.05))
        remark = (
            "This test uses the gradient of the estimated parameters, and its size is "
            f"{size}%. With the whole gradient of section 3.4.1, its power is {whole}%."
        )
        yield replace(has_power("an LSTAR", "table3_2_as_fitted"), remark=remark)
        yield has_power("a third regime", "table3_6_order2")
    yield has_power("serial correlation", "table3_4")
    yield has_power("drifting parameters", "table3_9")


@claim(
    "The German TSTAR passes its checks at 1%",
    where="section 3.7, below Table 3.11",
    statement="No misspecification test rejects the TSTAR of the German real exchange rate at 1%.",
    caveat="On our data the fit as described is far from the printed one, and its speed ends at a "
    "bound. Tests that do not reject are weak evidence that a model is adequate.",
)
def german_tstar_passes(numbers: Numbers) -> Iterator[Condition]:
    """Compare each statistic of Table 3.11 with its critical value."""
    checks = []
    for statistic in numbers.all("table3_11", quantity="statistic"):
        critical_value = numbers.beside(statistic, quantity="critical_value")
        checks.append(~rejects(statistic, critical_value, "upper"))
    other = quoted(numbers.unprinted("table3_11", test="other_delay", quantity="statistic"))
    critical = quoted(numbers.all("table3_11", test="lm_remaining", quantity="critical_value"))
    remark = (
        "The test of no remaining nonlinearity has delay 1 here. With delay 2, which exceeds the "
        f"model's order, its statistic is {other} against a critical value of {critical}."
    )
    yield Condition("The test does not reject", checks, remark=remark)


@claim(
    "Responses depend on the shock's sign",
    where="section 3.7, below Figure 3.4",
    statement="The German TSTAR responds asymmetrically to positive and negative shocks, both of "
    "one and of two standard deviations.",
    caveat="The thesis does not say on which history it conditions, so we take the most asymmetric "
    "month of the sample. We do not judge which sign has the larger response, since the model is "
    "symmetric about zero and the answer turns on the side from which it starts.",
    objection="Any nonlinear model responds asymmetrically from a history away from zero, and the "
    "thesis itself calls the difference for the small shock short-lived. It claims no magnitude.",
    answer="That is right, and the larger shock shows it. But Figure 3.4 was simulated, and an "
    "asymmetry below its Monte Carlo error could not have been seen there. We have not seen the "
    "figure itself, only its description.",
)
def responses_are_asymmetric(numbers: Numbers) -> Iterator[Condition]:
    """Check that each shock's asymmetry is large enough for the thesis's simulation to show it."""
    largest = numbers.all("text3_7", histories="extreme")
    small = quoted(numbers.all("text3_7", histories="average", shock=1))
    large = quoted(numbers.all("text3_7", histories="average", shock=2))
    yield Condition(
        "The largest asymmetry, in per cent of σ, exceeds the Monte Carlo error of Figure 3.4",
        [exceeds(asymmetry, SIMULATION_ERROR) for asymmetry in largest],
        remark=f"Averaged over all months, it is {small} for the smaller shock and {large} for the "
        "larger.",
    )
