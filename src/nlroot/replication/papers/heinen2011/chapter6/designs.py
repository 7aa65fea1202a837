"""What the chapter's simulations measure."""

import math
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
from nlroot.replication.papers.heinen2011.chapter6 import procedures

READINGS = ("described", "reconstructed")
BREAKS = (0.3, 0.5, 0.7)
MEMORY_RANGE = (0.0, 0.49)
_scales: dict[tuple[str, int], dict[str, float]] = {}


def name(*parts: str | float) -> str:
    return ".".join(part if isinstance(part, str) else f"{part:g}" for part in parts)


@dataclass(frozen=True)
class Monitoring:
    """The largest ratio of detector to boundary, for each reading, boundary, h and tau.

    With `limit`, that of the statistic from which the scales are simulated.
    """

    d: float
    T: int
    taus: tuple[float, ...]
    widths: tuple[float, ...]
    boundaries: tuple[str, ...]
    limit: bool = False

    def __post_init__(self) -> None:
        require(abs(self.d) < 0.5, "d", self.d, "a stationary memory, -0.5 < d < 0.5")
        for tau in self.taus:
            require(tau * self.T >= self.T + 1, "tau", tau, "a horizon above 1")
        for h in self.widths:
            mosum.window_size(self.T, h)

    @property
    def values(self) -> int:
        return 2 * (self.T + self._count("reconstructed", max(self.taus)))

    def run(self, draws: Draws) -> Measurements:
        whole, T = Arfima(self.d).paths(draws.shocks(self.values)), self.T
        measured = {}
        for reading, h in product(READINGS, self.widths):
            paths = whole[:, : T + self._count(reading, max(self.taus))]
            if self.limit:
                detector = procedures.limit_detector(reading, paths, T, h, self.d)
            else:
                detector = procedures.detector(reading, paths, T, h)
            for shape in self.boundaries:
                ratios = detector / procedures.boundary(reading, shape, T, detector.shape[1])
                for tau in self.taus:
                    peak = ratios[:, : self._count(reading, tau)].max(axis=1)
                    measured[name(reading, shape, h, tau)] = peak
        if not self.limit:
            for reading, tau in product(READINGS, self.taus):
                used = T + (self._count(reading, tau) if reading == "reconstructed" else 0)
                measured[name(reading, "d", tau)] = log_periodogram(whole[:, :used], 0.8)[0]
        return measured

    def _count(self, reading: str, tau: float) -> int:
        return procedures.monitored("described" if self.limit else reading, self.T, tau)


@dataclass(frozen=True)
class Delay:
    """The first alarm less the break date; NaN for a run with no alarm.

    An alarm's date depends on the scale z, so each job first simulates `calibration` in full.
    """

    before: Arfima
    after: Arfima
    T: int
    tau: float
    widths: tuple[float, ...]
    calibration: Experiment

    @property
    def values(self) -> int:
        return 4 * (self.T + procedures.monitored("reconstructed", self.T, self.tau))

    def run(self, draws: Draws) -> Measurements:
        first, second = np.hsplit(draws.shocks(self.values), 2)
        early, late = self.before.paths(first), self.after.paths(second)
        scales, T, measured = self._scales(draws.seed), self.T, {}
        for reading, rho in product(READINGS, BREAKS):
            count = procedures.monitored(reading, T, self.tau)
            date = math.floor(rho * self.tau * T + 1e-9) + (T if reading == "reconstructed" else 0)
            paths = np.hstack([early[:, :date], late[:, : T + count - date]])
            bound = T**self.before.d * procedures.boundary(reading, "b5", T, count)
            for h in self.widths:
                ratios = procedures.detector(reading, paths, T, h) / bound
                alarm = mosum.first_alarm(ratios, scales[name(reading, "b5", h, self.tau)])
                measured[name(reading, rho, h)] = T + alarm - date
        return measured

    def _scales(self, seed: int) -> dict[str, float]:
        key = (self.calibration.identity, seed)
        if key not in _scales:
            peaks = self.calibration.run(seed, range(self.calibration.replications))
            _scales[key] = {c.split("/")[1]: float(np.quantile(v, 0.95)) for c, v in peaks.items()}
        return _scales[key]


def short_memory_limit(paths: Floats, history: int, widths: tuple[float, ...]) -> Measurements:
    """The statistic of Leisch, Hornik and Kuan for white noise with a known variance."""
    bound = procedures.boundary("described", "leisch", history, paths.shape[1] - history)
    detectors = {h: procedures.limit_detector("described", paths, history, h, 0) for h in widths}
    return {name(h): (detector / bound).max(axis=1) for h, detector in detectors.items()}
