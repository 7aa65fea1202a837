"""What the empirical tables and figures share."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from nlroot.core.numerics.arrays import Tail
from nlroot.datasets import parity
from nlroot.replication.exhibits.cells import FALLBACK, Cell, Keys, Note, StandIn
from nlroot.replication.exhibits.departures import Reconstruction, as_run

VINTAGE = "The data are recent public vintages, not the authors' own."
PANEL = f"{FALLBACK} {parity.NAME}"
QUARTERLY_PANEL = f"{PANEL}, quarterly by consumer prices from 1973 to 1998"
PANEL_NOTE = Note(f"A {QUARTERLY_PANEL}. It is no replication of print.")


def significance(value: float, marks: Mapping[str, float], tail: Tail) -> str:
    """The first mark whose critical value is passed, so list the strictest level first."""
    sign = -1 if tail == "lower" else 1
    return next((mark for mark, bound in marks.items() if sign * value > sign * bound), "")


def fit_status(converged: object, at_bound: Iterable[str]) -> str:
    """What a reader must know about a search; empty if it ended inside its bounds."""
    problems = [] if converged else ["the search did not converge"]
    return "; ".join(problems + [f"{name} is at a bound" for name in at_bound])


def data_cell(
    keys: Keys, value: float, reconstruction: Reconstruction = (), *notes: str, **fields: Any
) -> Cell:
    cell = Cell(keys, float(value), note="; ".join(filter(None, notes)), **fields)
    return as_run(cell, reconstruction)


def on_panel(cell: Cell) -> Cell:
    """Labels a cell that was computed from the packaged panel."""
    return replace(cell, note=QUARTERLY_PANEL, stand_in="fallback")


def if_short(series: pd.Series, first: str, last: str) -> StandIn:
    """A series that lacks over a tenth of the paper's sample is a substitute for it."""
    wanted = len(pd.period_range(first, last, freq=series.index.freq))
    return "substitute" if len(series) < 0.9 * wanted else ""


def tidy_series(series: pd.Series, **keys: str) -> pd.DataFrame:
    """A dated series as a figure's numbers, with `year` as a decimal for the time axis."""
    starts = series.index.start_time
    year = starts.year + (starts.month - 1) / 12
    return pd.DataFrame(
        {**keys, "period": series.index.astype(str), "year": year, "value": series.to_numpy()}
    )
