"""The data-generating processes of section 3.6, each of order 1 with standard normal ε_t."""

from dataclasses import dataclass

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel
from nlroot.core.processes.base import Process
from nlroot.core.processes.linear import autoregress
from nlroot.core.processes.nonlinear import star
from nlroot.core.processes.regimes import Regimes
from nlroot.core.processes.transitions import Transition
from nlroot.errors import require


def tstar(psi: float, phi: float, gamma: float) -> Regimes:
    """Return the TSTAR process of equations (3.2) and (3.5) with c = 0.

    y_t = ψ y_{t-1} + φ y_{t-1} [1 - (1 + y²_{t-1})^(-γ)] + ε_t
    """
    return star("t", psi=psi, phi=phi, gamma=gamma)


def lstar(psi: float, phi: float, gamma: float) -> Regimes:
    """Return the LSTAR process of equations (3.2) and (3.9) with c = 0.

    y_t = ψ y_{t-1} + φ y_{t-1} / [1 + exp(-γ y_{t-1})] + ε_t
    """
    return star("logistic", psi=psi, phi=phi, gamma=gamma)


def estar(psi: float, phi: float, gamma: float) -> Regimes:
    """Return the ESTAR process of equations (3.2) and (3.3) with c = 0.

    y_t = ψ y_{t-1} + φ y_{t-1} [1 - exp(-γ y²_{t-1})] + ε_t
    """
    return star("exponential", psi=psi, phi=phi, gamma=gamma)


def three_regime_tstar(
    psi: float, phi: float, xi: float, *, gamma1: float, gamma2: float
) -> Regimes:
    """Return the process of equation (3.20) with both delays 1 and both locations 0.

    y_t = ψ y_{t-1} + φ y_{t-1} G₁ + ξ y_{t-1} G₂ + ε_t, with G_i = 1 - (1 + y²_{t-1})^(-γ_i)
    """
    # Each regime lists its intercept and then its slope.
    first_shift = ((0.0, phi), Transition("t", gamma1))
    second_shift = ((0.0, xi), Transition("t", gamma2))
    return Regimes((0.0, psi), (first_shift, second_shift))


TSTAR = tstar(psi=0.7, phi=-0.5, gamma=1)
"""Equation (3.33), the null process of every test."""

LSTAR = lstar(psi=0.7, phi=-0.5, gamma=2)
"""The alternative of Table 3.2, and one of Table 3.6."""

ESTAR = estar(psi=0.7, phi=-0.5, gamma=2)
"""An alternative of Table 3.6."""

THREE_REGIMES = three_regime_tstar(psi=0.3, phi=-0.1, xi=0.75, gamma1=1, gamma2=3.5)
"""The alternative that Table 3.6 calls TSTAR."""


@dataclass(frozen=True)
class CorrelatedErrors(Process):
    """The alternative of Table 3.4: a process whose errors are u_t = ρ u_{t-1} + ε_t."""

    process: Process
    rho: float

    def __post_init__(self) -> None:
        require(abs(self.rho) < 1, "rho", self.rho, "-1 < rho < 1")

    def paths(self, shocks: Floats) -> Floats:
        """Return a series for each row of shocks ε_t."""
        errors = autoregress(shocks, float(self.rho))
        return self.process.paths(errors)


@dataclass(frozen=True)
class DriftingTstar(Process):
    """The alternative of Table 3.9: equation (3.24) with coefficients that change over time.

        y_t = 2 K_t - 0.2 y_{t-1} + (1.1 - 0.9 K_t) y_{t-1} G(y_{t-1}) + ε_t

    G is (3.5) with γ = 1 and c = 0, and K_t = 1 - [1 + (t/T)²]^(-3) is (3.27). The first
    `steps_before_drift` values have K_t = 0, and t and T count only the values after them.
    Section 3.6 calls the last coefficient ϑ₁, and we take it for the φ₁ of equation (3.24).
    """

    steps_before_drift: int

    def paths(self, shocks: Floats) -> Floats:
        """Return a series from zero for each row of shocks ε_t."""
        steps = np.arange(1, shocks.shape[1] + 1)
        t = (steps - self.steps_before_drift).clip(min=0)
        T = t[-1]
        K = Transition("t", 3)(t / T)
        return _drifting_paths(shocks, K)


@kernel
def _drifting_paths(shocks: Floats, K: Floats) -> Floats:
    paths = np.empty_like(shocks)
    for t in range(shocks.shape[1]):
        for row in range(len(shocks)):
            y = paths[row, t - 1] if t > 0 else 0.0
            # With γ = 1, G(y) is y² / (1 + y²).
            slope = -0.2 + (1.1 - 0.9 * K[t]) * y * y / (1 + y * y)
            paths[row, t] = 2 * K[t] + slope * y + shocks[row, t]
    return paths
