"""Fractional Brownian motion, and the ARFIMA series that tends to it, from the same shocks.

Both are made by filtering the shocks in time. So a series from pooled shocks follows the motion
closely, which removes most of the noise from a comparison of the two. Each distribution is exact.
"""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np
from scipy import fft

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.arfima import autocovariances
from nlroot.replication.papers.common.brownian import walk

SHOCKS_PER_VALUE = 2
"""A series of n values takes 2n shocks."""


def series(shocks: Floats, d: float) -> Floats:
    """Return n values of the stationary ARFIMA(0, d, 0) of equation (6.1), with σ = 1."""
    return _filtered(shocks, autocovariances, d)


def motion(shocks: Floats, d: float, steps: int) -> Floats:
    """Return the fractional Brownian motion B(t, d) of type I, at t = 0, 1/steps, ..., n/steps.

    Its Hurst exponent is H = d + 1/2. It is the limit of T^(-H) (y_1 + ... + y_[Tt]), so that

        Var B(1, d) = Γ(1 - 2d) / [(1 + 2d) Γ(1 + d) Γ(1 - d)].
    """
    variance = math.gamma(1 - 2 * d) / ((1 + 2 * d) * math.gamma(1 + d) * math.gamma(1 - d))
    increments = _filtered(shocks, _increment_correlations, d)
    return walk(increments) * (math.sqrt(variance) / steps ** (d + 0.5))


def bridge_increments(B: Floats, steps: int, window: int) -> Floats:
    """Return BB⁰(t, d) - BB⁰(t - h, d) for each t above 1, where h is `window` steps.

    The bridge is BB⁰(t, d) = B(t, d) - t B(1, d).
    """
    t = np.arange(B.shape[1]) / steps
    bridge = B - t * B[:, [steps]]
    return bridge[:, steps + 1 :] - bridge[:, steps + 1 - window : -window]


def _increment_correlations(d: float, count: int) -> Floats:
    """Return the autocorrelations of the motion's increments, at lags 0 to count - 1."""
    k = np.arange(count, dtype=float)
    power = 2 * d + 1
    return ((k + 1) ** power - 2 * k**power + np.abs(k - 1) ** power) / 2


def _filtered(shocks: Floats, covariances: Callable[[float, int], Floats], d: float) -> Floats:
    """Return n values with these autocovariances, for each row of 2n shocks.

    The shocks are multiplied by the root of the circulant matrix that embeds the covariances.
    """
    length = shocks.shape[1] // SHOCKS_PER_VALUE
    spectrum = fft.rfft(shocks) * _gains(covariances, d, length)
    return np.ascontiguousarray(fft.irfft(spectrum, overwrite_x=True)[:, :length])


@lru_cache(maxsize=64)
def _gains(covariances: Callable[[float, int], Floats], d: float, length: int) -> Floats:
    """Return the roots of the circulant matrix's eigenvalues, one for each frequency."""
    return np.sqrt(fft.dct(covariances(d, length + 1), type=1))
