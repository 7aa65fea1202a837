"""From a user's file to series in time order. What cannot be read with certainty is refused."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any, Literal, Self

import pandas as pd

from nlroot.errors import FileError, require
from nlroot.io.dates.sampling import Sampling
from nlroot.io.dates.timeline import timeline
from nlroot.io.userfile.block import find_table
from nlroot.io.userfile.builder import SeriesBuilder
from nlroot.io.userfile.contents import Contents, SeriesCheck, gather
from nlroot.io.userfile.loading import load_grid
from nlroot.io.userfile.numbers import evident_mark
from nlroot.io.userfile.raw_series import TimeColumn
from nlroot.io.userfile.table import RawTable, even_sample

_COLUMNS_FOR_MARK = 200
_CELLS_FOR_MARK = 500
"""The table's decimal mark is that of about so many cells, from each of about so many columns."""


def read_series(
    path: str | Path,
    columns: str | Iterable[str] | None = None,
    *,
    log: bool = False,
    sheet: str | None = None,
    decimal: Literal[".", ","] | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    start: Any = None,
    end: Any = None,
    frequency: Literal["monthly", "quarterly", "annual"] | None = None,
    aggregate: Literal["mean", "last"] | None = None,
) -> pd.DataFrame:
    """Read the series in a data file, as its provider laid it out.

    They may run down columns or along rows, or form a long panel. Dates may come in any order.

    Parameters
    ----------
    path
        A CSV, TSV, workbook or Stata file, or a zipped CSV.
    columns
        The series to read, by name. A unit's code, a pattern such as `"*cpi*"`, or several joined
        as in `"USA+cpi"`, picks all that fit. By default, all that can be read.
    log
        Take natural logarithms, after any aggregation.
    sheet, decimal, date_order
        Settle what a file leaves open.
    start, end
        The first and last period to keep, such as `1973`, `"1973Q2"` or `"1973-04-30"`.
    frequency, aggregate
        Aggregate to this frequency, by the mean unless `aggregate` is `"last"`.

    Returns
    -------
    pandas.DataFrame
        A column for each series, indexed by time, and NaN where it has no value. Series of
        different frequencies lie below one another. `attrs["notes"]` says what was skipped or
        reordered, and `attrs["rows"]` gives each series' first and last row in the file.

    Raises
    ------
    NlrootError
        If the dates are not understood, if a series asked for by name has a gap or text among its
        numbers, or if no series can be read. The message names the row.

    Examples
    --------
    >>> with open("rates.csv", "w") as file:
    ...     print("quarter,rate", "2001Q1,1.5", "2001Q2,1.7", "2001Q3,1.4", sep="\\n", file=file)
    >>> print(read_series("rates.csv")["rate"]["2001Q2"])
    1.7
    """
    sampling = Sampling(start, end, frequency, aggregate)
    contents = read_contents(
        path,
        columns,
        log=log,
        sheet=sheet,
        decimal=decimal,
        date_order=date_order,
        sampling=sampling,
    )
    frame = _side_by_side(contents, is_sampled=sampling != Sampling())
    frame.attrs.update(notes=_Notes(contents.remarks), rows=_RowSpans(contents.spans))
    return frame


def read_contents(
    path: str | Path,
    columns: str | Iterable[str] | None,
    *,
    log: bool,
    sheet: str | None,
    decimal: str | None,
    date_order: str | None,
    sampling: Sampling,
    check: SeriesCheck | None = None,
    listing: bool = False,
) -> Contents:
    """Return each series of a file on its own, with the options of `read_series`.

    A series that fails `check` is not usable. For a `listing`, a file may have nothing usable.
    """
    require(decimal in (None, ".", ","), "decimal", decimal, "'.' or ','")
    require(date_order in (None, "dmy", "mdy"), "date_order", date_order, "dmy or mdy")
    wanted = _as_names(columns)
    try:
        grid = load_grid(Path(path), sheet, decimal)
        table, table_notes = find_table(grid)
        builder = SeriesBuilder(
            sampling=sampling,
            log=log,
            given_mark=decimal,
            table_mark=_table_mark(table),
            delimiter=grid.delimiter,
        )
        contents = gather(table, builder, wanted=wanted, date_order=date_order, check=check)
        contents.notes = grid.notes + table_notes + contents.notes
        if not listing:
            contents.require_some()
        return contents
    except FileError as error:
        # A message either names a place in the file, or is a sentence with the file as its subject.
        if str(error).startswith(("row", "column", "series")):
            raise FileError(f"{path}: {error}") from None
        raise FileError(f"{path} {error}") from None
    except OSError as error:
        raise FileError(f"{path} cannot be read: {error.strerror}") from None


def _as_names(columns: str | Iterable[str] | None) -> list[str]:
    if columns is None:
        return []
    if isinstance(columns, str):
        return [columns]
    return [str(name) for name in columns]


def _table_mark(table: RawTable) -> str | None:
    """Return the decimal mark that the columns of numbers show as a whole, if they show one."""
    cells = []
    for column in even_sample(table.columns, _COLUMNS_FOR_MARK):
        if column.kind == "number":
            cells.extend(even_sample(column.cells, _CELLS_FOR_MARK))
    return evident_mark(cells)


def _side_by_side(contents: Contents, is_sampled: bool) -> pd.DataFrame:
    """Return the series as the columns of one frame. Different frequencies lie below each other."""
    by_index_type: dict[object, dict[str, pd.Series]] = {}
    for name, series in contents.series.items():
        by_index_type.setdefault(series.index.dtype, {})[name] = series
    frames = [pd.DataFrame(alike).sort_index() for alike in by_index_type.values()]
    if len(frames) > 1:
        frames = [frame.set_axis(frame.index.astype(object)) for frame in frames]
        return pd.concat(frames)[list(contents.series)]
    if is_sampled or contents.time_column is None:
        return frames[0]
    return _with_outer_rows(frames[0], contents.time_column)


def _with_outer_rows(frame: pd.DataFrame, time_column: TimeColumn) -> pd.DataFrame:
    """Add the table's rows before and after these series, so that columns read apart line up."""
    if time_column.times is None:
        return frame.reindex(pd.RangeIndex(1, len(time_column.rows) + 1))
    all_times = timeline(time_column.times.stamps).index
    if all_times.dtype != frame.index.dtype or all_times.has_duplicates:
        return frame
    is_outside = (all_times < frame.index[0]) | (all_times > frame.index[-1])
    return frame.reindex(all_times[is_outside | all_times.isin(frame.index)])


class _Uncopied:
    """A value that a deep copy shares with its original.

    pandas copies `attrs` in every operation, which for a wide file would take most of the time.
    """

    def __deepcopy__(self, memo: object) -> Self:
        return self


class _Notes(_Uncopied, list[str]):
    """The list in `attrs["notes"]`."""


class _RowSpans(_Uncopied, dict[str, tuple[int, int]]):
    """The dictionary in `attrs["rows"]`."""
