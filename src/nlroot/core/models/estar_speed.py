"""The speed of adjustment of an ESTAR with a unit root inside and white noise outside."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize_scalar

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.regression import variables
from nlroot.core.statistics.sample import Sample

# The grid has ten points for each power of ten above zero, and five below. It is a rule of thumb.
_POSITIVE_SPEEDS = np.geomspace(1e-4, 100, 61)
"""Values of theta times the mean of y²."""
_NEGATIVE_SPEEDS = -np.geomspace(1, 1e-4, 21)
"""Values of theta times the largest y², so that exp(-theta y²) is at most e."""
_PRECISION = 1e-9
"""The search finds theta to this share of the interval between the best point's neighbours."""


@dataclass(frozen=True)
class Speed:
    """An estimate of the speed theta."""

    theta: float
    std_error: float
    sigma: float
    """The errors' standard deviation, corrected for the degrees of freedom."""
    at_bound: bool
    """Whether the best point of the grid was at one of its ends."""


def fit_speed(y: Floats, lags: Iterable[int] = ()) -> Speed:
    """Fit Δy_t = Σ rho_j Δy_{t-j} - y (1 - exp(-theta y²)) + ε_t, y = y_{t-1}, by least squares.

    This is equation (13) of Kapetanios, Shin and Snell (2003) with gamma = -1. Theta may come out
    negative, which says that the series moves away from zero.
    """
    change, level, lagged = variables(Sample(y, lags=lags))
    basis = np.linalg.qr(lagged.T).Q

    def net_of_lags(values: Floats) -> Floats:
        return values - basis @ (basis.T @ values)

    def ssr(theta: float) -> float:
        residuals = net_of_lags(change - level * np.expm1(-theta * level**2))
        return float(np.sum(residuals**2))

    # Find the best point of the grid, and then search between its neighbours.
    negative = _NEGATIVE_SPEEDS / np.max(level**2)
    positive = _POSITIVE_SPEEDS / np.mean(level**2)
    grid = np.concatenate([negative, positive])
    best = int(np.argmin([ssr(theta) for theta in grid]))
    last = len(grid) - 1
    lower = grid[max(best - 1, 0)]
    upper = grid[min(best + 1, last)]
    options = {"xatol": _PRECISION * (upper - lower)}
    theta = float(minimize_scalar(ssr, bounds=(lower, upper), method="bounded", options=options).x)

    # The standard error is Gauss-Newton's.
    degrees_of_freedom = len(level) - len(lagged) - 1
    sigma = np.sqrt(ssr(theta) / degrees_of_freedom)
    derivative = net_of_lags(level**3 * np.exp(-theta * level**2))
    std_error = sigma / np.linalg.norm(derivative)
    return Speed(theta=theta, std_error=std_error, sigma=sigma, at_bound=best in (0, last))
