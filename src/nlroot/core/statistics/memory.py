"""Estimating long memory, and testing for a change in it after the event.

The plain versions are in tests/core/statistics/test_memory.py.
"""

import math

import numpy as np
from scipy import fft

from nlroot.core.numerics.arrays import Floats, Integers

_ROUNDING = 1e-9
"""Added before rounding down, so that a whole number that was computed a little low is kept."""

# A break is sought in the middle 60% of the series.
_EARLIEST_BREAK = 0.2
_LATEST_BREAK = 0.8


def log_periodogram(paths: Floats, exponent: float = 0.5) -> tuple[Floats, float]:
    """Return Geweke and Porter-Hudak's estimate of d for each row, and its asymptotic error.

    It regresses the log periodogram on the lowest floor(n^exponent) Fourier frequencies ω_j:

        ln I(ω_j) = c - 2 d ln(2 sin(ω_j / 2)) + e_j,  where e_j has variance π² / 6.
    """
    length = paths.shape[-1]
    below_nyquist = (length - 1) // 2
    count = min(math.floor(length**exponent + _ROUNDING), below_nyquist)
    half_frequencies = np.pi * np.arange(1, count + 1) / length
    regressor = -2 * np.log(2 * np.sin(half_frequencies))
    regressor -= regressor.mean()
    squares = float(regressor @ regressor)

    transform = fft.rfft(paths)[..., 1 : count + 1]
    log_power = 2 * np.log(np.abs(transform))
    d = (log_power * regressor).sum(axis=-1) / squares
    return d, math.pi / math.sqrt(6 * squares)


def cusum_of_squares(paths: Floats) -> tuple[Floats, Floats]:
    """Return Sibbertsen and Kruse's ratio statistic R for each row, and the break that it dates.

    K(i) is the sum of squares of the first i values about their mean, over i times the sum of
    their squared differences. R is the smallest K in the middle 60% over that of the reversed
    series; a small R points to rising persistence.
    """
    length = paths.shape[-1]
    sizes = np.arange(math.floor(_EARLIEST_BREAK * length), math.ceil(_LATEST_BREAK * length) + 1)
    forward = _variance_ratios(paths, sizes)
    backward = _variance_ratios(np.flip(paths, axis=-1), sizes)
    breaks = sizes[forward.argmin(axis=-1)].astype(float)
    return forward.min(axis=-1) / backward.min(axis=-1), breaks


def _variance_ratios(paths: Floats, sizes: Integers) -> Floats:
    """Return K(i) of `cusum_of_squares` for each i of `sizes`."""
    shifted = paths - paths[..., :1]  # so that a distant level costs no digits
    sums = shifted.cumsum(axis=-1)[..., sizes - 1]
    squares = (shifted**2).cumsum(axis=-1)[..., sizes - 1]
    squares_about_mean = squares - sums**2 / sizes
    # The first i values have i - 1 differences.
    squared_changes = (np.diff(shifted) ** 2).cumsum(axis=-1)[..., sizes - 2]
    return squares_about_mean / sizes / squared_changes
