"""Kapetanios and Shin's Wald tests against a three-regime SETAR, over a grid of thresholds."""

from typing import NamedTuple

import numpy as np

from nlroot.core.numerics.arrays import Floats, Integers
from nlroot.core.numerics.compiled import kernel, no_alloc
from nlroot.core.numerics.least_squares import copy, dot, orthogonalise
from nlroot.core.statistics.regression import error_variance, load_differences
from nlroot.core.statistics.sample import Sample

STEPS = np.arange(1, 9) / 8
"""The grid runs from zero, which it leaves out, to an outer quantile on each side."""
DECILE = 0.1
"""The share of the series that the paper's grid leaves beyond each end."""


def w_sup(sample: Sample, trim: float = DECILE) -> Floats:
    return sample.shared(_asymmetric, trim).max(axis=1)


def w_avg(sample: Sample, trim: float = DECILE) -> Floats:
    return sample.shared(_asymmetric, trim).mean(axis=1)


def w_exp(sample: Sample, trim: float = DECILE) -> Floats:
    """Twice the logarithm of equation (3.11), which itself overflows."""
    return _exponential_average(sample.shared(_asymmetric, trim))


def ws_sup(sample: Sample, trim: float = DECILE) -> Floats:
    return sample.shared(_symmetric, trim).max(axis=1)


def ws_avg(sample: Sample, trim: float = DECILE) -> Floats:
    return sample.shared(_symmetric, trim).mean(axis=1)


def ws_exp(sample: Sample, trim: float = DECILE) -> Floats:
    return _exponential_average(sample.shared(_symmetric, trim))


class Grids(NamedTuple):
    lower: Floats
    upper: Floats
    radii: Floats


def grids(sample: Sample, trim: float = DECILE) -> Grids:
    """The thresholds for the adjusted series. The corridor holds zero."""
    low, high = np.quantile(sample.adjusted, [trim, 1 - trim], axis=1, keepdims=True)
    return Grids(np.minimum(low, 0) * STEPS, np.maximum(high, 0) * STEPS, (high - low) / 2 * STEPS)


def outer_ssr(sample: Sample, lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    """SSR0, and SSR1 for each pair, with slopes on y_{t-1} up to `lower` and above `upper`."""
    return _band_ssr(sample, _bands(lower, np.inf), _bands(-np.inf, upper))


def symmetric_ssr(sample: Sample, radii: Floats, corridor: bool = False) -> tuple[Floats, Floats]:
    """SSR0 and SSR1 with a slope on y_{t-1} beyond each radius, and one within if `corridor`."""
    second = np.full((len(radii), 1), np.inf if corridor else -np.inf)
    outside = _bands(np.nextafter(-radii, -np.inf), radii)
    null, full = _band_ssr(sample, outside, _bands(second, np.inf))
    return null, full[:, :, 0]


def _asymmetric(sample: Sample, trim: float) -> Floats:
    lower, upper, _ = sample.shared(grids, trim)
    return wald(sample, *outer_ssr(sample, lower, upper), slopes=2)


def _symmetric(sample: Sample, trim: float) -> Floats:
    return wald(sample, *symmetric_ssr(sample, sample.shared(grids, trim).radii), slopes=1)


def wald(sample: Sample, null: Floats, full: Floats, slopes: int) -> Floats:
    """Equation (3.7) at each point of the grid, one series a row."""
    full = full.reshape(len(full), -1)
    return (null[:, None] - full) / error_variance(full, sample.rows - len(sample.lags) - slopes)


def _exponential_average(walds: Floats) -> Floats:
    largest = walds.max(axis=1)
    return largest + 2 * np.log(np.exp((walds - largest[:, None]) / 2).mean(axis=1))


def _bands(below: Floats | float, above: Floats | float) -> Floats:
    """A band (below, above) stands for the regressor y 1(y <= below or y > above)."""
    return np.stack(np.broadcast_arrays(below, above), axis=-1)


def _band_ssr(sample: Sample, first: Floats, second: Floats) -> tuple[Floats, Floats]:
    return _pairs(sample.adjusted, sample.lags, sample.rows, first, second)


@kernel
def _pairs(
    paths: Floats, lags: Integers, rows: int, first: Floats, second: Floats
) -> tuple[Floats, Floats]:
    """Each regressor is cleared of the lags once; a pair then costs one inner product."""
    order, firsts, seconds = len(lags), first.shape[1], second.shape[1]
    work, squares, slopes = np.empty((order + 1, rows)), np.empty(order), np.empty(order)
    cleared = np.empty((firsts + seconds + 1, rows))
    lengths, products = np.empty(firsts + seconds), np.empty(firsts + seconds)
    null, full = np.empty(len(paths)), np.empty((len(paths), firsts, seconds))
    for series in range(len(paths)):
        load_differences(work, paths[series], lags)
        for row in range(order):
            squares[row] = orthogonalise(work, squares, row, slopes)
        null[series] = orthogonalise(work, squares, order, slopes)
        copy(work[order], cleared[-1])
        for index in range(firsts + seconds):
            band = first[series, index] if index < firsts else second[series, index - firsts]
            _outside(paths[series, -rows - 1 : -1], band[0], band[1], work[order])
            lengths[index] = orthogonalise(work, squares, order, slopes)
            copy(work[order], cleared[index])
            products[index] = dot(cleared, index, firsts + seconds)
        for i in range(firsts):
            inverse = 1 / lengths[i] if lengths[i] > 0 else 0.0
            for j in range(firsts, firsts + seconds):
                cross = dot(cleared, i, j)
                left = lengths[j] - cross * cross * inverse
                explained = products[i] ** 2 * inverse
                if left > 1e-12 * lengths[j]:  # else it is empty, or repeats the first
                    explained += (products[j] - cross * inverse * products[i]) ** 2 / left
                full[series, i, j - firsts] = null[series] - explained
    return null, full


@no_alloc
def _outside(level: Floats, below: float, above: float, out: Floats) -> None:
    for t in range(len(out)):
        out[t] = level[t] if (level[t] <= below) | (level[t] > above) else 0.0
