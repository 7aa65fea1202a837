"""Which columns of a table tell the time."""

import re
from contextlib import suppress

import numpy as np

from nlroot.errors import FileError
from nlroot.io.dates.parsing import COUNTED, DateError, read_times
from nlroot.io.dates.spellings import TIME_NAME, hints_at_time
from nlroot.io.userfile.raw_series import TimeColumn
from nlroot.io.userfile.table import Column, RawTable, spread

_PARTS = {
    "year": r"year|yr|jahr|ann[ée]e|a[ñn]n?o",
    "quarter": r"quarter|qtr|quartal|q",
    "month": r"months?|monat|mois|mes|m",
    "period": r"period",
    "day": r"day",
}
_WAY_OUT = (
    "write the dates as 2001-03-31, 2001-03 or 2001Q1, or remove them and put the oldest row first"
)
_LOOKED_AT = 500


def find_clock(table: RawTable, date_order: str | None) -> tuple[TimeColumn, list[Column]]:
    """With every column that is a date or a counter. The clock has no times if there is none."""
    named = [c for c in table.columns if TIME_NAME.fullmatch(c.name) and c.kind != "missing"]
    timing = [
        column
        for place, column in enumerate(table.columns)
        if column.kind == "date" or column in named or _runs_like_time(column, first=place == 0)
    ]
    hinted = [
        c for c in table.columns if c.kind == "text" and hints_at_time(list(spread(c.labels, 200)))
    ]
    # A counter says nothing about the order of the dates beside it.
    if hinted and all(c not in named and c.kind != "date" and _is_counter(c) for c in timing):
        timing = hinted + timing
    if not timing:
        return TimeColumn("", None, np.full(len(table.rows), ""), table.rows), []
    main = min(
        timing,
        key=lambda c: (c.kind != "date" or _is_stamp(c), c not in named + hinted, _is_counter(c)),
    )
    name, labels = f"column {main.name!r}", main.labels
    if (main.kind != "date" or _is_stamp(main)) and (joined := _joined(table.columns)):
        parts, labels = joined
        name, timing = f"column {' and '.join(part.name for part in parts)!r}", timing + parts
    try:
        times = read_times(list(labels), date_order)
    except DateError as error:
        advice = f"; {_WAY_OUT}" * error.problem.endswith("is not a date")
        raise FileError(f"{name}, row {table.rows[error.position]}: {error}{advice}") from None
    return TimeColumn(name, times, labels, table.rows), list(dict.fromkeys(timing))


def _is_stamp(column: Column) -> bool:
    """A date of release or of the last update has few values."""
    return column.codes.max() < min(5, len(column.codes) // 4) or bool(
        re.search("update|release|vintage|realtime|indexed", column.name, re.IGNORECASE)
    )


def _is_counter(column: Column) -> bool:
    return column.kind == "number" and {"0", "1"} & set(column.labels[[0, -1]]) != set()


def _runs_like_time(column: Column, first: bool) -> bool:
    """Whether numbers under some other name run like years, days or a row counter."""
    if column.kind != "number" or not _could_run(column, first):
        return False
    labels = list(dict.fromkeys(column.labels))[:_LOOKED_AT]
    if len(labels) < 3:
        return False
    with suppress(DateError):
        times = read_times(labels)
        lines = times.timelines
        unsteady = sum((np.abs(np.diff(line.order)) != 1).sum() for line in lines)
        counted = times.grains[0] == COUNTED
        if counted and np.median(np.diff(lines[0].stamps)) != 1:
            return False
        # A panel repeats its dates, but a series that just repeats values counts nothing.
        repeating = column.codes.max() + 1 < 0.9 * len(column.codes)
        if repeating and (counted or len(set(np.bincount(column.codes))) > 3):
            return False
        # Only the first column is forgiven a few faults, which are then reported.
        allowed = len(labels) // 10 if first else 0
        return max(times.faults, unsteady) <= allowed
    return False


def _could_run(column: Column, first: bool) -> bool:
    """A quick look, since a wide file has thousands of columns."""
    if first:
        return True
    with suppress(ValueError):
        head = np.array(list(dict.fromkeys(column.cells[:12])), float)
        if not np.isfinite(head).all():
            return False
        steps = np.diff(head)
        return bool(
            ((head >= 1000) | (head % 1 == 0)).all() and ((steps > 0).all() or (steps < 0).all())
        )
    return False


def _joined(columns: list[Column]) -> tuple[list[Column], np.ndarray] | None:
    """Dates from a column of years and one of quarters or months, and perhaps one of days."""
    found = {
        part: column
        for part, pattern in _PARTS.items()
        for column in columns
        if re.fullmatch(pattern, column.name, re.IGNORECASE)
        and all(re.fullmatch(r"[a-z]?\d{1,4}|\D*", c, re.IGNORECASE) for c in set(column.labels))
    }
    within = next((part for part in ("month", "quarter", "period") if part in found), None)
    if "year" not in found or within is None:
        return None
    used = [found[part] for part in ("year", within, "day") if part in found]
    separator = "-" if "day" in found else {"month": "M", "quarter": "Q", "period": ":"}[within]

    def date(year: str, part: str, *day: str) -> str:
        if part.upper() in ("M13", "Q05", "A01"):  # the year's average
            return year
        return f"{year}{separator if part[:1].isdigit() else ' '}{'-'.join([part, *day])}"

    return used, np.array(list(map(date, *(column.labels for column in used))), object)
