"""The exponential smooth-transition autoregression."""

from dataclasses import dataclass

import numpy as np

from nlroot.errors import require
from nlroot.numerics.arrays import Floats
from nlroot.numerics.compiled import kernel
from nlroot.numerics.elementary import exp
from nlroot.processes.base import Process


@dataclass(frozen=True)
class Estar(Process):
    """Δy_t = phi y + gamma y (1 - exp(-theta y²)) + ε_t, with y = y_{t-1}.

    Equation (4) of Kapetanios, Shin and Snell (2003). The middle regime may be explosive; the
    outer one must be stable.
    """

    gamma: float
    theta: float
    phi: float = 0.0

    def __post_init__(self) -> None:
        require(self.theta > 0, "theta", self.theta, "theta > 0")
        require(
            -2 < self.phi + self.gamma < 0,
            "gamma",
            self.gamma,
            f"-2 < phi + gamma < 0, for a stable outer regime (phi is {self.phi:g})",
        )

    def paths(self, shocks: Floats) -> Floats:
        return _recurse(shocks, 1.0 + self.phi, float(self.gamma), float(self.theta))


@kernel
def _recurse(shocks: Floats, inner: float, gamma: float, theta: float) -> Floats:
    paths = np.empty_like(shocks)
    state = np.zeros(len(shocks))
    # All series take each step together, so that the exponentials vectorise.
    for t in range(shocks.shape[1]):
        for row in range(len(state)):
            y = state[row]
            state[row] = y * (inner + gamma * (1.0 - exp(-theta * y * y)))
        for row in range(len(state)):
            state[row] += shocks[row, t]
            paths[row, t] = state[row]
    return paths
