"""The paper's theorems."""

from collections.abc import Iterator

from nlroot.replication.exhibits.claims import Condition, claim
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.exhibits.theorems import has_limit, is_consistent
from nlroot.replication.papers.ks2006.theorems.tables import THRESHOLD, WIDEST

_SLOW_CONVERGENCE = (
    f"The thresholds reach ±{THRESHOLD[1]} for a raw series, and ±{THRESHOLD[2]} otherwise. We "
    f"took these because convergence is slow for section 4's widest, ±{WIDEST}, above all for a "
    "raw series. So the check says nothing of how large a sample such a corridor needs."
)


@claim(
    "W(0) has the printed limit",
    where="Theorem 3.1, and the paragraph before Table 1",
    statement="For a random walk, the Wald statistic with both thresholds at zero converges to "
    "(3.10). For a de-meaned or de-trended series, the Brownian motion is adjusted likewise.",
)
def limit_at_zero(numbers: Numbers) -> Iterator[Condition]:
    """Compare W(0) with the limit (3.10)."""
    yield has_limit(numbers, "theorem3_1")


@claim(
    "Given thresholds leave the limit unchanged",
    where="Theorem 3.2, first sentence",
    statement="For a random walk, the Wald statistic with finite, given thresholds has the same "
    "limit as W(0).",
    caveat=_SLOW_CONVERGENCE,
)
def limit_for_given_thresholds(numbers: Numbers) -> Iterator[Condition]:
    """Compare W(r1, r2) with the limit (3.10)."""
    yield has_limit(numbers, "theorem3_2")


@claim(
    "The test for given thresholds is consistent",
    where="Theorem 3.2, second sentence",
    statement="If both outer regimes revert, the Wald statistic with finite, given thresholds "
    "diverges. The proof does not need them to be the true ones.",
)
def consistent(numbers: Numbers) -> Iterator[Condition]:
    """Check that the power of W(r1, r2) reaches one, at true and at wrong thresholds."""
    yield is_consistent(numbers, "theorem3_2_consistency")


@claim(
    "A bounded grid leaves the limit unchanged",
    where="Theorem 3.3, and the paragraph after it",
    statement="On a grid of finite width the Wald statistic is stochastically equicontinuous. So "
    "for a random walk its supremum and its average have the limit of W(0), and its exponential "
    "average has that of exp(W(0) / 2).",
    caveat="We check the limits on a finite set of thresholds, and not the equicontinuity itself. "
    "The theorem does not cover the grid of deciles in sections 4 and 5, which widens with the "
    f"sample. {_SLOW_CONVERGENCE}",
)
def limit_on_bounded_grid(numbers: Numbers) -> Iterator[Condition]:
    """Compare the summaries (3.11) with the limit (3.10)."""
    yield has_limit(numbers, "theorem3_3")


@claim(
    "Lagged differences leave the limit unchanged",
    where="Theorem 3.4",
    statement="If the errors are serially correlated and the regression has their lags, as in "
    "(3.13), the Wald statistic has the same limit as with uncorrelated errors.",
    caveat=_SLOW_CONVERGENCE,
)
def limit_with_lags(numbers: Numbers) -> Iterator[Condition]:
    """Compare W(r1, r2) with the limit (3.10), for AR(1) errors and one lagged difference."""
    yield has_limit(numbers, "theorem3_4")


@claim(
    "The symmetric test's limit is DF squared",
    where="section 3, after equation (3.14)",
    statement="For a random walk and a given threshold, the symmetric Wald statistic has the limit "
    "of the squared Dickey-Fuller t ratio.",
    caveat=_SLOW_CONVERGENCE,
)
def symmetric_limit(numbers: Numbers) -> Iterator[Condition]:
    """Compare W(r) with the square of the Dickey-Fuller limit."""
    yield has_limit(numbers, "symmetric_limit")
