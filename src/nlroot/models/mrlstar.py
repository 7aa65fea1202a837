"""The symmetric MR-LSTAR of Bec, Ben Salem and Carrasco (2010), equation (6) and section 4.3."""

from collections.abc import Callable

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from nlroot.models.fit import LeastSquaresFit, lag_columns, ordinary
from nlroot.numerics.arrays import Floats
from nlroot.numerics.least_squares import regress_each
from nlroot.processes.nonlinear import logistic_regimes
from nlroot.statistics.regression import variables
from nlroot.statistics.sample import Sample

SPEED_BOUNDS = (2.5, 1000.0)
"""Of gamma times the series' standard deviation. The lower one starts the paper's grid, and
keeps the regimes distinct. At the upper one the model is a SETAR."""
TRIM = 0.1
_SPEEDS, _THRESHOLDS, _SEARCHES = 12, 250, 3

Search = Callable[[Callable[[Floats], float], Floats, Floats], tuple[Floats, bool]]
"""From the objective, |y_{t-1}| and the bounds to a point and whether the search converged.

A point is (ln gamma, threshold), and all is in units of the series' standard deviation.
"""


def search_globally(
    log_ssr: Callable[[Floats], float], distances: Floats, bounds: Floats
) -> tuple[Floats, bool]:
    speeds = np.log(np.geomspace(*SPEED_BOUNDS, _SPEEDS))
    thresholds = np.quantile(distances, np.linspace(TRIM, 1 - TRIM, _THRESHOLDS))
    # A sharp transition makes the surface rough, so each speed offers its best threshold.
    ridge = [min((np.array([s, r]) for r in thresholds), key=log_ssr) for s in speeds]
    starts = sorted(ridge, key=log_ssr)[:_SEARCHES]
    searches = (search_from(log_ssr, start, bounds) for start in starts)
    return min(searches, key=lambda found: log_ssr(found[0]))


def search_from(
    log_ssr: Callable[[Floats], float], start: Floats, bounds: Floats
) -> tuple[Floats, bool]:
    inward = np.where(start < np.mean(bounds, axis=1), 1, -1) * [0.3, 0.01]
    simplex = np.vstack([start, start + np.diag(inward)])
    options = {"initial_simplex": simplex, "xatol": 1e-7, "fatol": 1e-12, "maxfev": 2000}
    found = minimize(log_ssr, start, method="Nelder-Mead", bounds=bounds, options=options)
    return found.x, found.success


def fit_mrlstar(y: Floats, lags: int, search: Search = search_globally) -> LeastSquaresFit:
    """Gaussian maximum likelihood for a centred series, with the slopes concentrated out.

    The threshold leaves a tenth of |y_{t-1}| on either side. The standard errors take gamma as
    known, since a sharp transition leaves it without a usable one.
    """
    change, level, lagged = variables(Sample(y, lags=lags))
    unit = level.std()

    def columns(gamma: float, threshold: float) -> dict[str, Floats]:
        low, high = expit(-gamma * (level + threshold)), expit(gamma * (level - threshold))
        middle = 1 - low - high
        regimes = {"mu1": high - low, "mu2": middle, "rho1": level * (low + high)}
        return {**lag_columns(lagged), **regimes, "rho2": level * middle}

    def log_ssr(point: Floats) -> float:
        stack = np.array([[*columns(np.exp(point[0]) / unit, point[1] * unit).values(), change]])
        return float(np.log(regress_each(stack)[2][0] / unit**2))

    distances = abs(level) / unit
    bounds = np.array([np.log(SPEED_BOUNDS), np.quantile(distances, [TRIM, 1 - TRIM])])
    point, converged = search(log_ssr, distances, bounds)
    gamma, threshold = float(np.exp(point[0]) / unit), float(point[1] * unit)
    gradient = columns(gamma, threshold)
    slopes, residuals = ordinary(change, gradient)
    mu1, mu2, rho1, rho2 = (slopes[name] for name in ("mu1", "mu2", "rho1", "rho2"))
    for side in (-1, 1):
        weight = expit(gamma * (side * level - threshold))
        jump = side * mu1 - mu2 + (rho1 - rho2) * level
        gradient["threshold"] = gradient.get("threshold", 0) - gamma * weight * (1 - weight) * jump
    a, sigma = tuple(slopes[name] for name in lag_columns(lagged)), np.sqrt(np.mean(residuals**2))
    at_edge = np.abs(point[:, None] - bounds).min(axis=1) < 1e-5
    return LeastSquaresFit(
        slopes | {"gamma": gamma, "threshold": threshold},
        gradient,
        residuals,
        logistic_regimes(a, mu1, mu2, rho1, rho2, gamma, threshold, float(sigma)),
        1 - gradient["mu2"],
        converged,
        tuple(name for name, edge in zip(("gamma", "threshold"), at_edge, strict=True) if edge),
    )
