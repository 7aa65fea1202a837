"""The alarm for US inflation when the boundary does not fall, at each level of section 6.4.

With the printed boundary, the alarm comes in the first month after t = e, where that dips to zero.
"""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import quantile
from nlroot.core.statistics import mosum
from nlroot.core.statistics.memory import log_periodogram
from nlroot.montecarlo.designs import Measurements, SeriesDesign
from nlroot.montecarlo.experiment import Experiment, Point, scaled
from nlroot.replication.exhibits.cells import Cell, Keys
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import LEVELS
from nlroot.replication.papers.heinen2011.chapter6 import (
    data,
    departures,
    procedures,
    processes,
)
from nlroot.replication.papers.heinen2011.chapter6.departures import HISTORY_MONTHS


def alarms_table(section: Section) -> Table:
    """Declare the table of the alarm's month. `section` sets the replications behind z."""
    return Table(
        "text6_4_alarms",
        "The alarm for US inflation, with a boundary that does not fall",
        compute=partial(_alarm_cells, section=section),
        layout=Layout(("quantity",), ("alpha",), decimals=0, labels={"month": "Months monitored"}),
        note=f"{data.DATA_NOTE} MOSUM uses $b_5$ and $h = {data.WINDOW}$. The scale "
        "$z$ is simulated for series of this length, with the history's estimate of $d$.",
        sources=data.SOURCES,
        printed=False,
        departures=(departures.SPLIT, departures.HELD_BOUNDARY),
    )


def ratios(y: Floats) -> Floats:
    """Return the detector for d = 0 over b5's q(t), for series less their history's mean."""
    T = HISTORY_MONTHS
    residuals = y - y[:, :T].mean(axis=1, keepdims=True)
    detector = procedures.detector("described", residuals, T, data.WINDOW)
    return detector / procedures.held_boundary("b5", T, detector.shape[1])


def _peaks(y: Floats) -> Measurements:
    return {"peak": ratios(y).max(axis=1)}


def _alarm_cells(inputs: Inputs, section: Section) -> Iterator[Cell]:
    y = data.inflation(inputs).to_numpy()
    d0, _std_error = log_periodogram(y[:HISTORY_MONTHS])

    # The series and the simulated ones share the factor T^(-d), so both leave it out.
    design = SeriesDesign(processes.arfima(float(d0)), len(y), _peaks)
    replications = scaled(section["replications"], inputs.scale)
    experiment = Experiment("heinen2011.text6_4_alarms", (Point({}, design),), replications)
    (peaks,) = experiment.run(inputs.seed, range(replications)).values()

    observed = ratios(np.atleast_2d(y))
    for alpha in LEVELS:
        z = quantile(peaks, 1 - alpha)
        earliest, month, latest = (
            float(mosum.first_alarm(observed, z.value + errors * z.std_error)[0])
            for errors in (-2, 0, 2)
        )
        keys: Keys = {"quantity": "month", "alpha": alpha}
        if math.isnan(month):
            yield Cell(keys, month, basis="undefined", note="no alarm")
            continue
        # The earliest and the latest lie four standard errors of z apart. If the latest never
        # comes, the sample's end takes its place.
        std_error = float(np.fmin(latest, observed.shape[1]) - earliest) / 4
        yield Cell(keys, month, std_error=std_error, replications=replications, failed=0)
