"""The data-generating processes of chapter 2, each of order 1 with standard normal ε_t."""

from nlroot.core.processes.linear import Autoregression
from nlroot.core.processes.nonlinear import star
from nlroot.core.processes.regimes import Regimes
from nlroot.core.processes.transitions import Transition


def ar1(psi: float) -> Autoregression:
    """Return the null process of the linearity test, y_t = ψ y_{t-1} + ε_t."""
    return Autoregression(psi)


def estar(psi: float, phi: float, gamma: float, *, sigma: float = 1) -> Regimes:
    """Return the ESTAR process of equations (2.2) and (2.5) with c = 0.

    y_t = ψ y_{t-1} + φ y_{t-1} [1 - exp(-γ y²_{t-1})] + σ ε_t
    """
    return star("exponential", psi=psi, phi=phi, gamma=gamma, sigma=sigma)


def estar_by_outer_regime(vartheta: float, xi: float, gamma: float, *, sigma: float) -> Regimes:
    """Return the ESTAR process of equation (2.6), whose outer regime ϑ may be a unit root.

    y_t = [ξ exp(-γ y²_{t-1}) + ϑ] y_{t-1} + σ ε_t
    """
    return _first_order(vartheta + xi, -xi, Transition("exponential", gamma), sigma=sigma)


def tstar(psi: float, phi: float, kappa: float, *, c: float = 0, sigma: float = 1) -> Regimes:
    """Return the TSTAR process of equations (2.10) and (2.11). It must have |ψ + φ| < 1.

    y_t = ψ y_{t-1} + φ y_{t-1} [1 - (1 + (y_{t-1} - c)²)^(-κ)] + σ ε_t
    """
    # The library calls every speed of transition gamma.
    return star("t", psi=psi, phi=phi, gamma=kappa, c=c, sigma=sigma)


def unchecked_tstar(psi: float, phi: float, kappa: float, *, c: float) -> Regimes:
    """Return the process of `tstar` with σ = 1, even if its outer regime has a unit root."""
    return _first_order(psi, phi, Transition("t", kappa, (c,)), sigma=1.0)


def _first_order(psi: float, phi: float, G: Transition, *, sigma: float) -> Regimes:
    """Return y_t = ψ y_{t-1} + φ y_{t-1} G(y_{t-1}) + σ ε_t, with no check of its stability."""
    # Each regime lists its intercept and then its slope.
    inner = (0.0, psi)
    increment = (0.0, phi)
    return Regimes(inner, ((increment, G),), sigma=sigma)
