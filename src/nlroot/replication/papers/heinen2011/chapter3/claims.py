"""What chapter 3 concludes, and the numbers on which each conclusion is judged."""

from collections.abc import Iterator

from nlroot.replication.exhibits.checks import SIZE_BAND, rejects
from nlroot.replication.exhibits.claims import Condition, claim, good_power, right_size
from nlroot.replication.exhibits.findings import how_many, quoted
from nlroot.replication.exhibits.numbers import Numbers

AS_DEFINED = (
    "Two tests are judged as the text defines them, which is not as our Tables 3.1, 3.2, 3.5 and "
    "3.6 run them. The test against LSTAR has the gradient of the estimated parameters, as in "
    "section 3.3. That of no remaining nonlinearity is applied to a fit of order 2, since section "
    "3.4.2 requires two different delays within the order."
)
"""Why the claims on size and power use the tables of the module `variants`."""


@claim(
    "The model checks hold their size",
    where="section 3.6, beside Tables 3.1, 3.3, 3.5 and 3.8",
    statement="The four misspecification tests of a fitted TSTAR have about their nominal size.",
    caveat=AS_DEFINED,
)
def checks_hold_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the four tests' sizes at 5%."""
    if numbers.printed:
        tables = "table3_1 table3_3 table3_5 table3_8"
    else:
        tables = "table3_1_as_fitted table3_3 table3_5_order2 table3_8"
    condition = right_size("The size", numbers.all(tables, alpha=0.05))

    low, high = SIZE_BAND
    at_order_one = numbers.all("table3_5", alpha=0.05)
    in_band = how_many(at_order_one, lambda size: low < size < high)
    yield condition.with_remark(
        "At order 1, with delay 1 in both transitions, the test of no remaining nonlinearity has a "
        f"mean size of {quoted(at_order_one)}%, and lies in the band for {in_band} lengths."
    )


@claim(
    "The model checks all have power",
    where="section 3.8, first paragraph; for the test against LSTAR, section 3.6, below Table 3.2",
    statement="Each of the four misspecification tests has reasonable power against its own "
    "alternative.",
    caveat=f"We ask for that power only in the largest sample. {AS_DEFINED}",
    objection="Reasonable power is relative, and section 3.6 claims only that the test of no "
    "remaining nonlinearity does as well as its counterpart for the ESTAR. The third regime of "
    "Table 3.6 is hard to tell from two, and it has delay 1, so a test with delay 2 looks in the "
    "wrong place. Table 3.7 shows good power against a wrong transition function.",
    answer="That design is indeed hard, the test does much better with delay 1, and the other "
    "three tests do have power. But the conclusion speaks of each test's own alternative, and "
    "there the thesis's own Table 3.6 shows little power, which does not grow with the sample. We "
    "could not reproduce Table 3.7.",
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
        whole_gradient = quoted(numbers.all("table3_2", T=1000, alpha=0.05))
        yield has_power("an LSTAR", "table3_2_as_fitted").with_remark(
            f"With the whole gradient of section 3.4.1, it is {whole_gradient}%."
        )
        at_order_one = quoted(numbers.all("table3_6", T=1000, alpha=0.05, dgp="tstar"))
        yield has_power("a third regime", "table3_6_order2").with_remark(
            f"At order 1, with delay 1 in both transitions, it is {at_order_one}%."
        )
    yield has_power("serial correlation", "table3_4")
    yield has_power("drifting parameters", "table3_9")


@claim(
    "The German TSTAR passes its checks at 1%",
    where="section 3.7, below Table 3.11",
    statement="No misspecification test rejects the TSTAR of the German real exchange rate at 1%.",
    caveat="This model has order 1, at which section 3.4.2 admits no second delay, so the text "
    "does not settle the test of no remaining nonlinearity. We take delay 1, which is the model's "
    "only lag and the delay of the thesis's own alternative in section 3.6. On our data the fit as "
    "described is far from the printed one, and its speed ends at a bound. Tests that do not "
    "reject are weak evidence that a model is adequate.",
)
def german_tstar_passes(numbers: Numbers) -> Iterator[Condition]:
    """Compare each statistic of Table 3.11 with its critical value."""
    checks = []
    for statistic in numbers.all("table3_11", quantity="statistic"):
        critical_value = numbers.beside(statistic, quantity="critical_value")
        checks.append(~rejects(statistic, critical_value, "upper"))
    other = quoted(numbers.unprinted("table3_11", test="other_delay", quantity="statistic"))
    critical = quoted(numbers.unprinted("table3_11", test="other_delay", quantity="critical_value"))
    yield Condition("The test does not reject", checks).with_remark(
        f"With delay 2, the statistic for remaining nonlinearity is {other}, and the test rejects "
        f"above {critical}."
    )
