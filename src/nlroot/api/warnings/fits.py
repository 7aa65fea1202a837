"""The warnings of a fit: those about its series, and then those about its estimates."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from nlroot.api.warnings.series import SeriesWarnings
from nlroot.core.models.explosion import WARNING_RATIO
from nlroot.core.processes.regimes import Regimes
from nlroot.io.pandas_input.checks import describe_position

_INTERCEPT = re.compile(r"[a-z]+0")
"""The intercepts are the coefficients of lag 0, such as psi0 and low0."""
_FEW_OBSERVATIONS = 10
"""A regime is small if it has fewer observations than this, and under a tenth of the sample.

Both limits are rules of thumb.
"""
_PERIODS_WITHOUT_SHOCKS = 400
"""The number of periods for which a fitted model is run to see whether it explodes."""


@dataclass(frozen=True, kw_only=True)
class FitDetails:
    """What the warnings need to know about a fit. Fields named as in `Fitted` mean the same."""

    model: str
    trend: str
    series: pd.Series
    params: pd.Series
    residuals: pd.Series
    weights: pd.Series
    converged: bool
    at_bound: tuple[str, ...]
    robust: bool
    process: Regimes
    unit_root_pvalue: float

    @property
    def nobs(self) -> int:
        """The number of observations that were fitted."""
        return len(self.residuals)


def fit_warnings(fit: FitDetails) -> tuple[str, ...]:
    """Return what speaks against a fit, each with what to do about it."""
    series_warnings = SeriesWarnings(fit.series, fit.residuals)
    return (
        *_not_stationary(fit, series_warnings),
        *series_warnings.steps(),
        *_unusual_errors(fit, series_warnings),
        *_doubtful_search(fit),
        *_small_regime(fit),
        *_explosive_model(fit),
    )


def _not_stationary(fit: FitDetails, series_warnings: SeriesWarnings) -> list[str]:
    """Warn of a drift. If there is none, warn of a unit root and of a mean that is left out."""
    if fit.trend != "ct":
        drift = series_warnings.drift(remedy='use trend="ct", or the changes')
        if drift:
            return drift

    found = series_warnings.unit_root(
        fit.unit_root_pvalue,
        harm="these estimates show mean reversion and regimes that are not there",
    )
    has_intercept = any(_INTERCEPT.fullmatch(name) for name in fit.params.index)
    if fit.trend == "n" and fit.model != "markov" and not has_intercept:
        found += series_warnings.far_from_zero(remedy='use trend="c"')
    return found


def _unusual_errors(fit: FitDetails, series_warnings: SeriesWarnings) -> list[str]:
    """Warn of outliers and of changing volatility."""
    if fit.model == "markov":
        return _unusual_errors_within_states(fit)

    found = series_warnings.outliers(harm="can pass for a regime")
    if not fit.robust:
        found += series_warnings.volatility(
            harm="standard errors, intervals and diagnostics may mislead",
            remedy="use robust=True",
        )
    return found


def _unusual_errors_within_states(fit: FitDetails) -> list[str]:
    """Screen the series net of its switching mean, so that no switch counts as an outlier."""
    gap = fit.params["mu2"] - fit.params["mu1"]
    in_high_state = fit.weights.round()
    series_warnings = SeriesWarnings(fit.series.iloc[-fit.nobs :] - gap * in_high_state)
    found = series_warnings.outliers(harm="can pass for a regime")
    found += series_warnings.volatility(
        harm="the states may follow it and not the mean",
        remedy="fit the calmer part, and compare",
    )
    return found


def _doubtful_search(fit: FitDetails) -> list[str]:
    """Warn if the search did not converge, or ended at one of its bounds."""
    found = []
    if not fit.converged:
        found.append(
            "The search did not converge, so these may not be the estimates; try a simpler model."
        )
    if fit.at_bound:
        seen = f"A bound of the search holds {' and '.join(fit.at_bound)}"
        if fit.at_bound == ("gamma",):
            seen += ": the data do not tell how fast the transition is"
        found.append(
            f"{seen}, and the standard errors say little; read the intervals, or fit a simpler "
            "model."
        )
    return found


def _small_regime(fit: FitDetails) -> list[str]:
    """Warn if one regime rests on only a few observations."""
    if fit.model == "ar":
        return []

    # A weight that stays low over all the data is a slow transition, and no small regime. So the
    # weights are stretched to run from 0 to 1.
    weights = fit.weights - fit.weights.min()
    if weights.max() > 0:
        weights = weights / weights.max()
    in_smaller_regime = weights if weights.mean() < 0.5 else 1 - weights
    count = in_smaller_regime.sum()
    if count >= min(_FEW_OBSERVATIONS, fit.nobs / 10):
        return []

    position_from_end = int(in_smaller_regime.to_numpy().argmax()) - fit.nobs
    return [
        f"One regime rests on about {max(count, 1):.0f} of the observations, such as that at "
        f"{describe_position(fit.series.index, position_from_end)}, so it may describe an "
        "episode; check those values, and compare with trim=0.1."
    ]


def _explosive_model(fit: FitDetails) -> list[str]:
    """Warn if the model, with no shocks, explodes from the series' lowest or highest value."""
    y = fit.series.to_numpy()
    no_shocks = np.zeros((1, _PERIODS_WITHOUT_SHOCKS))
    for side, start in (("lowest", y.min()), ("highest", y.max())):
        path = fit.process.extend(np.full(fit.process.order, start), no_shocks)
        stays_bounded = np.abs(path).max() < WARNING_RATIO * np.abs(y).max()
        if not stays_bounded:
            return [
                f"From the series' {side} value, {start:.3g}, the fitted model explodes, so it "
                "describes no stationary series; test for a unit root, or try another model."
            ]
    return []
