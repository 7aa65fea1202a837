"""From a user's file to series in time order. What cannot be read with certainty is refused."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
import pandas as pd

from nlroot.datasets.userfile.block import Block, Column, find_block
from nlroot.datasets.userfile.clock import find_clock
from nlroot.datasets.userfile.grid import load_grid
from nlroot.datasets.userfile.numbers import evident_mark, parse_numbers
from nlroot.errors import FileError, require
from nlroot.numerics.arrays import Floats, Integers


def read_series(
    path: str | Path,
    columns: str | Iterable[str] | None = None,
    *,
    log: bool = False,
    sheet: str | None = None,
    decimal: str | None = None,
    date_order: str | None = None,
) -> pd.DataFrame:
    """Read the numeric columns of a CSV, TSV, workbook or Stata file, indexed by date.

    A column may start late or end early, and is NaN there. `attrs["notes"]` says what was skipped
    or reordered, and `attrs["rows"]` gives each column's first and last row in the file.

    log: take natural logarithms.
    sheet, decimal ("." or ",") and date_order ("dmy" or "mdy") settle what a file leaves open.

    >>> with open("rates.csv", "w") as file:
    ...     print("quarter,rate", "2001Q1,1.5", "2001Q2,1.7", "2001Q3,1.4", sep="\\n", file=file)
    >>> print(read_series("rates.csv")["rate"]["2001Q2"])
    1.7
    """
    require(decimal in (None, ".", ","), "decimal", decimal, "'.' or ','")
    require(date_order in (None, "dmy", "mdy"), "date_order", date_order, "dmy or mdy")
    wanted = [columns] if isinstance(columns, str) else list(columns or [])
    try:
        return _read(Path(path), wanted, log, sheet, decimal, date_order)
    except FileError as error:
        joint = ": " if str(error).startswith(("row", "column")) else " "
        raise FileError(f"{path}{joint}{error}") from None
    except OSError as error:
        raise FileError(f"{path} cannot be read: {error.strerror}") from None


def _read(
    path: Path,
    wanted: list[str],
    log: bool,
    sheet: str | None,
    decimal: str | None,
    date_order: str | None,
) -> pd.DataFrame:
    grid = load_grid(path, sheet, decimal)
    block = find_block(grid.rows)
    timeline, timing = find_clock(block, date_order)
    notes = grid.notes + block.notes
    chosen = _choose(block, timing, wanted, notes)
    if timeline is None and block.blanks:
        raise FileError(
            f"column {chosen[0].name!r}, row {block.blanks[0]}: an empty row leaves a gap"
        )
    order = timeline.order if timeline else np.arange(len(block.rows))
    if timeline is None:
        notes.append("it has no dates, so the rows are taken as oldest first")
    elif (np.diff(order) < 0).any():
        notes.append("its rows were put in time order")
    notes += [timeline.note] if timeline and timeline.note else []
    rows = np.array(block.rows)[order]
    numeric = (column for column in block.columns if column.kind == "number")
    elsewhere = evident_mark(cell for column in numeric for cell in column.cells[:1000])
    series, spans = {}, {}
    for column in chosen:
        mark = decimal or evident_mark(column.cells) or elsewhere
        values = np.array(
            parse_numbers(column.cells, block.rows, column.name, mark, grid.delimiter)
        )[order]
        spans[column.name] = _span(values, rows, column.name, log)
        if absent := int(np.isnan(values).sum()):
            first, last = spans[column.name]
            notes.append(
                f"column {column.name!r} runs from row {first} to {last}, "
                f"without {absent} at its ends"
            )
        series[column.name] = np.log(values) if log else values
    frame = pd.DataFrame(series, timeline.index if timeline else pd.RangeIndex(1, len(rows) + 1))
    frame.attrs.update(notes=notes, rows=spans)
    return frame


def _choose(
    block: Block, timing: list[Column], wanted: list[str], notes: list[str]
) -> list[Column]:
    others = [column for column in block.columns if not any(column is t for t in timing)]
    names = [column.name for column in others]
    for name in wanted:
        if name not in names:
            dated = any(column.name == name for column in timing)
            problem = "tells the time, and is not a series" if dated else "does not exist"
            raise FileError(
                f"column {name!r} {problem}; the others are {', '.join(map(repr, names))}"
            )
    if wanted:
        chosen = [others[names.index(name)] for name in dict.fromkeys(wanted)]
    else:
        chosen = [column for column in others if column.kind == "number"]
        notes += [
            f"column {c.name!r} holds no numbers, and is skipped"
            for c in others
            if c.kind != "number"
        ]
        notes += [
            f"column {c.name!r} tells the time, and is not a series"
            for c in timing
            if c.kind == "number"
        ]
    if not chosen:
        raise FileError("has no column of numbers beside its dates")
    for column in chosen:
        if names.count(column.name) > 1:
            raise FileError(f"column {column.name!r} appears twice in the header")
    return chosen


def _span(values: Floats, rows: Integers, name: str, log: bool) -> tuple[int, int]:
    """The rows of the first and last value, once all between them are known to be usable."""
    present = np.flatnonzero(~np.isnan(values))
    if not len(present):
        raise FileError(f"column {name!r} has no values")
    if len(gaps := np.flatnonzero(np.diff(present) > 1)):
        raise FileError(
            f"column {name!r}, row {rows[present[gaps[0]] + 1]}: a missing value leaves a gap"
        )
    if log and len(bad := np.flatnonzero(values <= 0)):
        raise FileError(f"column {name!r}, row {rows[bad[0]]}: {values[bad[0]]:g} has no logarithm")
    return int(rows[present[0]]), int(rows[present[-1]])
