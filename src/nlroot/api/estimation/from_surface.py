"""From a model's surface to its `Fitted`."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from nlroot.api.estimation import diagnostics
from nlroot.api.estimation.forecasts import Futures
from nlroot.api.estimation.responses import Dynamics
from nlroot.api.estimation.result import Fitted
from nlroot.core.models.global_search import lowest_point
from nlroot.core.models.persistence import unbiased
from nlroot.core.models.star_surface import StarSurface
from nlroot.core.models.surface import Surface
from nlroot.core.models.uncertainty import Uncertainty
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.regimes import Regimes
from nlroot.errors import SeriesError
from nlroot.io.pandas_input.checks import describe
from nlroot.montecarlo.streams import stream

_FORECAST_MODELS = 50


def fit_surface(
    original: pd.Series, y: Floats, surface: Surface, model: str, trend: str, robust: bool
) -> Fitted:
    """`y` is `original` less its trend."""
    points = surface.candidates()
    ssr = surface.ssr(points)
    if not np.isfinite(ssr).any():
        raise SeriesError(
            f"{model} could not be fitted to {describe(original)}: it has too few different "
            "values to leave enough in each regime"
        )
    point, converged = points[ssr.argmin()], True
    if surface.smooth:
        point, converged = lowest_point(surface, points, ssr)
    star = surface.fits(point) if isinstance(surface, StarSurface) else None
    found = replace(star.single() if star else surface.fit(point), converged=converged)
    if not found.sigma > 1e-7 * y.std():
        raise SeriesError(
            f"{model} could not be fitted to {describe(original)}: the search failed, or the fit "
            "is exact"
        )
    points, ssr = np.vstack([points, point]), np.r_[ssr, surface.ssr(point[None])]
    uncertainty = Uncertainty(
        surface, points, ssr, found, robust=robust, generator=stream(0, "uncertainty")
    )
    dates = original.index[-len(found.residuals) :]
    errors = found.residuals / found.sigma
    has_intercept = bool({"psi0", "low0"} & found.parameters.keys())
    estimated = "c" if trend == "n" and has_intercept else trend
    dynamics = Dynamics(
        name=model,
        process=found.process,
        y=y,
        original=original.to_numpy(),
        residuals=found.residuals,
        models=partial(_models, uncertainty, y, estimated, errors),
    )
    # Residuals are smaller than the errors to come.
    errors = (errors - errors.mean()) / np.sqrt(1 - min(len(found.parameters) / len(errors), 0.5))
    futures = Futures(
        expected=partial(_expected, found.process, y, errors),
        possible=partial(_possible, uncertainty, y, errors),
    )
    return Fitted(
        model=model,
        trend=trend,
        series=pd.Series(y, original.index, name=original.name),
        params=pd.Series(found.parameters),
        std_errors=pd.Series(found.std_errors(robust)),
        sigma=found.sigma,
        loglik=-len(dates) / 2 * float(np.log(2 * np.pi * found.sigma**2) + 1),
        residuals=pd.Series(found.residuals, dates),
        weights=pd.Series(found.weights, dates),
        converged=found.converged,
        at_bound=found.at_bound,
        robust=robust,
        _dynamics=dynamics,
        _futures=futures,
        _intervals=uncertainty.intervals,
        _checks=partial(diagnostics.least_squares, y, found, star, model in ("ar", "tar")),
    )


def _models(
    uncertainty: Uncertainty,
    y: Floats,
    trend: str,
    errors: Floats,
    count: int,
    generator: np.random.Generator,
) -> Iterator[Regimes | None]:
    for process in uncertainty.processes(count, generator):
        yield unbiased(process, y, trend, errors * generator.choice((-1, 1), len(errors)))


def _expected(
    process: Regimes,
    y: Floats,
    errors: Floats,
    horizon: int,
    count: int,
    generator: np.random.Generator,
) -> Floats:
    shocks = generator.choice(errors, (count, horizon))
    return process.extend(y, shocks - shocks.mean(axis=0))


def _possible(
    uncertainty: Uncertainty,
    y: Floats,
    errors: Floats,
    horizon: int,
    count: int,
    generator: np.random.Generator,
) -> Floats:
    size = -(-count // _FORECAST_MODELS), horizon
    drawn = uncertainty.processes(_FORECAST_MODELS, generator)
    return np.vstack([process.extend(y, generator.choice(errors, size)) for process in drawn])
