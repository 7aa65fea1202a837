"""The German real exchange rate and its fits, which chapters 2 and 3 both use.

Both fit equation (3.34), which is (2.15) with ρ = 0 and has a unit root in the inner regime:

    y_t = y_{t-1} + π y_{t-1} G(y_{t-1}) + ε_t

Chapter 2 writes φ for π. G is the ESTAR's (2.5) or the TSTAR's (2.10), with c = 0.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from nlroot.core.models.estar_speed import fit_speed
from nlroot.core.models.star import StarFits, StarModel, fit_star
from nlroot.core.processes.transitions import Transition
from nlroot.datasets import rates, readers
from nlroot.replication.exhibits.cells import Cell, Keys, Note
from nlroot.replication.exhibits.declarations import Figure, Inputs, Table
from nlroot.replication.exhibits.departures import Reconstruction
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.exhibits.printed_tables import PrintedTable
from nlroot.replication.papers.common.empirical import VINTAGE, data_cell, fit_status, tidy_series
from nlroot.replication.papers.heinen2011.departures import DEMEANED_TSTAR, GERMAN_RATE

SOURCES = (readers.BIS_CPI.file, readers.IMF_MONTH_ENDS.file)
"""The files of consumer prices and month-end exchange rates."""

FIRST_MONTH = "1973-01"
"""The start of the sample, where the series is set to zero."""

LAST_MONTH = "1996-12"
"""The end of the sample in section 2.4."""

DATA_NOTE = f"Germany against the US, {FIRST_MONTH} to {LAST_MONTH}. {VINTAGE}"
"""What each table and figure says of the series."""

TSTAR = StarModel("t", unit_root=True)
"""Equation (3.34) with the TSTAR's transition function."""

RECONSTRUCTIONS: tuple[Reconstruction, ...] = ((), (DEMEANED_TSTAR,))
"""The two readings of a TSTAR fit: as described, and on the de-meaned series."""

RANDOM_WALK_WEIGHT = 0.5
"""Where 1 - G exceeds this, the figures shade the process as a random walk."""


def real_rate(inputs: Inputs, demeaned: bool = False) -> pd.Series:
    """Return the log real exchange rate less its first value, or less its mean."""
    whole = rates.monthly_real_rate(inputs.downloads, "germany", month_ends=True)
    series = rates.window(whole, FIRST_MONTH, LAST_MONTH)
    if demeaned:
        return series - series.mean()
    return series - series.iloc[0]


def search_problems(fits: StarFits) -> str:
    """Say whether the fit's search failed or ended at a bound; the text is empty if neither."""
    return fit_status(fits.converged[0], fits.names_at_bound())


def estimates_table(name: str, *, slope: str, speed: str) -> Table:
    """Declare Table 2.11 or 3.10, the least-squares estimates of both models.

    `slope` and `speed` are the chapter's names for the TSTAR's parameters.
    """
    return Table(
        name,
        "ESTAR and TSTAR estimates with a unit root in the inner regime",
        compute=partial(_estimates, slope=slope, speed=speed),
        layout=Layout(("parameter",), ("model",)),
        note="The ESTAR's slope is fixed at $-1$. The thesis cites its other estimates; these are "
        f"our own. {DATA_NOTE}",
        sources=SOURCES,
        departures=(GERMAN_RATE, DEMEANED_TSTAR),
    )


def _estimates(inputs: Inputs, slope: str, speed: str) -> Iterator[Cell | Note]:
    def keys(model: str, parameter: str) -> Keys:
        return {"country": "germany", "model": model, "parameter": parameter}

    estar = fit_speed(real_rate(inputs).to_numpy())
    cited = "cited from earlier studies; ours is our own fit"
    yield Cell(keys("estar", slope), -1, basis="given", note="fixed by the thesis")
    # The library follows Kapetanios, Shin and Snell, whose θ is the thesis's γ.
    yield Cell(keys("estar", "gamma"), estar.theta, basis="given", note=cited)
    yield Cell(keys("estar", "sigma"), estar.sigma, basis="given", note=cited)

    for reconstruction in RECONSTRUCTIONS:
        series = real_rate(inputs, demeaned=DEMEANED_TSTAR in reconstruction)
        tstar = fit_star(series, TSTAR)
        problems = search_problems(tstar)
        estimates = {
            slope: tstar.phi[0, 0],
            speed: tstar.settings[0, 0],
            "sigma": tstar.process().sigma,
        }
        for parameter, value in estimates.items():
            yield data_cell(keys("tstar", parameter), value, reconstruction, problems)
        if problems and not reconstruction:
            yield Note(f"TSTAR: {problems.replace('gamma', speed)}.")


def level_figure(name: str) -> Figure:
    """Declare Figure 2.10 or 3.1, the series itself."""
    return Figure(
        name,
        "The German real exchange rate",
        compute=_level,
        picture=Chart("year", "", "Log real exchange rate", reference=0),
        note=DATA_NOTE,
        sources=SOURCES,
        departures=(GERMAN_RATE,),
    )


def _level(inputs: Inputs) -> Iterator[pd.DataFrame]:
    yield tidy_series(real_rate(inputs))


def regime_figure(name: str) -> Figure:
    """Declare Figure 2.13 or 3.2, the series rescaled to [0, 1] beside the TSTAR's 1 - G."""
    kappa = PrintedTable("heinen2011", "table2_11").value(parameter="kappa")
    return Figure(
        name,
        "The rescaled real exchange rate and the TSTAR transition function",
        compute=partial(_regimes, printed_kappa=kappa),
        picture=_regimes_chart,
        note=f"Shaded where $1 - G > {RANDOM_WALK_WEIGHT}$; the level line is the series' zero. "
        r"The upper panel uses the printed $\kappa$, since our fit to this series never leaves "
        "the inner regime. "
        f"{DATA_NOTE}",
        sources=SOURCES,
        departures=(GERMAN_RATE,),
    )


def _regimes(inputs: Inputs, printed_kappa: float) -> Iterator[pd.DataFrame]:
    series = real_rate(inputs)
    rescaled = (series - series.min()) / np.ptp(series)
    lagged = series.to_numpy()[:-1]
    transitions = {
        "printed": Transition("t", printed_kappa)(lagged),
        "own": fit_star(series, TSTAR).weights[0],
    }
    for panel, G in transitions.items():
        yield tidy_series(rescaled, panel=panel, line="rate")
        yield tidy_series(pd.Series(1 - G, series.index[1:]), panel=panel, line="inner")


def _regimes_chart(numbers: pd.DataFrame) -> tuple[Chart, pd.DataFrame]:
    # The series starts at zero, so its first rescaled value shows where zero lies.
    rescaled_zero = numbers["value"].iloc[0]
    chart = Chart(
        "year",
        "",
        "",
        panel="panel",
        line="line",
        columns=1,
        reference=rescaled_zero,
        labels={
            "rate": "Real exchange rate, rescaled to [0, 1]",
            "inner": "$1 - G$",
            "printed": r"With the printed $\kappa$",
            "own": "With our estimate",
        },
        shaded_above={"inner": RANDOM_WALK_WEIGHT},
    )
    return chart, numbers
