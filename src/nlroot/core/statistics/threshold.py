"""Kapetanios and Shin's Wald tests against a three-regime SETAR, over a grid of thresholds.

With x = y_{t-1} of the adjusted series, their equation (3.1) with lagged differences is

    Δy_t = Σ_j a_j Δy_{t-j} + β_1 x 1(x <= r_1) + β_2 x 1(x > r_2) + e_t.

W is the Wald statistic for β_1 = β_2 = 0 at one pair of thresholds, and equation (3.11) summarises
it over the grid in three ways. The symmetric tests have the single term β x 1(|x| > r) instead.

Each statistic has a plain statsmodels version of the same name in tests/reference.py.
"""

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

_COLLINEAR = 1e-12
"""A second regressor with less than this share of its squares left is taken to repeat the first.

The share is a rule of thumb.
"""


def w_sup(sample: Sample, trim: float = DECILE) -> Floats:
    """Return the largest W over all pairs of thresholds."""
    return sample.shared(_asymmetric_walds, trim).max(axis=1)


def w_avg(sample: Sample, trim: float = DECILE) -> Floats:
    """Return the mean of W over all pairs of thresholds."""
    return sample.shared(_asymmetric_walds, trim).mean(axis=1)


def w_exp(sample: Sample, trim: float = DECILE) -> Floats:
    """Return 2 ln(mean of e^(W/2)) over all pairs of thresholds.

    That is twice the logarithm of equation (3.11), which itself overflows.
    """
    return _exponential_average(sample.shared(_asymmetric_walds, trim))


def ws_sup(sample: Sample, trim: float = DECILE) -> Floats:
    """Return the largest W of the symmetric model over all thresholds r."""
    return sample.shared(_symmetric_walds, trim).max(axis=1)


def ws_avg(sample: Sample, trim: float = DECILE) -> Floats:
    """Return the mean of the symmetric model's W over all thresholds r."""
    return sample.shared(_symmetric_walds, trim).mean(axis=1)


def ws_exp(sample: Sample, trim: float = DECILE) -> Floats:
    """Return 2 ln(mean of e^(W/2)) for the symmetric model, over all thresholds r."""
    return _exponential_average(sample.shared(_symmetric_walds, trim))


class Grids(NamedTuple):
    """The values of r_1, of r_2 and of the symmetric model's r, with one series a row."""

    lower: Floats
    upper: Floats
    radii: Floats


def grids(sample: Sample, trim: float = DECILE) -> Grids:
    """Return the thresholds for the adjusted series. The corridor between them holds zero."""
    low, high = np.quantile(sample.adjusted, [trim, 1 - trim], axis=1, keepdims=True)
    return Grids(
        lower=np.minimum(low, 0) * STEPS,
        upper=np.maximum(high, 0) * STEPS,
        radii=(high - low) / 2 * STEPS,
    )


def outer_ssr(sample: Sample, lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    """Return SSR0, and SSR1 for each pair of a lower and an upper threshold.

    SSR0 is the residual sum of squares on the lags alone. SSR1 is that with one slope on y_{t-1} up
    to the lower threshold, and another above the upper one.
    """
    lower_regime = _bands(lower, np.inf)
    upper_regime = _bands(-np.inf, upper)
    return _ssr_of_pairs(sample.adjusted, sample.lags, sample.rows, lower_regime, upper_regime)


def symmetric_ssr(sample: Sample, radii: Floats, corridor: bool = False) -> tuple[Floats, Floats]:
    """Return SSR0, and SSR1 for each radius r, with a slope on y_{t-1} where |y_{t-1}| > r.

    With `corridor`, there is a second slope within the radius.
    """
    # A band's regressor includes its lower end, so step just below -r to leave that out.
    outside = _bands(np.nextafter(-radii, -np.inf), radii)
    # The second regressor is y_{t-1} everywhere, which frees the corridor's slope, or nowhere.
    up_to = np.inf if corridor else -np.inf
    second = _bands(np.full((len(radii), 1), up_to), np.inf)
    null, full = _ssr_of_pairs(sample.adjusted, sample.lags, sample.rows, outside, second)
    return null, full[:, :, 0]


def wald(sample: Sample, null: Floats, full: Floats, slopes: int) -> Floats:
    """Return W = (SSR0 - SSR1) / (SSR1 / (n - k)) at each point of the grid, one series a row.

    This is equation (3.7). `null` is SSR0, `full` is SSR1, and `slopes` counts the tested terms.
    """
    full = full.reshape(len(full), -1)
    dof = sample.rows - len(sample.lags) - slopes
    return (null[:, None] - full) / error_variance(full, dof)


def _asymmetric_walds(sample: Sample, trim: float) -> Floats:
    thresholds = sample.shared(grids, trim)
    null, full = outer_ssr(sample, thresholds.lower, thresholds.upper)
    return wald(sample, null, full, slopes=2)


def _symmetric_walds(sample: Sample, trim: float) -> Floats:
    thresholds = sample.shared(grids, trim)
    null, full = symmetric_ssr(sample, thresholds.radii)
    return wald(sample, null, full, slopes=1)


def _exponential_average(walds: Floats) -> Floats:
    """Return 2 ln(mean of e^(W/2)) for each row. Taking out the largest W prevents overflow."""
    largest = walds.max(axis=1)
    relative = np.exp((walds - largest[:, None]) / 2)
    return largest + 2 * np.log(relative.mean(axis=1))


def _bands(below: Floats | float, above: Floats | float) -> Floats:
    """Pair the ends of bands on a new last axis.

    A band (below, above) stands for the regressor x 1(x <= below or x > above).
    """
    return np.stack(np.broadcast_arrays(below, above), axis=-1)


@kernel
def _ssr_of_pairs(
    paths: Floats, lags: Integers, rows: int, first_bands: Floats, second_bands: Floats
) -> tuple[Floats, Floats]:
    """Return SSR0 for each series, and SSR1 for each pair of a first and a second band.

    Each regressor is cleared of the lags once; a pair then costs one inner product.
    """
    order = len(lags)
    first_count = first_bands.shape[1]
    second_count = second_bands.shape[1]
    band_count = first_count + second_count

    # The lagged differences, and a last row for the variable that is being cleared of them.
    work = np.empty((order + 1, rows))
    lag_squares = np.empty(order)
    slopes = np.empty(order)
    # The residuals on the lags: of the first regressors, of the second ones, and last of Δy_t.
    cleared = np.empty((band_count + 1, rows))
    squares = np.empty(band_count)
    with_response = np.empty(band_count)  # each regressor's inner product with the cleared Δy_t
    null = np.empty(len(paths))
    full = np.empty((len(paths), first_count, second_count))

    for series in range(len(paths)):
        # Step 1: regress Δy_t on its lags, which gives SSR0.
        load_differences(work, paths[series], lags)
        for row in range(order):
            lag_squares[row] = orthogonalise(work, lag_squares, row, slopes)
        null[series] = orthogonalise(work, lag_squares, order, slopes)
        copy(work[order], cleared[band_count])

        # Step 2: clear each band's regressor of the lags.
        level = paths[series, -rows - 1 : -1]
        for index in range(band_count):
            if index < first_count:
                band = first_bands[series, index]
            else:
                band = second_bands[series, index - first_count]
            _load_outside(level, band[0], band[1], work[order])
            squares[index] = orthogonalise(work, lag_squares, order, slopes)
            copy(work[order], cleared[index])
            with_response[index] = dot(cleared, index, band_count)

        # Step 3: for each pair, add what the second regressor explains to what the first does.
        for i in range(first_count):
            inverse = 1 / squares[i] if squares[i] > 0 else 0.0  # an empty regime explains nothing
            for j in range(first_count, band_count):
                cross = dot(cleared, i, j)
                squares_left = squares[j] - cross * cross * inverse
                explained = with_response[i] ** 2 * inverse
                if squares_left > _COLLINEAR * squares[j]:  # else it is empty, or repeats the first
                    product_left = with_response[j] - cross * inverse * with_response[i]
                    explained += product_left**2 / squares_left
                full[series, i, j - first_count] = null[series] - explained
    return null, full


@no_alloc
def _load_outside(level: Floats, below: float, above: float, out: Floats) -> None:
    """Fill `out` with x 1(x <= below or x > above), for each x of `level`."""
    for t in range(len(out)):
        outside = (level[t] <= below) | (level[t] > above)
        out[t] = level[t] if outside else 0.0
