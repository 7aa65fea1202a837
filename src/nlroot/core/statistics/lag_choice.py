"""Choosing the number p of lagged differences in the augmented Dickey-Fuller regression

    Δy_t = (deterministic terms) + ρ y_{t-1} + a_1 Δy_{t-1} + ... + a_p Δy_{t-p} + e_t.

With n rows, and a residual sum of squares SSR_p at order p, the rules are:

aic   minimise ln SSR_p + 2p / n
bic   minimise ln SSR_p + p ln(n) / n
t     take the largest p whose last lag is significant at 10%
maic  minimise ln SSR_p + 2p / n + 2 ρ² Σ y²_{t-1} / SSR_p: Ng and Perron (2001), equation (12)

The tests compare the first three with statsmodels, and the last with `maic` in tests/reference.py.
"""

import numpy as np

from nlroot.core.numerics.arrays import Floats, Integers
from nlroot.core.numerics.compiled import kernel
from nlroot.core.numerics.least_squares import copy, orthogonalise
from nlroot.core.statistics.regression import load_deterministic, load_differences
from nlroot.core.statistics.sample import TRENDS, Sample

RULES = ("aic", "bic", "t", "maic")
"""The names of the rules that choose an order."""

CRITICAL_T = 1.6448536269514722
"""The two-sided 10% point of the normal distribution, at which the rule "t" stops."""


def choose_lags(
    paths: Floats, trend: str, rule: str, max_lags: int, two_steps: bool = False
) -> Integers:
    """Return the order that the rule chooses for each series.

    Every order is fitted to the rows that the longest leaves. With `two_steps`, and for "maic", the
    deterministic terms are removed first by least squares (Perron and Qu 2007). Otherwise they are
    in the regression.
    """
    sample = Sample(paths, trend, max_lags)
    rows = sample.rows
    terms = 0 if two_steps or rule == "maic" else TRENDS.index(trend)
    gains, longest_ssr, rho = _nested_regressions(sample.adjusted, sample.lags, rows, terms)
    ssr = _ssr_at_each_order(gains, longest_ssr)
    orders = np.arange(max_lags + 1)

    if rule == "t":
        # The squared t ratio of a last lag is its gain over SSR / dof. Order 0 has no last lag.
        last_lags = orders[1:]
        dof = rows - terms - 1 - last_lags
        significant = gains * dof >= CRITICAL_T**2 * ssr[:, 1:]
        return np.where(significant, last_lags, 0).max(axis=1, initial=0)

    cost_of_a_lag = np.log(rows) if rule == "bic" else 2.0
    penalty = cost_of_a_lag * orders / rows
    if rule == "maic":
        level = sample.adjusted[:, -rows - 1 : -1]
        level_squares = np.einsum("it,it->i", level, level)[:, None]
        with np.errstate(divide="ignore", invalid="ignore"):  # an exact fit
            criterion = np.log(ssr) + penalty + 2 * rho**2 * level_squares / ssr
    else:
        # The exponential has the same minimum, and needs no logarithm of an exact fit's zero.
        criterion = ssr * np.exp(penalty)
    return criterion.argmin(axis=1)


def _ssr_at_each_order(gains: Floats, longest_ssr: Floats) -> Floats:
    """Return SSR_p for p = 0, 1, ...: that of the longest order, plus the gains of lags above p."""
    gain_of_next_lag = np.column_stack([gains, np.zeros(len(gains))])
    gains_of_later_lags = np.fliplr(np.cumsum(np.fliplr(gain_of_next_lag), axis=1))
    return longest_ssr[:, None] + gains_of_later_lags


@kernel
def _nested_regressions(
    paths: Floats, lags: Integers, rows: int, terms: int
) -> tuple[Floats, Floats, Floats]:
    """Return each lag's gain, the SSR of the longest order, and ρ at each order, for each series.

    A gain is the fall in the SSR when that lag joins the earlier ones. With the lags last, one
    factorisation gives the regressions of all orders.
    """
    # One variable a row: [deterministic terms, y_{t-1}, lagged differences, Δy_t].
    level_row = terms
    first_lag_row = terms + 1
    regressors = first_lag_row + len(lags)
    matrix = np.empty((regressors + 1, rows))

    squares = np.empty(regressors)
    slopes = np.empty(regressors)
    level_share = np.empty(regressors)  # how much of y_{t-1} each orthogonal regressor holds
    gains = np.empty((len(paths), regressors))
    rho = np.empty((len(paths), regressors))
    ssr = np.empty(len(paths))

    for series in range(len(paths)):
        # Step 1: build the regression of the longest order.
        load_deterministic(matrix[:terms])
        copy(paths[series, -rows - 1 : -1], matrix[level_row])
        load_differences(matrix[first_lag_row:], paths[series], lags)

        # Step 2: make the regressors orthogonal, and follow y_{t-1} through the subtractions.
        for row in range(regressors):
            squares[row] = orthogonalise(matrix, squares, row, slopes)
            level_share[row] = 1.0 if row == level_row else 0.0
            for earlier in range(row):
                level_share[row] -= slopes[earlier] * level_share[earlier]

        # Step 3: regress Δy_t on them. Each regressor that joins adds its own part to ρ.
        ssr[series] = orthogonalise(matrix, squares, regressors, slopes)
        rho_so_far = 0.0
        for row in range(regressors):
            rho_so_far += slopes[row] * level_share[row]
            gains[series, row] = slopes[row] ** 2 * squares[row]
            rho[series, row] = rho_so_far
    return gains[:, first_lag_row:], ssr, rho[:, level_row:]
