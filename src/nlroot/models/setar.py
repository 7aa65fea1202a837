"""The three-regime SETAR with a unit root in its corridor: Kapetanios and Shin, (3.13), (3.14)."""

import numpy as np

from nlroot.models.fit import LeastSquaresFit, lag_columns, ordinary
from nlroot.numerics.arrays import Floats
from nlroot.processes.nonlinear import in_levels, threshold_regimes
from nlroot.statistics.regression import variables
from nlroot.statistics.sample import Sample
from nlroot.statistics.threshold import decile_grids, outer_ssr, symmetric_ssr

_FINE_STEPS = np.arange(1, 101) / 100


def fit_setar(y: Floats, lags: int, symmetric: bool = False, fine: bool = True) -> LeastSquaresFit:
    """Least squares over thresholds between zero and the outer deciles of a centred series.

    The grid has 100 points a side, or if not `fine` the 8 of the tests. Thresholds converge
    faster than the slopes, and have no standard error of the usual kind.
    """
    sample = Sample(y, lags=lags)
    grids = [grid[:, -1:] * _FINE_STEPS if fine else grid for grid in decile_grids(sample)]
    unit = float(np.sqrt(np.mean(sample.raw**2)))
    change, level, lagged = variables(sample)
    if symmetric:
        places = {"r": (2, symmetric_ssr(sample, grids[2])[1].argmin())}
    else:
        ssr = outer_ssr(sample, grids[0], grids[1])[1][0]
        below, above = np.unravel_index(ssr.argmin(), ssr.shape)
        places = {"r1": (0, below), "r2": (1, above)}
    found = {name: float(grids[side][0, index]) * unit for name, (side, index) in places.items()}
    r1, r2 = (-found["r"], found["r"]) if symmetric else found.values()
    outer = {"beta1": level * (level <= r1), "beta2": level * (level > r2)}
    columns = ({"beta": level * (abs(level) > r2)} if symmetric else outer) | lag_columns(lagged)
    slopes, residuals = ordinary(change, columns)
    beta1, beta2 = (slopes.get(name, slopes.get("beta", 0.0)) for name in outer)
    lowest = (0.0, *in_levels(beta1, [slopes[name] for name in lag_columns(lagged)]))
    process = threshold_regimes(
        lowest, -beta1, beta2, r1, r2, float(np.sqrt(np.mean(residuals**2)))
    )
    outside = ((level <= r1) | (level > r2)).astype(float)
    edges = (0, grids[0].shape[1] - 1)
    at_bound = tuple(name for name, (_, index) in places.items() if index in edges)
    return LeastSquaresFit(slopes | found, columns, residuals, process, outside, True, at_bound)
