"""From a table to its raw series: one in each column, in each row, or for each unit."""

from typing import NamedTuple

from nlroot.errors import FileError
from nlroot.io.dates.spellings import hints_at_time
from nlroot.io.userfile import panels, wide
from nlroot.io.userfile.raw_series import RawSeries, TimeColumn, with_distinct_names
from nlroot.io.userfile.table import Column, RawTable
from nlroot.io.userfile.time_column import find_time_column

_FEWEST_DATED_ROWS = 10
"""With fewer rows, dates at the side of a wide table may just describe each series."""
_SHARE_OF_NEW_DATES = 0.8
"""Dates run down the side if more than this share of the rows bring a new one after the first."""


class FoundSeries(NamedTuple):
    """The series in a table, and what else was learnt on the way."""

    raw_series: list[RawSeries]
    time_names: list[str]
    """The names of the columns that tell the time."""
    notes: list[str]


def find_series(table: RawTable, date_order: str | None) -> FoundSeries:
    """Work out the layout of a table, and return its series under names that differ."""
    names = [column.name for column in table.columns]
    period_places = wide.period_places(names)
    if period_places and not _has_dates_down_the_side(table, period_places[0]):
        raw_series = with_distinct_names(wide.series_along_rows(table, date_order))
        return FoundSeries(raw_series, time_names=[], notes=["the series run along its rows"])

    table = wide.stacked_months(table)
    time_column, time_like = find_time_column(table, date_order)
    others = [column for column in table.columns if column not in time_like]
    notes = []
    for column in time_like:
        # Such a column could be a series, so the user should know why it is missing.
        is_unused = column.name not in time_column.title
        if column.kind == "number" and is_unused:
            notes.append(f"column {column.name!r} tells the time, and is not a series")
    if time_column.times is None:
        _require_plain_rows(table, names)
        notes.append("it has no dates, so the rows are taken as oldest first")

    groups = panels.group_numbers(others, time_column)
    if groups.max() > 0:
        raw_series, panel_notes = panels.series_by_group(others, time_column, groups)
        notes += panel_notes
    else:
        raw_series = [_column_as_series(column, time_column) for column in others]
    time_names = [column.name for column in time_like]
    return FoundSeries(with_distinct_names(raw_series), time_names, notes)


def _has_dates_down_the_side(table: RawTable, first_period: int) -> bool:
    """Say whether the rows are dated as well as the columns, as vintages of one series are."""
    if len(table.rows) < _FEWEST_DATED_ROWS:
        return False
    dates = [column for column in table.columns[:first_period] if column.kind == "date"]
    return any(
        column.distinct_count - 1 > _SHARE_OF_NEW_DATES * len(table.rows) for column in dates
    )


def _require_plain_rows(table: RawTable, names: list[str]) -> None:
    """Refuse a table without dates unless its rows can be taken as one period each."""
    if hints_at_time(names):
        raise FileError(
            f"has a header that looks like periods, but {names[-1]!r} is not understood; "
            "write them as 2001, 2001Q1 or 2001-03"
        )
    if table.empty_rows:
        numeric = [column.name for column in table.columns if column.kind == "number"]
        name = numeric[0] if numeric else names[0]
        raise FileError(
            f"column {name!r}, row {table.empty_rows[0]}: an empty row, or a formula's error, "
            "leaves a gap"
        )


def _column_as_series(column: Column, time_column: TimeColumn) -> RawSeries:
    return RawSeries(
        column.name,
        column.cells,
        time_column,
        aliases=column.aliases,
        is_column=True,
        is_numeric=column.kind == "number",
    )
