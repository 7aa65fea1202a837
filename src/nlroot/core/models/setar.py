"""The three-regime SETAR with a unit root in its corridor: Kapetanios and Shin, (3.13), (3.14)."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from nlroot.core.models.least_squares import LeastSquaresFit, lag_columns, ordinary
from nlroot.core.models.surface import Surface, fewest
from nlroot.core.numerics.arrays import Floats, Integers
from nlroot.core.numerics.compiled import kernel
from nlroot.core.processes.nonlinear import in_levels, threshold_regimes
from nlroot.core.processes.regimes import Regimes
from nlroot.core.statistics.regression import variables
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.threshold import grids, outer_ssr, symmetric_ssr

_MOST_A_SIDE = 20_000


class SetarSurface(Surface):
    """For a centred series. A point is (r1, r2), or (r) if the model is symmetric.

    With the rows sorted by y_{t-1}, a regime's moments are running sums, so a point costs almost
    nothing and all of them can be tried.
    """

    smooth = False

    def __init__(self, y: Floats, lags: int, symmetric: bool, trim: float = 0) -> None:
        self.response, self._level, self._lagged = variables(Sample(y, lags=lags))
        self.thresholds = ("r",) if symmetric else ("r1", "r2")
        self._symmetric, self._fewest = symmetric, fewest(len(self._level), trim)
        z = abs(self._level) if symmetric else self._level
        self._sorted = np.sort(z)
        self.lower, self.upper = (np.full(len(self.thresholds), end) for end in (z.min(), z.max()))
        basis = np.linalg.qr(self._lagged.T).Q
        errors = self.response - basis @ (basis.T @ self.response)
        self._null = errors @ errors
        moments = (np.column_stack([self._level, errors, basis]) * self._level[:, None])[
            z.argsort()
        ]
        zero = np.zeros((1, moments.shape[1]))
        self._below = _cleared(np.vstack([zero, moments.cumsum(axis=0)]))
        self._above = _cleared(np.vstack([moments[::-1].cumsum(axis=0)[::-1], zero]))

    def ssr(self, points: Floats) -> Floats:
        splits = np.searchsorted(self._sorted, points, "right")
        high = self._above[splits[:, -1]]
        gains = high[:, 0] ** 2
        if not self._symmetric:
            low = self._below[splits[:, 0]]
            overlap = np.einsum("ij,ij->i", low[:, 1:], high[:, 1:])
            gains += (low[:, 0] + overlap * high[:, 0]) ** 2 / (1 - overlap**2).clip(1e-12)
        return np.where(
            self._counts(points).min(axis=1) >= self._fewest, self._null - gains, np.inf
        )

    def candidates(self) -> Floats:
        """Every threshold, each with its best partner."""
        splits = np.flatnonzero(np.diff(self._sorted)) + 1
        if self._symmetric:
            pairs = splits[:, None]
        else:
            splits = splits[(splits >= self._fewest) & (splits <= len(self._sorted) - self._fewest)]
            if not len(splits):
                return self.lower[None]
            low, high = (
                np.sort(splits[np.argsort(-abs(side[splits, 0]))[:_MOST_A_SIDE]])
                for side in (self._below, self._above)
            )
            by_low, by_high = _partners(
                low, high, self._below[low], self._above[high].T.copy(), self._fewest
            )
            pairs = np.vstack([np.c_[low, high[by_low]], np.c_[low[by_high], high]])
        return (self._sorted[pairs - 1] + self._sorted[pairs]) / 2

    def open_ends(self, points: Floats) -> Iterator[tuple[str, float]]:
        counts = self._counts(points).min(axis=0)
        if counts[0] == self._fewest:
            yield self.thresholds[0], 0 if self._symmetric else -np.inf
        if counts[-1] == self._fewest:
            yield self.thresholds[-1], np.inf

    def named(self, point: Floats) -> dict[str, float]:
        return dict(zip(self.thresholds, point.tolist(), strict=True))

    def columns(self, point: Floats) -> dict[str, Floats]:
        level = self._level
        if self._symmetric:
            outer = {"beta": level * (abs(level) > point[0])}
        else:
            outer = {"beta1": level * (level <= point[0]), "beta2": level * (level > point[1])}
        return outer | lag_columns(self._lagged)

    def process(self, point: Floats, slopes: dict[str, float], sigma: float) -> Regimes:
        beta1, beta2 = (slopes["beta" if self._symmetric else name] for name in ("beta1", "beta2"))
        lowest = (0.0, *in_levels(beta1, [slopes[name] for name in lag_columns(self._lagged)]))
        return threshold_regimes(lowest, -beta1, beta2, *self._band(point), sigma)

    def fit(self, point: Floats) -> LeastSquaresFit:
        """Thresholds converge faster than the slopes, and have no standard error."""
        columns, (r1, r2) = self.columns(point), self._band(point)
        slopes, residuals = ordinary(self.response, columns)
        scarce = self._counts(point) == self._fewest
        return LeastSquaresFit(
            slopes | self.named(point),
            columns,
            residuals,
            self.process(point, slopes, float(np.sqrt(np.mean(residuals**2)))),
            ((self._level <= r1) | (self._level > r2)).astype(float),
            at_bound=tuple(r for i, r in enumerate(self.thresholds) if scarce[i : i + 2].any()),
        )

    def _counts(self, points: Floats) -> Integers:
        """Of the observations in each regime."""
        splits = np.searchsorted(self._sorted, points, "right")
        return np.diff(splits, prepend=0, append=len(self._sorted))

    def _band(self, point: Floats) -> tuple[float, float]:
        return float(-point[0] if self._symmetric else point[0]), float(point[-1])


def fit_on_the_tests_grid(y: Floats, lags: int, symmetric: bool) -> LeastSquaresFit:
    """Over the eight thresholds a side that the tests use."""
    sample, surface = Sample(y, lags=lags), SetarSurface(y, lags, symmetric)
    lower, upper, radii = grids(sample)
    ssr = symmetric_ssr(sample, radii)[1] if symmetric else outer_ssr(sample, lower, upper)[1]
    places = np.unravel_index(ssr.argmin(), ssr.shape[1:])
    axes = [radii] if symmetric else [lower, upper]
    point = np.array([axis[0, place] for axis, place in zip(axes, places, strict=True)])
    ends = zip(surface.thresholds, places, strict=True)
    return replace(
        surface.fit(point * np.sqrt(np.mean(sample.raw**2))),
        at_bound=tuple(name for name, place in ends if place in (0, radii.shape[1] - 1)),
    )


def _cleared(sums: Floats) -> Floats:
    """A regime's products with the errors and the lags, over its length net of the lags."""
    lengths = sums[:, 0] - (sums[:, 2:] ** 2).sum(axis=1)
    usable = lengths > 1e-12 * sums[:, 0]
    return sums[:, 1:] / np.sqrt(np.where(usable, lengths, np.inf))[:, None]


@kernel
def _partners(
    low: Integers, high: Integers, below: Floats, above: Floats, apart: int
) -> tuple[Integers, Integers]:
    """The gain of `ssr` for every pair of splits. `above` has a column for each of `high`."""
    by_low, by_high = np.zeros(len(low), np.int64), np.zeros(len(high), np.int64)
    best_high, gains = np.full(len(high), -1.0), np.empty(len(high))
    for i in range(len(low)):
        first, best = np.searchsorted(high, low[i] + apart), -1.0
        overlap, own = gains[first:], above[0, first:]
        overlap[:] = 0.0
        for lag in range(1, len(above)):
            weight, row = below[i, lag], above[lag, first:]
            for j in range(len(row)):
                overlap[j] += weight * row[j]
        for j in range(len(own)):
            rest = below[i, 0] + overlap[j] * own[j]
            overlap[j] = own[j] ** 2 + rest**2 / max(1 - overlap[j] ** 2, 1e-12)
        for j in range(first, len(high)):
            if gains[j] > best:
                best, by_low[i] = gains[j], j
            if gains[j] > best_high[j]:
                best_high[j], by_high[j] = gains[j], i
    return by_low, by_high
