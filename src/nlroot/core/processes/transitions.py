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
"""The names of the shapes. Compiled code takes a shape as its index here."""

_EXPONENTIAL = SHAPES.index("exponential")
_STUDENT = SHAPES.index("t")
_LOGISTIC = SHAPES.index("logistic")

GAMMA = 0
"""The place of gamma in a transition's vector of settings."""

ASYMMETRY = 1
"""The place of k in that vector."""

LOCATIONS = 2
"""The place of c_1 in that vector. The other locations follow it."""


@dataclass(frozen=True)
class Transition:
    """A transition function G, with its speed gamma, its locations c_i and its asymmetry k."""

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
        """The parameters as one vector for compiled code: gamma, k, c_1, ..., c_n."""
        return np.array([self.gamma, self.k, *self.locations], dtype=float)

    def __call__(self, z: ArrayLike) -> Floats:
        """Return G(z), in the shape of z."""
        values = np.array(z, dtype=float, order="C")
        weights = np.empty_like(values)
        weigh(SHAPES.index(self.shape), self.settings, values.reshape(-1), weights.reshape(-1))
        return weights


@no_alloc
def _distance(settings: Floats, z: Floats, out: Floats) -> None:
    """Fill `out` with u = (z - c_1)...(z - c_n)."""
    first = settings[LOCATIONS]
    for t in range(len(out)):
        out[t] = z[t] - first
    for place in range(LOCATIONS + 1, len(settings)):
        location = settings[place]
        for t in range(len(out)):
            out[t] *= z[t] - location


@no_alloc
def weigh(shape: int, settings: Floats, z: Floats, out: Floats) -> None:
    """Fill `out` with G(z)."""
    gamma = settings[GAMMA]
    k = settings[ASYMMETRY]
    _distance(settings, z, out)  # `out` holds u until G replaces it
    if shape == _EXPONENTIAL:
        for t in range(len(out)):
            u = out[t]
            out[t] = 1.0 - exp(-gamma * u * u)
    elif shape == _STUDENT:
        # (1 + u² + k u)^-gamma is exp(-gamma ln(1 + u (u + k))).
        for t in range(len(out)):
            u = out[t]
            out[t] = log1p(u * (u + k))
        for t in range(len(out)):
            out[t] = 1.0 - exp(-gamma * out[t])
    elif shape == _LOGISTIC:
        for t in range(len(out)):
            u = out[t]
            out[t] = 1.0 / (1.0 + exp(-gamma * u))
    else:  # the step
        for t in range(len(out)):
            u = out[t]
            out[t] = 1.0 if u > 0.0 else 0.0


@no_alloc
def differentiate(shape: int, settings: Floats, z: Floats, weights: Floats, out: Floats) -> None:
    """Fill `out` with the derivative of a smooth G by each setting, one a row.

    `weights` holds G(z). With q = 1 + u² + k u, the derivatives are:

                     by gamma       by k                   by u
        exponential  (1 - G) u²     0                      2 gamma (1 - G) u
        t            (1 - G) ln q   gamma (1 - G) u / q    gamma (1 - G) (2u + k) / q
        logistic     (1 - G) G u    0                      gamma (1 - G) G
    """
    gamma = settings[GAMMA]
    k = settings[ASYMMETRY]
    by_gamma = out[GAMMA]
    by_k = out[ASYMMETRY]
    by_u = out[-1]  # borrows the row of the last location

    # Step 1: differentiate by gamma, k and u. `by_u` holds u itself until it is replaced.
    _distance(settings, z, by_u)
    if shape == _STUDENT:
        for t in range(len(z)):
            u = by_u[t]
            complement = 1.0 - weights[t]
            factor = gamma * complement / (1.0 + u * (u + k))
            by_gamma[t] = complement * log1p(u * (u + k))
            by_k[t] = factor * u
            by_u[t] = factor * (2 * u + k)
    elif shape == _EXPONENTIAL:
        for t in range(len(z)):
            u = by_u[t]
            factor = (1.0 - weights[t]) * u
            by_gamma[t] = factor * u
            by_k[t] = 0.0
            by_u[t] = factor * gamma * 2.0
    else:  # the logistic
        for t in range(len(z)):
            u = by_u[t]
            factor = (1.0 - weights[t]) * weights[t]
            by_gamma[t] = factor * u
            by_k[t] = 0.0
            by_u[t] = factor * gamma

    # Step 2: by the chain rule, dG/dc_i is -dG/du times z - c_j for every other location j.
    # The last location comes last, since its row holds the derivative by u until then.
    for place in range(LOCATIONS, len(settings)):
        by_location = out[place]
        for t in range(len(z)):
            by_location[t] = -by_u[t]
        for other in range(LOCATIONS, len(settings)):
            if other != place:
                location = settings[other]
                for t in range(len(z)):
                    by_location[t] *= z[t] - location
