"""The symmetric MR-LSTAR of Bec, Ben Salem and Carrasco (2010), equation (6) and section 4.3.

With y = y_{t-1}, the model is

    Δy_t = (-mu1 + rho1 y) G1 + (mu2 + rho2 y) G2 + (mu1 + rho1 y) G3 + Σ_j a_j Δy_{t-j} + ε_t

The weights of the low, the middle and the high regime are

    G1 = 1 / (1 + exp(gamma (y + threshold)))
    G2 = 1 - G1 - G3
    G3 = 1 / (1 + exp(-gamma (y - threshold)))
"""

from collections.abc import Iterator
from itertools import product

import numpy as np
from scipy.special import expit

from nlroot.core.models.least_squares import (
    LeastSquaresFit,
    lag_columns,
    ordinary_least_squares,
    root_mean_square,
)
from nlroot.core.models.surface import FEWEST, Surface, affordable_points, places_between
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel
from nlroot.core.numerics.elementary import exp
from nlroot.core.numerics.least_squares import copy, orthogonalise
from nlroot.core.processes.nonlinear import logistic_regimes
from nlroot.core.processes.regimes import Regimes
from nlroot.core.statistics.regression import variables
from nlroot.core.statistics.sample import Sample

SPEED_BOUNDS = (2.5, 1000.0)
"""The bounds of gamma times the series' standard deviation.

The lower one starts the paper's grid, and keeps the regimes distinct. At the upper one the model
is a SETAR.
"""
_LOG_GAMMA, _THRESHOLD = range(2)  # places in a point
# The size of the grid is a rule of thumb.
_SPEEDS = 12
_MOST_POINTS = 9000
_AT_BOUND = 1e-5
"""A coordinate this close to a bound is reported as being at it."""


class MrlstarSurface(Surface):
    """The MR-LSTAR of a centred series. A point is (ln gamma, threshold) in standard deviations.

    The threshold leaves a few of |y_{t-1}| on either side, or the share `trim`.
    """

    thresholds = ("threshold",)
    distances: Floats
    """|y_{t-1}|, in standard deviations."""

    def __init__(self, y: Floats, lags: int, trim: float = 0) -> None:
        self.response, self._level, self._lagged = variables(Sample(y, lags=lags))
        self._unit = self._level.std()
        self.distances = abs(self._level) / self._unit
        if trim * len(self._level) < FEWEST:
            ordered = np.sort(self.distances)
            narrowest = (ordered[FEWEST - 1] + ordered[FEWEST]) / 2
            widest = (ordered[-FEWEST - 1] + ordered[-FEWEST]) / 2
        else:
            narrowest = np.quantile(self.distances, trim)
            widest = np.quantile(self.distances, 1 - trim)
        slowest, fastest = np.log(SPEED_BOUNDS)
        self.lower = np.array([slowest, narrowest])
        self.upper = np.array([fastest, widest])

    def ssr(self, points: Floats) -> Floats:
        """Return the SSR at each point."""
        level = self._level / self._unit
        return _ssr(self.response, level, self._lagged, np.ascontiguousarray(points))

    def candidates(self) -> Floats:
        """Return a grid of evenly spaced ln gamma, and of thresholds between the observations."""
        log_gammas = np.linspace(self.lower[_LOG_GAMMA], self.upper[_LOG_GAMMA], _SPEEDS)
        count = affordable_points(len(self.distances), _MOST_POINTS) // _SPEEDS
        places = places_between(self.distances, count)
        thresholds = np.unique(places.clip(self.lower[_THRESHOLD], self.upper[_THRESHOLD]))
        return np.array(list(product(log_gammas, thresholds))).reshape(-1, 2)

    def open_ends(self, points: Floats) -> Iterator[tuple[str, float]]:
        """Yield the open ends of gamma and of the threshold."""
        yield from self._open_axis(points, _LOG_GAMMA, "gamma")
        yield from self._open_axis(points, _THRESHOLD, "threshold")

    def named(self, point: Floats) -> dict[str, float]:
        """Return gamma and the threshold in the series' units."""
        return {
            "gamma": float(np.exp(point[_LOG_GAMMA]) / self._unit),
            "threshold": float(point[_THRESHOLD] * self._unit),
        }

    def columns(self, point: Floats) -> dict[str, Floats]:
        """Return the regressors of equation (6)."""
        gamma, threshold = self.named(point).values()
        level = self._level
        low = expit(-gamma * (level + threshold))
        high = expit(gamma * (level - threshold))
        middle = 1 - low - high
        return {
            **lag_columns(self._lagged),
            "mu1": high - low,
            "mu2": middle,
            "rho1": level * (low + high),
            "rho2": level * middle,
        }

    def process(self, point: Floats, slopes: dict[str, float], sigma: float) -> Regimes:
        """Return the process in levels."""
        a = tuple(slopes[name] for name in lag_columns(self._lagged))
        regimes = {name: slopes[name] for name in ("mu1", "mu2", "rho1", "rho2")}
        return logistic_regimes(a, **regimes, **self.named(point), sigma=sigma)

    def fit(self, point: Floats) -> LeastSquaresFit:
        """Return the fit at this point.

        The standard errors take gamma as known, since a sharp transition leaves it none of use.
        """
        settings = self.named(point)
        columns = self.columns(point)
        slopes, residuals = ordinary_least_squares(self.response, columns)
        at_bound = np.minimum(point - self.lower, self.upper - point) < _AT_BOUND
        return LeastSquaresFit(
            parameters=slopes | settings,
            gradient=columns | {"threshold": self._derivative_by_threshold(point, slopes)},
            residuals=residuals,
            process=self.process(point, slopes, root_mean_square(residuals)),
            weights=1 - columns["mu2"],  # that column is G2
            at_bound=tuple(name for name, held in zip(settings, at_bound, strict=True) if held),
        )

    def _derivative_by_threshold(self, point: Floats, slopes: dict[str, float]) -> Floats:
        """Return the conditional mean's derivative by the threshold.

        A wider threshold moves weight from each outer regime to the middle one.
        """
        gamma, threshold = self.named(point).values()
        derivative = np.zeros_like(self._level)
        for side in (-1, 1):
            weight = expit(gamma * (side * self._level - threshold))
            intercept_gap = side * slopes["mu1"] - slopes["mu2"]
            outer_less_middle = intercept_gap + (slopes["rho1"] - slopes["rho2"]) * self._level
            derivative -= gamma * weight * (1 - weight) * outer_less_middle
        return derivative


@kernel
def _ssr(change: Floats, level: Floats, lagged: Floats, points: Floats) -> Floats:
    """Return the SSR of the regression on `MrlstarSurface.columns` at each point.

    The regressor of rho2 is replaced by y_{t-1}, which spans the same and needs no updating.
    """
    rows = len(level)
    fixed = 1 + len(lagged)
    width = fixed + 3
    work = np.empty((width + 1, rows))
    squares = np.empty(width)
    slopes = np.empty(width)
    ssr = np.empty(len(points))
    # 1. y_{t-1} and the lagged differences are the same at every point.
    for row in range(fixed):
        copy(level if row == 0 else lagged[row - 1], work[row])
        squares[row] = orthogonalise(work, squares, row, slopes)
    mu1_regressor = work[fixed]
    mu2_regressor = work[fixed + 1]
    rho1_regressor = work[fixed + 2]
    for index in range(len(points)):
        # 2. Work out the three regressors that depend on the point.
        gamma = np.exp(points[index, _LOG_GAMMA])
        threshold = points[index, _THRESHOLD]
        for t in range(rows):
            y = level[t]
            low = 1 / (1 + exp(gamma * (y + threshold)))
            high = 1 / (1 + exp(gamma * (threshold - y)))
            mu1_regressor[t] = high - low
            mu2_regressor[t] = 1 - low - high
            rho1_regressor[t] = y * (low + high)
        # 3. Make each orthogonal to those before it, and see what is left of Δy_t.
        for row in range(fixed, width):
            squares[row] = orthogonalise(work, squares, row, slopes)
        copy(change, work[-1])
        ssr[index] = orthogonalise(work, squares, width, slopes)
    return ssr
