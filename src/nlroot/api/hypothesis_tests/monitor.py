"""Monitoring a long-memory series for a rise in persistence, at a size that holds.

The detector is Heinen's equation (6.3) with the history's standard deviation. It departs from the
thesis in two ways. The boundary grows with ln t, since the printed ln ln t falls to zero just
above t = e. And its scale is simulated for this very statistic, estimation of d included.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd
from numpy.polynomial import Polynomial

from nlroot.api.hypothesis_tests.procedure import FEWEST_REPLICATIONS
from nlroot.api.hypothesis_tests.results import Summarised, SummaryRows, title_for
from nlroot.api.warnings.monitor import history_warnings
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import monte_carlo_pvalue
from nlroot.core.processes.arfima import Arfima
from nlroot.core.statistics import mosum
from nlroot.core.statistics.memory import log_periodogram
from nlroot.errors import SeriesError, require
from nlroot.io.pandas_input.checks import describe
from nlroot.io.pandas_input.series import as_series
from nlroot.montecarlo.streams import normals, stream
from nlroot.support import limits
from nlroot.support.arguments import whole_number

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SHORTEST_HISTORY = 50
"""The fewest values in a history."""
_SIMULATED_MEMORIES = (0.0, 0.1, 0.2, 0.3, 0.4, 0.45)
"""The values of d at which the null is simulated when d is estimated."""
_BANDWIDTH = 0.8
"""The estimate of d uses the lowest T^0.8 frequencies of a history of T values."""
_ESTIMATE_RANGE = (-0.3, 0.8)
"""The boundary follows the estimate of d only this far."""
_GROWTH_QUANTILE = 0.9
"""The growth of the peak with d is measured at this quantile. It is a rule of thumb."""
_VALUES_PER_BLOCK = 100_000
"""Series are simulated in blocks of about this many values, which bounds the memory used."""


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Monitored(Summarised):
    """The outcome of `monitor_persistence`.

    Attributes
    ----------
    alarm
        This is the index of the first value at which `detector` exceeds `boundary`, or None.
    pvalue
        This is the p-value of the detector's peak so far.
    d
        This is the memory, as given or estimated.
    warnings
        There are none when all is well.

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
        """Plot the detector and its boundary, and save that as PNG, PDF or SVG if given a path."""
        # Matplotlib is slow to import, and only the plots need it.
        from nlroot.api.hypothesis_tests.monitor_plot import plot_monitor

        return plot_monitor(self._summary_title(), self.detector, self.boundary, path)

    def __repr__(self) -> str:
        return self.summary()

    def _summary_title(self) -> str:
        return title_for("MOSUM monitoring of persistence", self.detector.name)

    def _summary_rows(self) -> SummaryRows:
        specification = f"d = {self.d:.2f}; level {self.alpha:.1%} up to value {self.horizon}"
        conclusion = "No alarm so far." if self.alarm is None else f"Alarm at {self.alarm}."
        return [
            ("Null", "The series stays stationary, with the mean and memory of its history."),
            ("Alternative", "Its persistence rises, or its mean shifts, after the history."),
            ("Specification", specification),
            ("P-value", f"{self.pvalue:.4f}"),
            ("Conclusion", conclusion),
        ]


@dataclass(frozen=True)
class MonitorDesign:
    """The design of a monitor.

    `history`, `horizon` and `window` are numbers of values. `d` is None if it is estimated.
    """

    history: int
    horizon: int
    window: int
    boundary: str
    d: float | None

    def parts(self, paths: Floats) -> tuple[Floats, Floats, Floats]:
        """Return the detector for d = 0, the boundary's shape, and each series' estimate of d."""
        histories = paths[:, : self.history]
        sigmas = histories.std(axis=1, ddof=1)
        detector = mosum.detector(paths, self.history, self.window, d=0, sigma=sigmas)
        times = mosum.monitoring_times(self.history, detector.shape[1])
        shape = mosum.boundary(self.boundary, times, growth=np.log)
        estimates, _ = log_periodogram(histories, _BANDWIDTH)
        return detector, shape, estimates.clip(*_ESTIMATE_RANGE)


@lru_cache(maxsize=32)
def calibrate(monitor: MonitorDesign, replications: int, seed: int) -> tuple[Polynomial, Floats]:
    """Return how the log peak grows with d, and the null distribution of what that leaves.

    The peak is the largest ratio of the detector to the boundary's shape. Net of that growth at
    the estimated d, it hardly depends on the true d, so the draws for all memories are pooled.
    """
    memories = _SIMULATED_MEMORIES if monitor.d is None else (monitor.d,)
    count = math.ceil(replications / len(memories))
    generator = stream(seed, "monitor")
    log_peaks = np.empty((len(memories), count))
    estimates = np.empty((len(memories), count))
    for row, d in enumerate(memories):
        log_peaks[row], estimates[row] = _simulate_peaks(monitor, d, count, generator)

    if monitor.d is None:
        high_peaks = np.quantile(log_peaks, _GROWTH_QUANTILE, axis=1)
        growth = Polynomial.fit(memories, high_peaks, deg=1)
    else:
        growth = Polynomial([0.0])
    return growth, (log_peaks - growth(estimates)).ravel()


def _simulate_peaks(
    monitor: MonitorDesign, d: float, count: int, generator: np.random.Generator
) -> tuple[Floats, Floats]:
    """Return the log peak and the estimate of d for so many series of fractional noise."""
    process = Arfima(d)
    shocks_per_series = process.shocks_per_value * monitor.horizon
    block_size = max(1, _VALUES_PER_BLOCK // monitor.horizon)
    log_peaks = []
    estimates = []
    for done in range(0, count, block_size):
        shocks = normals(generator, min(block_size, count - done), shocks_per_series)
        detector, shape, block_estimates = monitor.parts(process.paths(shocks))
        log_peaks.append(np.log((detector / shape).max(axis=1)))
        estimates.append(block_estimates)
    return np.concatenate(log_peaks), np.concatenate(estimates)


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
        The series is a list, array or Series.
    history
        This many first values are known to be stable. There must be 50 or more.
    horizon
        There will be this many values when monitoring ends. The default is as many as there are
        now. Keep it fixed as data arrive.
    h
        This is the moving window, as a share of the history.
    d
        Give the memory if it is known. The default is the log-periodogram estimate from the
        history.
    boundary
        This names the boundary's shape. Its scale is simulated.
    alpha
        This is the chance of any false alarm up to the horizon.
    replications, seed
        These set the draws behind the boundary's scale.

    Returns
    -------
    Monitored
        It holds the date of the first alarm, if any, and the detector beside its boundary.

    Raises
    ------
    NlrootError
        It is raised if the history is short, constant or the whole series.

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
    length = len(series)
    require(history < length, "history", history, f"fewer than the series' {length} values")
    if horizon is None:
        horizon = length
    else:
        horizon = whole_number("horizon", horizon, least=length, most=limits.LENGTH)
    require(0.001 <= alpha <= 0.5, "alpha", alpha, "a level from 0.001 to 0.5")
    require(d is None or abs(d) < 0.5, "d", d, "-0.5 < d < 0.5, or None to estimate it")
    stable = series.iloc[:history]
    if stable.nunique() == 1:
        raise SeriesError(f"the history of {describe(series)} is constant")

    monitor = MonitorDesign(history, horizon, mosum.window_size(history, h), boundary, d)
    centred = (series - stable.mean()).to_numpy()
    detectors, shape, clipped_estimates = monitor.parts(centred[None])
    detector = detectors[0]

    count = whole_number("replications", replications, FEWEST_REPLICATIONS, limits.REPLICATIONS)
    seed = whole_number("seed", seed, 0)
    growth, null = calibrate(monitor, count, seed)
    allowance_for_d = growth(clipped_estimates[0])
    scaled_boundary = shape * np.exp(allowance_for_d + np.quantile(null, 1 - alpha))
    net_log_peak = np.log((detector / shape).max()) - allowance_for_d

    dates = series.index[history:]
    crossed = detector > scaled_boundary
    alarm = dates[crossed.argmax()] if crossed.any() else None

    # The estimate that is reported is not clipped to the range that the boundary follows.
    estimates, std_error = log_periodogram(stable.to_numpy()[None], _BANDWIDTH)
    estimate = float(estimates[0])
    return Monitored(
        alarm=alarm,
        pvalue=monte_carlo_pvalue(net_log_peak, null, "upper"),
        d=estimate if d is None else d,
        alpha=alpha,
        horizon=horizon,
        detector=pd.Series(detector, dates, name=series.name),
        boundary=pd.Series(scaled_boundary, dates),
        warnings=history_warnings(stable, estimate=estimate, std_error=std_error, given_d=d),
    )
