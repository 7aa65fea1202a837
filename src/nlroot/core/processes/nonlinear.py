"""The papers' regime-switching processes. Each refuses parameters that leave it unstable."""

from collections.abc import Sequence

import numpy as np

from nlroot.core.processes.regimes import Regimes, Slopes
from nlroot.core.processes.transitions import Transition
from nlroot.errors import require

Coefficients = float | Sequence[float]


def star(
    shape: str,
    *,
    phi: Coefficients,
    gamma: float,
    psi: Coefficients = 1.0,
    c: Coefficients = 0.0,
    k: float = 0.0,
    delay: int = 1,
    sigma: float = 1.0,
) -> Regimes:
    """y_t = Σ_j (psi_j + phi_j G(y_{t-delay})) y_{t-j} + sigma ε_t, with G of this shape."""
    inner, shift = _numbers(psi), _numbers(phi)
    require(len(inner) == len(shift), "phi", phi, "as many coefficients as psi has")
    require(delay >= 1 and delay % 1 == 0, "delay", delay, "a whole number, 1 or more")
    transition = Transition(shape, gamma, _numbers(c), k)
    _require_stable(tuple(np.add(inner, shift)), "phi", phi)
    if shape == "logistic" and len(transition.locations) % 2:
        _require_stable(inner, "psi", psi)
    return Regimes((0.0, *inner), (((0.0, *shift), transition),), int(delay), _positive(sigma))


def setar(
    *, phi1: float, phi2: float, r1: float, r2: float, phi0: float = 1.0, sigma: float = 1.0
) -> Regimes:
    """y_t = phi y_{t-1} + sigma ε_t, where phi is phi1 up to r1, phi2 above r2 and phi0 between.

    Equation (2.1) of Kapetanios and Shin.
    """
    require(r1 <= r2, "r1", r1, "a lower threshold that does not exceed the upper one")
    _require_stable((phi1,), "phi1", phi1)
    _require_stable((phi2,), "phi2", phi2)
    return threshold_regimes((0.0, phi1), phi0 - phi1, phi2 - phi0, r1, r2, _positive(sigma))


def threshold_regimes(
    lowest: Slopes, first_step: float, second_step: float, r1: float, r2: float, sigma: float
) -> Regimes:
    """The slope on y_{t-1} takes one step above r1 and another above r2."""
    steps = ((first_step, r1), (second_step, r2))
    shifts = tuple(((0.0, step), Transition("step", locations=(r,))) for step, r in steps)
    return Regimes(lowest, shifts, sigma=sigma)


def mrlstar(
    *,
    rho1: float,
    threshold: float,
    gamma: float,
    mu1: float = 0.0,
    mu2: float = 0.0,
    rho2: float = 0.0,
    a: Coefficients = (),
    sigma: float = 1.0,
) -> Regimes:
    """Equation (6) of Bec, Ben Salem and Carrasco (2010); `threshold` is their lambda.

    Δy_t = Σ_j a_j Δy_{t-j} + mu1 (G3 - G1) + mu2 G2
           + y_{t-1} (rho1 (G1 + G3) + rho2 G2) + sigma ε_t
    """
    require(threshold > 0, "threshold", threshold, "a threshold above 0")
    _require_stable(in_levels(rho1, _numbers(a)), "rho1", rho1)
    return logistic_regimes(_numbers(a), mu1, mu2, rho1, rho2, gamma, threshold, _positive(sigma))


def logistic_regimes(
    a: Slopes,
    mu1: float,
    mu2: float,
    rho1: float,
    rho2: float,
    gamma: float,
    threshold: float,
    sigma: float,
) -> Regimes:
    """The MR-LSTAR as the lower regime, a shift to the middle one and a shift to the upper one."""
    shifts = (
        ((mu2 + mu1, rho2 - rho1), Transition("logistic", gamma, (-threshold,))),
        ((mu1 - mu2, rho1 - rho2), Transition("logistic", gamma, (threshold,))),
    )
    return Regimes((-mu1, *in_levels(rho1, a)), shifts, sigma=sigma)


def in_levels(rho: float, a: Sequence[float]) -> Slopes:
    """The slopes of y_t on its lags, where Δy_t = rho y_{t-1} + Σ_j a_j Δy_{t-j}."""
    return tuple(np.diff([-1 - rho, *a, 0.0]).tolist())


def _numbers(values: Coefficients) -> Slopes:
    return tuple(np.atleast_1d(np.asarray(values, dtype=float)).tolist())


def _positive(sigma: float) -> float:
    require(sigma > 0, "sigma", sigma, "a standard deviation above 0")
    return sigma


def _require_stable(slopes: Slopes, name: str, value: object) -> None:
    root = max(abs(np.roots([1, *np.negative(slopes)])), default=0.0)
    allowed = (
        f"a value that keeps the outer regime stable (its root has modulus {root:g}, not below 1)"
    )
    require(root < 1 - 1e-12, name, value, allowed)
