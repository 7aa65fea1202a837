"""Which columns of a table tell the time."""

import re

import numpy as np

from nlroot.errors import FileError
from nlroot.io.dates.frequencies import COUNTED
from nlroot.io.dates.parsing import read_times
from nlroot.io.dates.spellings import TIME_NAME, hints_at_time
from nlroot.io.dates.times import DateError
from nlroot.io.userfile.raw_series import TimeColumn
from nlroot.io.userfile.split_dates import join_split_dates
from nlroot.io.userfile.table import Column, RawTable, even_sample

_REMEDY = (
    "write the dates as 2001-03-31, 2001-03 or 2001Q1, or remove them and put the oldest row first"
)
_LABELS_FOR_HINTS = 200
"""About this many labels of a column of text are looked at for dates that are not understood."""

# Recognising a date of release or of the last update, which is not the date of the observation.
_RELEASE_NAME = re.compile("update|release|vintage|realtime|indexed", re.IGNORECASE)
_MOST_RELEASES = 5
"""Such a column has at most this many different dates."""
_FEWEST_ROWS_PER_RELEASE = 4
"""It also has at least this many rows for each date, on average."""

# Recognising years, days or a row counter in a column of numbers that is not named as time.
_CELLS_FOR_QUICK_LOOK = 12
"""So many cells at the top must rise or fall throughout before a column is looked at closely."""
_SMALLEST_DECIMAL_YEAR = 1000
"""A number with decimals that is below this cannot be a time such as 1973.25."""
_FEWEST_LABELS = 3
"""Fewer different numbers than this show no run."""
_MOST_LABELS = 500
"""The close look takes so many different numbers from the top."""
_SHARE_OF_DISTINCT = 0.9
"""A column repeats itself if it has fewer different values than this share of its rows."""
_MOST_REPEAT_COUNTS = 3
"""In a panel, each date comes about equally often: there are at most so many different counts."""
_LABELS_PER_FAULT = 10
"""The first column may have one fault for so many labels, and still be the time."""


def find_time_column(table: RawTable, date_order: str | None) -> tuple[TimeColumn, list[Column]]:
    """Return the times of the rows, and every column that is a date or a counter.

    If there is no such column, the TimeColumn has no times.
    """
    time_like = [
        column
        for place, column in enumerate(table.columns)
        if column.kind == "date" or _is_named_as_time(column) or _runs_like_time(column, place == 0)
    ]
    # A counter says nothing about the order of the dates beside it. So if those are not understood,
    # they are still taken for the time, and the reading stops with an error.
    unknown_dates = [column for column in table.columns if _has_unknown_dates(column)]
    if all(_is_bare_counter(column) for column in time_like):
        time_like = unknown_dates + time_like
    if not time_like:
        return TimeColumn("", None, np.full(len(table.rows), ""), table.rows), []

    def drawbacks(column: Column) -> tuple[bool, bool, bool]:
        is_meant_as_time = _is_named_as_time(column) or column in unknown_dates
        return not _dates_the_observations(column), not is_meant_as_time, _is_counter(column)

    best = min(time_like, key=drawbacks)
    sources = [best]
    labels = best.labels
    if not _dates_the_observations(best):
        joined = join_split_dates(table.columns)
        if joined is not None:
            sources, labels = joined
    time_like += [column for column in sources if column not in time_like]

    name = " and ".join(column.name for column in sources)
    return _read_labels(f"column {name!r}", labels, table, date_order), time_like


def _read_labels(
    title: str, labels: np.ndarray, table: RawTable, date_order: str | None
) -> TimeColumn:
    try:
        times = read_times(list(labels), date_order)
    except DateError as error:
        message = f"{title}, row {table.rows[error.position]}: {error}"
        if error.problem.endswith("is not a date"):
            message += f"; {_REMEDY}"
        raise FileError(message) from None
    return TimeColumn(title, times, labels, table.rows)


def _is_named_as_time(column: Column) -> bool:
    return bool(TIME_NAME.fullmatch(column.name)) and column.kind != "missing"


def _has_unknown_dates(column: Column) -> bool:
    """Say whether a column of text seems to hold dates in a form that is not understood."""
    if column.kind != "text":
        return False
    return hints_at_time(list(even_sample(column.labels, _LABELS_FOR_HINTS)))


def _dates_the_observations(column: Column) -> bool:
    """Say whether a column holds written dates, other than those of a release or an update."""
    if column.kind != "date" or _RELEASE_NAME.search(column.name):
        return False
    most_releases = min(_MOST_RELEASES, len(column.cells) // _FEWEST_ROWS_PER_RELEASE)
    return column.distinct_count > most_releases


def _is_counter(column: Column) -> bool:
    """Say whether a column that tells the time counts from 0 or 1, at either end."""
    if column.kind != "number":
        return False
    return column.labels[0] in ("0", "1") or column.labels[-1] in ("0", "1")


def _is_bare_counter(column: Column) -> bool:
    return _is_counter(column) and not _is_named_as_time(column)


def _runs_like_time(column: Column, is_first: bool) -> bool:
    """Say whether numbers under some other name run like years, days or a row counter."""
    if column.kind != "number":
        return False
    if not is_first and not _starts_like_time(column):
        return False
    labels = list(dict.fromkeys(column.labels))[:_MOST_LABELS]
    if len(labels) < _FEWEST_LABELS:
        return False
    try:
        times = read_times(labels)
    except DateError:
        return False
    lines = times.timelines
    is_counted = times.frequencies[0] == COUNTED
    if is_counted and np.median(np.diff(lines[0].stamps)) != 1:
        return False

    # A panel repeats its dates, but a series that just repeats values counts nothing.
    if column.distinct_count < _SHARE_OF_DISTINCT * len(column.cells):
        repeat_counts = set(np.bincount(column.codes))
        if is_counted or len(repeat_counts) > _MOST_REPEAT_COUNTS:
            return False

    # Times that are next to each other should be in rows that are, be it upwards or downwards.
    out_of_order = sum(np.count_nonzero(np.abs(np.diff(line.order)) != 1) for line in lines)
    # Only the first column is forgiven a few faults, which are then reported.
    allowed = len(labels) // _LABELS_PER_FAULT if is_first else 0
    return bool(times.faults <= allowed and out_of_order <= allowed)


def _starts_like_time(column: Column) -> bool:
    """Take a quick look at the first cells, since a wide file has thousands of columns."""
    distinct = list(dict.fromkeys(column.cells[:_CELLS_FOR_QUICK_LOOK]))
    try:
        values = np.array(distinct, float)
    except ValueError:
        return False
    if not np.isfinite(values).all():
        return False
    could_be_time = (values % 1 == 0) | (values >= _SMALLEST_DECIMAL_YEAR)
    if not could_be_time.all():
        return False
    steps = np.diff(values)
    return bool((steps > 0).all() or (steps < 0).all())
