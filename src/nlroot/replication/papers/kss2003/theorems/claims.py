"""What the paper proves."""

from collections.abc import Iterator

from nlroot.replication.exhibits.claims import Condition, claim
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.exhibits.theorems import has_limit, is_consistent
from nlroot.replication.papers.kss2003.theorems.limits import IN_EQUATION_12, IN_ITO_FORM


@claim(
    "The limit of KSS for a raw series",
    where="Theorem 2.1, equation (12)",
    statement="For a random walk without a mean or trend, the KSS statistic converges in "
    "distribution to the functional of Brownian motion in equation (12).",
)
def limit(numbers: Numbers) -> Iterator[Condition]:
    """Compare t_NL with equation (12)."""
    yield has_limit(numbers, "theorem2_1")


@claim(
    "KSS is consistent",
    where="Theorem 2.1, last sentence",
    statement="The KSS test is consistent against the globally stationary ESTAR process (7).",
)
def consistent(numbers: Numbers) -> Iterator[Condition]:
    """Check the power against (7) in the largest sample."""
    yield is_consistent(numbers, "theorem2_1_consistency")


@claim(
    "Formula (12) carries over to adjusted series",
    where="Theorem 2.1, the paragraph that follows it",
    statement="For a de-meaned or de-trended series, the limit is essentially equation (12) with "
    "the de-meaned or de-trended Brownian motion in place of W.",
    caveat="Only a formula is at stake, and not Theorem 2.1 itself. The critical values of Table 1 "
    "were simulated from the statistic, so they and the test are unaffected.",
    objection="The paragraph is an informal remark outside the theorem, and it says only that the "
    "limit is essentially the same. A specialist would make the replacement in the appendix's Itô "
    "integral, where it is right. No number in the paper is computed from the formula.",
    answer="We agree with all of that, and count the appendix's form in the paper's favour. "
    "But the paragraph names (12), which uses W(0) = 0, and the "
    "adjusted motions do not start at zero. A reader who simulates (12) with them gets another "
    "distribution. Subtracting a quarter of W(0) to the fourth power from the numerator corrects "
    "it. Hanck's note On the asymptotic distribution of a unit root test against ESTAR "
    "alternatives also reports discrepancies in these two cases; we have read only its abstract.",
)
def adjusted_limits(numbers: Numbers) -> Iterator[Condition]:
    """Compare t_NL in cases 2 and 3 with both readings of the substitution."""
    table = "theorem2_1_adjusted"
    what = "With W replaced in {}, the statistic's distribution comes close to the formula"
    yield has_limit(numbers, table, what.format("the appendix's Itô integral"), part=IN_ITO_FORM)
    yield has_limit(numbers, table, what.format("equation (12)"), part=IN_EQUATION_12)


@claim(
    "Lagged differences leave the limit as it is",
    where="Theorem 2.2",
    statement="If the differences follow an autoregression, and the test's regression (14) has "
    "their lags, the KSS statistic has the same limit as with uncorrelated errors.",
)
def limit_with_lags(numbers: Numbers) -> Iterator[Condition]:
    """Compare t_NL from regression (14) with equation (12)."""
    yield has_limit(numbers, "theorem2_2")


@claim(
    "KSS with lagged differences is consistent",
    where="Theorem 2.2, last sentence",
    statement="With lagged differences, the KSS test is consistent against the ESTAR process (13).",
)
def consistent_with_lags(numbers: Numbers) -> Iterator[Condition]:
    """Check the power against (13) in the largest sample."""
    yield is_consistent(numbers, "theorem2_2_consistency")
