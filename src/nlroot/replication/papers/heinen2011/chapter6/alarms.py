"""The alarm for US inflation, in each reading of the monitor and at each level of section 6.4.

With the printed boundary, the alarm comes in the first month after t = e, where that dips to zero.
So the table of alarms also has a boundary that does not fall.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import quantile, rejection_rate
from nlroot.core.statistics import mosum
from nlroot.core.statistics.memory import log_periodogram
from nlroot.montecarlo.designs import Design, Measurements, SeriesDesign
from nlroot.montecarlo.experiment import Experiment, Point, scaled
from nlroot.replication.exhibits.cells import READINGS, Cell, Keys
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import as_run
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import LEVELS
from nlroot.replication.papers.heinen2011.chapter6 import departures, procedures, processes
from nlroot.replication.papers.heinen2011.chapter6.data import DATA_NOTE, SOURCES, WINDOW, inflation
from nlroot.replication.papers.heinen2011.chapter6.departures import HISTORY_MONTHS
from nlroot.replication.papers.heinen2011.chapter6.designs import Monitoring, column_name

LATEST_FAST_ALARM = 87
"""The last month of monitoring in which an alarm counts as fast.

The thesis dates the break in month 23, and calls its own delay of 32 months short. This allows
twice that delay.
"""

FLAT_MONTHS = math.floor(math.e * HISTORY_MONTHS) - HISTORY_MONTHS
"""The months of monitoring up to t = e, in which b5 is constant however its fall is mended."""


@dataclass(frozen=True)
class InflationMonitor:
    """A monitor's detector over q(t) in each month, and the simulated peaks that give its z."""

    ratios: Floats
    peaks: Floats

    def month(self, alpha: float, errors: float = 0) -> float:
        """Return the month of the alarm, or NaN, with z raised by this many standard errors."""
        z = quantile(self.peaks, 1 - alpha)
        return float(mosum.first_alarm(self.ratios, z.value + errors * z.std_error))

    def cell(self, keys: Keys, date: float, alpha: float) -> Cell:
        """Return the cell of a date, with the error that z gives the alarm at this level."""
        # The earliest and the latest lie four standard errors of z apart. If the latest never
        # comes, the sample's end takes its place.
        earliest = self.month(alpha, errors=-2)
        latest = float(np.fmin(self.month(alpha, errors=2), len(self.ratios)))
        std_error = (latest - earliest) / 4
        cell = Cell(keys, date, std_error=std_error, replications=len(self.peaks), failed=0)
        if math.isnan(date):
            return replace(cell, basis="undefined", note="no alarm")
        return cell


def monitors(inputs: Inputs, section: Section, y: Floats) -> dict[str, InflationMonitor]:
    """Monitor the series with b5 in each reading, with z simulated at the history's d."""
    T = HISTORY_MONTHS
    tau = len(y) / T
    d0 = _history_memory(y)
    design = Monitoring(d=d0, T=T, taus=(tau,), windows=(WINDOW,), shapes=("b5",), limit=True)
    limits = _simulated("heinen2011.text6_4", design, inputs, section)

    residuals = np.atleast_2d(y - y[:T].mean())
    by_reading: dict[str, InflationMonitor] = {}
    for reading in READINGS:
        boundary = T**d0 * procedures.boundary(reading, "b5", T, len(y) - T)
        (ratios,) = procedures.detector(reading, residuals, T, WINDOW) / boundary
        peaks = limits[column_name(reading, "b5", WINDOW, tau)]
        by_reading[reading] = InflationMonitor(ratios, peaks)
    return by_reading


def _history_memory(y: Floats) -> float:
    estimate, _std_error = log_periodogram(y[:HISTORY_MONTHS])
    return float(estimate)


def _simulated(name: str, design: Design, inputs: Inputs, section: Section) -> Measurements:
    """Run a design that depends on the data, and so cannot be planned in advance."""
    replications = scaled(section["replications"], inputs.scale)
    experiment = Experiment(name, (Point({}, design),), replications)
    measured = experiment.run(inputs.seed, range(replications))
    # The experiment's only point has an empty label before the slash.
    return {column.removeprefix("/"): values for column, values in measured.items()}


def alarms_table(section: Section) -> Table:
    """Declare the table of the alarm's month. `section` sets the replications behind z."""
    labels = {
        "held": "Month of the alarm, with a boundary that does not fall",
        "printed": "The same with the boundary as printed",
        "false_alarms": f"False alarms at a $z$ that signals by month {LATEST_FAST_ALARM}",
    }
    return Table(
        "text6_4_alarms",
        "The alarm for US inflation at each level",
        compute=partial(_alarm_cells, section=section),
        layout=Layout(("quantity",), ("alpha",), decimals=0, labels=labels),
        note=f"{DATA_NOTE} MOSUM uses $b_5$ and $h = {WINDOW}$. The scale $z$ is simulated for "
        "series of this length, with the history's estimate of $d$. The false alarms are in per "
        "cent, and count only those up to $t = e$, where the two boundaries are the same.",
        sources=SOURCES,
        printed=False,
        departures=(
            departures.BOUNDARY_SCALE,
            departures.SPLIT,
            departures.HELD_BOUNDARY,
            *departures.APPLICATION_AS_RUN,
        ),
    )


def held_ratios(y: Floats) -> Floats:
    """Return the detector for d = 0 over the held b5, for series less their history's mean."""
    T = HISTORY_MONTHS
    residuals = y - y[:, :T].mean(axis=1, keepdims=True)
    detector = procedures.detector("described", residuals, T, WINDOW)
    return detector / procedures.held_boundary("b5", T, detector.shape[1])


def _held_peaks(y: Floats) -> Measurements:
    ratios = held_ratios(y)
    return {"peak": ratios.max(axis=1), "flat_peak": ratios[:, :FLAT_MONTHS].max(axis=1)}


def _alarm_cells(inputs: Inputs, section: Section) -> Iterator[Cell]:
    y = inflation(inputs).to_numpy()
    by_reading = monitors(inputs, section, y)

    # The series and the simulated ones share the factor T^(-d), so both leave it out.
    design = SeriesDesign(processes.arfima(_history_memory(y)), len(y), _held_peaks)
    null = _simulated("heinen2011.text6_4_alarms", design, inputs, section)
    (ratios,) = held_ratios(np.atleast_2d(y))

    yield from _month_cells("held", InflationMonitor(ratios, null["peak"]))
    yield from _month_cells("printed", by_reading["described"])
    for cell in _month_cells("held", by_reading["reconstructed"]):
        yield as_run(cell, departures.APPLICATION_AS_RUN)

    largest_fast_scale = float(ratios[:LATEST_FAST_ALARM].max())
    rate = rejection_rate(null["flat_peak"], largest_fast_scale, "upper")
    yield Cell(
        {"quantity": "false_alarms"},
        100 * rate.value,
        std_error=100 * rate.std_error,
        replications=rate.replications,
        failed=rate.failed,
    )


def _month_cells(quantity: str, monitor: InflationMonitor) -> Iterator[Cell]:
    for alpha in LEVELS:
        yield monitor.cell({"quantity": quantity, "alpha": alpha}, monitor.month(alpha), alpha)
