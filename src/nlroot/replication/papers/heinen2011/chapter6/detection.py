"""The chance of an alarm within k periods of the break, given that there was none before it.

The mean delay of Tables 6.6 to 6.8 counts a false alarm as a negative delay, and leaves out the
runs with no alarm. So a monitor that misses more breaks can have the shorter mean. This chance has
neither fault, and every monitor here has a size of 5% over its horizon.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import Estimate, binomial_error, rejection_rate
from nlroot.core.processes.arfima import Arfima
from nlroot.core.statistics import mosum
from nlroot.errors import require
from nlroot.montecarlo.chunks import Simulation
from nlroot.montecarlo.designs import Measurements
from nlroot.montecarlo.experiment import Point
from nlroot.montecarlo.streams import Draws
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import simulated_cell
from nlroot.replication.papers.heinen2011.chapter6 import departures, procedures, processes, scales
from nlroot.replication.papers.heinen2011.chapter6.delays import delay_experiment
from nlroot.replication.papers.heinen2011.chapter6.designs import (
    ALPHA,
    BREAK_FRACTIONS,
    column_name,
)
from nlroot.replication.papers.heinen2011.chapter6.limit_sizes import RIVALS

RIVAL_WINDOW = 0.5
"""The h at which b5 is compared with the other boundaries. Section 6.3 recommends it."""

# The slope of the chance against the size is measured over this step in size on either side.
_SIZE_STEP = 0.01


class Case(NamedTuple):
    """A monitor, and the break that it is to detect."""

    boundary: str
    h: float
    tau: float
    rho: float
    d1: float


class Contrast(NamedTuple):
    """Two values of one key, of which the thesis expects the first to give the earlier alarm."""

    key: str
    faster: str | float
    slower: str | float


CONTRASTS = {
    "window": Contrast("h", 0.25, 0.75),
    "change": Contrast("d1", 1, 0.6),
    "date": Contrast("rho", 0.7, 0.3),
    "b3": Contrast("boundary", "b5", "b3"),
    "b6": Contrast("boundary", "b5", "b6"),
}
"""The comparisons of the table of gains, by name."""

_LABELS = {
    "boundary": "Boundary",
    "change": "$d_1 = 1$ over $d_1 = 0.6$",
    "window": "$h = 0.25$ over $h = 0.75$",
    "date": r"$\rho = 0.7$ over $\rho = 0.3$",
    "contrast=b3": "$b_5$ over $b_3$",
    "contrast=b6": "$b_5$ over $b_6$",
}


@dataclass(frozen=True, kw_only=True)
class Detection:
    """A design that monitors one series with memory d0, and breaks it in each of several ways.

    It measures peaks: over the horizon with no break, up to the break, and over the k periods after
    it. All cases share the series before the break, and the shocks after it.
    """

    before: Arfima
    after: tuple[Arfima, ...]
    T: int
    k: int
    cases: tuple[Case, ...]

    @property
    def values(self) -> int:
        """Return the number of shocks behind the longest series and its k values after a break."""
        longest = math.floor(max(case.tau for case in self.cases) * self.T)
        return Arfima.shocks_per_value * (longest + self.k)

    def run(self, draws: Draws) -> Measurements:
        """Return the peaks, under the names that `columns` gives them."""
        T = self.T
        split = Arfima.shocks_per_value * self.k
        shocks_after, shocks_before = np.hsplit(draws.shocks(self.values), [split])
        y = self.before.paths(shocks_before)
        continuations = {process.d: process.paths(shocks_after) for process in self.after}

        peaks = {}
        for shape, h in dict.fromkeys((case.boundary, case.h) for case in self.cases):
            q = procedures.held_boundary(shape, T, y.shape[1] - T)
            unbroken = procedures.detector("described", y, T, h) / q
            for case in self.cases:
                if (case.boundary, case.h) != (shape, h):
                    continue
                null, before, after = columns(case)
                count = procedures.monitored_count("described", T, case.tau)
                date = procedures.break_date("described", T, case.tau, case.rho)
                if before not in peaks:
                    peaks[null] = unbroken[:, :count].max(axis=1)
                    peaks[before] = unbroken[:, : date - T].max(axis=1, initial=0)
                detector = self._after_break(y[:, :date], continuations[case.d1], h)
                peaks[after] = (detector / q[date - T : date - T + self.k]).max(axis=1)
        return peaks

    def _after_break(self, y: Floats, continuation: Floats, h: float) -> Floats:
        """Return the detector at the k periods that follow the last value of y."""
        # Those periods depend only on the history, and on the last window before the break.
        last_window = y[:, -mosum.window_size(self.T, h) :]
        shortened = np.hstack([y[:, : self.T], last_window, continuation])
        return procedures.detector("described", shortened, self.T, h)[:, -self.k :]


def columns(case: Case) -> tuple[str, str, str]:
    """Return the names of the case's peaks: with no break, before the break, and after it."""
    return (
        column_name("null", case.boundary, case.h, case.tau),
        column_name("before", case.boundary, case.h, case.tau, case.rho),
        column_name("after", *case),
    )


def declare(settings: Settings) -> list[Table]:
    """Return the chances, their gains, and the chances in the runs behind Tables 6.6 to 6.8."""
    section = settings["table6_6_chance"]
    T = section["T"]
    k = section["k"]
    monitors = [("b5", h) for h in section["h"]] + [(rival, RIVAL_WINDOW) for rival in RIVALS]
    cases = []
    breaks = product(section["tau"], BREAK_FRACTIONS, section["d1"])
    for (shape, h), (tau, rho, d1) in product(monitors, breaks):
        if _is_monitored(T, tau, rho, k):
            cases.append(Case(shape, h, tau, rho, d1))

    def design(d0: float) -> Detection:
        require(abs(d0) < 0.5, "d0", d0, "a stationary memory, -0.5 < d0 < 0.5")
        require(k >= 1 and k == int(k), "k", k, "a whole number, 1 or more")
        require(len(cases) > 0, "k", k, "a number of periods that fits after some break")
        for h in section["h"]:
            # This raises if h gives no usable window.
            mosum.window_size(T, h)
        after = tuple(processes.arfima(d1) for d1 in section["d1"])
        before = processes.arfima(d0)
        return Detection(before=before, after=after, T=T, k=int(k), cases=tuple(cases))

    experiment = section.experiment(
        section.grid("d0"), design, aliases={"d": "d1"}, block=100, nanoseconds=120
    )
    caption = f"Chance of an alarm within {k} periods of the break, given none before it"
    left_out = f"A break inside the history, or in the last {k} periods, is left out."
    note = f"$T = {T}$. The scale $z$ gives each monitor a size of 5% at this $T$. {left_out}"
    layout = Layout(("d0", "tau", "rho"), ("h", "d1"), panel="boundary", decimals=1)
    chances = Table(
        "table6_6_chance",
        f"{caption}, in per cent",
        compute=partial(_chance_cells, cases=tuple(cases)),
        layout=layout,
        note=note,
        experiments=(experiment,),
        printed=False,
        departures=(departures.HELD_BOUNDARY, departures.RESTART),
    )
    gains = replace(
        chances,
        name="table6_6_chance_gain",
        caption=f"{caption}: the gains at equal size",
        compute=partial(_gain_cells, cases=tuple(cases)),
        layout=replace(layout, panel="contrast", labels=_LABELS),
        note=f"Differences in percentage points, with paired standard errors. {note}",
    )
    with_printed_boundary = replace(
        chances,
        name="table6_6_chance_printed_boundary",
        caption=f"{caption}, with the boundary as printed, in per cent",
        compute=partial(_chances_from_delays, section=settings["table6_6"], k=k),
        note=f"The runs are those of Tables 6.6 to 6.8. {scales.PROCEDURE_NOTE} {left_out}",
        experiments=(delay_experiment(settings),),
        departures=(departures.BOUNDARY_SCALE, departures.RESTART),
    )
    return [chances, gains, with_printed_boundary]


def _is_monitored(T: int, tau: float, rho: float, k: int) -> bool:
    """Tell whether all of the k periods after the break lie in the monitoring period."""
    date = procedures.break_date("described", T, tau, rho)
    return date >= T and date + k <= tau * T


def chance_of_alarm(null: Floats, before: Floats, after: Floats) -> tuple[float, Floats]:
    """Return the chance of an alarm given none before the break, and each run's influence on it.

    The arguments are the peaks of `Detection`. The influence of a run includes that of its peak
    with no break on the scale z. Its standard deviation over √n is the chance's standard error.
    """

    def chance_at(scale: float) -> float:
        return float(np.mean(after[before <= scale] > scale))

    sizes = np.array([ALPHA - _SIZE_STEP, ALPHA, ALPHA + _SIZE_STEP])
    strict, z, lenient = np.quantile(null, 1 - sizes)
    chance = chance_at(z)
    slope = (chance_at(lenient) - chance_at(strict)) / (2 * _SIZE_STEP)
    quiet = before <= z
    influence = quiet * ((after > z) - chance) / quiet.mean() - slope * ((null > z) - ALPHA)
    return chance, influence


def _chance(simulation: Simulation, point: Point, case: Case) -> tuple[float, Floats]:
    null, before, after = (simulation.values(point, column) for column in columns(case))
    return chance_of_alarm(null, before, after)


def _estimate(value: float, influence: Floats) -> Estimate:
    count = len(influence)
    error = max(float(influence.std()) / math.sqrt(count), binomial_error(0, count))
    return Estimate(value, error, count, failed=0)


def _chance_cells(inputs: Inputs, cases: tuple[Case, ...]) -> Iterator[Cell]:
    simulation = inputs.simulation
    for point, case in product(simulation.points, cases):
        chance = _estimate(*_chance(simulation, point, case))
        yield simulated_cell(simulation, {**point.keys, **case._asdict()}, chance, unit=100)


def _gain_cells(inputs: Inputs, cases: tuple[Case, ...]) -> Iterator[Cell]:
    """Yield the gain of each case with b5 over the one that differs from it by a contrast."""
    simulation = inputs.simulation
    for name, point, case in product(CONTRASTS, simulation.points, cases):
        contrast = CONTRASTS[name]
        keys = case._asdict()
        rival = Case(**{**keys, contrast.key: contrast.slower})
        if case.boundary != "b5" or keys[contrast.key] != contrast.faster or rival not in cases:
            continue
        chance, influence = _chance(simulation, point, case)
        rival_chance, rival_influence = _chance(simulation, point, rival)
        gain = _estimate(chance - rival_chance, influence - rival_influence)
        yield simulated_cell(simulation, {"contrast": name, **point.keys, **keys}, gain, unit=100)


def _chances_from_delays(inputs: Inputs, section: Section, k: int) -> Iterator[Cell]:
    simulation = inputs.simulation
    for point, rho, h in product(simulation.points, BREAK_FRACTIONS, section["h"]):
        if not _is_monitored(section["T"], float(point.keys["tau"]), rho, k):
            continue
        delays = simulation.values(point, column_name("described", rho, h))
        # A run with no alarm is one whose alarm is too late, and a false alarm has a delay up to 0.
        delays = np.nan_to_num(delays, nan=k + 1)
        chance = rejection_rate(delays[delays > 0], k + 1, "lower")
        keys = {**point.keys, "boundary": "b5", "h": h, "rho": rho}
        yield simulated_cell(simulation, keys, chance, unit=100)
