"""A model's sum of squares as a function of its nonlinear parameters alone."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator

import numpy as np

from nlroot.core.models.least_squares import LeastSquaresFit
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.regimes import Regimes, Slopes

FEWEST = 5
"""A threshold leaves at least this many observations in each regime."""

# These are rules of thumb.
_NEAR_BOUND = 0.005
"""A point within this share of a parameter's range from a bound has reached that bound."""
_GRID_BUDGET = 30_000_000
"""A grid's points times the series' observations should not exceed this."""
_SMALLEST_GRID = 1500


class Surface(ABC):
    """The sum of squared residuals (SSR) of one model for one series.

    A point holds the nonlinear parameters, between `lower` and `upper`. Given a point, the model
    is a regression of `response` on its `columns`.
    """

    response: Floats
    lower: Floats
    upper: Floats
    thresholds: tuple[str, ...] = ()
    """The parameters at which the model can change abruptly."""
    smooth = True
    """Whether a search can improve on the grid. If not, the best of `candidates` is the lowest."""

    @abstractmethod
    def ssr(self, points: Floats) -> Floats:
        """Return the SSR at each row of `points`, or infinity where a point is not admissible."""

    @abstractmethod
    def candidates(self) -> Floats:
        """Return a grid of points that is dense enough for one of them to lie in each valley."""

    @abstractmethod
    def named(self, point: Floats) -> dict[str, float]:
        """Return the nonlinear parameters by name, in the series' units."""

    @abstractmethod
    def columns(self, point: Floats) -> dict[str, Floats]:
        """Return the regressors at this point, each under the name of its slope."""

    @abstractmethod
    def process(self, point: Floats, slopes: dict[str, float], sigma: float) -> Regimes:
        """Return the process that has these parameters."""

    @abstractmethod
    def fit(self, point: Floats) -> LeastSquaresFit:
        """Return the least-squares fit at this point."""

    @abstractmethod
    def open_ends(self, points: Floats) -> Iterator[tuple[str, float]]:
        """Yield each parameter that reaches a bound in these points, and its limit beyond it."""

    def scan(self, point: Floats) -> Floats:
        """Return points on dense lines through this one, if `candidates` had to be coarse."""
        return point[None]

    def _open_axis(self, points: Floats, axis: int, name: str) -> Iterator[tuple[str, float]]:
        """Yield the open ends of one parameter that could lie anywhere from zero to infinity."""
        near = _NEAR_BOUND * (self.upper[axis] - self.lower[axis])
        if points[:, axis].min() < self.lower[axis] + near:
            yield name, 0
        if points[:, axis].max() > self.upper[axis] - near:
            yield name, np.inf


def fewest_in_regime(rows: int, trim: float) -> int:
    """Return how many observations a regime must hold, if it needs the share `trim` of them."""
    return max(FEWEST, math.ceil(trim * rows))


def places_between(values: Floats, count: int) -> Floats:
    """Return the midpoints of neighbouring values, or `count` of them, densest in the tails."""
    ordered = np.unique(values)
    midpoints = (ordered[1:] + ordered[:-1]) / 2
    if len(midpoints) <= count:
        return midpoints
    shares = (1 - np.cos(np.linspace(0, np.pi, count))) / 2
    ranks = (shares * (len(midpoints) - 1)).round().astype(int)
    return midpoints[np.unique(ranks)]


def affordable_points(rows: int, wanted: int, least: int = _SMALLEST_GRID) -> int:
    """Return how many points a grid may have. A long series' smoother surface needs fewer."""
    return min(wanted, max(_GRID_BUDGET // rows, least))


def regime_slopes(slopes: dict[str, float], name: str, order: int) -> Slopes:
    """Return the slopes name0, name1, ... up to this order, with zero for any that is missing."""
    return tuple(slopes.get(f"{name}{lag}", 0.0) for lag in range(order + 1))
