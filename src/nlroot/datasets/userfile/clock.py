"""Which columns of a table tell the time, and the order that they give its rows."""

import math
import re
from contextlib import suppress

import numpy as np

from nlroot.datasets.userfile import dates, timeline
from nlroot.datasets.userfile.block import TIME_NAME, Block, Column
from nlroot.datasets.userfile.grid import Cell
from nlroot.datasets.userfile.numbers import evident_mark, parse_numbers
from nlroot.datasets.userfile.timeline import Timeline
from nlroot.errors import FileError

_PARTS = {
    "year": r"year|yr|jahr|ann[ée]e|a[ñn]n?o",
    "quarter": r"quarter|qtr|quartal|q",
    "month": r"month|monat|m",
    "period": r"period",
    "day": r"day",
}
_SERIAL_DAYS = (3_000, 80_000)


def find_clock(block: Block, date_order: str | None) -> tuple[Timeline | None, list[Column]]:
    """The checked timeline, if there is one, and every column that is a date or a counter."""
    timing = [
        column
        for place, column in enumerate(block.columns)
        if column.kind == "date"
        or (TIME_NAME.fullmatch(column.name) and column.kind != "missing")
        or _counts(column, block.rows, first=place == 0)
    ]
    if not timing:
        return None, []
    # Written dates come first, then columns with a name of time, and a bare counter last.
    main = min(timing, key=lambda c: (c.kind != "date", not TIME_NAME.fullmatch(c.name)))
    name, cells = main.name, list(map(_text, main.cells))
    if main.kind != "date" and (joined := _joined(block.columns)):
        parts, cells = joined
        name, timing = " and ".join(part.name for part in parts), timing + parts
    if main.kind != "number" or name != main.name:
        readings = dates.date_readings(cells, block.rows, name, date_order)
        found = timeline.best(readings, name, cells[0], block.rows[0])
    else:
        found = _numeric(main, block.rows)
    found.check(name, cells, block.rows)
    return found, timing


def _text(cell: Cell) -> str:
    """Whole numbers without their ".0"."""
    return re.sub(r"^(\d+)[.,]0+$", r"\1", cell) if isinstance(cell, str) else f"{cell:.12g}"


def _numeric(column: Column, rows: list[int]) -> Timeline:
    values = parse_numbers(column.cells, rows, column.name, evident_mark(column.cells) or ".", "")
    for value, row in zip(values, rows, strict=True):
        if math.isnan(value):
            raise FileError(f"column {column.name!r}, row {row}: the date is missing")
    readings = list(dates.numeric_readings(values))
    serial = _SERIAL_DAYS[0] < min(values) and max(values) < _SERIAL_DAYS[1]
    if serial and TIME_NAME.fullmatch(column.name):
        readings.append(dates.serial_reading(values))
    candidates = [*map(timeline.dated, readings), timeline.counted(values)]
    return min(candidates, key=lambda candidate: candidate.faults)


def _counts(column: Column, rows: list[int], first: bool) -> bool:
    """Whether a column with some other name runs like years or a row counter."""
    if column.kind != "number":
        return False
    head = Column(column.name, column.kind, column.cells[:500])
    with suppress(FileError):
        found = _numeric(head, rows[:500])
        steady = np.abs(np.diff(found.order)) == 1
        unit_steps = found.index.dtype.kind not in "if" or np.median(np.diff(found.index)) == 1
        # Only the first column is forgiven a few faults, which are then reported.
        allowed = len(head.cells) // 10 if first else 0
        return len(steady) > 1 and unit_steps and max(found.faults, (~steady).sum()) <= allowed
    return False


def _joined(columns: list[Column]) -> tuple[list[Column], list[str]] | None:
    """Dates from a column of years and one of quarters or months, and perhaps one of days."""
    found = {
        part: column
        for part, pattern in _PARTS.items()
        for column in columns
        if re.fullmatch(pattern, column.name, re.IGNORECASE)
        and all(re.fullmatch(r"[qm]?\d{1,4}|\D*", _text(c), re.IGNORECASE) for c in column.cells)
    }
    within = next((part for part in ("month", "quarter", "period") if part in found), None)
    if "year" not in found or within is None:
        return None
    used = [found[part] for part in ("year", within, "day") if part in found]
    separator = "-" if "day" in found else {"month": "M", "quarter": "Q", "period": ":"}[within]
    return used, [
        f"{year}{separator if part[:1].isdigit() else ' '}{part}{''.join(f'-{d}' for d in day)}"
        for year, part, *day in zip(*(map(_text, column.cells) for column in used), strict=True)
    ]
