"""The smooth-transition models as a surface, for a search that a dense grid cannot beat."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations_with_replacement, product
from math import comb

import numpy as np

from nlroot.core.models.least_squares import LeastSquaresFit, ordinary_least_squares
from nlroot.core.models.star import StarFits, StarModel, fit_star, search_space
from nlroot.core.models.surface import Surface, affordable_points, places_between, regime_slopes
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel, no_alloc
from nlroot.core.numerics.least_squares import copy, multiply, orthogonalise
from nlroot.core.processes.regimes import Regimes
from nlroot.core.processes.transitions import ASYMMETRY, GAMMA, LOCATIONS, SHAPES, Transition, weigh

# The sizes of the grid and of the scans are rules of thumb.
_MOST_POINTS = 30_000
_SPEEDS = 17
_ASYMMETRIES = 7
_FEWEST_PLACES = 6  # for each location
_MOST_PLACES = 500
_DENSE_SETTINGS = 2
"""With up to this many free settings, the grid is dense enough without scans."""
_SCANS_PER_FIT = 30
"""Roughly how many scans share the budget of one grid."""
_SHORTEST_SCAN = 20
"""A line with fewer places than this is not worth scanning."""
_PLACES_PER_SPEED = 10
"""A scan tries this many times more values of a location than of gamma or k."""

_LOWEST_WEIGHT = -1e4
"""An MT-STAR's G can fall far below zero near one observation, and then just stands for that."""
_SAME_SSR = 1e-9
"""Sums of squares that differ by less than this share are equally good."""
_AT_BOUND = 1e-6
"""A setting within this share of its range from a bound is reported as being at it."""


class StarSurface(Surface):
    """The surface of a `StarModel`, whose points are (ln gamma, k, c_1, ...).

    Equal bounds fix the settings that the model leaves out. With G rescaled to run from 0 to 1
    over the data, its mean must lie `trim` or more from both.
    """

    def __init__(self, y: Floats, model: StarModel, trim: float = 0) -> None:
        self.model = model
        self._trim = float(trim)
        # The gradient search of `fit_star` gives the regressors, and one more candidate.
        self._local_fit = fit_star(y, model)
        gamma, *other_settings = self._local_fit.settings[0]
        self._local_point = np.array([np.log(gamma), *other_settings])
        self._regressors = self._local_fit.regressors[0]
        self._z = self._local_fit.z[0]

        explained = np.diff(y) if model.unit_root else y
        self.response = explained[-len(self._z) :].copy()
        space = search_space(model, self._local_fit.z, None)
        self.lower = space.lower[0]
        self.upper = space.upper[0]
        if model.shape == "logistic":
            locations = [place for place in model.free if place >= LOCATIONS]
            self.thresholds = tuple(model.setting_name(place) for place in locations)

    def ssr(self, points: Floats) -> Floats:
        """Return the SSR at each point, or infinity where G is not admissible."""
        shape = SHAPES.index(self.model.shape)
        psi_count = self.model.psi_count
        points = np.ascontiguousarray(points)
        values = _ssr(
            shape, self._regressors, psi_count, self._z, self.response, points, self._trim
        )
        return np.where(np.isfinite(values), values, np.inf)

    def candidates(self) -> Floats:
        """Return a grid with as many places as it has room for, and the gradient search's end."""
        log_gammas = self._evenly(GAMMA, _SPEEDS)
        asymmetries = self._evenly(ASYMMETRY, _ASYMMETRIES)
        most_points = affordable_points(len(self._z), _MOST_POINTS)
        most_sets = most_points // (len(log_gammas) * len(asymmetries))
        count = max(self.model.locations, 1)
        # One place more would give comb(places + count, count) ordered sets of locations.
        places = _FEWEST_PLACES
        while places < _MOST_PLACES and comb(places + count, count) <= most_sets:
            places += 1
        location_sets = combinations_with_replacement(self._places(places), count)
        grid = [
            (log_gamma, k, *locations)
            for locations, log_gamma, k in product(location_sets, log_gammas, asymmetries)
        ]
        return np.vstack([grid, self._local_point]).clip(self.lower, self.upper)

    def scan(self, point: Floats) -> Floats:
        """Return the point, and a line through it along each free setting if the grid is coarse."""
        count = affordable_points(_SCANS_PER_FIT * len(self._z), _MOST_PLACES, least=0)
        if len(self.model.free) <= _DENSE_SETTINGS or count < _SHORTEST_SCAN:
            return point[None]
        lines = [point[None]]
        for axis in self.model.free:
            if axis >= LOCATIONS:
                values = self._places(count)
            else:
                values = self._evenly(axis, count // _PLACES_PER_SPEED)
            line = np.tile(point, (len(values), 1))
            line[:, axis] = values
            lines.append(line)
        return np.vstack(lines)

    def open_ends(self, points: Floats) -> Iterator[tuple[str, float]]:
        """Yield the open ends of gamma. The other settings have none."""
        return self._open_axis(points, GAMMA, "gamma")

    def named(self, point: Floats) -> dict[str, float]:
        """Return the free settings of G, with the locations in ascending order."""
        settings = self._transition(point).settings
        return {self.model.setting_name(place): float(settings[place]) for place in self.model.free}

    def columns(self, point: Floats) -> dict[str, Floats]:
        """Return w_t if psi is estimated, and w_t G."""
        columns = {}
        if not self.model.unit_root:
            for lag, regressor in zip(self.model.lags, self._regressors, strict=True):
                columns[f"psi{lag}"] = regressor
        weights = self._transition(point)(self._z)
        for lag, regressor in zip(self.model.lags, self._regressors, strict=True):
            columns[f"phi{lag}"] = regressor * weights
        return columns

    def process(self, point: Floats, slopes: dict[str, float], sigma: float) -> Regimes:
        """Return the process, in which psi1 is 1 unless it is among the slopes."""
        psi = regime_slopes({"psi1": 1.0} | slopes, "psi", self.model.order)
        phi = regime_slopes(slopes, "phi", self.model.order)
        return Regimes(psi, ((phi, self._transition(point)),), self.model.delay, sigma)

    def fits(self, point: Floats) -> StarFits:
        """Return the fit at this point, unless the gradient search had found as good a one."""
        transition = self._transition(point)
        slopes, residuals = ordinary_least_squares(self.response, self.columns(point))
        local_ssr = self.ssr(self._local_point[None])[0]
        if self._local_fit.converged[0] and local_ssr < residuals @ residuals * (1 + _SAME_SSR):
            return self._local_fit

        process = self.process(point, slopes, 1)
        psi = process.base
        phi, _ = process.shifts[0]
        ordered_point = np.r_[point[:LOCATIONS], transition.locations]
        to_bound = np.minimum(ordered_point - self.lower, self.upper - ordered_point)
        at_bound = to_bound < _AT_BOUND * (self.upper - self.lower)
        return replace(
            self._local_fit,
            settings=transition.settings[None],
            psi=np.array([[psi[lag] for lag in self.model.lags]]),
            phi=np.array([[phi[lag] for lag in self.model.lags]]),
            weights=transition(self._z)[None],
            residuals=residuals[None],
            converged=np.ones(1),
            at_bound=at_bound[None].astype(float),
        )

    def fit(self, point: Floats) -> LeastSquaresFit:
        """Return the result of `fits`, with its parameters by name."""
        return self.fits(point).single()

    def _transition(self, point: Floats) -> Transition:
        log_gamma, k, *locations = point.tolist()
        return Transition(self.model.shape, float(np.exp(log_gamma)), tuple(sorted(locations)), k)

    def _evenly(self, axis: int, count: int) -> Floats:
        """Return evenly spaced values of one setting, or its single value if it is fixed."""
        return np.unique(np.linspace(self.lower[axis], self.upper[axis], count))

    def _places(self, count: int) -> Floats:
        """Return values for a location: most among the observations, and a third evenly spaced.

        The even ones cover the gaps between the observations.
        """
        if not self.model.locations:
            return np.zeros(1)
        even = max(count // 3, 2)
        return np.union1d(places_between(self._z, count - even), self._evenly(LOCATIONS, even))


@kernel
def _ssr(  # noqa: PLR0917 (compiled code has no keyword-only arguments)
    shape: int,
    regressors: Floats,
    psi_count: int,
    z: Floats,
    response: Floats,
    points: Floats,
    trim: float,
) -> Floats:
    """Return the SSR at each point, by making each variable orthogonal to those before it."""
    width = psi_count + len(regressors)
    work = np.empty((width + 1, len(z)))
    squares = np.empty(width)
    slopes = np.empty(width)
    settings = np.empty(points.shape[1])
    weights = np.empty(len(z))
    ssr = np.empty(len(points))
    # 1. The regressors of psi are the same at every point.
    for row in range(psi_count):
        copy(regressors[row], work[row])
        squares[row] = orthogonalise(work, squares, row, slopes)
    for index in range(len(points)):
        # 2. Evaluate G.
        copy(points[index], settings)
        settings[GAMMA] = np.exp(settings[GAMMA])
        weigh(shape, settings, z, weights)
        if not _admissible(weights, trim):
            ssr[index] = np.inf
            continue
        # 3. Add the regressors of phi, and see what is left of the response.
        for row in range(psi_count, width):
            multiply(regressors[row - psi_count], weights, work[row])
            squares[row] = orthogonalise(work, squares, row, slopes)
        copy(response, work[width])
        ssr[index] = orthogonalise(work, squares, width, slopes)
    return ssr


@no_alloc
def _admissible(weights: Floats, trim: float) -> bool:
    """Return whether G stays above its floor, and leaves the share `trim` to each regime."""
    low = np.inf
    high = -np.inf
    total = 0.0
    for weight in weights:
        low = min(low, weight)
        high = max(high, weight)
        total += weight
    mean = total / len(weights)
    balanced = trim == 0 or min(mean - low, high - mean) > trim * (high - low)
    return low > _LOWEST_WEIGHT and balanced
