"""Linear processes: the random walk and the first-order autoregression."""

from dataclasses import dataclass

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel
from nlroot.core.processes.base import Process
from nlroot.errors import require


@dataclass(frozen=True)
class RandomWalk(Process):
    """Δy_t = rho Δy_{t-1} + ε_t: the null hypothesis of every unit-root test."""

    rho: float = 0.0

    def __post_init__(self) -> None:
        require(abs(self.rho) < 1, "rho", self.rho, "-1 < rho < 1")

    def paths(self, shocks: Floats) -> Floats:
        """Return a walk from zero for each row of shocks."""
        if self.rho == 0:
            return _cumulate(shocks)
        return _cumulate(autoregress(shocks, float(self.rho)))


@dataclass(frozen=True)
class Autoregression(Process):
    """y_t = psi y_{t-1} + ε_t."""

    psi: float

    def __post_init__(self) -> None:
        require(abs(self.psi) < 1, "psi", self.psi, "-1 < psi < 1")

    def paths(self, shocks: Floats) -> Floats:
        """Return a series from zero for each row of shocks."""
        return autoregress(shocks, float(self.psi))


@kernel
def autoregress(shocks: Floats, slope: float) -> Floats:
    """Return y_t = slope y_{t-1} + ε_t for each row of shocks ε, started from zero."""
    paths = np.empty_like(shocks)
    for row in range(len(shocks)):
        level = 0.0
        for t in range(shocks.shape[1]):
            level = slope * level + shocks[row, t]
            paths[row, t] = level
    return paths


@kernel
def _cumulate(steps: Floats) -> Floats:
    """Return the running sums of each row."""
    paths = np.empty_like(steps)
    for row in range(len(steps)):
        level = 0.0
        for t in range(steps.shape[1]):
            level += steps[row, t]
            paths[row, t] = level
    return paths
