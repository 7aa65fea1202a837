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

# The chain's states, and the place of each in the bounds that `_chain` takes.
_FIRST_STATE = 0
_SECOND_STATE = 1
_NOT_STARTED = 2


@dataclass(frozen=True)
class MarkovSwitching(Process):
    """y_t - mu(s_t) = phi (y_{t-1} - mu(s_{t-1})) + sigma ε_t: Heinen (2011), equation (4.7).

    p11 and p22 are the probabilities of staying in the first and in the second state. The chain
    starts from its ergodic probabilities, and the deviation from the mean at zero.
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
        """Return a series for each row, whose first half gives the errors and second the states."""
        errors, switches = np.hsplit(shocks, 2)
        # The chance of the second state: after the first, after the second, and at the start.
        ergodic = (1 - self.p11) / (2 - self.p11 - self.p22)
        chances = np.array([1 - self.p11, self.p22, ergodic])
        # A standard normal shock falls below the quantile ndtri(p) with probability p.
        states = _chain(np.ascontiguousarray(switches), ndtri(chances))
        means = self.mu1 + (self.mu2 - self.mu1) * states
        deviations = self.sigma * autoregress(np.ascontiguousarray(errors), float(self.phi))
        return means + deviations


@kernel
def _chain(shocks: Floats, bounds: Floats) -> Floats:
    """Return 0 in the first state and 1 in the second.

    A shock below bounds[previous state] leads to the second state.
    """
    states = np.empty_like(shocks)
    for row in range(len(shocks)):
        state = _NOT_STARTED
        for t in range(shocks.shape[1]):
            state = _SECOND_STATE if shocks[row, t] < bounds[state] else _FIRST_STATE
            states[row, t] = state
    return states
