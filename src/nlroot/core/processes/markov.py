"""The autoregression around a mean that follows a two-state Markov chain."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from scipy.special import ndtri

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel
from nlroot.core.processes.base import Process
from nlroot.core.processes.linear import autoregress
from nlroot.errors import require


@dataclass(frozen=True)
class MarkovSwitching(Process):
    """y_t - mu(s_t) = phi (y_{t-1} - mu(s_{t-1})) + sigma ε_t: Heinen (2011), equation (4.7).

    The chain starts from its ergodic probabilities, and the deviation from the mean at zero.
    """

    mu1: float
    mu2: float
    phi: float
    p11: float
    p22: float
    sigma: float = 1.0
    shocks_per_value: ClassVar[int] = 2

    def __post_init__(self) -> None:
        require(abs(self.phi) < 1, "phi", self.phi, "-1 < phi < 1")
        require(0 < self.p11 < 1, "p11", self.p11, "0 < p11 < 1")
        require(0 < self.p22 < 1, "p22", self.p22, "0 < p22 < 1")
        require(self.sigma > 0, "sigma", self.sigma, "a standard deviation above 0")

    def paths(self, shocks: Floats) -> Floats:
        errors, switches = (np.ascontiguousarray(half) for half in np.hsplit(shocks, 2))
        ergodic = (1 - self.p11) / (2 - self.p11 - self.p22)
        second = _chain(switches, ndtri(np.array([1 - self.p11, self.p22, ergodic])))
        deviations = self.sigma * autoregress(errors, float(self.phi))
        return self.mu1 + (self.mu2 - self.mu1) * second + deviations


@kernel
def _chain(shocks: Floats, bounds: Floats) -> Floats:
    """1 in the second state, which a shock below bounds[previous state] leads to."""
    states = np.empty_like(shocks)
    for row in range(len(shocks)):
        state = 2
        for t in range(shocks.shape[1]):
            state = 1 if shocks[row, t] < bounds[state] else 0
            states[row, t] = state
    return states
