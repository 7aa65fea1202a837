"""Section 6.4 and Figure 6.1: inflation in the prices of US durable goods."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import ndtr

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import quantile
from nlroot.core.statistics import mosum
from nlroot.core.statistics.memory import cusum_of_squares, log_periodogram
from nlroot.datasets import readers
from nlroot.montecarlo.experiment import Experiment, Point, scaled
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.departures import Departure, as_run
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.common.empirical import data_cell, tidy_series
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.heinen2011.chapter6 import procedures
from nlroot.replication.papers.heinen2011.chapter6.departures import (
    BOUNDARY,
    DETECTOR,
    OTHER_SCALE,
    SCALE,
)
from nlroot.replication.papers.heinen2011.chapter6.designs import READINGS, Monitoring, name

HISTORY, WIDTH, LEVEL = 84, 0.5, 0.01
SOURCES = (readers.US_DURABLES_PRICES.file,)
DATA = "Monthly changes in the log deflator for durable goods, 1959-02 to 2003-12."
SPLIT = Departure(
    name="split",
    kind="typo",
    where="section 6.4",
    text="The history ends in 1965-12, which leaves 83 changes, yet month 55 is observation 139.",
    ours=f"the history is the first {HISTORY} changes",
    why="The thesis's own count says so, and it gives both printed estimates of d.",
    candidates=2,
)
CUSUM_FORM = Departure(
    name="cusum_form",
    kind="open",
    where="section 6.4",
    text="It cites Sibbertsen and Kruse's test, and gives no formula.",
    ours="the CUSUM of squares is divided by the mean squared difference, over the middle 60%",
    why="The R package memochange defines that test so.",
)
CUMULATED = Departure(
    name="cumulated",
    kind="contradiction",
    where="section 6.4",
    text="The CUSUM of squares test is applied to inflation.",
    ours="the CUSUM of squares is of the cumulated series, the log price level",
    why="That gives the printed statistic and break exactly. The package memochange cumulates a "
    "series whose d it estimates below 0.5.",
    candidates=8,
)
AS_RUN = (DETECTOR, BOUNDARY, OTHER_SCALE)
LABELS = {
    "d estimate": "$d$, whole sample",
    "d p_value_upper_bound": "Its $p$-value",
    "d0 estimate": "$d_0$, history",
    "d1 estimate": "$d_1$, monitoring period",
    "cusum_sq statistic": "CUSUM of squares",
    "cusum_sq break_index estimate": "Its break, observation",
    "mosum first_crossing estimate": "MOSUM alarm, months monitored",
    "mosum first_crossing earliest": "The same with a scale two standard errors lower",
    "mosum break_index estimate": "MOSUM alarm, observation",
}
EVENTS = {
    "cusum": "CUSUM of squares break",
    "described": "MOSUM alarm as described",
    "reconstructed": "MOSUM alarm as reconstructed",
}


def declare(section: Section) -> list[Exhibit]:
    decimals = {"break_index": 0, "first_crossing": 0, "p_value_upper_bound": 5}
    return [
        Table(
            "text6_4",
            "A change in the persistence of US inflation",
            compute=partial(_text, section=section),
            layout=Layout(
                ("test parameter quantity",), ("",), decimals_for=decimals, labels=LABELS
            ),
            note=rf"{DATA} $d$ is the log-periodogram estimate with $\sqrt{{n}}$ frequencies. "
            f"MOSUM uses $b_5$ and $h = {WIDTH}$ at 1%.",
            sources=SOURCES,
            departures=(SCALE, SPLIT, CUSUM_FORM, CUMULATED, *AS_RUN),
        ),
        Figure(
            "figure6_1",
            "Inflation in the prices of US durable goods",
            compute=partial(_series, section=section),
            picture=Chart("year", "", "Per cent a month", reference=0, events=EVENTS),
            note=DATA,
            sources=SOURCES,
            departures=(SPLIT, CUMULATED, *AS_RUN),
        ),
    ]


def inflation(inputs: Inputs) -> pd.Series:
    return np.log(readers.US_DURABLES_PRICES.series(inputs.downloads)).diff().dropna()


class Alarm(NamedTuple):
    """The first crossing, counted from the history's end, and how it moves with the boundary.

    The earliest and latest have the simulated scale two standard errors lower and higher.
    """

    earliest: float
    month: float
    latest: float


def _alarms(inputs: Inputs, section: Section, y: Floats) -> dict[str, Alarm]:
    d = float(log_periodogram(y[:HISTORY])[0])
    tau = len(y) / HISTORY
    design = Monitoring(d, HISTORY, (tau,), (WIDTH,), ("b5",), limit=True)
    count = scaled(section["replications"], inputs.scale)
    peaks = Experiment("heinen2011.text6_4", (Point({}, design),), count).run(
        inputs.seed, range(count)
    )
    residuals, alarms = (y - y[:HISTORY].mean())[None], {}
    for reading in READINGS:
        scale = quantile(peaks[f"/{name(reading, 'b5', WIDTH, tau)}"], 1 - LEVEL)
        bound = HISTORY**d * procedures.boundary(reading, "b5", HISTORY, len(y) - HISTORY)
        ratios = procedures.detector(reading, residuals, HISTORY, WIDTH) / bound
        scales = (scale.value + errors * scale.std_error for errors in (-2, 0, 2))
        alarms[reading] = Alarm(*(float(mosum.first_alarm(ratios, z)[0]) for z in scales))
    return alarms


def _text(inputs: Inputs, section: Section) -> Iterator[Cell | Note]:
    def keys(test: str, parameter: str, quantity: str = "estimate") -> dict[str, str]:
        return {"test": test, "parameter": parameter, "quantity": quantity}

    y = inflation(inputs).to_numpy()
    d, error = log_periodogram(y)
    yield Cell(keys("", "d"), float(d))
    yield Cell(keys("", "d", "p_value_upper_bound"), float(2 * ndtr(-abs(d) / error)))
    yield Cell(keys("", "d0"), float(log_periodogram(y[:HISTORY])[0]))
    yield Cell(keys("", "d1"), float(log_periodogram(y[HISTORY:])[0]))
    for series, inferred in ((y, ()), (y.cumsum(), (CUMULATED,))):
        ratio, date = cusum_of_squares(series)
        yield data_cell(keys("cusum_sq", "", "statistic"), float(ratio), inferred)
        yield data_cell(keys("cusum_sq", "break_index"), float(date), inferred)
    for reading, alarm in _alarms(inputs, section, y).items():
        rule = AS_RUN if reading == "reconstructed" else ()
        error = (float(np.fmin(alarm.latest, len(y) - HISTORY)) - alarm.earliest) / 4
        count = scaled(section["replications"], inputs.scale)
        for place, value in (
            (keys("mosum", "first_crossing"), alarm.month),
            (keys("mosum", "break_index"), HISTORY + alarm.month),
            (keys("mosum", "first_crossing", "earliest"), alarm.earliest),
        ):
            cell = Cell(place, value, std_error=error, replications=count, failed=0)
            if math.isnan(value):
                cell = replace(cell, basis="undefined", note="no alarm")
            yield as_run(cell, rule)


def _series(inputs: Inputs, section: Section) -> Iterator[pd.DataFrame]:
    series = inflation(inputs)
    y = series.to_numpy()
    dates = {
        reading: HISTORY + alarm.month for reading, alarm in _alarms(inputs, section, y).items()
    }
    numbers = tidy_series(100 * series)
    for marker, date in {"cusum": cusum_of_squares(y.cumsum())[1], **dates}.items():
        numbers[marker] = (np.arange(1, len(y) + 1) == date).astype(int)
    yield numbers
