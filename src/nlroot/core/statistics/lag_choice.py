"""Choosing the number of lagged differences in the augmented Dickey-Fuller regression."""

import numpy as np

from nlroot.core.numerics.arrays import Floats, Integers
from nlroot.core.numerics.compiled import kernel
from nlroot.core.numerics.least_squares import copy, orthogonalise
from nlroot.core.statistics.regression import load_differences
from nlroot.core.statistics.sample import TRENDS, Sample

RULES = ("aic", "bic", "t", "maic")
SIGNIFICANT = 1.6448536269514722
"""The general-to-specific rule stops at a last lag that is significant at 10%."""


def choose_lags(
    paths: Floats, trend: str, rule: str, max_lags: int, two_steps: bool = False
) -> Integers:
    """For each series. Every order is fitted to the rows that the longest leaves.

    With `two_steps`, and for "maic", the deterministic terms are removed first by least squares
    (Perron and Qu 2007). Otherwise they are in the regression.
    """
    sample = Sample(paths, trend, max_lags)
    terms = 0 if two_steps or rule == "maic" else TRENDS.index(trend)
    gains, last, slopes = _nested(sample.adjusted, sample.lags, sample.rows, terms)
    later = np.column_stack([gains, np.zeros(len(last))])
    ssr = last[:, None] + np.cumsum(later[:, ::-1], axis=1)[:, ::-1]
    orders = np.arange(max_lags + 1)
    if rule == "t":
        significant = gains * (sample.rows - terms - 1 - orders[1:]) >= SIGNIFICANT**2 * ssr[:, 1:]
        return (significant * orders[1:]).max(axis=1, initial=0)
    penalty = (np.log(sample.rows) if rule == "bic" else 2.0) * orders / sample.rows
    if rule == "maic":  # Ng and Perron (2001), equation (12)
        level = sample.adjusted[:, -sample.rows - 1 : -1]
        squares = np.einsum("it,it->i", level, level)[:, None]
        with np.errstate(divide="ignore", invalid="ignore"):  # an exact fit
            return (np.log(ssr) + penalty + 2 * slopes**2 * squares / ssr).argmin(axis=1)
    return (ssr * np.exp(penalty)).argmin(axis=1)


@kernel
def _nested(paths: Floats, lags: Integers, rows: int, terms: int) -> tuple[Floats, Floats, Floats]:
    """What each lag explains, the last sum of squares, and the slope of y_{t-1} at each order.

    With the lags last, one factorisation gives them all. `share` is how much of y_{t-1} each
    orthogonal regressor holds.
    """
    width = terms + 1 + len(lags)
    work, squares = np.empty((width + 1, rows)), np.empty(width)
    loadings, share = np.empty(width), np.empty(width)
    gains, slopes = np.empty((len(paths), width)), np.empty((len(paths), width))
    ssr = np.empty(len(paths))
    for series in range(len(paths)):
        for term in range(terms):
            for t in range(rows):
                work[term, t] = t if term else 1.0
        copy(paths[series, -rows - 1 : -1], work[terms])
        load_differences(work[terms + 1 :], paths[series], lags)
        for row in range(width):
            squares[row] = orthogonalise(work, squares, row, loadings)
            share[row] = row == terms
            for earlier in range(row):
                share[row] -= loadings[earlier] * share[earlier]
        ssr[series], slope = orthogonalise(work, squares, width, loadings), 0.0
        for row in range(width):
            slope += loadings[row] * share[row]
            gains[series, row], slopes[series, row] = loadings[row] ** 2 * squares[row], slope
    return gains[:, terms + 1 :], ssr, slopes[:, terms:]
