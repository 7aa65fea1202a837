"""From a model's surface to its `Fitted`."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from nlroot.errors import SeriesError
from nlroot.inference import diagnostics
from nlroot.inference.fitted import Fitted
from nlroot.inference.inputs import describe
from nlroot.inference.responses import Dynamics
from nlroot.models.global_search import lowest_point
from nlroot.models.persistence import unbiased
from nlroot.models.star_surface import StarSurface
from nlroot.models.surface import Surface
from nlroot.models.uncertainty import Uncertainty
from nlroot.numerics.arrays import Floats
from nlroot.processes.regimes import Regimes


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
    uncertainty = Uncertainty(surface, points, ssr, found, robust)
    dates = original.index[-len(found.residuals) :]
    models = partial(_models, uncertainty, y, trend, found.residuals / found.sigma)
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
        _dynamics=Dynamics(model, found.process, y, original.to_numpy(), found.residuals, models),
        _intervals=uncertainty.intervals,
        _checks=partial(diagnostics.least_squares, y, found, star),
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
