"""What one replication of the chapter's simulations measures.

A monitor raises an alarm if the largest ratio of its detector to q(t), the peak, exceeds the scale
z. So the peaks are all that a size needs, and z is a quantile of the peaks of the limit.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.arfima import Arfima
from nlroot.core.statistics import mosum
from nlroot.core.statistics.memory import log_periodogram
from nlroot.errors import require
from nlroot.montecarlo.designs import Measurements
from nlroot.montecarlo.experiment import Experiment
from nlroot.montecarlo.streams import Draws
from nlroot.replication.exhibits.cells import READINGS
from nlroot.replication.papers.heinen2011.chapter6 import procedures, processes

ALPHA = 0.05
"""The level of every table of section 6.3."""

BREAK_FRACTIONS = (0.3, 0.5, 0.7)
"""The values of ρ in Tables 6.6, 6.7 and 6.8."""

FREQUENCY_EXPONENT = 0.8
"""Table 6.5 estimates d from n observations with n^(4/5) frequencies."""

# The scales that this process has simulated, by the calibration's identity and the seed.
_simulated_scales: dict[tuple[str, int], dict[str, float]] = {}


def column_name(*parts: str | float) -> str:
    """Join words and numbers into the name of a measured column, such as "described.b5.0.5.4"."""
    texts = []
    for part in parts:
        texts.append(part if isinstance(part, str) else f"{part:g}")
    return ".".join(texts)


def require_monitorable(d: float, T: int, taus: Iterable[float], windows: Iterable[float]) -> None:
    """Refuse a memory, a horizon or a window with which a history of T cannot be monitored."""
    require(abs(d) < 0.5, "d", d, "a stationary memory, -0.5 < d < 0.5")
    for tau in taus:
        require(tau * T >= T + 1, "tau", tau, "a horizon above 1")
    for h in windows:
        # This raises if h gives no usable window.
        mosum.window_size(T, h)


@dataclass(frozen=True, kw_only=True)
class Monitoring:
    """A design that monitors an ARFIMA(0, d, 0) with no break.

    It measures a peak for each reading, shape of boundary, window h and horizon τ, and an estimate
    of d from the history. With `limit` it measures only peaks, and those of the statistic
    from which the scales z are simulated.
    """

    d: float
    T: int
    taus: tuple[float, ...]
    windows: tuple[float, ...]
    shapes: tuple[str, ...]
    limit: bool = False

    def __post_init__(self) -> None:
        require_monitorable(self.d, self.T, self.taus, self.windows)

    @property
    def values(self) -> int:
        """Return the number of shocks behind the longest series that is monitored."""
        length = self.T + self._monitored_count("reconstructed", max(self.taus))
        return Arfima.shocks_per_value * length

    def run(self, draws: Draws) -> Measurements:
        """Return the peaks, named by reading, shape, h and τ, and any estimate of d."""
        paths = processes.arfima(self.d).paths(draws.shocks(self.values))
        measured = {}
        for reading, h in product(READINGS, self.windows):
            measured.update(self._peaks(reading, paths, h))
        if not self.limit:
            measured["d"], _std_error = log_periodogram(paths[:, : self.T], FREQUENCY_EXPONENT)
        return measured

    def _peaks(self, reading: str, paths: Floats, h: float) -> Measurements:
        count = self._monitored_count(reading, max(self.taus))
        observed = paths[:, : self.T + count]
        if self.limit:
            detector = procedures.limit_detector(reading, observed, self.T, h, self.d)
        else:
            detector = procedures.detector(reading, observed, self.T, h)
        peaks = {}
        for shape in self.shapes:
            ratios = detector / procedures.boundary(reading, shape, self.T, count)
            for tau in self.taus:
                within_horizon = ratios[:, : self._monitored_count(reading, tau)]
                peaks[column_name(reading, shape, h, tau)] = within_horizon.max(axis=1)
        return peaks

    def _monitored_count(self, reading: str, tau: float) -> int:
        if self.limit:
            # In both readings, z is simulated up to observation τT.
            return procedures.monitored_count("described", self.T, tau)
        return procedures.monitored_count(reading, self.T, tau)


@dataclass(frozen=True, kw_only=True)
class Delay:
    """A design that measures the first alarm with b5 less the break date; NaN if there is no alarm.

    An alarm's date depends on the scale z, so each job first simulates `calibration` in full.
    """

    before: Arfima
    after: Arfima
    T: int
    tau: float
    windows: tuple[float, ...]
    calibration: Experiment

    @property
    def values(self) -> int:
        """Return the number of shocks behind two whole series, one with each memory."""
        length = self.T + procedures.monitored_count("reconstructed", self.T, self.tau)
        return 2 * Arfima.shocks_per_value * length

    def run(self, draws: Draws) -> Measurements:
        """Return the delays, named by reading, ρ and h."""
        T = self.T
        shocks_before, shocks_after = np.hsplit(draws.shocks(self.values), 2)
        paths_before = self.before.paths(shocks_before)
        paths_after = self.after.paths(shocks_after)
        scales = self._scales(draws.seed)
        delays = {}
        for reading, rho in product(READINGS, BREAK_FRACTIONS):
            count = procedures.monitored_count(reading, T, self.tau)
            date = procedures.break_date(reading, T, self.tau, rho)
            paths = np.hstack([paths_before[:, :date], paths_after[:, : T + count - date]])
            # The detector is for d = 0, so the boundary takes the factor T^d of equation (6.3).
            boundary = T**self.before.d * procedures.boundary(reading, "b5", T, count)
            for h in self.windows:
                ratios = procedures.detector(reading, paths, T, h) / boundary
                z = scales[column_name(reading, "b5", h, self.tau)]
                alarm_date = T + mosum.first_alarm(ratios, z)
                delays[column_name(reading, rho, h)] = alarm_date - date
        return delays

    def _scales(self, seed: int) -> dict[str, float]:
        """Return z for each column of the calibration, which is simulated once in a process."""
        key = (self.calibration.identity, seed)
        if key not in _simulated_scales:
            measured = self.calibration.run(seed, range(self.calibration.replications))
            scales = {}
            for name, peaks in measured.items():
                _point_label, column = name.split("/")
                scales[column] = float(np.quantile(peaks, 1 - ALPHA))
            _simulated_scales[key] = scales
        return _simulated_scales[key]


def short_memory_peaks(paths: Floats, T: int, windows: tuple[float, ...]) -> Measurements:
    """Return for each h the peak of Leisch, Hornik and Kuan, for white noise of known variance."""
    boundary = procedures.boundary("described", "leisch", T, paths.shape[1] - T)
    peaks = {}
    for h in windows:
        detector = procedures.limit_detector("described", paths, T, h, d=0)
        peaks[column_name(h)] = (detector / boundary).max(axis=1)
    return peaks
