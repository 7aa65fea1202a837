"""Bec, Ben Salem and Carrasco's tests against the MR-LSTAR, on their full grid.

With x = y_{t-1}, p = exp(-beta |x| / lambda) and D = 1 + 2p cosh(beta) + p², the four tested
regressors of their equation (17) span the same space as x, sign(x)(1 - p²)/D, p/D and xp/D. Only
the last three change over the grid, and one exponential gives p for all five values of beta.
They are nearly collinear, so they are orthogonalised column by column.
"""

import numpy as np

from nlroot.numerics.arrays import Floats, Integers
from nlroot.numerics.compiled import helper, kernel
from nlroot.numerics.elementary import exp
from nlroot.numerics.least_squares import copy, multiply, orthogonalise
from nlroot.statistics.regression import load_differences
from nlroot.statistics.sample import Sample

BETA_STEP, FIRST_BETA, LAST_BETA = 0.1, 2, 6
"""Beta is 0.2, 0.3, ..., 0.6."""
TRIM_PERCENT = 15
# Rows times thresholds. Past about 6,500 rows the thresholds are thinned evenly to stay within it.
_LARGEST_SEARCH = 30_000_000
_LANES = 32  # rows are padded with zeros to a multiple of this, so no loop has a scalar tail


def sup_w(sample: Sample) -> Floats:
    """T (SSR0 - SSR1) / SSR1."""
    share = sample.shared(_explained_share, False)
    return sample.rows * share / (1 - share)


def sup_lm(sample: Sample) -> Floats:
    """T (SSR0 - SSR1) / SSR0."""
    return sample.rows * sample.shared(_explained_share, False)


def sup_lr(sample: Sample) -> Floats:
    """T ln(SSR0 / SSR1)."""
    return -sample.rows * np.log1p(-sample.shared(_explained_share, False))


def sup_lrh(sample: Sample) -> Floats:
    """The score test that is robust to heteroskedasticity, with the scores' centred covariance."""
    share = sample.shared(_explained_share, True)
    return sample.rows * share / (1 - share)


def sup_lrh_uncentred(sample: Sample) -> Floats:
    """As the paper's Appendix B prints it."""
    return sample.rows * sample.shared(_explained_share, True)


def _explained_share(sample: Sample, robust: bool) -> Floats:
    """The largest R² on the grid: of the null's residuals, or if `robust` of ones on the scores."""
    rows = sample.rows
    ordered = np.sort(np.abs(sample.adjusted[:, -rows - 1 : -1]), axis=1)
    first, last = TRIM_PERCENT * rows // 100, (100 - TRIM_PERCENT) * rows // 100
    count = min(last - max(first, 1) + 1, max(_LARGEST_SEARCH // rows, 50))
    ranks = np.linspace(max(first, 1), last, count).round().astype(int)
    thresholds = np.ascontiguousarray(ordered[:, ranks - 1])
    share = _search(sample.adjusted, sample.lags, rows, thresholds, robust)
    return np.where((share >= 0) & (share < 1 - 1e-12), share, np.nan)


@kernel
def _search(paths: Floats, lags: Integers, rows: int, thresholds: Floats, robust: bool) -> Floats:
    order, padded = len(lags), -(-rows // _LANES) * _LANES
    differences = np.empty((order + 1, rows))
    fixed, squares, slopes = np.zeros((order + 2, padded)), np.empty(order + 1), np.empty(order + 1)
    level, weight, step = np.zeros(padded), np.zeros(padded), np.empty(padded)
    power, first, second, third = step.copy(), step.copy(), step.copy(), step.copy()
    shares = np.empty(len(paths))
    for series in range(len(paths)):
        load_differences(differences, paths[series], lags)
        for row in range(order):
            squares[row] = orthogonalise(differences, squares, row, slopes)
        null = orthogonalise(differences, squares, order, slopes)
        copy(paths[series, -rows - 1 : -1], level[:rows])
        for t in range(rows):
            residual = differences[order, t]
            weight[t], fixed[-1, t] = (residual, 1.0) if robust else (1.0, residual)
        for row in range(order + 1):
            multiply(differences[row] if row < order else level, weight, fixed[row, :rows])
            squares[row] = orthogonalise(fixed, squares, row, slopes)
        total = rows if robust else null
        left = orthogonalise(fixed, squares, order + 1, slopes)
        best = -np.inf
        for threshold in thresholds[series]:
            if not threshold > 0:
                continue
            rate = -BETA_STEP / threshold
            for t in range(padded):
                power[t] = step[t] = exp(rate * abs(level[t]))
            for multiple in range(FIRST_BETA, LAST_BETA + 1):
                twice_cosh = 2 * np.cosh(BETA_STEP * multiple)
                floor = _columns(level, weight, step, power, twice_cosh, first, second, third)
                best = max(best, _gain(fixed, squares, first, second, third, floor))
        shares[series] = (total - left + best) / total if null > 0 else np.nan
    return shares


@helper
def _columns(
    level: Floats,
    weight: Floats,
    step: Floats,
    power: Floats,
    twice_cosh: float,
    first: Floats,
    second: Floats,
    third: Floats,
) -> float:
    """Advance `power` to the next beta and fill the columns. Returns what is zero beside them."""
    size = 0.0
    for t in range(len(level)):
        p = power[t] * step[t]
        scale = weight[t] / (1.0 + p * (twice_cosh + p))
        power[t], second[t], third[t] = p, p * scale, p * scale * level[t]
        first[t] = (1.0 - p * p) * (scale if level[t] > 0 else -scale)
        size += scale * scale
    return 1e-26 * size


@helper
def _gain(
    fixed: Floats, squares: Floats, first: Floats, second: Floats, third: Floats, floor: float
) -> float:
    """How much the three columns explain of the last row of `fixed`, beyond its other rows.

    This is modified Gram-Schmidt, with each subtraction fused to the next inner products.
    """
    residual, rows = fixed[-1], len(first)
    a = b = c = 0.0
    done = fixed[0]
    for row in range(len(squares)):
        base, inverse = fixed[row], 1 / squares[row] if squares[row] else 0.0
        next_a = next_b = next_c = 0.0
        for t in range(rows):
            x, y, z = first[t] - a * done[t], second[t] - b * done[t], third[t] - c * done[t]
            first[t], second[t], third[t] = x, y, z
            next_a, next_b, next_c = (
                next_a + x * base[t],
                next_b + y * base[t],
                next_c + z * base[t],
            )
        a, b, c, done = next_a * inverse, next_b * inverse, next_c * inverse, base
    xx = xy = xz = xe = 0.0
    for t in range(rows):
        x, y, z = first[t] - a * done[t], second[t] - b * done[t], third[t] - c * done[t]
        first[t], second[t], third[t] = x, y, z
        xx, xy, xz, xe = xx + x * x, xy + x * y, xz + x * z, xe + x * residual[t]
    inverse = 1 / xx if xx > floor else 0.0
    gain, b, c = xe * xe * inverse, xy * inverse, xz * inverse
    yy = yz = ye = 0.0
    for t in range(rows):
        y, z = second[t] - b * first[t], third[t] - c * first[t]
        second[t], third[t] = y, z
        yy, yz, ye = yy + y * y, yz + y * z, ye + y * residual[t]
    inverse = 1 / yy if yy > floor else 0.0
    gain, c = gain + ye * ye * inverse, yz * inverse
    zz = ze = 0.0
    for t in range(rows):
        z = third[t] - c * second[t]
        zz, ze = zz + z * z, ze + z * residual[t]
    return gain + (ze * ze / zz if zz > floor else 0.0)
