"""Fitting the models to a user's series."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from nlroot.errors import SeriesError, require
from nlroot.inference import diagnostics
from nlroot.inference.fitted import Fitted
from nlroot.inference.inputs import as_series, describe, whole_number
from nlroot.models.markov import NAMES, fit_markov
from nlroot.models.mrlstar import fit_mrlstar
from nlroot.models.setar import fit_setar
from nlroot.models.star import StarModel, fit_star
from nlroot.processes.regimes import Regimes
from nlroot.statistics.sample import Sample

SHAPES = {"estar": "exponential", "tstar": "t", "lstar": "logistic", "mtstar": "t"}
_STAR_OPTIONS = ("order", "robust", "delay", "locations", "intercept", "unit_root")
OPTIONS = {
    **dict.fromkeys(SHAPES, _STAR_OPTIONS),
    "mrlstar": ("order", "robust"),
    "setar": ("order", "robust", "symmetric"),
    "markov": (),
}
_MOST_LOCATIONS = 3


def fit(
    y: Any,
    model: str,
    *,
    trend: str = "c",
    order: int = 1,
    delay: int = 1,
    locations: int = 0,
    intercept: bool = False,
    unit_root: bool = False,
    symmetric: bool = False,
    robust: bool = False,
) -> Fitted:
    """Fit estar, tstar, lstar, mtstar, mrlstar, setar or markov. docs/methods.md has the equations.

    trend: what is removed first: nothing ("n"), the mean ("c") or a linear trend ("ct").
    order: the lags of the series; mrlstar and setar then have order - 1 lagged differences.
    robust: White's standard errors.
    For the four STAR models, `delay` dates the transition variable, `locations` is how many
    locations c are estimated (with none, c = 0), `intercept` gives each regime one, and
    `unit_root` makes the regime at G = 0 a random walk. `symmetric` is for setar.

    >>> y = simulate("estar", 2000, psi=0.9, phi=-0.8, gamma=0.5)
    >>> fit(y, "estar").params.round(1).index.tolist()
    ['psi1', 'phi1', 'gamma']
    """
    require(isinstance(model, str) and model in OPTIONS, "model", model, ", ".join(OPTIONS))
    order, delay = whole_number("order", order, 1), whole_number("delay", delay, 1)
    fewer = whole_number("locations", locations, 0) <= _MOST_LOCATIONS
    require(fewer, "locations", locations, f"0 to {_MOST_LOCATIONS}")
    given = {
        "order": (order, 1), "delay": (delay, 1), "locations": (locations, 0),
        "intercept": (intercept, False), "unit_root": (unit_root, False),
        "symmetric": (symmetric, False), "robust": (robust, False),
    }  # fmt: skip
    for name, (value, default) in given.items():
        require(
            value == default or name in OPTIONS[model],
            name,
            value,
            f"{default}: {model} has no such option",
        )
    original = as_series(y)
    if len(original) < 3 * order + delay + locations + 12:
        raise SeriesError(f"{describe(original)} is too short for order {order} and delay {delay}")
    # The switching means are the series' constant, so they are estimated in its own units.
    removed = "n" if (model, trend) == ("markov", "c") else trend
    values = Sample(original, removed).residuals[0]
    series = pd.Series(values, original.index, name=original.name)
    if model == "markov":
        return _markov(series, removed)
    star = None
    if model in SHAPES:
        form = (order, delay, bool(intercept), locations, model == "mtstar", bool(unit_root))
        star = fit_star(values, StarModel(SHAPES[model], *form))
        found = star.single()
    else:
        found = (
            fit_mrlstar(values, order - 1)
            if model == "mrlstar"
            else fit_setar(values, order - 1, symmetric)
        )
    if not found.sigma > 1e-10 * values.std():
        raise SeriesError(
            f"{model} could not be fitted to {describe(series)}: the search "
            "failed, or the fit is exact"
        )
    dates = series.index[-len(found.residuals) :]
    return Fitted(
        model=model,
        trend=trend,
        series=series,
        params=pd.Series(found.parameters),
        std_errors=pd.Series(found.std_errors(robust)),
        sigma=found.sigma,
        loglik=-len(dates) / 2 * float(np.log(2 * np.pi * found.sigma**2) + 1),
        residuals=pd.Series(found.residuals, dates),
        weights=pd.Series(found.weights, dates),
        converged=found.converged,
        at_bound=found.at_bound,
        _process=found.process,
        _checks=partial(diagnostics.least_squares, values, found, star),
    )


def _markov(series: pd.Series, trend: str) -> Fitted:
    fits = fit_markov(series)
    if not fits.converged[0]:
        raise SeriesError(f"markov could not be fitted to {describe(series)}: no search converged")
    params, residuals = pd.Series(fits.parameters[0], NAMES), fits.residuals()[0]
    return Fitted(
        model="markov",
        trend=trend,
        series=series,
        params=params,
        std_errors=pd.Series(fits.std_errors(), NAMES),
        sigma=float(params["sigma"]),
        loglik=float(fits.log_densities().sum()),
        residuals=pd.Series(residuals, series.index[1:]),
        weights=pd.Series(fits.smoothed()[0], series.index[1:]),
        converged=True,
        at_bound=tuple(fits.names_at_bound()),
        # A shock does not move the chain, so it dies out as in the autoregression alone.
        _process=Regimes((0.0, params["phi"]), sigma=params["sigma"]),
        _checks=partial(diagnostics.forecast_errors, residuals),
    )
