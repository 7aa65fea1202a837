"""Wald statistics for a corridor of finite width, which the paper's theory assumes.

Section 4's grid runs to the sample's deciles, so under the null it widens with the sample.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np
from scipy.special import logsumexp

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics import threshold
from nlroot.core.statistics.sample import Sample

FOOTNOTE_9_WIDTH = 2
"""The constant c of footnote 9's grid, which ends at the quantiles π̄ ± c / √T."""

Summary = Callable[[Floats], Floats]
"""One of the summaries (3.11) of the Wald statistics, which stand in a row for each series."""


def supremum(walds: Floats) -> Floats:
    """Return W_sup."""
    return walds.max(axis=1)


def average(walds: Floats) -> Floats:
    """Return W_avg."""
    return walds.mean(axis=1)


def exponential_average(walds: Floats) -> Floats:
    """Return 2 log W_exp, which is on the scale of the other two."""
    return 2 * (logsumexp(walds / 2, axis=1) - math.log(walds.shape[1]))


def wald_at(sample: Sample, r: float) -> Floats:
    """Return W(r1, r2), equation (3.7), for the given thresholds r1 = -r and r2 = r."""
    return walds_on_fixed_grid(sample, (r,))[:, 0]


def symmetric_wald_at(sample: Sample, r: float) -> Floats:
    """Return W(r), the Wald statistic for β = 0 in equation (3.14), for a given threshold."""
    null_ssr, full_ssr = threshold.symmetric_ssr(sample, _rescaled(sample, (r,)))
    return threshold.wald(sample, null_ssr, full_ssr, slopes=1)[:, 0]


def walds_on_fixed_grid(sample: Sample, grid: Sequence[float]) -> Floats:
    """Return W(r1, r2) for each -r1 and each r2 of the grid, which is in the series' own units."""
    upper = _rescaled(sample, grid)
    return _walds(sample, -upper, upper)


def walds_on_footnote_9_grid(sample: Sample) -> Floats:
    """Return W(r1, r2) for eight thresholds on each side, up to the quantiles π̄ ± 2 / √T.

    Here π̄ is the share of the series that lies at or below zero.
    """
    ordered = np.sort(sample.adjusted, axis=1)
    share_below_zero = (ordered <= 0).mean(axis=1, keepdims=True)
    reach = FOOTNOTE_9_WIDTH / math.sqrt(sample.rows)
    low = _quantiles(ordered, share_below_zero - reach)
    high = _quantiles(ordered, share_below_zero + reach)
    return _walds(sample, low * threshold.STEPS, high * threshold.STEPS)


def on_footnote_9_grid(sample: Sample, summary: Summary) -> Floats:
    """Return a summary of the Wald statistics on footnote 9's grid."""
    return summary(sample.shared(walds_on_footnote_9_grid))


def _quantiles(ordered: Floats, shares: Floats) -> Floats:
    """Return the value of each sorted row that is nearest to that row's own quantile."""
    last = ordered.shape[1] - 1
    places = np.rint(np.clip(shares, 0, 1) * last).astype(int)
    return np.take_along_axis(ordered, places, axis=1)


def _rescaled(sample: Sample, thresholds: Sequence[float]) -> Floats:
    """Return the thresholds on the scale of `sample.adjusted`, whose mean square is one."""
    units = np.sqrt(np.mean(sample.residuals**2, axis=1, keepdims=True))
    return np.array(thresholds) / units


def _walds(sample: Sample, lower: Floats, upper: Floats) -> Floats:
    null_ssr, full_ssr = threshold.outer_ssr(sample, lower, upper)
    return threshold.wald(sample, null_ssr, full_ssr, slopes=2)
