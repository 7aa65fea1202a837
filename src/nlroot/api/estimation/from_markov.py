"""Fitting the autoregression with a switching mean, and presenting it as a `Fitted`."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
from scipy.special import expit, logit, ndtri

from nlroot.api.estimation.diagnostics import markov_diagnostics
from nlroot.api.estimation.forecasts import Futures
from nlroot.api.estimation.responses import Dynamics
from nlroot.api.estimation.result import Fitted
from nlroot.api.hypothesis_tests.stationarity import unit_root_pvalue
from nlroot.api.specification import with_constant
from nlroot.api.warnings.series import SeriesWarnings
from nlroot.core.models.autoregressions import lag_matrix
from nlroot.core.models.markov.switching import SwitchingFit, fit_switching
from nlroot.core.models.uncertainty import Intervals
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.regimes import Regimes
from nlroot.core.statistics.sample import Sample
from nlroot.errors import SeriesError
from nlroot.io.pandas_input.checks import describe

_SIMULATED_LENGTH = 5000
_SIMULATED_ROWS = 4000
"""The moments of the lags come from this many last values of a path of the length above."""
_LARGEST_VALUE = 1e50
"""That path is clipped here, so that the moments of an explosive model stay finite."""


def fit_markov_switching(original: pd.Series, trend: str, order: int) -> Fitted:
    """Fit the Markov-switching model of this order by maximum likelihood."""
    # The switching means are the series' constant, so they are estimated in its own units.
    removed = "n" if trend == "c" else trend
    y = Sample(original, removed).residuals[0]
    estimate = fit_switching(y, order)
    if estimate is None:
        raise SeriesError(
            f"markov could not be fitted to {describe(original)}: no search converged. "
            f"{_likeliest_cause(original, trend)}"
        )

    # A shock does not move the chain, so it dies out as in the autoregression alone.
    dynamics = Dynamics(
        name="markov",
        process=estimate.deviations,
        y=y,
        original=original.to_numpy(),
        residuals=estimate.residuals,
        models=partial(_draw_models, estimate),
    )
    params = pd.Series(estimate.parameters)
    std_errors = pd.Series(estimate.std_errors)
    dates = original.index[order:]
    draw_paths = partial(estimate.paths, y)
    return Fitted(
        model="markov",
        trend=removed,
        series=pd.Series(y, original.index, name=original.name),
        params=params,
        std_errors=std_errors,
        sigma=estimate.parameters["sigma"],
        loglik=estimate.loglik,
        residuals=pd.Series(estimate.residuals, dates),
        weights=pd.Series(estimate.smoothed, dates),
        converged=True,
        at_bound=estimate.at_bound,
        robust=False,
        _dynamics=dynamics,
        _futures=Futures(for_mean=draw_paths, for_interval=draw_paths),
        _intervals=partial(_wald_intervals, params, std_errors),
        _diagnostics=partial(markov_diagnostics, estimate.residuals),
    )


def _likeliest_cause(series: pd.Series, trend: str) -> str:
    """Return a sentence on why the fit failed: the first fault that is found in the series."""
    series_warnings = SeriesWarnings(series)
    causes = []
    if trend != "ct":
        causes += series_warnings.drift(remedy='fit its changes, or use trend="ct"')
    causes += series_warnings.steps()
    pvalue = unit_root_pvalue(series.to_numpy(), with_constant(trend))
    causes += series_warnings.unit_root(pvalue, harm="the two means have no finite estimate")
    causes += series_warnings.outliers(harm="one state can fit exactly")
    if causes:
        return causes[0]
    return "The likelihood has no clear peak, as when there is only one state; fit a simpler model."


def _wald_intervals(params: pd.Series, std_errors: pd.Series, level: float) -> Intervals:
    """Return Wald intervals. Those of the probabilities are formed on the logit scale."""
    critical = ndtri((1 + level) / 2)
    intervals = {}
    for name, value in params.items():
        margin = critical * std_errors[name]
        if name in ("p11", "p22") and np.isfinite(margin):
            logit_margin = margin / (value * (1 - value))  # by the delta method
            low = expit(logit(value) - logit_margin)
            high = expit(logit(value) + logit_margin)
        else:
            low = value - margin
            high = value + margin
        intervals[name] = (float(low), float(high))
    return intervals


def _draw_models(
    estimate: SwitchingFit, count: int, generator: np.random.Generator
) -> Iterator[Regimes]:
    """Yield autoregressions whose slopes are drawn from their normal distribution."""
    covariance = _slope_covariance(estimate, generator)
    slopes = np.array(list(estimate.slopes.values()))
    slopes[0] += (1 + 3 * slopes.sum()) / len(estimate.residuals)  # this removes Kendall's bias
    for drawn in generator.multivariate_normal(slopes, covariance, count):
        # Slopes that sum to more than one are brought back to a unit root.
        if drawn.sum() > 1:
            drawn[0] -= drawn.sum() - 1
        yield replace(estimate.deviations, base=(0.0, *drawn.tolist()))


def _slope_covariance(estimate: SwitchingFit, generator: np.random.Generator) -> Floats:
    """Return the covariance of a plain autoregression's slopes, widened to the standard errors."""
    process = estimate.deviations
    shocks = generator.standard_normal((1, _SIMULATED_LENGTH))
    path = process.paths(shocks)[0].clip(-_LARGEST_VALUE, _LARGEST_VALUE)
    lags = lag_matrix(path, len(estimate.slopes), _SIMULATED_ROWS, intercept=False)
    moments = lags @ lags.T / _SIMULATED_ROWS
    covariance = np.linalg.pinv(moments) * process.sigma**2 / len(estimate.residuals)

    std_errors = np.array([estimate.std_errors[name] for name in estimate.slopes])
    variance_ratio = np.mean(std_errors**2 / np.diag(covariance))
    if np.isfinite(variance_ratio) and variance_ratio > 1:
        covariance *= variance_ratio
    return covariance
