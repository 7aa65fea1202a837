"""The linear autoregression, and the ordinary one with two regimes and a threshold."""

from collections.abc import Iterator

import numpy as np

from nlroot.core.models.least_squares import LeastSquaresFit, ordinary
from nlroot.core.models.surface import FEWEST, Surface, fewest
from nlroot.core.numerics.arrays import Floats, Integers
from nlroot.core.processes.regimes import Regimes, Slopes
from nlroot.core.processes.transitions import Transition


def lag_matrix(y: Floats, order: int, rows: int, intercept: bool) -> Floats:
    """([1,] y_{t-1}, ..., y_{t-order}), one a row, for the last `rows` periods."""
    lags = [y[len(y) - rows - lag : len(y) - lag] for lag in range(1, order + 1)]
    return np.array([np.ones(rows)] * intercept + lags)


class ArSurface(Surface):
    """It has no nonlinear parameter, so a point is empty."""

    smooth = False

    def __init__(self, y: Floats, order: int, intercept: bool) -> None:
        self.response, self._order = y[order:], order
        self.lower = self.upper = np.empty(0)
        regressors = lag_matrix(y, order, len(self.response), intercept)
        self._columns = {f"psi{lag}": row for lag, row in enumerate(regressors, 1 - intercept)}
        self._slopes, self._residuals = ordinary(self.response, self._columns)

    def ssr(self, points: Floats) -> Floats:
        return np.full(len(points), self._residuals @ self._residuals)

    def candidates(self) -> Floats:
        return np.empty((1, 0))

    def open_ends(self, points: Floats) -> Iterator[tuple[str, float]]:
        return iter(())

    def named(self, point: Floats) -> dict[str, float]:
        return {}

    def columns(self, point: Floats) -> dict[str, Floats]:
        return self._columns

    def process(self, point: Floats, slopes: dict[str, float], sigma: float) -> Regimes:
        return Regimes(_group(slopes, "psi", self._order), sigma=sigma)

    def fit(self, point: Floats) -> LeastSquaresFit:
        process = self.process(point, self._slopes, float(np.sqrt(np.mean(self._residuals**2))))
        weights = np.zeros_like(self._residuals)
        return LeastSquaresFit(self._slopes, self._columns, self._residuals, process, weights)


class TarSurface(Surface):
    """The `low` slopes hold while y_{t-delay} is at most the threshold, and else the `high`."""

    smooth = False
    thresholds = ("threshold",)

    def __init__(self, y: Floats, order: int, delay: int, intercept: bool, trim: float) -> None:
        rows = len(y) - max(order, delay)
        self.response, self._z = y[-rows:], y[-rows - delay : -delay]
        self._regressors = lag_matrix(y, order, rows, intercept)
        self._order, self._delay, self._first = order, delay, 1 - intercept
        self._fewest = max(fewest(rows, trim), FEWEST + len(self._regressors))
        self._sorted = np.sort(self._z)
        self.lower, self.upper = self._sorted[:1], self._sorted[-1:]
        # An orthonormal basis spans the same in each regime, and keeps the running sums accurate.
        basis = np.linalg.qr(self._regressors.T).Q
        errors = self.response - basis @ (basis.T @ self.response)
        both = np.column_stack([basis, errors])[self._z.argsort()]
        self._by_split = errors @ errors - _explained(both) - _explained(both[::-1])[::-1]

    def ssr(self, points: Floats) -> Floats:
        below = self._below(points)
        enough = np.minimum(below, len(self._z) - below) >= self._fewest
        return np.where(enough, self._by_split[below], np.inf)

    def candidates(self) -> Floats:
        return np.unique(self._z)[:, None]

    def open_ends(self, points: Floats) -> Iterator[tuple[str, float]]:
        below = self._below(points)
        for count, end in ((below.min(), -np.inf), (len(self._z) - below.max(), np.inf)):
            if count == self._fewest:
                yield "threshold", end

    def named(self, point: Floats) -> dict[str, float]:
        return {"threshold": float(point[0])}

    def columns(self, point: Floats) -> dict[str, Floats]:
        return {
            f"{name}{lag}": row * inside
            for name, inside in (("low", self._z <= point[0]), ("high", self._z > point[0]))
            for lag, row in enumerate(self._regressors, self._first)
        }

    def process(self, point: Floats, slopes: dict[str, float], sigma: float) -> Regimes:
        low, high = (_group(slopes, name, self._order) for name in ("low", "high"))
        shift = tuple(np.subtract(high, low).tolist()), Transition("step", 1, (float(point[0]),))
        return Regimes(low, (shift,), self._delay, sigma)

    def fit(self, point: Floats) -> LeastSquaresFit:
        columns = self.columns(point)
        slopes, residuals = ordinary(self.response, columns)
        return LeastSquaresFit(
            slopes | self.named(point),
            columns,
            residuals,
            self.process(point, slopes, float(np.sqrt(np.mean(residuals**2)))),
            (self._z > point[0]).astype(float),
            at_bound=tuple(dict(self.open_ends(point[None]))),
        )

    def _below(self, points: Floats) -> Integers:
        return np.searchsorted(self._sorted, points[:, 0], "right")


def _group(slopes: dict[str, float], name: str, order: int) -> Slopes:
    return tuple(slopes.get(f"{name}{lag}", 0.0) for lag in range(order + 1))


def _explained(rows: Floats) -> Floats:
    """What the other columns explain of the last, in the first 0, 1, 2, ... rows."""
    parts, total = [np.zeros(1)], np.zeros((rows.shape[1],) * 2)
    for block in np.array_split(rows, len(rows) * rows.shape[1] ** 2 // 1_000_000 + 1):
        moments = total + np.einsum("ti,tj->tij", block, block).cumsum(axis=0)
        inverse = np.linalg.pinv(moments[:, :-1, :-1], rtol=1e-12, hermitian=True)
        parts.append(np.einsum("ti,tij,tj->t", moments[:, -1, :-1], inverse, moments[:, -1, :-1]))
        total = moments[-1]
    return np.concatenate(parts)
