"""Estimating long memory, and testing for a change in it after the event."""

import math

import numpy as np
from scipy import fft

from nlroot.core.numerics.arrays import Floats


def log_periodogram(paths: Floats, exponent: float = 0.5) -> tuple[Floats, float]:
    """Geweke and Porter-Hudak's estimate of d for each row, and its asymptotic standard error.

    It uses the lowest floor(n^exponent) Fourier frequencies.
    """
    length = paths.shape[-1]
    count = min(math.floor(length**exponent + 1e-9), (length - 1) // 2)
    regressor = -2 * np.log(2 * np.sin(np.pi * np.arange(1, count + 1) / length))
    regressor -= regressor.mean()
    squares = float(regressor @ regressor)
    log_power = 2 * np.log(np.abs(fft.rfft(paths)[..., 1 : count + 1]))
    return (log_power * regressor).sum(axis=-1) / squares, math.pi / math.sqrt(6 * squares)


def cusum_of_squares(paths: Floats) -> tuple[Floats, Floats]:
    """The ratio statistic R of Sibbertsen and Kruse for each row, and the break that it dates.

    K(i) is the sum of squares of the first i values about their mean, over i times the sum of
    their squared differences. R is the smallest K in the middle 60% over that of the reversed
    series; a small R points to rising persistence.
    """
    length = paths.shape[-1]
    sizes = np.arange(math.floor(0.2 * length), math.ceil(0.8 * length) + 1)

    def path(values: Floats) -> Floats:
        values = values - values[..., :1]
        sums, squares = values.cumsum(axis=-1), (values**2).cumsum(axis=-1)
        spread = squares[..., sizes - 1] - sums[..., sizes - 1] ** 2 / sizes
        return spread / sizes / (np.diff(values) ** 2).cumsum(axis=-1)[..., sizes - 2]

    forward, backward = path(paths), path(paths[..., ::-1])
    breaks = sizes[forward.argmin(axis=-1)].astype(float)
    return forward.min(axis=-1) / backward.min(axis=-1), breaks
