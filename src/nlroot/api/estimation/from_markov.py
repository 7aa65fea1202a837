"""The switching-mean autoregression as a `Fitted`."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
from scipy.special import expit, logit, ndtri

from nlroot.api.estimation import diagnostics
from nlroot.api.estimation.forecasts import Futures
from nlroot.api.estimation.responses import Dynamics
from nlroot.api.estimation.result import Fitted
from nlroot.api.hypothesis_tests.stationarity import unit_root_pvalue
from nlroot.api.warnings.series import SeriesWarnings
from nlroot.core.models.autoregressions import lag_matrix
from nlroot.core.models.markov.switching import SwitchingFit, fit_switching
from nlroot.core.models.uncertainty import Intervals
from nlroot.core.processes.regimes import Regimes
from nlroot.core.statistics.sample import Sample
from nlroot.errors import SeriesError
from nlroot.io.pandas_input.checks import describe


def fit_markov_switching(original: pd.Series, trend: str, order: int) -> Fitted:
    # The switching means are the series' constant, so they are estimated in its own units.
    removed = "n" if trend == "c" else trend
    y = Sample(original, removed).residuals[0]
    if not (found := fit_switching(y, order)):
        raise SeriesError(
            f"markov could not be fitted to {describe(original)}: no search converged. "
            f"{_why_it_failed(original, trend)}"
        )
    params, errors = pd.Series(found.parameters), pd.Series(found.std_errors)
    dates, paths = original.index[order:], partial(found.paths, y)
    # A shock does not move the chain, so it dies out as in the autoregression alone.
    dynamics = Dynamics(
        name="markov",
        process=found.deviations,
        y=y,
        original=original.to_numpy(),
        residuals=found.residuals,
        models=partial(_models, found),
    )
    return Fitted(
        model="markov",
        trend=removed,
        series=pd.Series(y, original.index, name=original.name),
        params=params,
        std_errors=errors,
        sigma=found.parameters["sigma"],
        loglik=found.loglik,
        residuals=pd.Series(found.residuals, dates),
        weights=pd.Series(found.smoothed, dates),
        converged=True,
        at_bound=found.at_bound,
        robust=False,
        _dynamics=dynamics,
        _futures=Futures(expected=paths, possible=paths),
        _intervals=partial(_intervals, params, errors),
        _checks=partial(diagnostics.forecast_errors, found.residuals),
    )


def _why_it_failed(series: pd.Series, trend: str) -> str:
    cautions, harm = SeriesWarnings(series), "the two means have no finite estimate"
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


def _models(found: SwitchingFit, count: int, generator: np.random.Generator) -> Iterator[Regimes]:
    """The slopes have the covariance of an autoregression's, scaled to their standard errors."""
    slopes, rows = np.array(list(found.slopes.values())), len(found.residuals)
    (path,) = found.deviations.paths(generator.standard_normal((1, 5000))).clip(-1e50, 1e50)
    lags = lag_matrix(path, len(slopes), 4000, False)
    covariance = np.linalg.pinv(lags @ lags.T / 4000) * found.deviations.sigma**2 / rows
    ratios = np.array([found.std_errors[name] for name in found.slopes]) ** 2 / np.diag(covariance)
    covariance *= max(np.nan_to_num(ratios.mean(), posinf=0), 1)
    slopes[0] += (1 + 3 * slopes.sum()) / rows  # Kendall's bias
    for drawn in generator.multivariate_normal(slopes, covariance, count):
        drawn[0] -= max(drawn.sum() - 1, 0)
        yield replace(found.deviations, base=(0.0, *drawn.tolist()))
