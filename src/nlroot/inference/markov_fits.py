"""The switching-mean autoregression as a `Fitted`."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd
from scipy.special import expit, logit, ndtri

from nlroot.errors import SeriesError
from nlroot.inference import diagnostics
from nlroot.inference.cautions import Cautions
from nlroot.inference.fitted import Fitted
from nlroot.inference.inputs import describe
from nlroot.inference.responses import Dynamics
from nlroot.inference.stationarity import unit_root_pvalue
from nlroot.models.markov import NAMES, fit_markov
from nlroot.models.uncertainty import Intervals
from nlroot.processes.regimes import Regimes
from nlroot.statistics.sample import Sample


def fit_switching(original: pd.Series, trend: str) -> Fitted:
    # The switching means are the series' constant, so they are estimated in its own units.
    removed = "n" if trend == "c" else trend
    y = Sample(original, removed).residuals[0]
    series, fits = pd.Series(y, original.index, name=original.name), fit_markov(y)
    if not fits.converged[0]:
        raise SeriesError(
            f"markov could not be fitted to {describe(series)}: no search converged. "
            f"{_why_it_failed(original, trend)}"
        )
    params, residuals = pd.Series(fits.parameters[0], NAMES), fits.residuals()[0]
    errors = pd.Series(fits.std_errors(), NAMES)
    # A shock does not move the chain, so it dies out as in the autoregression alone.
    process = Regimes((0.0, params["phi"]), sigma=params["sigma"])
    models = partial(_models, process, errors["phi"], len(residuals))
    return Fitted(
        model="markov",
        trend=removed,
        series=series,
        params=params,
        std_errors=errors,
        sigma=float(params["sigma"]),
        loglik=float(fits.log_densities().sum()),
        residuals=pd.Series(residuals, series.index[1:]),
        weights=pd.Series(fits.smoothed()[0], series.index[1:]),
        converged=True,
        at_bound=tuple(fits.names_at_bound()),
        robust=False,
        _dynamics=Dynamics("markov", process, y, original.to_numpy(), residuals, models),
        _intervals=partial(_intervals, params, errors),
        _checks=partial(diagnostics.forecast_errors, residuals),
    )


def _why_it_failed(series: pd.Series, trend: str) -> str:
    cautions, harm = Cautions(series), "the two means have no finite estimate"
    causes = [
        *(() if trend == "ct" else cautions.drift('fit its changes, or use trend="ct"')),
        *cautions.steps(),
        *cautions.unit_root(unit_root_pvalue(series.to_numpy(), trend.replace("n", "c")), harm),
        *cautions.outliers("one state can fit exactly"),
        "The likelihood has no clear peak, as when there is only one state; fit a simpler model.",
    ]
    return causes[0]


def _intervals(params: pd.Series, errors: pd.Series, level: float) -> Intervals:
    """Wald intervals; those of probabilities on the logit scale."""
    intervals, reach = {}, np.array([-1, 1]) * ndtri((1 + level) / 2)
    for name, value in params.items():
        ends = value + reach * errors[name]
        if name in ("p11", "p22") and np.isfinite(errors[name]):
            ends = expit(logit(value) + reach * errors[name] / (value * (1 - value)))
        intervals[name] = (float(ends[0]), float(ends[1]))
    return intervals


def _models(
    process: Regimes, error: float, rows: int, count: int, generator: np.random.Generator
) -> Iterator[Regimes]:
    phi = process.base[1]
    spread = error if np.isfinite(error) else np.sqrt((1 - phi**2) / rows)
    centre = phi + (1 + 3 * phi) / rows  # Kendall's bias
    for slope in generator.normal(centre, spread, count).clip(-1, 1).tolist():
        yield Regimes((0.0, slope), sigma=process.sigma)
