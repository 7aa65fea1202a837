"""The speed of adjustment of an ESTAR with a unit root inside and white noise outside."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize_scalar

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.regression import variables
from nlroot.core.statistics.sample import Sample


@dataclass(frozen=True)
class Speed:
    theta: float
    std_error: float
    sigma: float
    at_bound: bool


def fit_speed(y: Floats, lags: Iterable[int] = ()) -> Speed:
    """Least squares for Δy_t = Σ rho_j Δy_{t-j} - y (1 - exp(-theta y²)) + ε_t, y = y_{t-1}.

    Equation (13) of Kapetanios, Shin and Snell (2003) with gamma = -1. Theta may come out
    negative, which says that the series moves away from zero.
    """
    change, level, lagged = variables(Sample(y, lags=lags))
    basis = np.linalg.qr(lagged.T).Q

    def net_of_lags(values: Floats) -> Floats:
        return values - basis @ (basis.T @ values)

    def ssr(theta: float) -> float:
        return float(np.sum(net_of_lags(change - level * np.expm1(-theta * level**2)) ** 2))

    upward = np.geomspace(1e-4, 100, 61) / np.mean(level**2)
    downward = -np.geomspace(1, 1e-4, 21) / np.max(level**2)
    grid = np.concatenate([downward, upward])
    best = int(np.argmin([ssr(theta) for theta in grid]))
    bounds = grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)]
    precision = {"xatol": 1e-9 * (bounds[1] - bounds[0])}
    theta = float(minimize_scalar(ssr, bounds=bounds, method="bounded", options=precision).x)
    sigma = np.sqrt(ssr(theta) / (len(level) - len(lagged) - 1))
    slope = net_of_lags(level**3 * np.exp(-theta * level**2))
    return Speed(theta, sigma / np.linalg.norm(slope), sigma, best in (0, len(grid) - 1))
