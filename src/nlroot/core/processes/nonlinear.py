"""The papers' regime-switching processes. Each refuses parameters that leave it unstable."""

from collections.abc import Sequence

import numpy as np

from nlroot.core.processes.regimes import Regimes, Slopes
from nlroot.core.processes.transitions import Transition
from nlroot.errors import require

Coefficients = float | Sequence[float]
"""One coefficient, or several: one for each lag or location."""

_UNIT_ROOT = 1 - 1e-12
"""A root of this modulus or more counts as 1, since it is computed with rounding error."""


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
    """Build a smooth-transition autoregression, whose transition function G has this shape:

        y_t = Σ_j (psi_j + phi_j G(y_{t-delay})) y_{t-j} + sigma ε_t.

    G has the speed gamma, the locations c and the asymmetry k; see `transitions`.
    """
    inner = _as_tuple(psi)
    shift = _as_tuple(phi)
    require(len(inner) == len(shift), "phi", phi, "as many coefficients as psi has")
    require(delay >= 1 and delay % 1 == 0, "delay", delay, "a whole number, 1 or more")
    transition = Transition(shape, gamma, _as_tuple(c), k)

    outer = tuple(np.add(inner, shift))
    _require_stable(outer, "phi", phi)
    # With an odd number of locations a logistic G falls to 0 on one side, where psi alone rules.
    if shape == "logistic" and len(transition.locations) % 2 == 1:
        _require_stable(inner, "psi", psi)
    _require_positive_sigma(sigma)

    # Neither regime has an intercept.
    base = (0.0, *inner)
    to_outer = ((0.0, *shift), transition)
    return Regimes(base, shifts=(to_outer,), delay=int(delay), sigma=sigma)


def setar(
    *, phi1: float, phi2: float, r1: float, r2: float, phi0: float = 1.0, sigma: float = 1.0
) -> Regimes:
    """Build the three-regime SETAR of Kapetanios and Shin's equation (2.1):

        y_t = phi y_{t-1} + sigma ε_t,

    where phi is phi1 while y_{t-1} is at most r1, phi2 above r2, and phi0 between.
    """
    require(r1 <= r2, "r1", r1, "a lower threshold that does not exceed the upper one")
    _require_stable((phi1,), "phi1", phi1)
    _require_stable((phi2,), "phi2", phi2)
    _require_positive_sigma(sigma)
    return threshold_regimes(
        lowest=(0.0, phi1),
        first_step=phi0 - phi1,
        second_step=phi2 - phi0,
        r1=r1,
        r2=r2,
        sigma=sigma,
    )


def threshold_regimes(
    lowest: Slopes, *, first_step: float, second_step: float, r1: float, r2: float, sigma: float
) -> Regimes:
    """Build a SETAR, stable or not, from the coefficients of its lowest regime.

    The slope on y_{t-1} takes one step above r1 and another above r2.
    """
    to_middle = ((0.0, first_step), Transition("step", locations=(r1,)))
    to_upper = ((0.0, second_step), Transition("step", locations=(r2,)))
    return Regimes(lowest, shifts=(to_middle, to_upper), sigma=sigma)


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
    """Build the MR-LSTAR of Bec, Ben Salem and Carrasco (2010), equation (6):

        Δy_t = Σ_j a_j Δy_{t-j} + mu1 (G3 - G1) + mu2 G2
               + y_{t-1} (rho1 (G1 + G3) + rho2 G2) + sigma ε_t.

    G1, G2 and G3 are logistic weights, of speed gamma, on the regimes below -threshold, between,
    and above `threshold`, which is their lambda.
    """
    require(threshold > 0, "threshold", threshold, "a threshold above 0")
    lag_slopes = _as_tuple(a)
    _require_stable(in_levels(rho1, lag_slopes), "rho1", rho1)
    _require_positive_sigma(sigma)
    return logistic_regimes(
        lag_slopes,
        mu1=mu1,
        mu2=mu2,
        rho1=rho1,
        rho2=rho2,
        gamma=gamma,
        threshold=threshold,
        sigma=sigma,
    )


def logistic_regimes(
    a: Slopes,
    *,
    mu1: float,
    mu2: float,
    rho1: float,
    rho2: float,
    gamma: float,
    threshold: float,
    sigma: float,
) -> Regimes:
    """Build an MR-LSTAR, stable or not, as its lower regime and the shifts to the other two."""
    lower = (-mu1, *in_levels(rho1, a))
    to_middle = ((mu2 + mu1, rho2 - rho1), Transition("logistic", gamma, (-threshold,)))
    to_upper = ((mu1 - mu2, rho1 - rho2), Transition("logistic", gamma, (threshold,)))
    return Regimes(lower, shifts=(to_middle, to_upper), sigma=sigma)


def in_levels(rho: float, a: Sequence[float]) -> Slopes:
    """Return the slopes of y_t on its lags, where Δy_t = rho y_{t-1} + Σ_j a_j Δy_{t-j}.

    They are 1 + rho + a_1, a_2 - a_1, ..., -a_p: the differences of -1 - rho, a_1, ..., a_p, 0.
    """
    return tuple(np.diff([-1 - rho, *a, 0.0]).tolist())


def _as_tuple(values: Coefficients) -> Slopes:
    return tuple(np.atleast_1d(np.asarray(values, dtype=float)).tolist())


def _require_positive_sigma(sigma: float) -> None:
    require(sigma > 0, "sigma", sigma, "a standard deviation above 0")


def _require_stable(slopes: Slopes, name: str, value: object) -> None:
    """Refuse this parameter unless an autoregression with these slopes is stationary."""
    characteristic_polynomial = [1, *np.negative(slopes)]
    root = max(abs(np.roots(characteristic_polynomial)), default=0.0)
    allowed = (
        f"a value that keeps the outer regime stable (its root has modulus {root:g}, not below 1)"
    )
    require(root < _UNIT_ROOT, name, value, allowed)
