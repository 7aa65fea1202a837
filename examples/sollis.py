"""Sollis's (2009) test against an asymmetric ESTAR, and that process, as plain functions.

Sollis, R. (2009), A simple unit root test against asymmetric STAR nonlinearity with an application
to real exchange rates in Nordic countries, Economic Modelling 26, 118-125.
"""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
"""An array of real numbers."""


def sollis(y: Floats, lags: int = 0) -> float:
    """Return F for y³ and y⁴ in the augmented regression. `y` comes without its mean or trend."""
    change = np.diff(y)
    level = y[lags:-1] / y.std()
    response = change[lags:]
    lagged = [change[lags - lag : -lag] for lag in range(1, lags + 1)]

    def ssr(columns: list[Floats]) -> float:
        design = np.reshape(columns, (len(columns), len(response))).T
        return float(np.sum((response - design @ np.linalg.lstsq(design, response)[0]) ** 2))

    null = ssr(lagged)
    full = ssr([*lagged, level**3, level**4])
    return (null - full) / 2 / (full / (len(response) - lags - 2))


def aestar(shocks: Floats, gamma1: float, gamma2: float, rho1: float, rho2: float) -> Floats:
    """Simulate paths that revert at the speed rho1 far above zero, and rho2 far below.

    `shocks` has one series a row.
    """
    paths = np.empty_like(shocks)
    level = np.zeros(len(shocks))
    for t in range(shocks.shape[1]):
        far = 1 - np.exp(-gamma1 * level**2)
        above = (1 + np.tanh(gamma2 * level / 2)) / 2
        level = level + far * (above * rho1 + (1 - above) * rho2) * level + shocks[:, t]
        paths[:, t] = level
    return paths
