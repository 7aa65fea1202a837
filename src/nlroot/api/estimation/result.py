"""A fitted model, whichever it is.

The methods that plot import their module late, because Matplotlib is slow to import.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from nlroot.api.estimation.forecasts import Futures, forecasts
from nlroot.api.estimation.latex import check_label, latex_estimates
from nlroot.api.estimation.responses import Dynamics, Impulse
from nlroot.api.hypothesis_tests.results import Summarised, SummaryRows, title_for
from nlroot.api.hypothesis_tests.stationarity import unit_root_pvalue
from nlroot.api.specification import with_constant
from nlroot.api.warnings.fits import FitDetails, fit_warnings
from nlroot.core.models.uncertainty import Intervals
from nlroot.core.statistics.misspecification import LmTest
from nlroot.errors import SeriesError, require
from nlroot.support.arguments import confidence, whole_number

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_TITLES = {"mtstar": "MT-STAR", "mrlstar": "MR-LSTAR", "markov": "Markov-switching"}
"""The models whose title is not simply their name in capitals."""
_REMOVED = {"n": "as given", "c": "de-meaned", "ct": "de-trended"}
_FAN_LEVELS = (0.95, 0.8, 0.5)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Fitted(Summarised):
    """A model fitted by `fit`.

    Attributes
    ----------
    params, std_errors
        They are indexed by name. Prefer `conf_int` to the standard errors, which thresholds lack.
    sigma, loglik, residuals
        These are the errors' standard deviation, the Gaussian log-likelihood and the one-step
        errors.
    series
        This is what was fitted, after the trend was removed.
    weights
        They are the transition function G, the share of the outer regimes (`setar`, `mrlstar`), 1
        in the high regime (`tar`), or the smoothed probability of the high mean (`markov`).
    converged, at_bound
        These say whether the search ended well, and which estimates one of its bounds holds.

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
    _diagnostics: Callable[[int, bool], dict[str, LmTest]] = field(repr=False)

    @property
    def nobs(self) -> int:
        """The number of observations that were fitted, which excludes the first lags."""
        return len(self.residuals)

    @property
    def aic(self) -> float:
        """Akaike's criterion, with sigma counted. Compare only fits that have the same `nobs`."""
        return -2 * self.loglik + 2 * self._parameter_count

    @property
    def bic(self) -> float:
        """Schwarz's criterion, with sigma counted. Compare only fits that have the same `nobs`."""
        return -2 * self.loglik + math.log(self.nobs) * self._parameter_count

    @cached_property
    def warnings(self) -> tuple[str, ...]:  # type: ignore[override]  # it is a field in the others
        """What speaks against this fit, and what to do about it. It is empty when all is well."""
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
        """Return an interval for each parameter, thresholds included, as `lower` and `upper`.

        They follow the profile likelihood, and hold where estimate ± 2 standard errors does not.
        """
        intervals = self._intervals(confidence(level))
        return pd.DataFrame.from_dict(intervals, orient="index", columns=["lower", "upper"])

    def diagnostics(self, lags: int = 4, *, robust: bool | None = None) -> pd.DataFrame:
        """Run chi-square LM tests on the residuals. A small p-value speaks against the model.

        `robust` allows for heteroskedasticity; by default it is as in the fit.
        """
        few_enough = whole_number("lags", lags, 1) <= self.nobs / 3
        require(few_enough, "lags", lags, "up to a third of the sample")
        if robust is None:
            robust = self.robust
        rows = []
        for name, test in self._diagnostics(lags, robust).items():
            rows.append((name, test.statistic[0], int(test.dof[0]), test.pvalue[0]))
        return pd.DataFrame(rows, columns=["test", "statistic", "dof", "pvalue"])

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
        """Return the generalised response to a shock of this many sigma, by horizon.

        `history` is the value, or the last values, of `series` before the shock; by default the
        response is averaged over the observed histories. Errors are resampled from the residuals.
        `std_error` is the simulation's alone, and `asymmetry` is this response plus that to the
        opposite shock. A `level` adds `lower` and `upper`, a band for estimation error.
        """
        impulse = self._impulse(shock, history, horizon, replications, seed)
        responses = impulse.responses()
        opposite_responses = impulse.responses(sign=-1)
        mean = responses.mean(axis=0)
        columns = {
            "response": mean,
            "std_error": responses.std(axis=0, ddof=1) / math.sqrt(len(responses)),
            "asymmetry": (responses + opposite_responses).mean(axis=0),
        }
        if level is not None:
            # The band is widened where it would leave out the estimate.
            lower, upper = impulse.band(confidence(level))
            columns["lower"] = np.minimum(lower, mean)
            columns["upper"] = np.maximum(upper, mean)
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
        """Return the first period in which the impulse response is below half the shock.

        It is infinite if that lies beyond `horizon`. It is too short for a persistent series, and
        finite for most random walks, so report `half_life_interval` with it.
        """
        impulse = self._impulse(shock, history, horizon, replications, seed)
        return impulse.half_life()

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
        """Return (low, high) for `half_life`, allowing for estimation error and its bias.

        The high end is infinite where a unit root cannot be ruled out, or beyond `horizon`.
        """
        impulse = self._impulse(shock, history, horizon, replications, seed)
        level = confidence(level)
        may_have_unit_root = self._unit_root_pvalue > 1 - level
        low, high = impulse.half_life_range(level, open_ended=may_have_unit_root)
        try:
            estimate = impulse.half_life()
        except SeriesError:  # an explosive estimate has no half-life to include
            return low, high
        return min(low, estimate), max(high, estimate)

    def forecast(
        self, horizon: int, level: float = 0.95, *, replications: int | None = None, seed: int = 0
    ) -> pd.DataFrame:
        """Simulate the next values, as `mean`, `lower` and `upper` on a continued index.

        They are in the series' own units, with its mean or trend put back. The errors are resampled
        from the residuals, and the interval allows for error in the estimates, though not in the
        trend. For markov the errors are Gaussian, and the estimates are taken as known.
        """
        (table,) = self._forecasts(horizon, [level], replications, seed)
        return table

    def to_latex(self, caption: str | None = None, label: str = "tab:estimates") -> str:
        """Return the estimates as a LaTeX table that needs booktabs."""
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
        """Plot the series, the residuals, and the regime weight by date and by lagged value."""
        from nlroot.api.estimation.plots import plot_fit

        return plot_fit(
            self._title("estimates"),
            series=self.series,
            weights=self.weights,
            residuals=self.residuals,
            weight_label="P(high mean)" if self.model == "markov" else "Regime weight",
            delay=self._dynamics.process.delay,
            path=path,
        )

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
        """Plot a panel for each shock, with the response as a share of the shock, and its band."""
        from nlroot.api.estimation.plots import plot_responses

        shares = {}
        for shock in np.atleast_1d(shocks).tolist():
            response = self.impulse_response(
                shock, history=history, horizon=horizon, level=level, seed=seed
            )
            shares[shock] = response / (shock * self.sigma)
        return plot_responses(self._title("impulse responses"), shares, level, path)

    def plot_forecast(
        self, path: str | Path | None = None, horizon: int = 12, *, seed: int = 0
    ) -> Figure:
        """Plot a fan chart, with the 50%, 80% and 95% intervals."""
        from nlroot.api.estimation.plots import plot_fan

        tables = self._forecasts(horizon, _FAN_LEVELS, replications=None, seed=seed)
        by_level = dict(zip(_FAN_LEVELS, tables, strict=True))
        original = pd.Series(self._dynamics.original, self.series.index)
        values_shown = max(4 * horizon, 40)
        return plot_fan(self._title("forecast"), original.tail(values_shown), by_level, path)

    def __repr__(self) -> str:
        return self.summary()

    @cached_property
    def _unit_root_pvalue(self) -> float:
        return unit_root_pvalue(self._dynamics.original, with_constant(self.trend))

    @property
    def _parameter_count(self) -> int:
        """The number of estimates, including sigma, which only markov lists among its `params`."""
        if "sigma" in self.params:
            return len(self.params)
        return len(self.params) + 1

    def _impulse(
        self, shock: float, history: Any, horizon: int, replications: int, seed: int
    ) -> Impulse:
        return Impulse(
            self._dynamics,
            shock,
            history=history,
            horizon=horizon,
            replications=replications,
            seed=seed,
        )

    def _forecasts(
        self, horizon: int, levels: Sequence[float], replications: int | None, seed: int
    ) -> list[pd.DataFrame]:
        return forecasts(
            self._dynamics,
            self._futures,
            self.series.index,
            horizon=horizon,
            levels=levels,
            replications=replications,
            seed=seed,
        )

    def _title(self, subject: str) -> str:
        model = _TITLES.get(self.model, self.model.upper())
        return title_for(f"{model} {subject}", self.series.name)

    def _summary_title(self) -> str:
        return self._title("estimates")

    def _summary_rows(self) -> SummaryRows:
        rows = [("Series", f"{_REMOVED[self.trend]}; {self.nobs} observations used")]
        for name, (low, high) in self._intervals(0.95).items():
            rows.append((name, _estimate_text(self.params[name], self.std_errors[name], low, high)))
        if "sigma" not in self.params:
            rows.append(("sigma", f"{self.sigma: .5g}"))

        criteria = f"AIC {self.aic:.2f}, BIC {self.bic:.2f}"
        rows.append(("Log-likelihood", f"{self.loglik: .3f} ({criteria})"))
        if self.model != "ar":
            search = "converged" if self.converged else "did not converge"
            if self.at_bound:
                search += f"; at a bound: {', '.join(self.at_bound)}"
            rows.append(("Search", search))
        return rows


def _estimate_text(value: float, std_error: float, low: float, high: float) -> str:
    """Return an estimate with its standard error and its 95% interval, where it has them."""
    precision = []
    if math.isfinite(std_error):
        precision.append(f"s.e. {std_error:.3g}")
    if low < high:
        precision.append(f"95% from {low:.3g} to {high:.3g}")

    text = f"{value: .5g}"
    if precision:
        text += f" ({'; '.join(precision)})"
    return text
