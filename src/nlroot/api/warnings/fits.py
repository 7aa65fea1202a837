"""The warnings of a fit."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from nlroot.api.warnings.series import SeriesWarnings
from nlroot.core.models.explosion import WARNING_RATIO
from nlroot.core.processes.regimes import Regimes
from nlroot.io.pandas_input.checks import place

if TYPE_CHECKING:
    from nlroot.api.estimation.result import Fitted

_THIN = 10
_SPEED = "the data do not tell how fast the transition is"


def about_fit(fitted: Fitted, process: Regimes, unit_root_pvalue: float) -> Iterator[str]:
    whole = SeriesWarnings(fitted.series, fitted.residuals)
    drift = [] if fitted.trend == "ct" else list(whole.drift('use trend="ct", or the changes'))
    yield from drift or whole.unit_root(
        unit_root_pvalue, "these estimates show mean reversion and regimes that are not there"
    )
    if fitted.trend == "n" and fitted.model != "markov" and not drift:
        has_intercept = any(name.endswith("0") for name in fitted.params.index)
        yield from () if has_intercept else whole.far_from_zero('use trend="c"')
    yield from whole.steps()
    if fitted.model == "markov":
        gap = fitted.params["mu2"] - fitted.params["mu1"]
        within = SeriesWarnings(fitted.series.iloc[-fitted.nobs :] - gap * fitted.weights.round())
        yield from within.outliers("can pass for a regime")
        yield from within.volatility(
            "the states may follow it and not the mean", "fit the calmer part, and compare"
        )
    else:
        yield from whole.outliers("can pass for a regime")
        if not fitted.robust:
            yield from whole.volatility(
                "standard errors, intervals and diagnostics may mislead", "use robust=True"
            )
    yield from _about_estimates(fitted, process)


def _about_estimates(fitted: Fitted, process: Regimes) -> Iterator[str]:
    if not fitted.converged:
        yield "The search did not converge, so these may not be the estimates; try a simpler model."
    if fitted.at_bound:
        why = f": {_SPEED}" if fitted.at_bound == ("gamma",) else ""
        yield (
            f"A bound of the search holds {' and '.join(fitted.at_bound)}{why}, and the standard "
            "errors say little; read the intervals, or fit a simpler model."
        )
    y = fitted.series.to_numpy()
    # A weight that stays low over all the data is a slow transition, and no small regime.
    weights = (fitted.weights - fitted.weights.min()) / (np.ptp(fitted.weights) or 1)
    rare = weights if weights.mean() < 0.5 else 1 - weights
    if fitted.model != "ar" and (count := rare.sum()) < min(_THIN, fitted.nobs / 10):
        yield (
            f"One regime rests on about {max(count, 1):.0f} of the observations, such as that at "
            f"{place(fitted.series.index, int(rare.to_numpy().argmax()) - fitted.nobs)}, so it may "
            "describe an episode; check those values, and compare with trim=0.1."
        )
    calm = np.zeros((1, 400))
    for side, start in (("lowest", y.min()), ("highest", y.max())):
        path = process.extend(np.full(process.order, start), calm)
        if not np.abs(path).max() < WARNING_RATIO * np.abs(y).max():
            yield (
                f"From the series' {side} value, {start:.3g}, the fitted model explodes, so it "
                "describes no stationary series; test for a unit root, or try another model."
            )
            break
