"""Transition functions G(z) of u = (z - c_1)...(z - c_n), for simulation and estimation alike.

exponential  1 - exp(-gamma u²)
t            1 - (1 + u² + k u)^-gamma: TSTAR for k = 0, and otherwise MT-STAR(n)
logistic     1 / (1 + exp(-gamma u)): the double logistic function for n = 2
step         1 where u > 0, and otherwise 0
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import no_alloc
from nlroot.core.numerics.elementary import exp, log1p
from nlroot.errors import require

SHAPES = ("exponential", "t", "logistic", "step")
EXPONENTIAL, STUDENT, LOGISTIC, STEP = range(4)
GAMMA, ASYMMETRY, LOCATIONS = range(3)
"""Places in a transition's vector of settings."""


@dataclass(frozen=True)
class Transition:
    shape: str
    gamma: float = 1.0
    locations: tuple[float, ...] = (0.0,)
    k: float = 0.0

    def __post_init__(self) -> None:
        require(self.shape in SHAPES, "shape", self.shape, ", ".join(SHAPES))
        require(self.gamma > 0, "gamma", self.gamma, "a speed of transition above 0")
        require(abs(self.k) < 2, "k", self.k, "-2 < k < 2, or 1 + u² + ku is not always positive")

    @property
    def settings(self) -> Floats:
        return np.array([self.gamma, self.k, *self.locations], dtype=float)

    def __call__(self, z: ArrayLike) -> Floats:
        values = np.array(z, dtype=float, order="C")
        weights = np.empty_like(values)
        weigh(SHAPES.index(self.shape), self.settings, values.reshape(-1), weights.reshape(-1))
        return weights


@no_alloc
def _distance(settings: Floats, z: Floats, out: Floats) -> None:
    first = settings[LOCATIONS]
    for t in range(len(out)):
        out[t] = z[t] - first
    for place in range(LOCATIONS + 1, len(settings)):
        location = settings[place]
        for t in range(len(out)):
            out[t] *= z[t] - location


@no_alloc
def weigh(shape: int, settings: Floats, z: Floats, out: Floats) -> None:
    gamma, k = settings[GAMMA], settings[ASYMMETRY]
    _distance(settings, z, out)
    if shape == EXPONENTIAL:
        for t in range(len(out)):
            out[t] = 1.0 - exp(-gamma * out[t] * out[t])
    elif shape == STUDENT:
        for t in range(len(out)):
            out[t] = log1p(out[t] * (out[t] + k))
        for t in range(len(out)):
            out[t] = 1.0 - exp(-gamma * out[t])
    elif shape == LOGISTIC:
        for t in range(len(out)):
            out[t] = 1.0 / (1.0 + exp(-gamma * out[t]))
    else:
        for t in range(len(out)):
            out[t] = 1.0 if out[t] > 0.0 else 0.0


@no_alloc
def differentiate(shape: int, settings: Floats, z: Floats, weights: Floats, out: Floats) -> None:
    """The derivative of a smooth G by each setting, one a row, given its values `weights`."""
    gamma, k = settings[GAMMA], settings[ASYMMETRY]
    by_gamma, by_k, by_u = out[GAMMA], out[ASYMMETRY], out[-1]
    _distance(settings, z, by_u)
    if shape == STUDENT:
        for t in range(len(z)):
            u, rest = by_u[t], 1.0 - weights[t]
            factor = gamma * rest / (1.0 + u * (u + k))
            by_gamma[t], by_k[t], by_u[t] = (
                rest * log1p(u * (u + k)),
                factor * u,
                factor * (2 * u + k),
            )
    else:
        for t in range(len(z)):
            u = by_u[t]
            factor = (1.0 - weights[t]) * (u if shape == EXPONENTIAL else weights[t])
            by_gamma[t], by_k[t] = factor * u, 0.0
            by_u[t] = factor * gamma * (2.0 if shape == EXPONENTIAL else 1.0)
    # The last location comes last, since its row holds the derivative by u until then.
    for place in range(LOCATIONS, len(settings)):
        row = out[place]
        for t in range(len(z)):
            row[t] = -by_u[t]
        for other in range(LOCATIONS, len(settings)):
            if other != place:
                location = settings[other]
                for t in range(len(z)):
                    row[t] *= z[t] - location
