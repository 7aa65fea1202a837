"""The smooth-transition models as a surface, for a search that a dense grid cannot beat."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations_with_replacement, product
from math import comb

import numpy as np

from nlroot.core.models.least_squares import LeastSquaresFit, ordinary
from nlroot.core.models.star import StarFits, StarModel, fit_star, search_space
from nlroot.core.models.surface import Surface, affordable, spread_over
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel, no_alloc
from nlroot.core.numerics.least_squares import copy, multiply, orthogonalise
from nlroot.core.processes.regimes import Regimes
from nlroot.core.processes.transitions import ASYMMETRY, GAMMA, LOCATIONS, SHAPES, Transition, weigh

_SPEEDS, _ASYMMETRIES, _PLACES, _POINTS = 17, 7, 500, 30_000
_LOWEST_WEIGHT = -1e4
"""An MT-STAR's G can fall far below zero near one observation, and then just stands for that."""


class StarSurface(Surface):
    """A point is (ln gamma, k, c_1, ...). Equal bounds fix those that the model leaves out.

    With G rescaled to run from 0 to 1 over the data, its mean must lie `trim` or more from both.
    """

    def __init__(self, y: Floats, model: StarModel, trim: float = 0) -> None:
        self.model, self._trim = model, float(trim)
        self._local = local = fit_star(y, model)
        self._regressors, self._z = local.regressors[0], local.z[0]
        self.response = y[-len(self._z) :] - model.unit_root * y[-len(self._z) - 1 : -1]
        _, _, (self.lower,), (self.upper,) = search_space(model, local.z, None)
        self._local_point = np.r_[np.log(local.settings[0, GAMMA]), local.settings[0, 1:]]
        self._lags = range(1 - model.intercept, model.order + 1)
        if model.shape == "logistic":
            self.thresholds = tuple(model.setting_name(p) for p in model.free if p >= LOCATIONS)

    def ssr(self, points: Floats) -> Floats:
        inner = 0 if self.model.unit_root else len(self._regressors)
        shape, points = SHAPES.index(self.model.shape), np.ascontiguousarray(points)
        values = _ssr(shape, self._regressors, inner, self._z, self.response, points, self._trim)
        return np.where(np.isfinite(values), values, np.inf)

    def candidates(self) -> Floats:
        model = self.model
        speeds, asymmetries = self._axis(GAMMA, _SPEEDS), self._axis(ASYMMETRY, _ASYMMETRIES)
        room = affordable(len(self._z), _POINTS) // (len(speeds) * len(asymmetries))
        count, each = max(model.locations, 1), 6
        while each < _PLACES and comb(each + count, count) <= room:
            each += 1
        places = combinations_with_replacement(self._places(each), count)
        grid = [(g, k, *c) for c, g, k in product(places, speeds, asymmetries)]
        return np.vstack([grid, self._local_point]).clip(self.lower, self.upper)

    def scan(self, point: Floats) -> Floats:
        lines, count = [point[None]], affordable(30 * len(self._z), _PLACES, least=0)
        if len(self.model.free) < 3 or count < 20:
            return lines[0]
        for axis in self.model.free:
            values = self._places(count) if axis >= LOCATIONS else self._axis(axis, count // 10)
            lines.append(np.tile(point, (len(values), 1)))
            lines[-1][:, axis] = values
        return np.vstack(lines)

    def open_ends(self, points: Floats) -> Iterator[tuple[str, float]]:
        return self._open_axis(points, GAMMA, "gamma")

    def named(self, point: Floats) -> dict[str, float]:
        settings = self._transition(point).settings
        return {self.model.setting_name(p): float(settings[p]) for p in self.model.free}

    def columns(self, point: Floats) -> dict[str, Floats]:
        groups = {} if self.model.unit_root else {"psi": self._regressors}
        groups["phi"] = self._regressors * self._transition(point)(self._z)
        return {
            f"{name}{lag}": row
            for name, rows in groups.items()
            for lag, row in zip(self._lags, rows, strict=True)
        }

    def process(self, point: Floats, slopes: dict[str, float], sigma: float) -> Regimes:
        known = {"psi1": 1.0} | slopes
        psi, phi = (
            tuple(known.get(f"{name}{lag}", 0.0) for lag in range(self.model.order + 1))
            for name in ("psi", "phi")
        )
        return Regimes(psi, ((phi, self._transition(point)),), self.model.delay, sigma)

    def fits(self, point: Floats) -> StarFits:
        """At this point, unless the gradient search had found as good a one."""
        local, transition = self._local, self._transition(point)
        slopes, residuals = ordinary(self.response, self.columns(point))
        as_good = self.ssr(self._local_point[None])[0] < residuals @ residuals * (1 + 1e-9)
        if as_good and local.converged[0]:
            return local
        process = self.process(point, slopes, 1)
        psi, phi = (np.array([v[self._lags[0] :]]) for v in (process.base, process.shifts[0][0]))
        ordered = np.r_[point[:LOCATIONS], transition.locations]
        gaps = np.minimum(ordered - self.lower, self.upper - ordered)
        return replace(
            local,
            settings=transition.settings[None],
            psi=psi,
            phi=phi,
            weights=transition(self._z)[None],
            residuals=residuals[None],
            converged=np.ones(1),
            at_bound=(gaps < 1e-6 * (self.upper - self.lower))[None].astype(float),
        )

    def fit(self, point: Floats) -> LeastSquaresFit:
        return self.fits(point).single()

    def _transition(self, point: Floats) -> Transition:
        speed, k, *locations = point.tolist()
        return Transition(self.model.shape, float(np.exp(speed)), tuple(sorted(locations)), k)

    def _axis(self, axis: int, count: int) -> Floats:
        return np.unique(np.linspace(self.lower[axis], self.upper[axis], count))

    def _places(self, count: int) -> Floats:
        """Where the observations are, and evenly, for the gaps between them."""
        if not self.model.locations:
            return np.zeros(1)
        even = max(count // 3, 2)
        return np.union1d(spread_over(self._z, count - even), self._axis(LOCATIONS, even))


@kernel
def _ssr(
    shape: int,
    regressors: Floats,
    inner: int,
    z: Floats,
    response: Floats,
    points: Floats,
    trim: float,
) -> Floats:
    width = inner + len(regressors)
    work, squares, slopes = np.empty((width + 1, len(z))), np.empty(width), np.empty(width)
    settings, weights, ssr = np.empty(points.shape[1]), np.empty(len(z)), np.empty(len(points))
    for row in range(inner):
        copy(regressors[row], work[row])
        squares[row] = orthogonalise(work, squares, row, slopes)
    for index in range(len(points)):
        copy(points[index], settings)
        settings[GAMMA] = np.exp(settings[GAMMA])
        weigh(shape, settings, z, weights)
        if not _admissible(weights, trim):
            ssr[index] = np.inf
            continue
        for row in range(inner, width):
            multiply(regressors[row - inner], weights, work[row])
            squares[row] = orthogonalise(work, squares, row, slopes)
        copy(response, work[width])
        ssr[index] = orthogonalise(work, squares, width, slopes)
    return ssr


@no_alloc
def _admissible(weights: Floats, trim: float) -> bool:
    low, high, total = np.inf, -np.inf, 0.0
    for weight in weights:
        low, high, total = min(low, weight), max(high, weight), total + weight
    mean = total / len(weights)
    return low > _LOWEST_WEIGHT and (not trim or min(mean - low, high - mean) > trim * (high - low))
