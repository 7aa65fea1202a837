"""Fractionally integrated noise, simulated exactly."""

from dataclasses import dataclass
from functools import lru_cache
from typing import ClassVar

import numpy as np
from scipy import fft
from scipy.special import gammaln

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.base import Process
from nlroot.errors import require


@dataclass(frozen=True)
class Arfima(Process):
    """(1 - L)^d y_t = ε_t, by circulant embedding (Davies and Harte 1987).

    Below d = 0.5 the series is stationary from its first value. Above, it is the running sum of
    such a series with memory d - 1.
    """

    d: float
    shocks_per_value: ClassVar[int] = 2

    def __post_init__(self) -> None:
        admissible = -0.5 < self.d < 1.5 and self.d != 0.5
        require(admissible, "d", self.d, "a memory parameter between -0.5 and 1.5, except 0.5")

    def paths(self, shocks: Floats) -> Floats:
        length = shocks.shape[1] // 2
        spectrum = np.empty((len(shocks), length + 1), dtype=complex)
        parts = spectrum.view(float)
        # The first and last frequency are real, so 2n shocks fill n + 1 coefficients.
        parts[:, :-2], parts[:, -2] = shocks, shocks[:, 1]
        parts[:, 1] = parts[:, -1] = 0
        spectrum *= _amplitudes(self.d - (self.d > 0.5), length)
        noise = fft.irfft(spectrum, overwrite_x=True)[:, :length]
        return noise.cumsum(axis=1) if self.d > 0.5 else np.ascontiguousarray(noise)


def autocovariances(d: float, count: int) -> Floats:
    """At lags 0 to count - 1, for |d| < 0.5 and unit innovation variance."""
    lags = np.arange(1, count)
    variance = np.exp(gammaln(1 - 2 * d) - 2 * gammaln(1 - d))
    return variance * np.concatenate([[1.0], np.cumprod((lags - 1 + d) / (lags - d))])


@lru_cache(maxsize=64)
def _amplitudes(d: float, length: int) -> Floats:
    eigenvalues = fft.dct(autocovariances(d, length + 1), type=1)
    amplitudes = np.sqrt(eigenvalues * length)
    amplitudes[[0, -1]] *= np.sqrt(2)
    return amplitudes
