"""Monitoring a long-memory series for a rise in persistence, at a size that holds.

The detector is Heinen's equation (6.3) with the history's standard deviation. It departs from the
thesis in two ways. The boundary grows with ln t, since the printed ln ln t falls to zero just
above t = e. And its scale is simulated for this very statistic, estimation of d included.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd
from numpy.polynomial import Polynomial

from nlroot.api.hypothesis_tests.results import Summarised
from nlroot.api.warnings.series import SeriesWarnings
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import monte_carlo_pvalue
from nlroot.core.processes.arfima import Arfima
from nlroot.core.statistics import mosum
from nlroot.core.statistics.memory import log_periodogram
from nlroot.errors import SeriesError, require
from nlroot.io.pandas_input.checks import describe, place
from nlroot.io.pandas_input.series import as_series
from nlroot.montecarlo.streams import normals, stream
from nlroot.support import limits
from nlroot.support.arguments import whole_number

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SHORTEST_HISTORY = 50
_MEMORIES = (0.0, 0.1, 0.2, 0.3, 0.4, 0.45)
_BANDWIDTH = 0.8
_ESTIMATE_RANGE = (-0.3, 0.8)
"""The boundary follows the estimate of d only this far."""


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Monitored(Summarised):
    """What `monitor_persistence` saw.

    Attributes
    ----------
    alarm
        The index of the first value at which `detector` exceeds `boundary`, or None.
    pvalue
        Of the detector's peak so far.
    d
        The memory, as given or estimated.
    warnings
        Empty when all is well.

    Examples
    --------
    >>> watched = monitor_persistence(simulate("arfima", 150, d=0), history=100, replications=199)
    >>> len(watched.detector)
    50
    """

    alarm: Any
    pvalue: float
    d: float
    alpha: float
    horizon: int
    detector: pd.Series
    boundary: pd.Series
    warnings: tuple[str, ...] = ()

    def plot(self, path: str | Path | None = None) -> Figure:
        """The detector and its boundary, saved as PNG, PDF or SVG if a path is given."""
        from nlroot.api.hypothesis_tests.monitor_plot import plot_monitor

        return plot_monitor(self._lines()[0], self.detector, self.boundary, path)

    def __repr__(self) -> str:
        return self.summary()

    def _lines(self) -> tuple[str, list[tuple[str, str]]]:
        name = "" if self.detector.name is None else f" for {self.detector.name}"
        return f"MOSUM monitoring of persistence{name}", [
            ("Null", "The series stays stationary, with the mean and memory of its history."),
            ("Alternative", "Its persistence rises, or its mean shifts, after the history."),
            (
                "Specification",
                f"d = {self.d:.2f}; level {self.alpha:.1%} up to value {self.horizon}",
            ),
            ("P-value", f"{self.pvalue:.4f}"),
            ("Conclusion", "No alarm so far." if self.alarm is None else f"Alarm at {self.alarm}."),
        ]


@dataclass(frozen=True)
class Monitor:
    history: int
    horizon: int
    window: int
    boundary: str
    d: float | None

    def parts(self, paths: Floats) -> tuple[Floats, Floats, Floats]:
        """The detector for d = 0, the boundary's shape, and each series' estimate of d."""
        past = paths[:, : self.history]
        detector = mosum.detector(paths, self.history, self.window, 0, past.std(axis=1, ddof=1))
        shape = mosum.boundary(self.boundary, mosum.clock(self.history, detector.shape[1]), np.log)
        return detector, shape, log_periodogram(past, _BANDWIDTH)[0].clip(*_ESTIMATE_RANGE)


@lru_cache(maxsize=32)
def calibrate(monitor: Monitor, replications: int, seed: int) -> tuple[Polynomial, Floats]:
    """How the log of the peak ratio grows with d, and the distribution of what that leaves.

    Net of that growth at the estimated d, the peak hardly depends on the true d, so the draws for
    all memories are pooled.
    """
    memories = _MEMORIES if monitor.d is None else (monitor.d,)
    generator, each = stream(seed, "monitor"), -(-replications // len(memories))
    block = max(1, 100_000 // monitor.horizon)
    peaks, estimates = np.empty((2, len(memories), each))
    for row, d in enumerate(memories):
        for start in range(0, each, block):
            shocks = normals(generator, min(block, each - start), 2 * monitor.horizon)
            detector, shape, estimates[row, start : start + block] = monitor.parts(
                Arfima(d).paths(shocks)
            )
            peaks[row, start : start + block] = np.log((detector / shape).max(axis=1))
    growth = Polynomial([0.0])
    if monitor.d is None:
        growth = Polynomial.fit(memories, np.quantile(peaks, 0.9, axis=1), 1)
    return growth, (peaks - growth(estimates)).ravel()


def monitor_persistence(
    y: Any,
    history: int,
    *,
    horizon: int | None = None,
    h: float = 0.5,
    d: float | None = None,
    boundary: Literal["b3", "b4", "b5", "b6"] = "b5",
    alpha: float = 0.05,
    replications: int = 12_000,
    seed: int = 0,
) -> Monitored:
    """Watch a series for a rise in its persistence, as data arrive.

    The null is fractional noise with one memory, 0 <= d < 0.5, and no short-run dynamics. An alarm
    is raised when a moving sum crosses a boundary. A shift in the mean raises one too.

    Parameters
    ----------
    y
        A list, array or Series.
    history
        How many first values are known to be stable: 50 or more.
    horizon
        How many values there will be when monitoring ends, by default as many as now. Keep it
        fixed as data arrive.
    h
        The moving window, as a share of the history.
    d
        The memory, if it is known. By default the log-periodogram estimate from the history.
    boundary
        The boundary's shape. Its scale is simulated.
    alpha
        The chance of any false alarm up to the horizon.
    replications, seed
        Behind that scale.

    Returns
    -------
    Monitored
        The date of the first alarm, if any, and the detector beside its boundary.

    Raises
    ------
    NlrootError
        If the history is short, constant or the whole series.

    References
    ----------
    Heinen (2011), Essays on nonlinearity in economic time series, chapter 6. Leisch, Hornik and
    Kuan (2000), Econometric Theory 16, 835-854.

    Examples
    --------
    >>> calm, wild = simulate("arfima", 300, d=0.2), simulate("random_walk", 300)
    >>> monitor_persistence([*calm, *wild], history=250).alarm > 300
    True
    """
    series = as_series(y)
    history = whole_number("history", history, SHORTEST_HISTORY)
    require(
        history < len(series), "history", history, f"fewer than the series' {len(series)} values"
    )
    horizon = (
        len(series)
        if horizon is None
        else whole_number("horizon", horizon, len(series), limits.LENGTH)
    )
    require(0.001 <= alpha <= 0.5, "alpha", alpha, "a level from 0.001 to 0.5")
    require(d is None or abs(d) < 0.5, "d", d, "-0.5 < d < 0.5, or None to estimate it")
    if series.iloc[:history].nunique() == 1:
        raise SeriesError(f"the history of {describe(series)} is constant")
    monitor = Monitor(history, horizon, mosum.window_size(history, h), boundary, d)
    (detector,), shape, (estimate,) = monitor.parts(
        (series - series.iloc[:history].mean()).to_numpy()[None]
    )
    counts = (
        whole_number("replications", replications, 99, limits.REPLICATIONS),
        whole_number("seed", seed, 0),
    )
    growth, null = calibrate(monitor, *counts)
    bound = shape * np.exp(growth(estimate) + np.quantile(null, 1 - alpha))
    memory, error = log_periodogram(series.to_numpy()[None, :history], _BANDWIDTH)
    dates, crossed = series.index[history:], detector > bound
    return Monitored(
        alarm=dates[crossed.argmax()] if crossed.any() else None,
        pvalue=monte_carlo_pvalue(
            np.log((detector / shape).max()) - growth(estimate), null, "upper"
        ),
        d=float(memory[0]) if d is None else d,
        alpha=alpha,
        horizon=horizon,
        detector=pd.Series(detector, dates, name=series.name),
        boundary=pd.Series(bound, dates),
        warnings=tuple(_cautions(series.iloc[:history], float(memory[0]), error, d)),
    )


def _cautions(history: pd.Series, estimate: float, error: float, d: float | None) -> Iterator[str]:
    seen = (
        f"The history, up to {place(history.index, -1)}, has a memory of about d = {estimate:.2f} "
        f"(s.e. {error:.2f})"
    )
    if d is not None and abs(estimate - d) > 2.6 * error:
        yield f"{seen}, far from the {d:g} given, so the level may not hold; let d be estimated."
    elif d is None and estimate >= 0.5:
        yield (
            f"{seen}, and the monitor is valid only below 0.5, so neither an alarm nor its absence "
            "can be trusted; monitor the changes, or the residuals of an autoregression."
        )
    elif d is None and estimate < -2.6 * error:
        yield f"{seen}, below the monitor's range; if these are changes, monitor the level."
    cautions = SeriesWarnings(history)
    yield from cautions.outliers("widens the boundary")
    yield from cautions.volatility("the level may not hold", "choose a calm history")
