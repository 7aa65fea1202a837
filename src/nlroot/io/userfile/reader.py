"""From a user's file to series in time order. What cannot be read with certainty is refused."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any, Literal, Self

import pandas as pd

from nlroot.errors import FileError, require
from nlroot.io.dates.sampling import Sampling
from nlroot.io.dates.timeline import timeline
from nlroot.io.userfile.assembly import Assembly
from nlroot.io.userfile.block import find_table
from nlroot.io.userfile.contents import Contents, SeriesCheck, gather
from nlroot.io.userfile.grid import load_grid
from nlroot.io.userfile.numbers import evident_mark
from nlroot.io.userfile.table import spread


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
    contents = read_contents(path, columns, log, sheet, decimal, date_order, sampling)
    frame = _side_by_side(contents, whole=sampling == Sampling())
    frame.attrs.update(notes=_Notes(contents.remarks), rows=_RowSpans(contents.spans))
    return frame


def read_contents(
    path: str | Path,
    columns: str | Iterable[str] | None,
    log: bool,
    sheet: str | None,
    decimal: str | None,
    date_order: str | None,
    sampling: Sampling,
    check: SeriesCheck | None = None,
    listing: bool = False,
) -> Contents:
    """For a `listing`, a file may have nothing usable."""
    require(decimal in (None, ".", ","), "decimal", decimal, "'.' or ','")
    require(date_order in (None, "dmy", "mdy"), "date_order", date_order, "dmy or mdy")
    wanted = (
        [columns]
        if isinstance(columns, str)
        else list(map(str, () if columns is None else columns))
    )
    try:
        grid = load_grid(Path(path), sheet, decimal)
        table, notes = find_table(grid)
        numeric = [column for column in spread(table.columns, 200) if column.kind == "number"]
        likely = evident_mark(cell for column in numeric for cell in spread(column.cells, 500))
        assembly = Assembly(sampling, log, decimal, likely, grid.delimiter)
        contents = gather(table, assembly, wanted, date_order, check)
        contents.notes[:0] = grid.notes + notes
        if not listing:
            contents.require_some()
        return contents
    except FileError as error:
        joint = ": " if str(error).startswith(("row", "column", "series")) else " "
        raise FileError(f"{path}{joint}{error}") from None
    except OSError as error:
        raise FileError(f"{path} cannot be read: {error.strerror}") from None


def _side_by_side(contents: Contents, whole: bool) -> pd.DataFrame:
    kinds: dict[object, dict[str, pd.Series]] = {}
    for name, series in contents.series.items():
        kinds.setdefault(series.index.dtype, {})[name] = series
    frames = [pd.DataFrame(kind).sort_index() for kind in kinds.values()]
    if len(frames) > 1:
        frames = [frame.set_axis(frame.index.astype(object)) for frame in frames]
        return pd.concat(frames)[list(contents.series)]
    (frame,), clock = frames, contents.clock
    if not whole or clock is None:
        return frame
    if clock.times is None:
        return frame.reindex(pd.RangeIndex(1, len(clock.rows) + 1))
    # Rows before and after these series stay, so that columns read apart line up.
    every = timeline(clock.times.stamps).index
    if every.dtype != frame.index.dtype or every.has_duplicates:
        return frame
    return frame.reindex(
        every[every.isin(frame.index) | (every < frame.index[0]) | (every > frame.index[-1])]
    )


class _Uncopied:
    """pandas copies `attrs` in every operation, which for a wide file takes most of the time."""

    def __deepcopy__(self, memo: object) -> Self:
        return self


class _Notes(_Uncopied, list[str]):
    pass


class _RowSpans(_Uncopied, dict[str, tuple[int, int]]):
    pass
