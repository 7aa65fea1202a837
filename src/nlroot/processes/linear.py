"""Linear processes."""

from dataclasses import dataclass

import numpy as np

from nlroot.errors import require
from nlroot.numerics.arrays import Floats
from nlroot.numerics.compiled import kernel
from nlroot.processes.base import Process


@dataclass(frozen=True)
class RandomWalk(Process):
    """Δy_t = rho Δy_{t-1} + ε_t: the null hypothesis of every unit-root test."""

    rho: float = 0.0

    def __post_init__(self) -> None:
        require(abs(self.rho) < 1, "rho", self.rho, "-1 < rho < 1")

    def paths(self, shocks: Floats) -> Floats:
        return _integrate(shocks, float(self.rho))


@kernel
def _integrate(shocks: Floats, rho: float) -> Floats:
    paths = np.empty_like(shocks)
    for row in range(len(shocks)):
        level = step = 0.0
        for t in range(shocks.shape[1]):
            step = rho * step + shocks[row, t]
            level += step
            paths[row, t] = level
    return paths
