"""The linear autoregression, and the ordinary one with two regimes and a threshold."""

from collections.abc import Iterator

import numpy as np

from nlroot.core.models.least_squares import (
    LeastSquaresFit,
    ordinary_least_squares,
    root_mean_square,
)
from nlroot.core.models.surface import FEWEST, Surface, fewest_in_regime, regime_slopes
from nlroot.core.numerics.arrays import Floats, Integers
from nlroot.core.processes.regimes import Regimes
from nlroot.core.processes.transitions import Transition

_BLOCK_NUMBERS = 1_000_000
"""The running sums of cross-products are held in blocks of about this many numbers."""
_SINGULAR = 1e-12
"""An eigenvalue below this share of the largest is taken for rounding error."""


def lag_matrix(y: Floats, order: int, rows: int, *, intercept: bool) -> Floats:
    """Return ([1,] y_{t-1}, ..., y_{t-order}), one variable a row, for the last `rows` periods."""
    variables = [y[len(y) - rows - lag : len(y) - lag] for lag in range(1, order + 1)]
    if intercept:
        variables.insert(0, np.ones(rows))
    return np.array(variables)


class ArSurface(Surface):
    """The linear autoregression. It has no nonlinear parameter, so its one point is empty."""

    smooth = False

    def __init__(self, y: Floats, order: int, intercept: bool) -> None:
        self.response = y[order:]
        self.lower = self.upper = np.empty(0)
        self._order = order
        regressors = lag_matrix(y, order, len(self.response), intercept=intercept)
        first_lag = 0 if intercept else 1
        self._columns = {f"psi{lag}": row for lag, row in enumerate(regressors, first_lag)}
        self._slopes, self._residuals = ordinary_least_squares(self.response, self._columns)

    def ssr(self, points: Floats) -> Floats:
        """Return the same SSR for every point."""
        return np.full(len(points), self._residuals @ self._residuals)

    def candidates(self) -> Floats:
        """Return the one empty point."""
        return np.empty((1, 0))

    def open_ends(self, points: Floats) -> Iterator[tuple[str, float]]:
        """Yield nothing, since there are no bounds."""
        return iter(())

    def named(self, point: Floats) -> dict[str, float]:
        """Return no parameters."""
        return {}

    def columns(self, point: Floats) -> dict[str, Floats]:
        """Return the lags as psi1, psi2 and so on, and any intercept as psi0."""
        return self._columns

    def process(self, point: Floats, slopes: dict[str, float], sigma: float) -> Regimes:
        """Return the process with a single regime."""
        return Regimes(regime_slopes(slopes, "psi", self._order), sigma=sigma)

    def fit(self, point: Floats) -> LeastSquaresFit:
        """Return the ordinary least-squares fit."""
        return LeastSquaresFit(
            parameters=self._slopes,
            gradient=self._columns,
            residuals=self._residuals,
            process=self.process(point, self._slopes, root_mean_square(self._residuals)),
            weights=np.zeros_like(self._residuals),
        )


class TarSurface(Surface):
    """The threshold autoregression, whose point is its threshold.

    The `low` slopes hold while y_{t-delay} is at most the threshold, and otherwise the `high`.
    """

    smooth = False
    thresholds = ("threshold",)

    def __init__(self, y: Floats, order: int, delay: int, intercept: bool, trim: float) -> None:
        rows = len(y) - max(order, delay)
        self.response = y[-rows:]
        self._z = y[-rows - delay : -delay]
        self._regressors = lag_matrix(y, order, rows, intercept=intercept)
        self._order = order
        self._delay = delay
        self._first_lag = 0 if intercept else 1
        self._fewest = max(fewest_in_regime(rows, trim), FEWEST + len(self._regressors))
        self._sorted_z = np.sort(self._z)
        self.lower = self._sorted_z[:1]
        self.upper = self._sorted_z[-1:]

        # With the periods sorted by z, the low regime is the first rows and the high one the rest.
        # An orthonormal basis spans the same in each regime, and keeps the running sums accurate.
        basis = np.linalg.qr(self._regressors.T).Q
        errors = self.response - basis @ (basis.T @ self.response)
        sorted_rows = np.column_stack([basis, errors])[self._z.argsort()]
        explained_low = _running_explained(sorted_rows)
        explained_high = _running_explained(sorted_rows[::-1])[::-1]
        self._ssr_by_count_below = errors @ errors - explained_low - explained_high

    def ssr(self, points: Floats) -> Floats:
        """Return the SSR at each threshold, or infinity if it leaves a regime too small."""
        below = self._count_below(points)
        above = len(self._z) - below
        enough = np.minimum(below, above) >= self._fewest
        return np.where(enough, self._ssr_by_count_below[below], np.inf)

    def candidates(self) -> Floats:
        """Return every value of y_{t-delay}."""
        return np.unique(self._z)[:, None]

    def open_ends(self, points: Floats) -> Iterator[tuple[str, float]]:
        """Yield an infinite end on each side where a regime is as small as it may be."""
        below = self._count_below(points)
        above = len(self._z) - below
        if below.min() == self._fewest:
            yield "threshold", -np.inf
        if above.min() == self._fewest:
            yield "threshold", np.inf

    def named(self, point: Floats) -> dict[str, float]:
        """Return the threshold."""
        return {"threshold": float(point[0])}

    def columns(self, point: Floats) -> dict[str, Floats]:
        """Return the regressors times the indicator function of each regime."""
        indicators = {"low": self._z <= point[0], "high": self._z > point[0]}
        columns = {}
        for regime, indicator in indicators.items():
            for lag, regressor in enumerate(self._regressors, self._first_lag):
                columns[f"{regime}{lag}"] = regressor * indicator
        return columns

    def process(self, point: Floats, slopes: dict[str, float], sigma: float) -> Regimes:
        """Return the low regime, with a step to the high one at the threshold."""
        low = regime_slopes(slopes, "low", self._order)
        high = regime_slopes(slopes, "high", self._order)
        shift = tuple(np.subtract(high, low).tolist())
        step = Transition("step", 1, (float(point[0]),))
        return Regimes(low, ((shift, step),), self._delay, sigma)

    def fit(self, point: Floats) -> LeastSquaresFit:
        """Return the fit at this threshold, which has no standard error itself."""
        columns = self.columns(point)
        slopes, residuals = ordinary_least_squares(self.response, columns)
        open_ends = list(self.open_ends(point[None]))
        return LeastSquaresFit(
            parameters=slopes | self.named(point),
            gradient=columns,
            residuals=residuals,
            process=self.process(point, slopes, root_mean_square(residuals)),
            weights=(self._z > point[0]).astype(float),
            at_bound=self.thresholds if open_ends else (),
        )

    def _count_below(self, points: Floats) -> Integers:
        """Return how many observations each threshold leaves in the low regime."""
        return np.searchsorted(self._sorted_z, points[:, 0], "right")


def _running_explained(rows: Floats) -> Floats:
    """Return the explained sum of squares in the first 0, 1, 2, ... rows.

    With e the last column and X the others, that is e'X (X'X)⁻¹ X'e.
    """
    count, width = rows.shape
    explained = [np.zeros(1)]
    earlier_moments = np.zeros((width, width))
    for block in np.array_split(rows, count * width**2 // _BLOCK_NUMBERS + 1):
        moments = earlier_moments + np.einsum("ti,tj->tij", block, block).cumsum(axis=0)
        xx = moments[:, :-1, :-1]
        xe = moments[:, -1, :-1]
        inverse = np.linalg.pinv(xx, rtol=_SINGULAR, hermitian=True)
        explained.append(np.einsum("ti,tij,tj->t", xe, inverse, xe))
        earlier_moments = moments[-1]
    return np.concatenate(explained)
