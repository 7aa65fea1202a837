"""Least squares for smooth-transition autoregressions, for one series or thousands.

The slopes are concentrated out. The search runs over the logarithm of a scale-free speed, gamma
times the typical size of what it multiplies, so the bounds mean the same in any unit.
"""

from dataclasses import dataclass
from itertools import combinations_with_replacement, product

import numpy as np
from numpy.typing import ArrayLike

from nlroot.core.models.least_squares import LeastSquaresFit, root_mean_square
from nlroot.core.models.star_search import SearchSpace, differentiate_each, search_each
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.regimes import Regimes
from nlroot.core.processes.transitions import ASYMMETRY, GAMMA, LOCATIONS, SHAPES, Transition

FASTEST = 100.0
"""The upper bound of the scale-free speed."""
_ASYMMETRY_BOUND = 1.99
"""Just inside |k| < 2, which keeps 1 + u² + ku positive."""

# The grid of starting points, and the rough standard errors of the search, are rules of thumb.
_STARTING_SPEEDS = 9
_STARTING_ASYMMETRIES = (-1.5, 0.0, 1.5)
_STARTING_QUANTILES = (0.1, 0.3, 0.5, 0.7, 0.9)
_LOG_GAMMA_SCALE = 0.5
_ASYMMETRY_SCALE = 0.3
_LOCATION_SCALE = 0.2  # in standard deviations of the transition variable


@dataclass(frozen=True)
class StarModel:
    """The model y_t = psi·w_t + (phi·w_t) G(y_{t-delay}) + ε_t.

    Here w_t = ([1,] y_{t-1}, ..., y_{t-order}), and G is a `Transition` of this shape.
    """

    shape: str
    order: int = 1
    delay: int = 1
    intercept: bool = False
    locations: int = 0
    """How many locations of G are estimated, within the range of the data. With none, c is 0."""
    asymmetric: bool = False
    """Whether k is estimated."""
    unit_root: bool = False
    """Whether psi·w_t is fixed at y_{t-1}."""
    slowest: float = 0.01
    """The scale-free speed lies between this and FASTEST."""

    @property
    def free(self) -> list[int]:
        """Return the places of the estimated settings of G."""
        asymmetry = [ASYMMETRY] if self.asymmetric else []
        return [GAMMA, *asymmetry, *range(LOCATIONS, LOCATIONS + self.locations)]

    @property
    def lags(self) -> range:
        """Return the lag of each term of w_t, with 0 for the intercept."""
        first = 0 if self.intercept else 1
        return range(first, self.order + 1)

    @property
    def psi_count(self) -> int:
        """Return how many of the slopes psi are estimated."""
        return 0 if self.unit_root else len(self.lags)

    def setting_name(self, place: int) -> str:
        """Return the name under which a setting of G is reported."""
        if place == GAMMA:
            return "gamma"
        if place == ASYMMETRY:
            return "k"
        if self.locations > 1:
            return f"c{place - LOCATIONS + 1}"
        return "c"


@dataclass(frozen=True)
class StarFits:
    """One fit for each series, on the first axis. A failed search leaves NaN residuals."""

    model: StarModel
    regressors: Floats
    """w_t, by series, term and period."""
    z: Floats
    """The transition variable, y_{t-delay}."""
    settings: Floats
    """The settings of G, which are (gamma, k, c_1, ...)."""
    psi: Floats
    phi: Floats
    weights: Floats
    """The values of G."""
    residuals: Floats
    converged: Floats
    """1 where the search converged, and otherwise 0."""
    at_bound: Floats
    """1 for each estimated setting of G that is at a bound, and otherwise 0."""

    def gradient(self) -> Floats:
        """Return the conditional mean's derivatives, by series, parameter and period.

        The parameters are psi if it is estimated, phi, and the free settings of G.
        """
        shape = SHAPES.index(self.model.shape)
        derivatives = differentiate_each(shape, self.settings, self.z, self.weights)
        shift = np.einsum("ik,ikt->it", self.phi, self.regressors)
        by_phi = self.regressors * self.weights[:, None]
        by_settings = derivatives[:, self.model.free] * shift[:, None]
        if self.model.unit_root:
            return np.concatenate([by_phi, by_settings], axis=1)
        return np.concatenate([self.regressors, by_phi, by_settings], axis=1)

    def names_at_bound(self, index: int = 0) -> list[str]:
        """Return the names of one fit's settings that are at a bound."""
        places = np.flatnonzero(self.at_bound[index]).tolist()
        return [self.model.setting_name(place) for place in places]

    def log_densities(self) -> Floats:
        """Return the Gaussian log-likelihood of each observation."""
        variance = np.mean(self.residuals**2, axis=1, keepdims=True)
        return -0.5 * (np.log(2 * np.pi * variance) + self.residuals**2 / variance)

    def single(self) -> LeastSquaresFit:
        """Return the first fit, with its parameters by name."""
        model = self.model
        parameters = {}
        if not model.unit_root:
            for lag, slope in zip(model.lags, self.psi[0], strict=True):
                parameters[f"psi{lag}"] = float(slope)
        for lag, slope in zip(model.lags, self.phi[0], strict=True):
            parameters[f"phi{lag}"] = float(slope)
        for place in model.free:
            parameters[model.setting_name(place)] = float(self.settings[0, place])
        return LeastSquaresFit(
            parameters=parameters,
            gradient=dict(zip(parameters, self.gradient()[0], strict=True)),
            residuals=self.residuals[0],
            process=self.process(),
            weights=self.weights[0],
            converged=bool(self.converged[0]),
            at_bound=tuple(self.names_at_bound()),
        )

    def process(self, index: int = 0) -> Regimes:
        """Return one fit as a process that can be simulated."""
        gamma, k, *locations = self.settings[index].tolist()
        transition = Transition(self.model.shape, gamma, tuple(locations), k)
        psi = tuple(self.psi[index].tolist())
        phi = tuple(self.phi[index].tolist())
        if not self.model.intercept:
            psi = (0.0, *psi)
            phi = (0.0, *phi)
        sigma = root_mean_square(self.residuals[index])
        return Regimes(psi, ((phi, transition),), self.model.delay, sigma)


def fit_star(series: ArrayLike, model: StarModel, start: Transition | None = None) -> StarFits:
    """Fit each series by a search from the best point of a grid, or from `start` alone."""
    paths = np.atleast_2d(np.asarray(series, dtype=float))
    rows = paths.shape[1] - max(model.order, model.delay)

    def lagged(lag: int) -> Floats:
        end = paths.shape[1] - lag
        return np.array(paths[:, end - rows : end], order="C")

    terms = [lagged(lag) for lag in range(1, model.order + 1)]
    if model.intercept:
        terms.insert(0, np.ones_like(terms[0]))
    regressors = np.stack(terms, axis=1)
    z = lagged(model.delay)
    response = lagged(0)
    if model.unit_root:
        response -= lagged(1)

    space = search_space(model, z, start)
    ends = search_each(SHAPES.index(model.shape), regressors, model.psi_count, z, response, space)

    ends.residuals[ends.converged == 0] = np.nan
    is_estimated = space.lower < space.upper
    at_bound = ((ends.x <= space.lower) | (ends.x >= space.upper)) & is_estimated
    settings = ends.x.copy()
    settings[:, GAMMA] = np.exp(settings[:, GAMMA])
    psi = ends.slopes[:, : model.psi_count]
    phi = ends.slopes[:, model.psi_count :]
    if model.unit_root:
        psi = np.zeros_like(phi)
        psi[:, model.lags.index(1)] = 1
    return StarFits(
        model=model,
        regressors=regressors,
        z=z,
        settings=settings,
        psi=psi,
        phi=phi,
        weights=ends.weights,
        residuals=ends.residuals,
        converged=ends.converged,
        at_bound=at_bound.astype(float),
    )


def search_space(model: StarModel, z: Floats, start: Transition | None) -> SearchSpace:
    """Return the starting points, scales and bounds of (ln gamma, k, c_1, ...) for each series.

    A setting that the model leaves out has both its bounds at zero.
    """
    with np.errstate(all="ignore"):  # a constant or explosive series fails in the search
        log_unit = _log_gamma_at_unit_speed(model, z)
        spread = z.std(axis=1, keepdims=True) if model.locations else 1.0
    shape = (len(z), LOCATIONS + max(model.locations, 1))

    scale = np.zeros(shape)
    scale[:, GAMMA] = _LOG_GAMMA_SCALE
    scale[:, ASYMMETRY] = _ASYMMETRY_SCALE
    scale[:, LOCATIONS:] = _LOCATION_SCALE * spread

    lower = np.zeros(shape)
    upper = np.zeros(shape)
    lower[:, GAMMA] = log_unit + np.log(model.slowest)
    upper[:, GAMMA] = log_unit + np.log(FASTEST)
    if model.asymmetric:
        lower[:, ASYMMETRY] = -_ASYMMETRY_BOUND
        upper[:, ASYMMETRY] = _ASYMMETRY_BOUND
    if model.locations:
        lower[:, LOCATIONS:] = z.min(axis=1, keepdims=True)
        upper[:, LOCATIONS:] = z.max(axis=1, keepdims=True)

    if start is None:
        starts = _starting_grid(model, z, log_unit)
    else:
        starts = np.array([np.log(start.gamma), start.k, *start.locations])
    return SearchSpace(np.clip(starts, lower[:, None], upper[:, None]), scale, lower, upper)


def _log_gamma_at_unit_speed(model: StarModel, z: Floats) -> Floats:
    """Return the ln gamma of each series at which the scale-free speed is 1.

    Gamma multiplies u² in the exponential shape, ln(1 + u²) in the t shape, and u in the logistic.
    """
    u = z
    if model.locations:
        u = (z - z.mean(axis=1, keepdims=True)) ** model.locations
    if model.shape == "t":
        return -np.log(np.mean(np.log1p(u * u), axis=1))
    log_mean_square = np.log(np.mean(u * u, axis=1))
    if model.shape == "logistic":
        return -log_mean_square / 2
    return -log_mean_square


def _starting_grid(model: StarModel, z: Floats, log_unit: Floats) -> Floats:
    """Return every combination of the starting values, by series, point and setting."""
    log_speeds = np.log(np.geomspace(model.slowest, FASTEST, _STARTING_SPEEDS))
    asymmetries = _STARTING_ASYMMETRIES if model.asymmetric else (0.0,)
    if model.locations:
        places = np.quantile(z, _STARTING_QUANTILES, axis=1)
    else:
        places = np.zeros((1, len(z)))
    location_sets = combinations_with_replacement(places, max(model.locations, 1))
    points = []
    for log_speed, k, locations in product(log_speeds, asymmetries, location_sets):
        points.append(np.column_stack([log_unit + log_speed, np.full(len(z), k), *locations]))
    return np.stack(points, axis=1)
