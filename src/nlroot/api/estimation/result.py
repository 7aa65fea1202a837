"""A fitted model, whichever it is."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from nlroot.api.estimation.forecasts import Futures, forecasts
from nlroot.api.estimation.latex import check_label, latex_estimates
from nlroot.api.estimation.responses import Dynamics, Impulse
from nlroot.api.hypothesis_tests.results import Summarised
from nlroot.api.hypothesis_tests.stationarity import unit_root_pvalue
from nlroot.api.warnings.fits import FitDetails, fit_warnings
from nlroot.core.models.uncertainty import Intervals
from nlroot.core.statistics.misspecification import LmTest
from nlroot.errors import SeriesError, require
from nlroot.support import limits
from nlroot.support.arguments import confidence, whole_number

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_TITLES = {"mtstar": "MT-STAR", "mrlstar": "MR-LSTAR", "markov": "Markov-switching"}
_REMOVED = {"n": "as given", "c": "de-meaned", "ct": "de-trended"}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Fitted(Summarised):
    """A model fitted by `fit`.

    Attributes
    ----------
    params, std_errors
        By name. Prefer `conf_int` to the standard errors, which thresholds lack.
    sigma, loglik, residuals
        The errors' standard deviation, the Gaussian log-likelihood and the one-step errors.
    series
        What was fitted, after the trend was removed.
    weights
        The transition function G, the share of the outer regimes (`setar`, `mrlstar`), 1 in the
        high regime (`tar`), or the smoothed probability of the high mean (`markov`).
    converged, at_bound
        Whether the search ended well, and the estimates that one of its bounds holds.

    Examples
    --------
    >>> fitted = fit(simulate("ar", 200, psi=0.5), "ar")
    >>> fitted.forecast(4).columns.tolist()
    ['mean', 'lower', 'upper']
    """

    model: str
    trend: str
    series: pd.Series
    params: pd.Series
    std_errors: pd.Series
    sigma: float
    loglik: float
    residuals: pd.Series
    weights: pd.Series
    converged: bool
    at_bound: tuple[str, ...]
    robust: bool
    _dynamics: Dynamics
    _futures: Futures
    _intervals: Callable[[float], Intervals]
    _checks: Callable[[int, bool], dict[str, LmTest]] = field(repr=False)

    @property
    def nobs(self) -> int:
        return len(self.residuals)

    @property
    def aic(self) -> float:
        """Akaike's criterion, with sigma counted. Compare only fits that have the same `nobs`."""
        return -2 * self.loglik + 2 * self._estimated

    @property
    def bic(self) -> float:
        """Schwarz's criterion, likewise."""
        return -2 * self.loglik + math.log(self.nobs) * self._estimated

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """What speaks against this fit, with what to do about it. Empty when all is well."""
        details = FitDetails(
            model=self.model,
            trend=self.trend,
            series=self.series,
            params=self.params,
            residuals=self.residuals,
            weights=self.weights,
            converged=self.converged,
            at_bound=self.at_bound,
            robust=self.robust,
            process=self._dynamics.process,
            unit_root_pvalue=self._unit_root_pvalue,
        )
        return fit_warnings(details)

    def conf_int(self, level: float = 0.95) -> pd.DataFrame:
        """An interval for each parameter, thresholds included, as `lower` and `upper`.

        They follow the profile likelihood, and hold where estimate ± 2 standard errors does not.
        """
        intervals = self._intervals(confidence(level))
        return pd.DataFrame.from_dict(intervals, orient="index", columns=["lower", "upper"])

    def diagnostics(self, lags: int = 4, *, robust: bool | None = None) -> pd.DataFrame:
        """Chi-square LM tests of the residuals. A small p-value speaks against the model.

        `robust` allows for heteroskedasticity; by default it is as in the fit.
        """
        few = whole_number("lags", lags, 1) <= self.nobs / 3
        require(few, "lags", lags, "up to a third of the sample")
        return pd.DataFrame(
            {"test": name, "statistic": t.statistic[0], "dof": int(t.dof[0]), "pvalue": t.pvalue[0]}
            for name, t in self._checks(lags, self.robust if robust is None else robust).items()
        )

    def impulse_response(
        self,
        shock: float = 1.0,
        *,
        history: Any = None,
        horizon: int = 100,
        replications: int = 5000,
        seed: int = 0,
        level: float | None = None,
    ) -> pd.DataFrame:
        """The generalised response to a shock of this many sigma, by horizon.

        `history` is the value, or the last values, of `series` before the shock; by default the
        response is averaged over the observed histories. Errors are resampled from the residuals.
        `std_error` is the simulation's alone, and `asymmetry` this response plus that to the
        opposite shock. A `level` adds `lower` and `upper`, a band for estimation error.
        """
        impulse = Impulse(self._dynamics, shock, history, horizon, replications, seed)
        pairs = impulse.pairs()
        columns = {
            "response": pairs.mean(axis=0),
            "std_error": pairs.std(axis=0, ddof=1) / math.sqrt(len(pairs)),
            "asymmetry": (pairs + impulse.pairs(-1)).mean(axis=0),
        }
        if level is not None:
            lower, upper = impulse.band(confidence(level))
            columns["lower"] = np.minimum(lower, columns["response"])
            columns["upper"] = np.maximum(upper, columns["response"])
        return pd.DataFrame(columns).rename_axis("horizon")

    def half_life(
        self,
        shock: float = 1.0,
        *,
        history: Any = None,
        horizon: int = 500,
        replications: int = 5000,
        seed: int = 0,
    ) -> float:
        """The first period in which that response is below half the shock; inf beyond `horizon`.

        It is too short for a persistent series, and finite for most random walks. Report
        `half_life_interval` with it.
        """
        return Impulse(self._dynamics, shock, history, horizon, replications, seed).half_life()

    def half_life_interval(
        self,
        shock: float = 1.0,
        *,
        history: Any = None,
        horizon: int = 500,
        replications: int = 5000,
        seed: int = 0,
        level: float = 0.95,
    ) -> tuple[float, float]:
        """(low, high) for `half_life`, allowing for estimation error and its bias.

        High is infinite where a unit root cannot be ruled out, or beyond `horizon`.
        """
        impulse = Impulse(self._dynamics, shock, history, horizon, replications, seed)
        low, high = impulse.half_life_range(confidence(level), self._unit_root_pvalue > 1 - level)
        with suppress(SeriesError):  # an explosive estimate has no half-life to include
            estimate = impulse.half_life()
            low, high = min(low, estimate), max(high, estimate)
        return low, high

    def forecast(
        self, horizon: int, level: float = 0.95, *, replications: int | None = None, seed: int = 0
    ) -> pd.DataFrame:
        """The next values by simulation, as `mean`, `lower` and `upper` on a continued index.

        They are in the series' own units, with its mean or trend put back. The errors are resampled
        from the residuals, and the interval allows for error in the estimates, though not in the
        trend. For markov the errors are Gaussian, and the estimates are taken as known.
        """
        return self._forecasts(horizon, [level], replications, seed)[0]

    def to_latex(self, caption: str | None = None, label: str = "tab:estimates") -> str:
        """The estimates as a table that needs booktabs."""
        check_label(label)
        estimates = self.conf_int()
        estimates.insert(0, "estimate", self.params)
        estimates.insert(1, "std_error", self.std_errors)
        notes = []
        if self.robust:
            notes.append("White's standard errors.")
        notes += [f"Warning: {warning}" for warning in self.warnings]
        return latex_estimates(
            estimates,
            sigma=self.sigma,
            criteria={"Log-likelihood": self.loglik, "AIC": self.aic, "BIC": self.bic},
            nobs=self.nobs,
            notes=notes,
            caption=caption or self._title("estimates"),
            label=label,
        )

    def plot(self, path: str | Path | None = None) -> Figure:
        """The series, the regime weight over time and by the lagged value, and the residuals."""
        from nlroot.api.estimation.plots import plot_fit

        delay = self._dynamics.process.delay
        lagged = self.series.shift(delay).iloc[-self.nobs :]
        weight = "P(high mean)" if self.model == "markov" else "Regime weight"
        parts = (self.series, self.weights, lagged, self.residuals)
        return plot_fit(self._title("estimates"), *parts, weight, delay, path)

    def plot_impulse_response(
        self,
        path: str | Path | None = None,
        shocks: float | Sequence[float] = (1, 3),
        *,
        history: Any = None,
        horizon: int = 40,
        level: float = 0.95,
        seed: int = 0,
    ) -> Figure:
        """A panel for each shock, with the response as a share of it and its band."""
        from nlroot.api.estimation.plots import plot_responses

        options = {"history": history, "horizon": horizon, "level": level, "seed": seed}
        shares = {
            shock: self.impulse_response(shock, **options) / (shock * self.sigma)
            for shock in np.atleast_1d(shocks).tolist()
        }
        return plot_responses(self._title("impulse responses"), shares, level, path)

    def plot_forecast(
        self, path: str | Path | None = None, horizon: int = 12, *, seed: int = 0
    ) -> Figure:
        """A fan chart, with the 50%, 80% and 95% intervals."""
        from nlroot.api.estimation.plots import plot_fan

        levels = (0.95, 0.8, 0.5)
        fans = dict(zip(levels, self._forecasts(horizon, levels, None, seed), strict=True))
        past = pd.Series(self._dynamics.original, self.series.index)
        return plot_fan(self._title("forecast"), past.iloc[-max(4 * horizon, 40) :], fans, path)

    def __repr__(self) -> str:
        return self.summary()

    @cached_property
    def _unit_root_pvalue(self) -> float:
        return unit_root_pvalue(self._dynamics.original, self.trend.replace("n", "c"))

    @property
    def _estimated(self) -> int:
        return len(self.params) + ("sigma" not in self.params)

    def _forecasts(
        self, horizon: int, levels: Sequence[float], replications: int | None, seed: int
    ) -> list[pd.DataFrame]:
        affordable = limits.SIMULATED_VALUES // whole_number("horizon", horizon, 1, limits.HORIZON)
        count = min(10_000, affordable) if replications is None else replications
        parts = self._dynamics, self._futures, self.series.index
        return forecasts(*parts, horizon, levels, count, seed)

    def _title(self, what: str) -> str:
        name = "" if self.series.name is None else f" for {self.series.name}"
        return f"{_TITLES.get(self.model, self.model.upper())} {what}{name}"

    def _lines(self) -> tuple[str, list[tuple[str, str]]]:
        lines = [("Series", f"{_REMOVED[self.trend]}; {self.nobs} observations used")]
        for name, (low, high) in self._intervals(0.95).items():
            error = self.std_errors[name]
            doubts = [f"s.e. {error:.3g}"] * math.isfinite(error)
            doubts += [f"95% from {low:.3g} to {high:.3g}"] * (low < high)
            lines.append(
                (name, f"{self.params[name]: .5g}" + f" ({'; '.join(doubts)})" * any(doubts))
            )
        if "sigma" not in self.params:
            lines.append(("sigma", f"{self.sigma: .5g}"))
        search = "converged" if self.converged else "did not converge"
        if self.at_bound:
            search += f"; at a bound: {', '.join(self.at_bound)}"
        lines.append(
            ("Log-likelihood", f"{self.loglik: .3f} (AIC {self.aic:.2f}, BIC {self.bic:.2f})")
        )
        lines += [("Search", search)] * (self.model != "ar")
        return self._title("estimates"), lines
