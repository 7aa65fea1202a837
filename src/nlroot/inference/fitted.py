"""A fitted model, whichever it is."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view

from nlroot.errors import SeriesError, require
from nlroot.inference.inputs import whole_number
from nlroot.inference.results import Summarised
from nlroot.models import impulse
from nlroot.montecarlo.streams import stream
from nlroot.numerics.arrays import Floats
from nlroot.processes.regimes import Regimes
from nlroot.statistics.misspecification import LmTest

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_TITLES = {"mtstar": "MT-STAR", "mrlstar": "MR-LSTAR", "markov": "Markov-switching"}
_EXPLOSIVE = 1e6
_REMOVED = {"n": "as given", "c": "de-meaned", "ct": "de-trended"}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Fitted(Summarised):
    """`series` is what was fitted, after the trend was removed.

    `weights` is the transition function G, the share of the outer regimes (setar, mrlstar) or the
    smoothed probability of the high mean (markov). `at_bound` names the estimates that a bound of
    the search holds; standard errors then say little.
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
    _process: Regimes
    _checks: Callable[[int], dict[str, LmTest]] = field(repr=False)

    @property
    def nobs(self) -> int:
        return len(self.residuals)

    def diagnostics(self, lags: int = 4) -> pd.DataFrame:
        """Chi-square LM tests of the residuals. A small p-value speaks against the model."""
        require(
            whole_number("lags", lags, 1) <= self.nobs / 3,
            "lags",
            lags,
            "up to a third of the sample",
        )
        return pd.DataFrame(
            {"test": name, "statistic": t.statistic[0], "dof": int(t.dof[0]), "pvalue": t.pvalue[0]}
            for name, t in self._checks(lags).items()
        )

    def impulse_response(
        self,
        shock: float = 1.0,
        *,
        history: Any = None,
        horizon: int = 100,
        replications: int = 5000,
        seed: int = 0,
    ) -> pd.DataFrame:
        """The generalised response to a shock of this many sigma, by horizon.

        `history` is the value, or the last values, of `series` before the shock; by default the
        response is averaged over the observed histories. Errors are resampled from the residuals.
        `asymmetry` is this response plus that to the opposite shock.
        """
        pairs, opposite = (
            self._pairs(s, history, horizon, replications, seed) for s in (shock, -shock)
        )
        columns = {
            "response": pairs.mean(axis=0),
            "std_error": pairs.std(axis=0, ddof=1) / math.sqrt(len(pairs)),
            "asymmetry": (pairs + opposite).mean(axis=0),
        }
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
        """The first period in which that response is below half the shock; inf beyond `horizon`."""
        pairs = self._pairs(shock, history, horizon, replications, seed)
        periods = impulse.half_life(pairs, shock * self.sigma).value
        return math.inf if math.isnan(periods) else periods

    def plot(self, path: str | Path | None = None) -> Figure:
        """The series, the regime weight over time and by the lagged value, and the residuals."""
        from nlroot.inference.plots import plot_fit

        lagged = self.series.shift(self._process.delay).iloc[-self.nobs :]
        weight = "P(high mean)" if self.model == "markov" else "Regime weight"
        parts = (self.series, self.weights, lagged, self.residuals)
        return plot_fit(self._lines()[0], *parts, weight, self._process.delay, path)

    def __repr__(self) -> str:
        return self.summary()

    def _pairs(self, shock: float, history: Any, horizon: int, count: int, seed: int) -> Floats:
        require(math.isfinite(shock) and shock != 0, "shock", shock, "a finite number other than 0")
        size = whole_number("replications", count, 2), whole_number("horizon", horizon, 1) + 1
        generator, order = stream(whole_number("seed", seed, 0), "impulse"), self._process.order
        errors = generator.choice(self.residuals.to_numpy() / self.sigma, size)
        errors -= errors.mean(axis=0)
        if history is None:
            past = generator.choice(sliding_window_view(self.series.to_numpy(), order), count)
        else:
            past = (
                np.full(order, float(history))
                if np.ndim(history) == 0
                else np.asarray(history, float)
            )
            usable = past.ndim == 1 and len(past) >= order and bool(np.isfinite(past).all())
            require(usable, "history", history, f"a number, or the last {order} or more values")
        with np.errstate(invalid="ignore"):
            pairs = impulse.responses(self._process, past, shock * self.sigma, errors, replace=True)
        if not np.abs(pairs).max() < _EXPLOSIVE * abs(shock) * self.sigma:
            raise SeriesError(
                f"the fitted {self.model} explodes within {horizon} periods, so it has no impulse "
                "response; a speed at its lower bound is the usual cause"
            )
        return pairs

    def _lines(self) -> tuple[str, list[tuple[str, str]]]:
        name = "" if self.series.name is None else f" for {self.series.name}"
        lines = [("Series", f"{_REMOVED[self.trend]}; {self.nobs} observations used")]
        for parameter, value in self.params.items():
            error = self.std_errors[parameter]
            lines.append(
                (parameter, f"{value: .5g}" + ("" if math.isnan(error) else f" (s.e. {error:.3g})"))
            )
        if "sigma" not in self.params:
            lines.append(("sigma", f"{self.sigma: .5g}"))
        search = "converged" if self.converged else "did not converge"
        if self.at_bound:
            search += f"; at a bound: {', '.join(self.at_bound)}, so the standard errors say little"
        lines += [("Log-likelihood", f"{self.loglik: .3f}"), ("Search", search)]
        return f"{_TITLES.get(self.model, self.model.upper())} estimates{name}", lines
