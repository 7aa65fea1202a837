"""The three-regime SETAR with a unit root in its corridor: Kapetanios and Shin, (3.13), (3.14).

With y = y_{t-1}, the model and its symmetric form are

    Δy_t = beta1 y 1(y <= r1) + beta2 y 1(y > r2) + Σ_j a_j Δy_{t-j} + ε_t
    Δy_t = beta y 1(|y| > r) + Σ_j a_j Δy_{t-j} + ε_t

With the periods sorted by y, or by |y|, a threshold is a split: the number of periods up to it.
An outer regime's moments are then running sums, so a point costs almost nothing and all of them
can be tried. Take each outer regime's regressor net of the lags, and scale it to length 1. Let its
effect be its product with Δy_t. The two regimes then lower the SSR of the lags alone by

    high effect² + (low effect + overlap × high effect)² / (1 - overlap²)

The two regressors share no period, so their correlation comes from the lags alone. The overlap is
minus that correlation.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from nlroot.core.models.least_squares import (
    LeastSquaresFit,
    lag_columns,
    ordinary_least_squares,
    root_mean_square,
)
from nlroot.core.models.surface import Surface, fewest_in_regime
from nlroot.core.numerics.arrays import Floats, Integers
from nlroot.core.numerics.compiled import kernel
from nlroot.core.processes.nonlinear import in_levels, threshold_regimes
from nlroot.core.processes.regimes import Regimes
from nlroot.core.statistics.regression import variables
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.threshold import grids, outer_ssr, symmetric_ssr

_MOST_SPLITS = 20_000
"""At most this many splits a side are paired, since the time grows as their square."""
_COLLINEAR = 1e-12
"""A regressor with less than this share of its squared length left is rounding residue."""
_EFFECT, _LAGS = range(2)
"""Places in a regime's moments: its effect, and from `_LAGS` on its products with the lags."""


class SetarSurface(Surface):
    """The SETAR of a centred series. A point is (r1, r2), or (r) if the model is symmetric."""

    smooth = False

    def __init__(self, y: Floats, lags: int, symmetric: bool, trim: float = 0) -> None:
        self.response, self._level, self._lagged = variables(Sample(y, lags=lags))
        self.thresholds = ("r",) if symmetric else ("r1", "r2")
        self._symmetric = symmetric
        self._fewest = fewest_in_regime(len(self._level), trim)
        z = abs(self._level) if symmetric else self._level
        self._sorted_z = np.sort(z)
        self.lower = np.full(len(self.thresholds), z.min())
        self.upper = np.full(len(self.thresholds), z.max())

        basis = np.linalg.qr(self._lagged.T).Q
        errors = self.response - basis @ (basis.T @ self.response)
        self._ssr_of_lags = errors @ errors

        # Row s of the moments belongs to the periods below split s, or to those above it.
        products = np.column_stack([self._level, errors, basis]) * self._level[:, None]
        products = products[z.argsort()]
        empty_regime = np.zeros((1, products.shape[1]))
        sums_below = np.vstack([empty_regime, products.cumsum(axis=0)])
        sums_above = np.vstack([products[::-1].cumsum(axis=0)[::-1], empty_regime])
        self._moments_below = _regime_moments(sums_below)
        self._moments_above = _regime_moments(sums_above)

    def ssr(self, points: Floats) -> Floats:
        """Return the SSR at each point, or infinity if it leaves a regime too small."""
        splits = self._splits(points)
        high = self._moments_above[splits[:, -1]]
        gains = high[:, _EFFECT] ** 2
        if not self._symmetric:
            low = self._moments_below[splits[:, 0]]
            overlap = np.einsum("ij,ij->i", low[:, _LAGS:], high[:, _LAGS:])
            low_effect = low[:, _EFFECT] + overlap * high[:, _EFFECT]
            gains += low_effect**2 / (1 - overlap**2).clip(_COLLINEAR)
        enough = self._regime_sizes(points).min(axis=1) >= self._fewest
        return np.where(enough, self._ssr_of_lags - gains, np.inf)

    def candidates(self) -> Floats:
        """Return every threshold between two observations, each with its best partner."""
        splits = np.flatnonzero(np.diff(self._sorted_z)) + 1
        if self._symmetric:
            return self._midpoints(splits[:, None])
        enough = (splits >= self._fewest) & (splits <= len(self._sorted_z) - self._fewest)
        if not enough.any():
            return self.lower[None]
        low = _most_promising(splits[enough], self._moments_below)
        high = _most_promising(splits[enough], self._moments_above)
        low_moments = self._moments_below[low]
        high_moments = self._moments_above[high].T.copy()
        partners_of_low, partners_of_high = _best_partners(
            low, high, low_moments, high_moments, self._fewest
        )
        pairs_by_low = np.column_stack([low, high[partners_of_low]])
        pairs_by_high = np.column_stack([low[partners_of_high], high])
        return self._midpoints(np.vstack([pairs_by_low, pairs_by_high]))

    def open_ends(self, points: Floats) -> Iterator[tuple[str, float]]:
        """Yield an open end where the first or the last regime is as small as it may be."""
        smallest = self._regime_sizes(points).min(axis=0)
        if smallest[0] == self._fewest:
            lowest = 0 if self._symmetric else -np.inf
            yield self.thresholds[0], lowest
        if smallest[-1] == self._fewest:
            yield self.thresholds[-1], np.inf

    def named(self, point: Floats) -> dict[str, float]:
        """Return the thresholds."""
        return dict(zip(self.thresholds, point.tolist(), strict=True))

    def columns(self, point: Floats) -> dict[str, Floats]:
        """Return y_{t-1} times the indicator function of each outer regime, and the lags."""
        level = self._level
        if self._symmetric:
            indicators = {"beta": abs(level) > point[0]}
        else:
            indicators = {"beta1": level <= point[0], "beta2": level > point[1]}
        outer = {name: level * indicator for name, indicator in indicators.items()}
        return outer | lag_columns(self._lagged)

    def process(self, point: Floats, slopes: dict[str, float], sigma: float) -> Regimes:
        """Return the process in levels: the low regime, with a step at each threshold."""
        if self._symmetric:
            beta1 = beta2 = slopes["beta"]
        else:
            beta1 = slopes["beta1"]
            beta2 = slopes["beta2"]
        a = [slopes[name] for name in lag_columns(self._lagged)]
        low_regime = (0.0, *in_levels(beta1, a))
        r1, r2 = self._corridor(point)
        return threshold_regimes(
            low_regime, first_step=-beta1, second_step=beta2, r1=r1, r2=r2, sigma=sigma
        )

    def fit(self, point: Floats) -> LeastSquaresFit:
        """Return the fit. Thresholds converge faster than slopes, and have no standard error."""
        columns = self.columns(point)
        slopes, residuals = ordinary_least_squares(self.response, columns)
        r1, r2 = self._corridor(point)
        outside = (self._level <= r1) | (self._level > r2)
        # A threshold is at a bound if the regime on either side of it is as small as it may be.
        sizes = self._regime_sizes(point)
        at_bound = []
        for index, name in enumerate(self.thresholds):
            if self._fewest in (sizes[index], sizes[index + 1]):
                at_bound.append(name)
        return LeastSquaresFit(
            parameters=slopes | self.named(point),
            gradient=columns,
            residuals=residuals,
            process=self.process(point, slopes, root_mean_square(residuals)),
            weights=outside.astype(float),
            at_bound=tuple(at_bound),
        )

    def _splits(self, points: Floats) -> Integers:
        """Return how many observations lie at or below each threshold."""
        return np.searchsorted(self._sorted_z, points, "right")

    def _midpoints(self, splits: Integers) -> Floats:
        """Return the thresholds halfway between the observations on either side of these splits."""
        return (self._sorted_z[splits - 1] + self._sorted_z[splits]) / 2

    def _regime_sizes(self, points: Floats) -> Integers:
        """Return how many observations each point leaves in each regime."""
        return np.diff(self._splits(points), prepend=0, append=len(self._sorted_z))

    def _corridor(self, point: Floats) -> tuple[float, float]:
        """Return r1 and r2."""
        if self._symmetric:
            return float(-point[0]), float(point[0])
        return float(point[0]), float(point[1])


def fit_on_the_tests_grid(y: Floats, lags: int, symmetric: bool) -> LeastSquaresFit:
    """Return the best fit over the eight thresholds a side that the tests use."""
    sample = Sample(y, lags=lags)
    lower, upper, radii = grids(sample)
    if symmetric:
        _, ssr = symmetric_ssr(sample, radii)
        axes = [radii[0]]
    else:
        _, ssr = outer_ssr(sample, lower, upper)
        axes = [lower[0], upper[0]]
    best_places = np.unravel_index(ssr[0].argmin(), ssr[0].shape)

    surface = SetarSurface(y, lags, symmetric)
    thresholds = []
    at_bound = []
    for name, axis, place in zip(surface.thresholds, axes, best_places, strict=True):
        thresholds.append(axis[place])
        if place in (0, len(axis) - 1):
            at_bound.append(name)
    # The tests' grids are in units of the series' root mean square.
    point = np.array(thresholds) * root_mean_square(sample.raw)
    return replace(surface.fit(point), at_bound=tuple(at_bound))


def _regime_moments(sums: Floats) -> Floats:
    """Return each regime's products with the errors and the lags, over its length net of the lags.

    A row of `sums` holds a regressor's products with itself, the errors and the orthonormal lags.
    A regressor that the lags explain fully gets zeros.
    """
    squares = sums[:, 0]
    net_squares = squares - (sums[:, 2:] ** 2).sum(axis=1)
    usable = net_squares > _COLLINEAR * squares
    net_lengths = np.sqrt(np.where(usable, net_squares, np.inf))
    return sums[:, 1:] / net_lengths[:, None]


def _most_promising(splits: Integers, moments: Floats) -> Integers:
    """Return, in ascending order, the splits whose regime alone lowers the SSR most."""
    strongest_first = np.argsort(-abs(moments[splits, _EFFECT]))
    return np.sort(splits[strongest_first[:_MOST_SPLITS]])


@kernel
def _best_partners(
    low: Integers, high: Integers, low_moments: Floats, high_moments: Floats, fewest: int
) -> tuple[Integers, Integers]:
    """Return the index of the best high split for each low one, and of the best low for each high.

    `low_moments` has a row for each low split. `high_moments` has a column for each high split, so
    that the loops over those vectorise.
    """
    partners_of_low = np.zeros(len(low), np.int64)
    partners_of_high = np.zeros(len(high), np.int64)
    best_gains_of_high = np.full(len(high), -1.0)
    gains = np.empty(len(high))
    for i in range(len(low)):
        # 1. Skip the high splits that leave too few observations in the corridor.
        first = np.searchsorted(high, low[i] + fewest)
        high_effects = high_moments[_EFFECT, first:]
        # 2. Sum the overlap with each of the others, in the memory that then takes the gains.
        overlaps = later_gains = gains[first:]
        overlaps[:] = 0.0
        for lag in range(_LAGS, len(high_moments)):
            low_product = low_moments[i, lag]
            high_products = high_moments[lag, first:]
            for j in range(len(high_products)):
                overlaps[j] += low_product * high_products[j]
        # 3. Work out each pair's fall in the SSR.
        for j in range(len(high_effects)):
            low_effect = low_moments[i, _EFFECT] + overlaps[j] * high_effects[j]
            low_squares = max(1 - overlaps[j] ** 2, _COLLINEAR)
            later_gains[j] = high_effects[j] ** 2 + low_effect**2 / low_squares
        # 4. Keep the best partner of this low split, and of each high one.
        best_gain = -1.0
        for j in range(first, len(high)):
            if gains[j] > best_gain:
                best_gain = gains[j]
                partners_of_low[i] = j
            if gains[j] > best_gains_of_high[j]:
                best_gains_of_high[j] = gains[j]
                partners_of_high[j] = i
    return partners_of_low, partners_of_high
