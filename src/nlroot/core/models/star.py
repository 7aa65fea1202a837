"""Least squares for smooth-transition autoregressions, compiled, for one series or thousands.

The slopes are concentrated out. The search runs over the logarithm of a scale-free speed, gamma
times the typical size of what it multiplies, so the bounds mean the same in any unit.
"""

from dataclasses import dataclass
from itertools import combinations_with_replacement, product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from nlroot.core.models.least_squares import LeastSquaresFit
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel, no_alloc
from nlroot.core.numerics.least_squares import copy, multiply, solve
from nlroot.core.numerics.minimise import minimise
from nlroot.core.processes.regimes import Regimes
from nlroot.core.processes.transitions import (
    ASYMMETRY,
    GAMMA,
    LOCATIONS,
    SHAPES,
    Transition,
    differentiate,
    weigh,
)

FASTEST = 100.0
_QUANTILE_GRID = (0.1, 0.3, 0.5, 0.7, 0.9)
_ASYMMETRY_GRID, _ASYMMETRY_BOUND = (-1.5, 0.0, 1.5), 1.99


@dataclass(frozen=True)
class StarModel:
    """y_t = psi·w_t + (phi·w_t) G(y_{t-delay}) + ε_t, with w_t = ([1,] y_{t-1}, ..., y_{t-order}).

    `locations` of G are estimated, within the range of the data; with none, c is 0. `asymmetric`
    estimates k. `unit_root` fixes psi·w_t at y_{t-1}. The scale-free speed lies between `slowest`
    and FASTEST.
    """

    shape: str
    order: int = 1
    delay: int = 1
    intercept: bool = False
    locations: int = 0
    asymmetric: bool = False
    unit_root: bool = False
    slowest: float = 0.01

    @property
    def free(self) -> list[int]:
        """The places of the estimated settings of G."""
        asymmetry = [ASYMMETRY] if self.asymmetric else []
        return [GAMMA, *asymmetry, *range(LOCATIONS, LOCATIONS + self.locations)]

    def setting_name(self, place: int) -> str:
        location = f"c{place - LOCATIONS + 1}" if self.locations > 1 else "c"
        return {GAMMA: "gamma", ASYMMETRY: "k"}.get(place, location)


@dataclass(frozen=True)
class StarFits:
    """One fit for each series. A series whose search failed has NaN residuals."""

    model: StarModel
    regressors: Floats
    z: Floats
    settings: Floats
    psi: Floats
    phi: Floats
    weights: Floats
    residuals: Floats
    converged: Floats
    at_bound: Floats
    """For each setting of G."""

    def gradient(self) -> Floats:
        """Of the conditional mean by psi if it is estimated, phi, and the free settings of G."""
        by_setting = _derivatives(
            SHAPES.index(self.model.shape), self.settings, self.z, self.weights
        )
        shift = np.einsum("ik,ikt->it", self.phi, self.regressors)
        inner = [] if self.model.unit_root else [self.regressors]
        switching = self.regressors * self.weights[:, None]
        nonlinear = by_setting[:, self.model.free] * shift[:, None]
        return np.concatenate([*inner, switching, nonlinear], axis=1)

    def names_at_bound(self, index: int = 0) -> list[str]:
        return [
            self.model.setting_name(place)
            for place in np.flatnonzero(self.at_bound[index]).tolist()
        ]

    def log_densities(self) -> Floats:
        """The Gaussian log-likelihood of each observation."""
        variance = np.mean(self.residuals**2, axis=1, keepdims=True)
        return -0.5 * (np.log(2 * np.pi * variance) + self.residuals**2 / variance)

    def single(self) -> LeastSquaresFit:
        """The first fit, with its parameters by name."""
        model = self.model
        lags = range(1 - model.intercept, model.order + 1)
        groups = {"phi": self.phi} if model.unit_root else {"psi": self.psi, "phi": self.phi}
        slopes = {
            f"{name}{lag}": float(v)
            for name, rows in groups.items()
            for lag, v in zip(lags, rows[0], strict=True)
        }
        values = slopes | {model.setting_name(p): float(self.settings[0, p]) for p in model.free}
        return LeastSquaresFit(
            values,
            dict(zip(values, self.gradient()[0], strict=True)),
            self.residuals[0],
            self.process(),
            self.weights[0],
            bool(self.converged[0]),
            tuple(self.names_at_bound()),
        )

    def process(self, index: int = 0) -> Regimes:
        gamma, k, *locations = self.settings[index].tolist()
        transition = Transition(self.model.shape, gamma, tuple(locations), k)
        lead = () if self.model.intercept else (0.0,)
        psi, phi = ((*lead, *slopes[index].tolist()) for slopes in (self.psi, self.phi))
        sigma = float(np.sqrt(np.mean(self.residuals[index] ** 2)))
        return Regimes(psi, ((phi, transition),), self.model.delay, sigma)


def fit_star(series: ArrayLike, model: StarModel, start: Transition | None = None) -> StarFits:
    """Search from the best point of a grid, or from `start` alone."""
    paths = np.atleast_2d(np.asarray(series, dtype=float))
    rows = paths.shape[1] - max(model.order, model.delay)
    lagged = [paths[:, -rows - lag : -lag] for lag in range(1, model.order + 1)]
    regressors = np.stack([np.ones_like(lagged[0])] * model.intercept + lagged, axis=1)
    z = np.array(paths[:, -rows - model.delay : -model.delay], order="C")
    response = np.array(paths[:, -rows:] - model.unit_root * lagged[0], order="C")
    starts, scale, lower, upper = search_space(model, z, start)
    inner = 0 if model.unit_root else regressors.shape[1]
    x, slopes, weights, residuals, converged = _fit_each(
        SHAPES.index(model.shape), regressors, inner, z, response, starts, scale, lower, upper
    )
    residuals[converged == 0] = np.nan
    at_bound = (((x <= lower) | (x >= upper)) & (lower < upper)).astype(float)
    x[:, GAMMA] = np.exp(x[:, GAMMA])
    psi, phi = slopes[:, :inner], slopes[:, inner:]
    if model.unit_root:
        psi = np.zeros_like(phi)
        psi[:, int(model.intercept)] = 1
    return StarFits(model, regressors, z, x, psi, phi, weights, residuals, converged, at_bound)


def search_space(
    model: StarModel, z: Floats, start: Transition | None
) -> tuple[Floats, Floats, Floats, Floats]:
    """Starting points, scales and bounds of (ln gamma, k, c_1, ...) for each series."""
    count = max(model.locations, 1)
    with np.errstate(all="ignore"):  # a constant or explosive series fails in the search
        u = (z - z.mean(axis=1, keepdims=True) if model.locations else z) ** count
        size = np.mean(np.log1p(u * u) if model.shape == "t" else u * u, axis=1)
        shift = -np.log(size) * (0.5 if model.shape == "logistic" else 1)
        spread = z.std(axis=1, keepdims=True) if model.locations else 1.0
    scale, lower, upper = np.zeros((3, len(z), LOCATIONS + count))
    scale[:, GAMMA], scale[:, ASYMMETRY], scale[:, LOCATIONS:] = 0.5, 0.3, 0.2 * spread
    lower[:, GAMMA], upper[:, GAMMA] = (shift + np.log(bound) for bound in (model.slowest, FASTEST))
    if model.asymmetric:
        lower[:, ASYMMETRY], upper[:, ASYMMETRY] = -_ASYMMETRY_BOUND, _ASYMMETRY_BOUND
    if model.locations:
        lower[:, LOCATIONS:], upper[:, LOCATIONS:] = z.min(axis=1)[:, None], z.max(axis=1)[:, None]
    if start:
        point = np.array([np.log(start.gamma), *start.settings[1:]])
        return np.clip(point, lower, upper)[:, None], scale, lower, upper
    places = np.quantile(z, _QUANTILE_GRID, axis=1) if model.locations else np.zeros((1, len(z)))
    grid = product(
        np.log(np.geomspace(model.slowest, FASTEST, 9)),
        _ASYMMETRY_GRID if model.asymmetric else (0.0,),
        combinations_with_replacement(places, count),
    )
    points = [np.column_stack([shift + g, np.full(len(z), k), *c]) for g, k, c in grid]
    return np.clip(np.stack(points, axis=1), lower[:, None], upper[:, None]), scale, lower, upper


class _Problem(NamedTuple):
    """One series, and the space in which its regression is worked out."""

    shape: int
    regressors: Floats
    z: Floats
    response: Floats
    settings: Floats
    weights: Floats
    slopes: Floats
    derivatives: Floats
    work: Floats
    squares: Floats
    triangle: Floats


@no_alloc
def _concentrated(x: Floats, data: _Problem) -> float:
    """n/2 ln SSR at the best slopes, which it leaves in `data` with the residuals."""
    regressors, work = data.regressors, data.work
    inner = len(data.slopes) - len(regressors)
    copy(x, data.settings)
    data.settings[GAMMA] = np.exp(x[GAMMA])
    weigh(data.shape, data.settings, data.z, data.weights)
    for row in range(len(regressors)):
        if inner:
            copy(regressors[row], work[row])
        multiply(regressors[row], data.weights, work[inner + row])
    copy(data.response, work[-1])
    return 0.5 * len(data.z) * np.log(solve(work, data.squares, data.triangle, data.slopes))


@no_alloc
def _objective(x: Floats, gradient: Floats, data: _Problem) -> float:
    value = _concentrated(x, data)
    regressors, z, slopes, derivatives = data.regressors, data.z, data.slopes, data.derivatives
    differentiate(data.shape, data.settings, z, data.weights, derivatives)
    residuals, inner = data.work[-1], len(slopes) - len(regressors)
    factor = -len(z) * np.exp(-2 * value / len(z))
    for place in range(len(x)):
        total = 0.0
        for row in range(len(regressors)):
            product = 0.0
            for t in range(len(z)):
                product += residuals[t] * regressors[row, t] * derivatives[place, t]
            total += slopes[inner + row] * product
        gradient[place] = factor * total * (data.settings[GAMMA] if place == GAMMA else 1.0)
    return value


@kernel
def _fit_each(
    shape: int,
    regressors: Floats,
    inner: int,
    z: Floats,
    response: Floats,
    starts: Floats,
    scale: Floats,
    lower: Floats,
    upper: Floats,
) -> tuple[Floats, Floats, Floats, Floats, Floats]:
    (count, rows), size, width = z.shape, starts.shape[2], inner + regressors.shape[1]
    x, slopes, converged = np.empty((count, size)), np.empty((count, width)), np.empty(count)
    weights, residuals = np.empty((count, rows)), np.empty((count, rows))
    work, squares, triangle = np.empty((width + 1, rows)), np.empty(width), np.empty((width, width))
    settings, derivatives = np.empty(size), np.empty((size, rows))
    for i in range(count):
        data = _Problem(
            shape=shape,
            regressors=regressors[i],
            z=z[i],
            response=response[i],
            settings=settings,
            weights=weights[i],
            slopes=slopes[i],
            derivatives=derivatives,
            work=work,
            squares=squares,
            triangle=triangle,
        )
        best, lowest = 0, np.inf
        for candidate in range(starts.shape[1]):
            value = _concentrated(starts[i, candidate], data)
            if value < lowest:
                best, lowest = candidate, value
        copy(starts[i, best], x[i])
        _, converged[i] = minimise(_objective, data, x[i], scale[i], lower[i], upper[i])
        _concentrated(x[i], data)
        copy(work[-1], residuals[i])
    return x, slopes, weights, residuals, converged


@kernel
def _derivatives(shape: int, settings: Floats, z: Floats, weights: Floats) -> Floats:
    out = np.empty((len(z), settings.shape[1], z.shape[1]))
    for i in range(len(z)):
        differentiate(shape, settings[i], z[i], weights[i], out[i])
    return out
