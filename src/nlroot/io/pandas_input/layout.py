"""Long and wide DataFrames, which are laid out as a file would be."""

import numpy as np
import pandas as pd

from nlroot.errors import FileError, SeriesError
from nlroot.io.dates.indexes import holds_integers, holds_numbers, label_text, times_of
from nlroot.io.dates.spellings import TIME_NAME, hints_at_time
from nlroot.io.pandas_input.checks import SMALLEST_YEAR, describe, require_variation
from nlroot.io.userfile.builder import SeriesBuilder
from nlroot.io.userfile.contents import Contents, gather
from nlroot.io.userfile.table import Column, RawCell, RawTable
from nlroot.io.userfile.wide import period_places
from nlroot.io.userfile.workbook import as_cell
from nlroot.support.wording import listed

_UNITS_NAMED = 5
"""The error about a panel names at most this many of its units."""


def only_series(series: pd.Series) -> pd.Series:
    """Return a series that has a MultiIndex under the dates that its levels spell out.

    It is returned as it is if they hold no dates, and refused if they hold a panel.
    """
    contents = laid_out(series.to_frame("value"))
    names = [*contents.series, *contents.skipped]
    if len(names) > 1:
        raise SeriesError(
            f"{describe(series)} is a panel of {listed(names, _UNITS_NAMED)}; take one of them, "
            "or pass it to unit_root_tests"
        )
    if not contents.series:
        raise SeriesError(f"{describe(series)}: {''.join(contents.skipped.values())}")
    if contents.time_column is not None and contents.time_column.times is None:
        return series
    return contents.series[names[0]].rename(series.name)


def needs_layout(frame: pd.DataFrame) -> bool:
    """Say whether a frame may be anything other than one series in each column, a period a row."""
    if isinstance(frame.index, pd.MultiIndex):
        return True
    if _has_time_index(frame):
        return frame.index.has_duplicates  # as a long panel's has
    names = [label_text(name) for name in frame.columns]
    if not _has_numbered_columns(frame) and _look_like_periods(names):
        return True
    # A column may hold the dates, or the names of units.
    if not all(holds_numbers(dtype) for dtype in frame.dtypes):
        return True
    return any(TIME_NAME.fullmatch(name) for name in names)


def _has_time_index(frame: pd.DataFrame) -> bool:
    return times_of(frame.index, "the frame") is not None


def _has_numbered_columns(frame: pd.DataFrame) -> bool:
    return isinstance(frame.columns, pd.RangeIndex) and frame.columns.start < SMALLEST_YEAR


def _look_like_periods(names: list[str]) -> bool:
    header = ["", *names]  # in a file, the index would be the first column
    return bool(period_places(header)) or hints_at_time(names)


def laid_out(frame: pd.DataFrame) -> Contents:
    """Return the series that the frame would give if it were saved with its index, and read."""
    columns = _index_as_columns(frame)
    for name, values in frame.items():
        columns.append(_as_column(name, values))
    table = RawTable(columns, rows=np.arange(len(frame)))
    try:
        return gather(table, SeriesBuilder(given_mark="."), check=require_variation)
    except FileError as error:
        if str(error).startswith("column"):
            raise SeriesError(f"the frame: {error}") from None
        raise SeriesError(f"the frame {error}") from None


def _index_as_columns(frame: pd.DataFrame) -> list[Column]:
    """Return a column for each level of the index, unless it only numbers the rows."""
    levels = [frame.index.get_level_values(number) for number in range(frame.index.nlevels)]
    if len(levels) == 1 and holds_integers(levels[0].dtype) and not _has_time_index(frame):
        return []
    return [
        _as_column(level.name or f"level {number}", level) for number, level in enumerate(levels)
    ]


def _as_column(name: object, values: pd.Series | pd.Index) -> Column:
    cells: list[RawCell] = []
    for value in values.astype(object):
        if isinstance(value, pd.Period):
            cells.append(label_text(value))
        else:
            cells.append(as_cell(value))
    return Column(_name_as_text(name), np.array(cells, object))


def _name_as_text(name: object) -> str:
    if isinstance(name, tuple):  # the columns have several levels
        return " ".join(label_text(part) for part in name).strip()
    return label_text(name)
