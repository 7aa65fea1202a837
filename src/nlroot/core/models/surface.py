"""A model's sum of squares as a function of its nonlinear parameters alone."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator

import numpy as np

from nlroot.core.models.least_squares import LeastSquaresFit
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.regimes import Regimes

FEWEST = 5
"""A threshold leaves at least this many observations in each regime."""


class Surface(ABC):
    """A point holds the nonlinear parameters, between `lower` and `upper`. Given a point, the
    model is a regression of `response` on its `columns`."""

    response: Floats
    lower: Floats
    upper: Floats
    thresholds: tuple[str, ...] = ()
    """The parameters at which the model can change abruptly."""
    smooth = True
    """Otherwise the best of `candidates` is the lowest point."""

    @abstractmethod
    def ssr(self, points: Floats) -> Floats:
        """For each row; infinite where a point is not admissible."""

    @abstractmethod
    def candidates(self) -> Floats:
        """Points dense enough that one of them lies in each valley."""

    @abstractmethod
    def named(self, point: Floats) -> dict[str, float]:
        """In the series' units."""

    @abstractmethod
    def columns(self, point: Floats) -> dict[str, Floats]: ...

    @abstractmethod
    def process(self, point: Floats, slopes: dict[str, float], sigma: float) -> Regimes: ...

    @abstractmethod
    def fit(self, point: Floats) -> LeastSquaresFit: ...

    @abstractmethod
    def open_ends(self, points: Floats) -> Iterator[tuple[str, float]]:
        """Where these points reach a bound of the search, what the parameter could be beyond it."""

    def _open_axis(
        self, points: Floats, axis: int, name: str, least: float = 0
    ) -> Iterator[tuple[str, float]]:
        near = 0.005 * (self.upper[axis] - self.lower[axis])
        if points[:, axis].min() < self.lower[axis] + near:
            yield name, least
        if points[:, axis].max() > self.upper[axis] - near:
            yield name, np.inf

    def scan(self, point: Floats) -> Floats:
        """Dense lines through a point, where `candidates` had to be coarse."""
        return point[None]


def fewest(rows: int, trim: float) -> int:
    return max(FEWEST, math.ceil(trim * rows))


def spread_over(values: Floats, count: int) -> Floats:
    """Places between neighbouring values: all of them, or `count` that are densest in the tails."""
    ordered = np.unique(values)
    between = (ordered[1:] + ordered[:-1]) / 2
    if len(between) <= count:
        return between
    ranks = (1 - np.cos(np.linspace(0, np.pi, count))) / 2 * (len(between) - 1)
    return between[np.unique(ranks.round().astype(int))]


def affordable(rows: int, wanted: int, least: int = 1500) -> int:
    """How many points a grid may have. A long series has a smoother surface, and needs fewer."""
    return min(wanted, max(30_000_000 // rows, least))
