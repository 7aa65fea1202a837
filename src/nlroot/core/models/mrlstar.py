"""The symmetric MR-LSTAR of Bec, Ben Salem and Carrasco (2010), equation (6) and section 4.3."""

from collections.abc import Iterator
from itertools import product

import numpy as np
from scipy.special import expit

from nlroot.core.models.least_squares import LeastSquaresFit, lag_columns, ordinary
from nlroot.core.models.surface import FEWEST, Surface, affordable, spread_over
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel
from nlroot.core.numerics.elementary import exp
from nlroot.core.numerics.least_squares import copy, orthogonalise
from nlroot.core.processes.nonlinear import logistic_regimes
from nlroot.core.processes.regimes import Regimes
from nlroot.core.statistics.regression import variables
from nlroot.core.statistics.sample import Sample

SPEED_BOUNDS = (2.5, 1000.0)
"""Of gamma times the series' standard deviation. The lower one starts the paper's grid, and
keeps the regimes distinct. At the upper one the model is a SETAR."""
_SPEEDS, _POINTS = 12, 9000


class MrlstarSurface(Surface):
    """For a centred series. A point is (ln gamma, threshold) in its standard deviations.

    The threshold leaves a few of |y_{t-1}| on either side, or the share `trim`.
    """

    thresholds = ("threshold",)

    def __init__(self, y: Floats, lags: int, trim: float = 0) -> None:
        self.response, self._level, self._lagged = variables(Sample(y, lags=lags))
        self._unit = self._level.std()
        self.distances = abs(self._level) / self._unit
        if trim * len(self._level) < FEWEST:
            ordered = np.sort(self.distances)
            ends = ordered[FEWEST - 1 : FEWEST + 1].mean(), ordered[-FEWEST - 1 : 1 - FEWEST].mean()
        else:
            ends = np.quantile(self.distances, trim), np.quantile(self.distances, 1 - trim)
        self.lower, self.upper = np.column_stack([np.log(SPEED_BOUNDS), ends])

    def ssr(self, points: Floats) -> Floats:
        level = self._level / self._unit
        return _ssr(self.response, level, self._lagged, np.ascontiguousarray(points))

    def candidates(self) -> Floats:
        speeds = np.linspace(self.lower[0], self.upper[0], _SPEEDS)
        places = spread_over(self.distances, affordable(len(self.distances), _POINTS) // _SPEEDS)
        places = np.unique(places.clip(self.lower[1], self.upper[1]))
        return np.array(list(product(speeds, places))).reshape(-1, 2)

    def open_ends(self, points: Floats) -> Iterator[tuple[str, float]]:
        for axis, name in enumerate(("gamma", "threshold")):
            yield from self._open_axis(points, axis, name)

    def named(self, point: Floats) -> dict[str, float]:
        gamma, threshold = np.exp(point[0]) / self._unit, point[1] * self._unit
        return {"gamma": float(gamma), "threshold": float(threshold)}

    def columns(self, point: Floats) -> dict[str, Floats]:
        (gamma, threshold), level = self.named(point).values(), self._level
        low, high = expit(-gamma * (level + threshold)), expit(gamma * (level - threshold))
        middle = 1 - low - high
        regimes = {"mu1": high - low, "mu2": middle, "rho1": level * (low + high)}
        return {**lag_columns(self._lagged), **regimes, "rho2": level * middle}

    def process(self, point: Floats, slopes: dict[str, float], sigma: float) -> Regimes:
        a = tuple(slopes[name] for name in lag_columns(self._lagged))
        regimes = {name: slopes[name] for name in ("mu1", "mu2", "rho1", "rho2")}
        return logistic_regimes(a, **regimes, **self.named(point), sigma=sigma)

    def fit(self, point: Floats) -> LeastSquaresFit:
        """The standard errors take gamma as known: a sharp transition leaves it none of use."""
        settings, gradient = self.named(point), self.columns(point)
        slopes, residuals = ordinary(self.response, gradient)
        gamma, threshold = settings.values()
        gradient["threshold"] = np.zeros_like(residuals)
        for side in (-1, 1):
            weight = expit(gamma * (side * self._level - threshold))
            jump = side * slopes["mu1"] - slopes["mu2"]
            step = jump + (slopes["rho1"] - slopes["rho2"]) * self._level
            gradient["threshold"] -= gamma * weight * (1 - weight) * step
        at_edge = np.minimum(point - self.lower, self.upper - point) < 1e-5
        return LeastSquaresFit(
            slopes | settings,
            gradient,
            residuals,
            self.process(point, slopes, float(np.sqrt(np.mean(residuals**2)))),
            1 - gradient["mu2"],
            at_bound=tuple(name for name, edge in zip(settings, at_edge, strict=True) if edge),
        )


@kernel
def _ssr(change: Floats, level: Floats, lagged: Floats, points: Floats) -> Floats:
    """`columns` in a loop. The last of them is replaced by y_{t-1}, which spans the same."""
    fixed, rows = len(lagged) + 1, len(level)
    work, squares = np.empty((fixed + 4, rows)), np.empty(fixed + 3)
    slopes, ssr = np.empty(fixed + 3), np.empty(len(points))
    for row in range(fixed):
        copy(lagged[row - 1] if row else level, work[row])
        squares[row] = orthogonalise(work, squares, row, slopes)
    sign, middle, outer = work[fixed], work[fixed + 1], work[fixed + 2]
    for index in range(len(points)):
        gamma, threshold = np.exp(points[index, 0]), points[index, 1]
        for t in range(rows):
            low = 1 / (1 + exp(gamma * (level[t] + threshold)))
            high = 1 / (1 + exp(gamma * (threshold - level[t])))
            sign[t], middle[t], outer[t] = high - low, 1 - low - high, level[t] * (low + high)
        for row in range(fixed, fixed + 3):
            squares[row] = orthogonalise(work, squares, row, slopes)
        copy(change, work[-1])
        ssr[index] = orthogonalise(work, squares, fixed + 3, slopes)
    return ssr
