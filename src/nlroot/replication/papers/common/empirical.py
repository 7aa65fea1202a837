"""What the empirical tables and figures share."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from nlroot.core.numerics.arrays import Tail
from nlroot.datasets import parity
from nlroot.replication.exhibits.cells import FALLBACK_NOTE, Cell, Keys, Note, StandIn
from nlroot.replication.exhibits.departures import Reconstruction, as_run

VINTAGE = "The data are recent public vintages, not the authors' own."
"""The sentence in the note of a table or figure that uses downloaded data."""
PANEL = f"{FALLBACK_NOTE} {parity.NAME}"
"""The remark on a series from the packaged panel, which stands in when a download is missing."""
QUARTERLY_PANEL = f"{PANEL}, quarterly by consumer prices from 1973 to 1998"
"""The same remark, for a paper whose own data have another frequency or other prices."""
PANEL_NOTE = Note(f"A {QUARTERLY_PANEL}. It is no replication of print.")
"""The note under a table that was computed from the packaged panel."""
_LEAST_SHARE_OF_SAMPLE = 0.9  # a rule of thumb


def significance(value: float, marks: Mapping[str, float], tail: Tail) -> str:
    """Return the first mark whose critical value is passed, or no mark.

    `marks` must therefore list the strictest level first.
    """
    for mark, critical in marks.items():
        rejects = value < critical if tail == "lower" else value > critical
        if rejects:
            return mark
    return ""


def fit_status(converged: object, at_bound: Iterable[str]) -> str:
    """Return what a reader must know about a search: nothing, if it converged inside its bounds."""
    problems = []
    if not converged:
        problems.append("the search did not converge")
    for name in at_bound:
        problems.append(f"{name} is at a bound")
    return "; ".join(problems)


def data_cell(
    keys: Keys, value: float, reconstruction: Reconstruction = (), *notes: str, **fields: Any
) -> Cell:
    """Return a cell of real data, with the notes that are not empty and any other `fields`."""
    note = "; ".join(filter(None, notes))
    cell = Cell(keys, float(value), note=note, **fields)
    return as_run(cell, reconstruction)


def as_fallback(cell: Cell) -> Cell:
    """Return the cell, labelled as computed from the packaged panel."""
    return replace(cell, note=QUARTERLY_PANEL, stand_in="fallback")


def substitute_if_short(series: pd.Series, first: str, last: str) -> StandIn:
    """Return "substitute" if the series lacks over a tenth of the paper's sample."""
    papers_length = len(pd.period_range(first, last, freq=series.index.freq))
    if len(series) < _LEAST_SHARE_OF_SAMPLE * papers_length:
        return "substitute"
    return ""


def tidy_series(series: pd.Series, **keys: str) -> pd.DataFrame:
    """Return a dated series as a figure's numbers, with `year` as a decimal for the time axis."""
    starts = series.index.start_time
    year = starts.year + (starts.month - 1) / 12
    return pd.DataFrame(
        {**keys, "period": series.index.astype(str), "year": year, "value": series.to_numpy()}
    )
