"""Section 6.4 and Figure 6.1: inflation in the prices of US durable goods."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd
from scipy.special import ndtr

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.memory import cusum_of_squares, log_periodogram
from nlroot.replication.exhibits.cells import Cell, Keys
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.departures import Reconstruction, as_run
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.common.empirical import data_cell, tidy_series
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.heinen2011.chapter6 import departures
from nlroot.replication.papers.heinen2011.chapter6.alarms import monitors
from nlroot.replication.papers.heinen2011.chapter6.data import DATA_NOTE, SOURCES, WINDOW, inflation
from nlroot.replication.papers.heinen2011.chapter6.departures import HISTORY_MONTHS

LEVEL = 0.01
"""The level α at which section 6.4 dates the alarm."""


def declare(section: Section) -> list[Exhibit]:
    """Return the table and the figure. `section` sets the replications behind the scale z."""
    return [text_table(section), inflation_figure(section)]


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
    for reading, monitor in monitors(inputs, section, y).items():
        month = monitor.month(LEVEL)
        dates = {
            ("first_crossing", "estimate"): month,
            ("break_index", "estimate"): HISTORY_MONTHS + month,
            ("first_crossing", "earliest"): monitor.month(LEVEL, errors=-2),
        }
        for (parameter, quantity), date in dates.items():
            keys = _keys(test="mosum", parameter=parameter, quantity=quantity)
            cell = monitor.cell(keys, date, LEVEL)
            yield as_run(cell, departures.of_reading(reading, departures.APPLICATION_AS_RUN))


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
    for reading, monitor in monitors(inputs, section, y).items():
        dates[reading] = HISTORY_MONTHS + monitor.month(LEVEL)

    numbers = tidy_series(100 * series)
    observation = np.arange(1, len(y) + 1)
    for event, date in dates.items():
        numbers[event] = np.where(observation == date, 1, 0)
    yield numbers
