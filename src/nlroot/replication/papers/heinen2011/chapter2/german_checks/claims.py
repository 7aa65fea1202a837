"""What section 2.4 concludes from the German real exchange rate."""

from collections.abc import Iterator

from nlroot.core.numerics.arrays import Tail
from nlroot.replication.exhibits.checks import Check, below, exceeds, rejects, short_number
from nlroot.replication.exhibits.claims import Condition, claim
from nlroot.replication.exhibits.findings import quoted
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.papers.common.remarks import true_in

NEAR_ZERO = 0.1
"""Our reading of a transition function that is always close to zero."""

OUTER_REGIME = 0.5
"""Where G exceeds this, the outer regime has the greater weight."""

_TAILS: dict[str, Tail] = {"kss": "lower", "f_star": "upper"}


@claim(
    "KSS and F* reject a unit root for Germany",
    where="section 2.4, the paragraph on unit-root tests after Figure 2.10",
    statement="Both KSS and F* reject a random walk at 5% for the German real exchange rate.",
    caveat="The thesis does not say which case it tests. We take the series as it is fitted, "
    "which sets the equilibrium at the rate of January 1973.",
    rests_on={"table": "text2_4"},
)
def german_rate_is_stationary(numbers: Numbers) -> Iterator[Condition]:
    """Compare both statistics of the raw series with their 5% values."""

    def decisions(case: int) -> list[Check]:
        checks = []
        for statistic in numbers.all("text2_4_tests", case=case, quantity="statistic"):
            critical = numbers.beside(statistic, quantity="critical_value")
            checks.append(rejects(statistic, critical, _TAILS[statistic.keys["test"]]))
        return checks

    yield Condition("The test rejects at 5%", decisions(case=1)).with_remark(
        f"On the de-meaned series, that is true in {true_in(decisions(case=2))}."
    )


@claim(
    "The fitted ESTAR stays near a random walk",
    where="section 2.4, the paragraphs around Figure 2.11; section 2.5, fourth paragraph",
    statement="In the ESTAR fitted to the German rate with φ = −1, the transition function is "
    "always close to zero, so the outer regime is all but switched off.",
    caveat="A small G does not mean that there is no mean reversion, which is the product of G "
    "and φ. So this does not show that the ESTAR contradicts purchasing power parity.",
)
def estar_degenerates(numbers: Numbers) -> Iterator[Condition]:
    """Check the largest value of the fitted G over the sample."""
    largest = numbers.all("text2_4_regimes", model="estar", quantity="largest_weight")
    reversion = numbers.one("text2_4_regimes", model="estar", quantity="mean_reversion")
    checks = [below(weight, NEAR_ZERO) for weight in largest]
    yield Condition(f"The fitted G is below {NEAR_ZERO} in every month", checks).with_remark(
        f"On average the model corrects {short_number(100 * reversion.value)}% of a deviation in "
        "a month."
    )


@claim(
    "The new transition gives a better German fit",
    where="section 2.4, last paragraph; section 2.5, fourth paragraph",
    statement="Fitted to the same German rate, the TSTAR switches between its regimes where the "
    "ESTAR does not, and it owes this better fit to its new transition function.",
    caveat="We do not dispute Figures 2.11 and 2.12, and judge only the cause of their contrast. "
    "On the de-meaned series our TSTAR switches much as in the thesis, but so does the ESTAR.",
    objection="The comparison is with the ESTAR as the literature estimates it, with φ fixed at "
    "−1. On the authors' own data the TSTAR does switch, as Figure 2.12 shows, and a failure to "
    "find that fit on rebuilt data says nothing against it.",
    answer="We do not doubt that fit, and we come near it on the de-meaned series. But the chapter "
    "credits the contrast to the transition function, and the two printed fits also differ in "
    "whether φ is fixed. The log rate stays so near zero that ln(1 + y²) is nearly y². So on "
    "either series the two models give almost the same fit when they are treated alike, and the "
    "printed TSTAR is itself almost an ESTAR with γ = κ.",
)
def tstar_fits_better(numbers: Numbers) -> Iterator[Condition]:
    """Check that only the TSTAR reaches its outer regime, when the fits differ in G alone.

    The series crosses zero, so every model reaches its inner regime.
    """

    def fitted(model: str, quantity: str) -> Number:
        return numbers.one("text2_4_regimes", model=model, quantity=quantity)

    tstar_switches = exceeds(fitted("tstar", "largest_weight"), OUTER_REGIME)
    estar_stays = below(fitted("free_estar", "largest_weight"), OUTER_REGIME)
    what = (
        f"With φ estimated in both, the TSTAR's largest G exceeds {OUTER_REGIME}, and the ESTAR's "
        "does not"
    )
    yield Condition(what, [tstar_switches & estar_stays]).with_remark(
        f"The residual standard deviation is {quoted([fitted('tstar', 'sigma')])} for the TSTAR "
        f"and {quoted([fitted('free_estar', 'sigma')])} for the ESTAR."
    )
