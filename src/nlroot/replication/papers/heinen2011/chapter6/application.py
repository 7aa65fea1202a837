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
from nlroot.montecarlo.experiment import Experiment, Point, scaled
from nlroot.replication.exhibits.cells import READINGS, Cell, Keys
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.departures import Reconstruction, as_run
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.common.empirical import data_cell, tidy_series
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.heinen2011.chapter6 import departures, procedures
from nlroot.replication.papers.heinen2011.chapter6.alarms import alarms_table
from nlroot.replication.papers.heinen2011.chapter6.data import DATA_NOTE, SOURCES, WINDOW, inflation
from nlroot.replication.papers.heinen2011.chapter6.departures import HISTORY_MONTHS
from nlroot.replication.papers.heinen2011.chapter6.designs import Monitoring, column_name

LEVEL = 0.01
"""The level α at which section 6.4 dates the alarm."""


class Alarm(NamedTuple):
    """The first crossing, counted from the history's end, and how it moves with the boundary.

    The earliest and latest have the simulated scale two standard errors lower and higher. Each is
    NaN if there is no crossing.
    """

    earliest: float
    month: float
    latest: float


def declare(section: Section) -> list[Exhibit]:
    """Return the tables and the figure. `section` sets the replications behind the scale z."""
    return [text_table(section), alarms_table(section), inflation_figure(section)]


def text_table(section: Section) -> Table:
    """Declare the text's numbers: estimates of d, the CUSUM of squares and the monitor's alarm."""
    labels = {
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
    decimals = {"break_index": 0, "first_crossing": 0, "p_value_upper_bound": 5}
    return Table(
        "text6_4",
        "A change in the persistence of US inflation",
        compute=partial(_text_numbers, section=section),
        layout=Layout(("test parameter quantity",), ("",), decimals_for=decimals, labels=labels),
        note=rf"{DATA_NOTE} $d$ is the log-periodogram estimate with $\sqrt{{n}}$ frequencies. "
        f"MOSUM uses $b_5$ and $h = {WINDOW}$ at 1%.",
        sources=SOURCES,
        departures=(
            departures.BOUNDARY_SCALE,
            departures.SPLIT,
            departures.CUSUM_FORM,
            departures.CUMULATED,
            *departures.APPLICATION_AS_RUN,
        ),
    )


def _text_numbers(inputs: Inputs, section: Section) -> Iterator[Cell]:
    y = inflation(inputs).to_numpy()
    yield from _memory_cells(y)
    yield from _cusum_cells(y, reconstruction=())
    yield from _cusum_cells(y.cumsum(), reconstruction=(departures.CUMULATED,))
    yield from _alarm_cells(inputs, section, y)


def _keys(*, test: str = "", parameter: str = "", quantity: str = "estimate") -> Keys:
    return {"test": test, "parameter": parameter, "quantity": quantity}


def _memory_cells(y: Floats) -> Iterator[Cell]:
    """Yield d for the whole sample with the p-value of d = 0, and d before and after the split."""
    d, std_error = log_periodogram(y)
    pvalue = 2 * ndtr(-abs(d) / std_error)
    d0, _ = log_periodogram(y[:HISTORY_MONTHS])
    d1, _ = log_periodogram(y[HISTORY_MONTHS:])
    yield Cell(_keys(parameter="d"), float(d))
    yield Cell(_keys(parameter="d", quantity="p_value_upper_bound"), float(pvalue))
    yield Cell(_keys(parameter="d0"), float(d0))
    yield Cell(_keys(parameter="d1"), float(d1))


def _cusum_cells(y: Floats, reconstruction: Reconstruction) -> Iterator[Cell]:
    """Yield the statistic R of Sibbertsen and Kruse, and the break t* that it dates."""
    ratio, date = cusum_of_squares(y)
    yield data_cell(_keys(test="cusum_sq", quantity="statistic"), float(ratio), reconstruction)
    yield data_cell(_keys(test="cusum_sq", parameter="break_index"), float(date), reconstruction)


def _alarm_cells(inputs: Inputs, section: Section, y: Floats) -> Iterator[Cell]:
    replications = scaled(section["replications"], inputs.scale)
    for reading, alarm in _alarms(inputs, section, y).items():
        # The earliest and the latest lie four standard errors of z apart. If the latest never
        # comes, the sample's end takes its place.
        latest = float(np.fmin(alarm.latest, len(y) - HISTORY_MONTHS))
        std_error = (latest - alarm.earliest) / 4
        dates = {
            ("first_crossing", "estimate"): alarm.month,
            ("break_index", "estimate"): HISTORY_MONTHS + alarm.month,
            ("first_crossing", "earliest"): alarm.earliest,
        }
        for (parameter, quantity), date in dates.items():
            keys = _keys(test="mosum", parameter=parameter, quantity=quantity)
            cell = Cell(keys, date, std_error=std_error, replications=replications, failed=0)
            if math.isnan(date):
                cell = replace(cell, basis="undefined", note="no alarm")
            yield as_run(cell, departures.of_reading(reading, departures.APPLICATION_AS_RUN))


def _alarms(inputs: Inputs, section: Section, y: Floats) -> dict[str, Alarm]:
    """Monitor the series with (6.3) and b5 in each reading, with z simulated at the history's d."""
    T = HISTORY_MONTHS
    tau = len(y) / T
    estimate, _ = log_periodogram(y[:T])
    d0 = float(estimate)

    design = Monitoring(d=d0, T=T, taus=(tau,), windows=(WINDOW,), shapes=("b5",), limit=True)
    replications = scaled(section["replications"], inputs.scale)
    experiment = Experiment("heinen2011.text6_4", (Point({}, design),), replications)
    limits = experiment.run(inputs.seed, range(replications))

    residuals = np.atleast_2d(y - y[:T].mean())
    alarms: dict[str, Alarm] = {}
    for reading in READINGS:
        # The experiment's only point has an empty label before the slash.
        peaks = limits["/" + column_name(reading, "b5", WINDOW, tau)]
        z = quantile(peaks, 1 - LEVEL)
        boundary = T**d0 * procedures.boundary(reading, "b5", T, len(y) - T)
        ratios = procedures.detector(reading, residuals, T, WINDOW) / boundary
        alarms[reading] = Alarm(
            earliest=_first_crossing(ratios, z.value - 2 * z.std_error),
            month=_first_crossing(ratios, z.value),
            latest=_first_crossing(ratios, z.value + 2 * z.std_error),
        )
    return alarms


def _first_crossing(ratios: Floats, z: float) -> float:
    return float(mosum.first_alarm(ratios, z)[0])


def inflation_figure(section: Section) -> Figure:
    """Declare Figure 6.1, the series with the dates of the break and of the alarms."""
    events = {
        "cusum": "CUSUM of squares break",
        "described": "MOSUM alarm as described",
        "reconstructed": "MOSUM alarm as reconstructed",
    }
    return Figure(
        "figure6_1",
        "Inflation in the prices of US durable goods",
        compute=partial(_series_and_events, section=section),
        picture=Chart("year", "", "Per cent a month", reference=0, events=events),
        note=DATA_NOTE,
        sources=SOURCES,
        departures=(departures.SPLIT, departures.CUMULATED, *departures.APPLICATION_AS_RUN),
    )


def _series_and_events(inputs: Inputs, section: Section) -> Iterator[pd.DataFrame]:
    series = inflation(inputs)
    y = series.to_numpy()
    _, cusum_break = cusum_of_squares(y.cumsum())
    dates = {"cusum": float(cusum_break)}
    for reading, alarm in _alarms(inputs, section, y).items():
        dates[reading] = HISTORY_MONTHS + alarm.month

    numbers = tidy_series(100 * series)
    observation = np.arange(1, len(y) + 1)
    for event, date in dates.items():
        numbers[event] = np.where(observation == date, 1, 0)
    yield numbers
