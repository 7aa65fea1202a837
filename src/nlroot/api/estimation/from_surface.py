"""Fitting a model by least squares over its surface, and presenting it as a `Fitted`.

A surface is the residual sum of squares as a function of the model's nonlinear parameters. A point
is a value of those parameters.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pandas as pd

from nlroot.api.estimation.diagnostics import least_squares_diagnostics, star_diagnostics
from nlroot.api.estimation.forecasts import Futures
from nlroot.api.estimation.responses import Dynamics
from nlroot.api.estimation.result import Fitted
from nlroot.api.specification import with_constant
from nlroot.core.models.global_search import lowest_point
from nlroot.core.models.least_squares import EXACT_FIT, LeastSquaresFit
from nlroot.core.models.persistence import unbiased
from nlroot.core.models.star_surface import StarSurface
from nlroot.core.models.surface import Surface
from nlroot.core.models.uncertainty import Uncertainty
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.regimes import Regimes
from nlroot.core.statistics.misspecification import LmTest
from nlroot.errors import SeriesError
from nlroot.io.pandas_input.checks import describe
from nlroot.montecarlo.streams import stream

_FORECAST_MODELS = 50
"""The number of drawn models among which the paths behind a forecast interval are divided."""


def fit_surface(
    original: pd.Series, y: Floats, surface: Surface, *, model: str, trend: str, robust: bool
) -> Fitted:
    """Fit a model at the lowest point of its surface. `y` is `original` less its trend."""
    failure = f"{model} could not be fitted to {describe(original)}"
    points = surface.candidates()
    ssr = surface.ssr(points)
    if not np.isfinite(ssr).any():
        raise SeriesError(
            f"{failure}: it has too few different values to leave enough in each regime"
        )

    if surface.smooth:
        best, converged = lowest_point(surface, points, ssr)
    else:
        best = points[ssr.argmin()]
        converged = True
    estimate, diagnostics = _fit_at(best, surface, y, model)
    estimate = replace(estimate, converged=converged)
    if math.isnan(estimate.sigma) or estimate.sigma <= EXACT_FIT * y.std():
        raise SeriesError(f"{failure}: the search failed, or the fit is exact")

    uncertainty = Uncertainty(
        surface,
        np.vstack([points, best]),
        np.append(ssr, surface.ssr(best[None])),
        estimate,
        robust=robust,
        generator=stream(0, "uncertainty"),
    )
    simulator = _Simulator(estimate, uncertainty, y, trend)
    dynamics = Dynamics(
        name=model,
        process=estimate.process,
        y=y,
        original=original.to_numpy(),
        residuals=estimate.residuals,
        models=simulator.draw_models,
    )
    futures = Futures(
        for_mean=simulator.paths_at_estimates,
        for_interval=simulator.paths_of_drawn_models,
    )

    nobs = len(estimate.residuals)
    dates = original.index[-nobs:]
    return Fitted(
        model=model,
        trend=trend,
        series=pd.Series(y, original.index, name=original.name),
        params=pd.Series(estimate.parameters),
        std_errors=pd.Series(estimate.std_errors(robust)),
        sigma=estimate.sigma,
        loglik=-nobs / 2 * float(np.log(2 * np.pi * estimate.sigma**2) + 1),
        residuals=pd.Series(estimate.residuals, dates),
        weights=pd.Series(estimate.weights, dates),
        converged=estimate.converged,
        at_bound=estimate.at_bound,
        robust=robust,
        _dynamics=dynamics,
        _futures=futures,
        _intervals=uncertainty.intervals,
        _diagnostics=diagnostics,
    )


def _fit_at(
    point: Floats, surface: Surface, y: Floats, model: str
) -> tuple[LeastSquaresFit, Callable[[int, bool], dict[str, LmTest]]]:
    """Return the fit at this point, and the function that runs its misspecification tests."""
    if isinstance(surface, StarSurface):
        star = surface.fits(point)
        estimate = star.single()
        return estimate, partial(star_diagnostics, y, estimate, star)

    estimate = surface.fit(point)
    in_levels = model in ("ar", "tar")
    return estimate, partial(least_squares_diagnostics, y, estimate, in_levels=in_levels)


@dataclass(frozen=True)
class _Simulator:
    """The random draws from a least-squares fit of `y`, from which the `trend` was removed."""

    estimate: LeastSquaresFit
    uncertainty: Uncertainty
    y: Floats
    trend: str

    def draw_models(self, count: int, generator: np.random.Generator) -> Iterator[Regimes | None]:
        """Yield models that the data allow, each corrected for the bias of least squares."""
        errors = self._standardised_residuals()
        trend = self._estimated_trend()
        for process in self.uncertainty.processes(count, generator):
            signs = generator.choice((-1, 1), len(errors))
            yield unbiased(process, self.y, trend, errors * signs)

    def paths_at_estimates(
        self, horizon: int, count: int, generator: np.random.Generator
    ) -> Floats:
        """Continue y by the fitted model, with resampled errors that average zero at each date."""
        shocks = generator.choice(self._future_errors(), (count, horizon))
        return self.estimate.process.extend(self.y, shocks - shocks.mean(axis=0))

    def paths_of_drawn_models(
        self, horizon: int, count: int, generator: np.random.Generator
    ) -> Floats:
        """Continue y by several models that the data allow, with resampled errors."""
        errors = self._future_errors()
        paths_per_model = math.ceil(count / _FORECAST_MODELS)
        paths = []
        for process in self.uncertainty.processes(_FORECAST_MODELS, generator):
            shocks = generator.choice(errors, (paths_per_model, horizon))
            paths.append(process.extend(self.y, shocks))
        return np.vstack(paths)

    def _estimated_trend(self) -> str:
        """Return the deterministic terms that were estimated, beforehand or as intercepts."""
        parameters = self.estimate.parameters
        has_intercept = "psi0" in parameters or "low0" in parameters
        return with_constant(self.trend) if has_intercept else self.trend

    def _standardised_residuals(self) -> Floats:
        return self.estimate.residuals / self.estimate.sigma

    def _future_errors(self) -> Floats:
        """Return the residuals centred and enlarged, since they are smaller than errors to come.

        This is the correction for degrees of freedom. It may at most double their variance.
        """
        errors = self._standardised_residuals()
        share_used = min(len(self.estimate.parameters) / len(errors), 0.5)
        return (errors - errors.mean()) / np.sqrt(1 - share_used)
