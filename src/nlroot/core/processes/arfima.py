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
        """Return a series of n values for each row of 2n shocks."""
        length = shocks.shape[1] // 2
        stationary = self.d < 0.5
        noise_d = self.d if stationary else self.d - 1

        # Step 1: read pairs of shocks as the real and imaginary parts of Fourier coefficients.
        spectrum = np.empty((len(shocks), length + 1), dtype=complex)
        parts = spectrum.view(float)
        parts[:, :-2] = shocks
        # The first and last frequency are real, so 2n shocks fill n + 1 coefficients: the last one
        # takes the shock that would have been the imaginary part of the first.
        spectrum[:, 0] = shocks[:, 0]
        spectrum[:, length] = shocks[:, 1]

        # Step 2: give each frequency its variance, and transform back.
        spectrum *= _amplitudes(noise_d, length)
        noise = fft.irfft(spectrum, overwrite_x=True)[:, :length]
        if stationary:
            return np.ascontiguousarray(noise)
        return noise.cumsum(axis=1)


def autocovariances(d: float, count: int) -> Floats:
    """Return the autocovariances at lags 0 to count - 1, for |d| < 0.5 and unit error variance.

    They are γ_0 = Γ(1 - 2d) / Γ(1 - d)² and γ_k = γ_{k-1} (k - 1 + d) / (k - d).
    """
    lags = np.arange(1, count)
    variance = np.exp(gammaln(1 - 2 * d) - 2 * gammaln(1 - d))
    correlations = np.cumprod((lags - 1 + d) / (lags - d))
    return variance * np.concatenate([[1.0], correlations])


@lru_cache(maxsize=64)
def _amplitudes(d: float, length: int) -> Floats:
    """Return the standard deviation of the real and imaginary part of each Fourier coefficient."""
    # These are the eigenvalues of the circulant matrix in which the covariances are embedded.
    eigenvalues = fft.dct(autocovariances(d, length + 1), type=1)
    amplitudes = np.sqrt(eigenvalues * length)
    # The first and last coefficient have all their variance in the real part.
    amplitudes[[0, -1]] *= np.sqrt(2)
    return amplitudes
