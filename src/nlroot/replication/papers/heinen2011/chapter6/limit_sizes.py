"""The monitor's size when its scale z comes from the limit of Theorem 6.2.1, as in (6.4).

Our Tables 6.2 to 6.5 simulate z at the sample size itself, which all but fixes their sizes. Here z
owes nothing to the sample, so the size can miss its level.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import product

import numpy as np
from scipy import fft

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import Estimate, binomial_error, mean, rejection_rate
from nlroot.core.processes.arfima import autocovariances
from nlroot.core.statistics import mosum
from nlroot.core.statistics.memory import log_periodogram
from nlroot.montecarlo.chunks import Simulation
from nlroot.montecarlo.designs import Measurements
from nlroot.montecarlo.experiment import Experiment, Point
from nlroot.montecarlo.streams import Draws
from nlroot.replication.exhibits.cells import Cell, Keys
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common.limits import pooled
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import simulated_cell
from nlroot.replication.papers.heinen2011.chapter6 import departures, fractional, procedures, scales
from nlroot.replication.papers.heinen2011.chapter6.designs import (
    ALPHA,
    FREQUENCY_EXPONENT,
    column_name,
    require_monitorable,
)

RIVALS = ("b3", "b6")
"""The boundaries whose sizes the thesis prints beside those of b5."""

FINER = 4
"""The limit's grid has this many steps for each observation."""


@dataclass(frozen=True, kw_only=True)
class SampleAndLimit:
    """A design that monitors an ARFIMA(0, d, 0) with no break, and the motion that it tends to.

    It measures the peaks of both, for each shape of boundary, window h and horizon τ, and two
    estimates of d.
    """

    d: float
    T: int
    taus: tuple[float, ...]
    windows: tuple[float, ...]
    shapes: tuple[str, ...]

    def __post_init__(self) -> None:
        require_monitorable(self.d, self.T, self.taus, self.windows)

    @property
    def values(self) -> int:
        """Return the number of shocks behind the motion."""
        return fractional.SHOCKS_PER_VALUE * FINER * math.ceil(max(self.taus) * self.T)

    def run(self, draws: Draws) -> Measurements:
        """Return the peaks, named by their source, shape, h and τ, and the estimates of d."""
        shocks = draws.shocks(self.values)
        steps = FINER * self.T
        B = fractional.motion(shocks, self.d, steps)
        y = fractional.series(pooled(shocks, self.values // FINER), self.d)
        # The history's standard deviation, by which the detector is scaled, tends to this.
        sigma = math.sqrt(autocovariances(self.d, 1)[0])

        measured = {"whittle": whittle(y[:, : self.T])}
        measured["periodogram"], _std_error = log_periodogram(y[:, : self.T], FREQUENCY_EXPONENT)
        for h in self.windows:
            window = FINER * mosum.window_size(self.T, h)
            limit = np.abs(fractional.bridge_increments(B, steps, window)) / sigma
            measured |= self._peaks("limit", limit, steps, h)
            detector = procedures.detector("described", y, self.T, h)
            measured |= self._peaks("sample", detector, self.T, h)
        return measured

    def _peaks(self, source: str, detector: Floats, history: int, h: float) -> Measurements:
        peaks = {}
        for shape in self.shapes:
            ratios = detector / procedures.held_boundary(shape, history, detector.shape[1])
            for tau in self.taus:
                count = procedures.monitored_count("described", history, tau)
                peaks[column_name(source, shape, h, tau)] = ratios[:, :count].max(axis=1)
        return peaks


def whittle(y: Floats) -> Floats:
    """Return Whittle's estimate of d for an ARFIMA(0, d, 0), in hundredths from 0 to 0.49.

    With g_j = |2 sin(ω_j / 2)|^(2d), it minimises ln mean(I(ω_j) g_j) - mean(ln g_j).
    """
    T = y.shape[1]
    j = np.arange(1, (T + 1) // 2)
    periodogram = np.abs(fft.rfft(y)[:, j]) ** 2
    memories = np.arange(50) / 100
    log_g = 2 * np.outer(np.log(2 * np.sin(np.pi * j / T)), memories)
    loss = np.log(periodogram @ np.exp(log_g)) - log_g.mean(axis=0)
    return memories[loss.argmin(axis=1)]


def experiment(section: Section) -> Experiment:
    """Return the experiment that monitors a series and its limit, for each d."""

    def design(d: float) -> SampleAndLimit:
        # The other memories serve only to interpolate the scale of b5 at an estimate of d.
        shapes = ("b5", *RIVALS) if d in section["d"] else ("b5",)
        return SampleAndLimit(
            d=d,
            T=section["T"],
            taus=tuple(section["tau"]),
            windows=tuple(section["h"]),
            shapes=shapes,
        )

    grid = [{"d": d} for d in scales.memory_grid(section)]
    return section.experiment(grid, design, block=10, nanoseconds=35)


def declare(section: Section) -> list[Table]:
    """Return the sizes with d known, and b5's advantages over the other boundaries."""
    table = partial(
        Table,
        experiments=(experiment(section),),
        printed=False,
        departures=(departures.HELD_BOUNDARY, departures.FRACTIONAL_MOTION),
    )
    note = (
        f"$T = {section['T']}$, with the history's standard deviation, up to observation "
        r"$\tau T$. The scale $z$ is the 5% point of the limit, which is simulated with "
        f"{FINER * section['T']:,} steps for the history."
    )
    return [
        table(
            "table6_3_limit_scale",
            "Size of monitoring with the scale of the limit, in per cent",
            compute=partial(_known_memory_sizes, section=section),
            layout=Layout(("d",), ("tau", "h"), panel="boundary", decimals=2),
            note=note,
        ),
        table(
            "table6_3_rivals",
            "How much nearer to 5% the size is with $b_5$ than with another boundary",
            compute=partial(_advantages, section=section),
            layout=Layout(("d",), ("tau", "h"), panel="rival", decimals=2),
            note=f"Differences in percentage points, with paired standard errors. {note}",
        ),
    ]


def _places(
    simulation: Simulation, section: Section
) -> Iterator[tuple[Point, float, float, float]]:
    """Yield the design, d, τ and h of each cell."""
    for point, tau, h in product(simulation.points, section["tau"], section["h"]):
        if point.keys["d"] in section["d"]:
            yield point, float(point.keys["d"]), tau, h


def _known_memory_sizes(inputs: Inputs, section: Section) -> Iterator[Cell]:
    simulation = inputs.simulation
    for shape in sorted(("b5", *RIVALS)):
        for point, d, tau, h in _places(simulation, section):
            z = scales.scale(simulation, d, column_name("limit", shape, h, tau))
            # The measured peaks lack the factor T^(-d) of equation (6.3).
            peaks = simulation.values(point, column_name("sample", shape, h, tau))
            size = rejection_rate(peaks / section["T"] ** d, z, "upper")
            keys: Keys = {"boundary": shape, "d": d, "tau": tau, "h": h}
            yield simulated_cell(simulation, keys, size, unit=100)


def _advantages(inputs: Inputs, section: Section) -> Iterator[Cell]:
    simulation = inputs.simulation
    for rival in RIVALS:
        for point, d, tau, h in _places(simulation, section):
            distortions = {}
            for shape in ("b5", rival):
                limit = simulation.values(point, column_name("limit", shape, h, tau))
                peaks = simulation.values(point, column_name("sample", shape, h, tau))
                distortions[shape] = distortion_terms(peaks / section["T"] ** d, limit)
            advantage = mean(distortions[rival] - distortions["b5"])
            # Two boundaries that happen to agree on every draw are not known to have one size.
            error = max(advantage.std_error, binomial_error(0, advantage.replications))
            estimate = Estimate(advantage.value, error, advantage.replications, advantage.failed)
            keys: Keys = {"rival": rival, "d": d, "tau": tau, "h": h}
            yield simulated_cell(simulation, keys, estimate, unit=100)


def distortion_terms(statistics: Floats, limit: Floats) -> Floats:
    """Return a term for each replication, whose mean is the size's distance from its level.

    The limit exceeds z in a share α of the replications. So the distance arises from those in
    which only the sample raises an alarm, or only its limit.
    """
    z = np.quantile(limit, 1 - ALPHA)
    excess = (statistics > z).astype(float) - (limit > z)
    return excess if excess.mean() >= 0 else -excess
