"""Bec, Ben Salem and Carrasco's tests against the MR-LSTAR, on their full grid.

With x = y_{t-1}, p = exp(-beta |x| / lambda) and D = 1 + 2p cosh(beta) + p², the four tested
regressors of their equation (17) span the same space as x, sign(x)(1 - p²)/D, p/D and xp/D. Only
the last three change over the grid, and one exponential gives p for all five values of beta.
They are nearly collinear, so normal equations would lose them. Their plain reference is in
tests/reference.py, and tries every point.
"""

import numpy as np

from nlroot.core.numerics.arrays import Floats, Integers
from nlroot.core.numerics.compiled import kernel, no_alloc, template
from nlroot.core.numerics.elementary import exp
from nlroot.core.numerics.least_squares import aligned, copy, dot, multiply, orthogonalise
from nlroot.core.statistics.regression import load_differences
from nlroot.core.statistics.sample import Sample

BETA_STEP, FIRST_BETA, LAST_BETA = 0.1, 2, 6
"""Beta is 0.2, 0.3, ..., 0.6."""
TRIM = 0.15
"""The share of |x| that the paper's grid leaves beyond each end."""
# Rows times thresholds. Past about 6,500 rows the thresholds are thinned evenly to stay within it.
_LARGEST_SEARCH = 30_000_000
_LEVEL, _WEIGHT, _STEP, _POWER, _COLUMNS = range(5)
_RESIDUE = 1e-27  # a column with less than this share of the weights' squares is rounding
# In a batch, the gain between two thresholds is taken to exceed the larger of theirs by at most
# this times their squared log distance, as a share of the best. A single series tries them all.
_BULGE, _EVERY_POINT = 1.0, 1e40
_UNTRIED, _WANTED = -1.0, -2.0  # no gain is negative
_LANES = 32  # rows are padded with zeros to a multiple of this, so no loop has a scalar tail


def sup_w(sample: Sample, trim: float = TRIM) -> Floats:
    """T (SSR0 - SSR1) / SSR1."""
    share = sample.shared(_explained_share, False, trim)
    return sample.rows * share / (1 - share)


def sup_lm(sample: Sample, trim: float = TRIM) -> Floats:
    """T (SSR0 - SSR1) / SSR0."""
    return sample.rows * sample.shared(_explained_share, False, trim)


def sup_lr(sample: Sample, trim: float = TRIM) -> Floats:
    """T ln(SSR0 / SSR1)."""
    return -sample.rows * np.log1p(-sample.shared(_explained_share, False, trim))


def sup_lrh(sample: Sample, trim: float = TRIM) -> Floats:
    """The score test that is robust to heteroskedasticity, with the scores' centred covariance."""
    share = sample.shared(_explained_share, True, trim)
    return sample.rows * share / (1 - share)


def sup_lrh_uncentred(sample: Sample, trim: float = TRIM) -> Floats:
    """As the paper's Appendix B prints it."""
    return sample.rows * sample.shared(_explained_share, True, trim)


def _explained_share(sample: Sample, robust: bool, trim: float) -> Floats:
    """The largest R² on the grid: of the null's residuals, or if `robust` of ones on the scores."""
    rows = sample.rows
    ordered = np.sort(np.abs(sample.adjusted[:, -rows - 1 : -1]), axis=1)
    percent = round(100 * trim)
    first, last = percent * rows // 100, (100 - percent) * rows // 100
    count = min(last - max(first, 1) + 1, max(_LARGEST_SEARCH // rows, 50))
    ranks = np.linspace(max(first, 1), last, count).round().astype(int)
    thresholds = np.ascontiguousarray(ordered[:, ranks - 1])
    share = _search(sample.adjusted, sample.lags, rows, thresholds, robust)
    return np.where((share >= 0) & (share < 1 - 1e-12), share, np.nan)


@kernel
def _search(paths: Floats, lags: Integers, rows: int, thresholds: Floats, robust: bool) -> Floats:
    order, padded = len(lags), -(-rows // _LANES) * _LANES
    differences = np.empty((order + 1, rows))
    squares, slopes = np.empty(order + 1), np.empty(order + 1)
    # x, the lags and the response, which become orthogonal; and the rows named below.
    fixed, work = aligned(order + 2, padded), aligned(7, padded)
    level, weight, gains = work[_LEVEL], work[_WEIGHT], np.empty(thresholds.shape[1])
    cosh = np.cosh(BETA_STEP * np.arange(FIRST_BETA, LAST_BETA + 1))
    shares, bulge = np.empty(len(paths)), _BULGE if len(paths) > 1 else _EVERY_POINT
    for series in range(len(paths)):
        fixed[:, rows:] = 0.0  # a series without a value leaves NaN in the padding
        load_differences(differences, paths[series], lags)
        for row in range(order):
            squares[row] = orthogonalise(differences, squares, row, slopes)
        null = orthogonalise(differences, squares, order, slopes)
        copy(paths[series, -rows - 1 : -1], level[:rows])
        for t in range(rows):
            residual = differences[order, t]
            weight[t], fixed[-1, t] = (residual, 1.0) if robust else (1.0, residual)
        for row in range(order + 1):
            multiply(differences[row - 1] if row else level, weight, fixed[row, :rows])
            squares[row] = orthogonalise(fixed, squares, row, slopes)
        total = rows if robust else null
        left = orthogonalise(fixed, squares, order + 1, slopes)
        best = _best_gain(thresholds[series], bulge, work, fixed, squares, cosh, gains)
        shares[series] = (total - left + best) / total if null > 0 else np.nan
    return shares


@template
def _best_gain(
    thresholds: Floats,
    bulge: float,
    work: Floats,
    fixed: Floats,
    squares: Floats,
    cosh: Floats,
    gains: Floats,
) -> float:
    """The largest gain on the grid, by halving each stretch that could still hold it."""
    floor, last = _RESIDUE * dot(work, _WEIGHT, _WEIGHT), len(thresholds) - 1
    first, best, searching = 0, -np.inf, True
    while first <= last and not thresholds[first] > 0:
        first += 1
    for index in range(first, last + 1):
        gains[index] = _WANTED if index in (first, last) else _UNTRIED
    while searching:
        for index in range(first, last + 1):
            if gains[index] == _WANTED:
                gains[index] = _gain_at(thresholds[index], work, fixed, squares, cosh, floor)
                best = max(best, gains[index])
        searching, low = False, first
        for high in range(first + 1, last + 1):
            if gains[high] == _UNTRIED:
                continue
            if high > low + 1:
                width = np.log(thresholds[high] / thresholds[low])
                if max(gains[low], gains[high]) > best * (1 - bulge * width * width):
                    gains[(low + high) // 2], searching = _WANTED, True
            low = high
    return best


@template
def _gain_at(
    threshold: float, work: Floats, fixed: Floats, squares: Floats, cosh: Floats, floor: float
) -> float:
    level, step, power = work[_LEVEL], work[_STEP], work[_POWER]
    rate, best = -BETA_STEP / threshold, 0.0
    for t in range(len(level)):
        power[t] = step[t] = exp(rate * abs(level[t]))
    for index in range(len(cosh)):
        best = max(best, _gain(work, fixed, squares, 2 * cosh[index], floor))
    return best


@no_alloc
def _gain(work: Floats, fixed: Floats, squares: Floats, twice_cosh: float, floor: float) -> float:
    """Advance to the next beta, and return what its three columns add to those of `fixed`.

    The near-collinearity is with x and the first column, so these two are subtracted explicitly,
    each in the pass that takes the next inner products. Inner products suffice for the rest.
    """
    level, weight, step, power = work[_LEVEL], work[_WEIGHT], work[_STEP], work[_POWER]
    first, second, third = work[_COLUMNS], work[_COLUMNS + 1], work[_COLUMNS + 2]
    base, lag, response, rows = fixed[0], fixed[1], fixed[-1], len(level)
    xa = xb = xc = 0.0
    for t in range(rows):
        p = power[t] * step[t]
        scale = weight[t] / (1.0 + p * (twice_cosh + p))
        a, b = (1.0 - p * p) * (scale if level[t] > 0 else -scale), p * scale
        power[t], first[t], second[t] = p, a, b
        xa, xb, xc = xa + a * base[t], xb + b * base[t], xc + b * level[t] * base[t]
    inverse = 1 / squares[0]
    xa, xb, xc = xa * inverse, xb * inverse, xc * inverse
    aa = ab = ac = ae = 0.0
    for t in range(rows):
        a, b = first[t] - xa * base[t], second[t] - xb * base[t]
        c = second[t] * level[t] - xc * base[t]
        first[t], second[t], third[t] = a, b, c
        aa, ab, ac, ae = aa + a * a, ab + a * b, ac + a * c, ae + a * response[t]
    inverse = 1 / aa if aa > floor else 0.0
    on_b, on_c = ab * inverse, ac * inverse
    bb = bc = cc = be = ce = al = bl = cl = 0.0
    for t in range(rows):
        b, c = second[t] - on_b * first[t], third[t] - on_c * first[t]
        bb, bc, cc = bb + b * b, bc + b * c, cc + c * c
        be, ce = be + b * response[t], ce + c * response[t]
        al, bl, cl = al + first[t] * lag[t], bl + b * lag[t], cl + c * lag[t]
    ab = ac = 0.0
    for row in range(1, len(squares)):
        lag, inverse = fixed[row], 1 / squares[row] if squares[row] else 0.0
        if row > 1:  # the first lag rode along above
            al = bl = cl = 0.0
            for t in range(rows):
                b, c = second[t] - on_b * first[t], third[t] - on_c * first[t]
                al, bl, cl = al + first[t] * lag[t], bl + b * lag[t], cl + c * lag[t]
        aa, ab, ac = aa - al * al * inverse, ab - al * bl * inverse, ac - al * cl * inverse
        bb, bc, cc = bb - bl * bl * inverse, bc - bl * cl * inverse, cc - cl * cl * inverse
    inverse = 1 / aa if aa > floor else 0.0
    gain = ae * ae * inverse
    bb, bc, cc = bb - ab * ab * inverse, bc - ab * ac * inverse, cc - ac * ac * inverse
    be, ce = be - ab * ae * inverse, ce - ac * ae * inverse
    inverse = 1 / bb if bb > floor else 0.0
    gain, cc, ce = gain + be * be * inverse, cc - bc * bc * inverse, ce - bc * be * inverse
    return gain + (ce * ce / cc if cc > floor else 0.0)
