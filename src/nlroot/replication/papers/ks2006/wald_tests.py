"""The paper's Wald statistics, and the critical values that they use."""

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics import threshold
from nlroot.core.statistics.regression import on_signs
from nlroot.core.statistics.sample import Sample, Statistic
from nlroot.replication.papers.common import critical_values as critical

SUMMARIES: dict[str, Statistic] = {
    "w_sup": threshold.w_sup,
    "w_avg": threshold.w_avg,
    "w_exp": threshold.w_exp,
    "ws_sup": threshold.ws_sup,
    "ws_avg": threshold.ws_avg,
    "ws_exp": threshold.ws_exp,
}
"""The summaries (3.11) of W(r1, r2) over the grid, and with "ws" those of the symmetric W(r).

They are the supremum, the average, and the exponential average W_exp = mean of exp(W / 2). The
library returns 2 log W_exp, which cannot overflow and has the same critical values as the others.
"""
PROPOSED = ("w_avg", "w_exp", "ws_avg", "ws_exp")
"""The tests that the paper keeps after Table 2, where the suprema reject far too often."""
CRITICAL_VALUES = {
    "w_sup": critical.WALD,
    "w_avg": critical.WALD,
    "w_exp": critical.WALD,
    "ws_sup": critical.SQUARED_DF,
    "ws_avg": critical.SQUARED_DF,
    "ws_exp": critical.SQUARED_DF,
}
"""Table 1's values for the asymmetric tests, and squared Dickey-Fuller values for the others."""


def w0(sample: Sample) -> Floats:
    """Return W(0), equation (3.9): the Wald statistic for β1 = β2 = 0 where r1 = r2 = 0."""
    return on_signs(sample).wald


def bgg(sample: Sample) -> Floats:
    """Return the sup Wald statistic of Bec, Guay and Guerre, on the paper's symmetric grid.

    It tests β = β0 = 0 in equation (3.14) with a slope β0 added for the corridor:
    Δy_t = β y_{t-1} 1(|y_{t-1}| > r) + β0 y_{t-1} 1(|y_{t-1}| ≤ r) + u_t.
    The paper gives no formula for it; see `departures.BGG_REGRESSION`.
    """
    thresholds = sample.shared(threshold.grids, threshold.DECILE).radii
    null_ssr, full_ssr = threshold.symmetric_ssr(sample, thresholds, corridor=True)
    return threshold.wald(sample, null_ssr, full_ssr, slopes=2).max(axis=1)
