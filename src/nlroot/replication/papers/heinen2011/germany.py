"""The German real exchange rate and its fits, which chapters 2 and 3 both use."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from nlroot.core.models.estar_speed import fit_speed
from nlroot.core.models.star import StarFits, StarModel, fit_star
from nlroot.core.processes.transitions import Transition
from nlroot.datasets import rates, readers
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.declarations import Figure, Inputs, Table
from nlroot.replication.exhibits.departures import Departure, Reconstruction
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.exhibits.published import printed_values
from nlroot.replication.papers.common.empirical import VINTAGE, data_cell, fit_status, tidy_series

SOURCES = (readers.BIS_CPI.file, readers.IMF_MONTH_ENDS.file)
FIRST, LAST = "1973-01", "1996-12"
TSTAR = StarModel("t", unit_root=True)
DATA = f"Germany against the US, {FIRST} to {LAST}. {VINTAGE}"
REBUILT = Departure(
    name="german_rate",
    kind="data",
    where="sections 2.4 and 3.7",
    text="The series is that of Taylor, Peel and Sarno.",
    ours="the log real rate is rebuilt from month-end rates, and set to zero in 1973-01",
    why="That file was not found. Monthly averages give neither model's estimates.",
    candidates=2,
)
DEMEANED = Departure(
    name="demeaned_tstar",
    kind="contradiction",
    where="sections 2.4 and 2.5",
    text="Both models are fitted to one series.",
    ours="the TSTAR is fitted to the de-meaned series, unlike the ESTAR",
    why="On the series that gives the ESTAR's estimates, the TSTAR's speed runs to its bound.",
    candidates=2,
)
READINGS: tuple[Reconstruction, ...] = ((), (DEMEANED,))
RANDOM_WALK = 0.5
"""Where 1 - G exceeds this, the figures shade the process as a random walk."""


def real_rate(inputs: Inputs, demeaned: bool = False) -> pd.Series:
    real = rates.monthly_real_rate(inputs.downloads, "germany", month_ends=True)
    series = rates.window(real, FIRST, LAST)
    return series - (series.mean() if demeaned else series.iloc[0])


def status(fits: StarFits) -> str:
    return fit_status(fits.converged[0], fits.names_at_bound())


def estimates_table(name: str, slope: str, speed: str) -> Table:
    """`slope` and `speed` are the chapter's names for the TSTAR's parameters."""
    return Table(
        name,
        "ESTAR and TSTAR estimates with a unit root in the inner regime",
        compute=partial(_estimates, slope=slope, speed=speed),
        layout=Layout(("parameter",), ("model",)),
        note=f"The ESTAR's slope is fixed at $-1$. The thesis cites its other estimates; these are our "
        f"own. {DATA}",
        sources=SOURCES,
        departures=(REBUILT, DEMEANED),
    )


def level_figure(name: str) -> Figure:
    chart = Chart("year", "", "Log real exchange rate", reference=0)
    caption = "The German real exchange rate"
    return Figure(
        name,
        caption,
        compute=_level,
        picture=chart,
        note=DATA,
        sources=SOURCES,
        departures=(REBUILT,),
    )


def regime_figure(name: str) -> Figure:
    return Figure(
        name,
        "The rescaled real exchange rate and the TSTAR transition function",
        compute=partial(
            _regimes, kappa=printed_values("heinen2011", "table2_11", "parameter")["kappa",]
        ),
        picture=_regimes_chart,
        note=f"Shaded where $1 - G > {RANDOM_WALK}$; the level line is the series' zero. The upper "
        rf"panel uses the printed $\kappa$, since our fit to this series degenerates. {DATA}",
        sources=SOURCES,
        departures=(REBUILT,),
    )


def _estimates(inputs: Inputs, slope: str, speed: str) -> Iterator[Cell | Note]:
    def keys(model: str, parameter: str) -> dict[str, str]:
        return {"country": "germany", "model": model, "parameter": parameter}

    yield Cell(keys("estar", slope), -1, basis="given", note="fixed by the thesis")
    estar = fit_speed(real_rate(inputs).to_numpy())
    for parameter, value in (("gamma", estar.theta), ("sigma", estar.sigma)):
        note = "cited from earlier studies; ours is our own fit"
        yield Cell(keys("estar", parameter), value, basis="given", note=note)
    for rule in READINGS:
        fits = fit_star(real_rate(inputs, demeaned=bool(rule)), TSTAR)
        values = {slope: fits.phi[0, 0], speed: fits.settings[0, 0], "sigma": fits.process().sigma}
        for parameter, value in values.items():
            yield data_cell(keys("tstar", parameter), value, rule, status(fits))
        if status(fits) and not rule:
            yield Note(f"TSTAR: {status(fits).replace('gamma', speed)}.")


def _level(inputs: Inputs) -> Iterator[pd.DataFrame]:
    yield tidy_series(real_rate(inputs))


def _regimes(inputs: Inputs, kappa: float) -> Iterator[pd.DataFrame]:
    series = real_rate(inputs)
    outer = {
        "printed": Transition("t", kappa)(series.to_numpy()[:-1]),
        "own": fit_star(series, TSTAR).weights[0],
    }
    for panel, weights in outer.items():
        yield tidy_series((series - series.min()) / np.ptp(series), panel=panel, line="rate")
        yield tidy_series(pd.Series(1 - weights, series.index[1:]), panel=panel, line="inner")


def _regimes_chart(numbers: pd.DataFrame) -> tuple[Chart, pd.DataFrame]:
    labels = {
        "rate": "Real exchange rate, rescaled to [0, 1]",
        "inner": "$1 - G$",
        "printed": r"With the printed $\kappa$",
        "own": "With our estimate",
    }
    chart = Chart(
        "year",
        "",
        "",
        "panel",
        "line",
        columns=1,
        reference=numbers["value"].iloc[0],  # the series starts at zero
        labels=labels,
        shaded_above={"inner": RANDOM_WALK},
    )
    return chart, numbers
