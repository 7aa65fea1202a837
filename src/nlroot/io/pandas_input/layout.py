"""Long and wide DataFrames, which are laid out as a file would be."""

import numpy as np
import pandas as pd

from nlroot.errors import FileError, SeriesError
from nlroot.io.dates.indexes import label_text, times_of
from nlroot.io.dates.spellings import TIME_NAME, hints_at_time
from nlroot.io.pandas_input.checks import describe, require_variation
from nlroot.io.userfile.assembly import Assembly
from nlroot.io.userfile.contents import Contents, gather
from nlroot.io.userfile.table import Column, RawTable
from nlroot.io.userfile.wide import period_places
from nlroot.io.userfile.workbook import as_cell
from nlroot.support.wording import listed


def only_series(series: pd.Series) -> pd.Series:
    """With a MultiIndex, which may spell out its dates but may not hold a panel."""
    contents = laid_out(series.to_frame("value"))
    names = [*contents.series, *contents.skipped]
    if len(names) > 1:
        raise SeriesError(
            f"{describe(series)} is a panel of {listed(names, 5)}; take one of them, or pass it "
            "to unit_root_tests"
        )
    if not contents.series:
        raise SeriesError(f"{describe(series)}: {''.join(contents.skipped.values())}")
    dated = contents.clock is None or contents.clock.times is not None
    return contents.series[names[0]].rename(series.name) if dated else series


def needs_layout(frame: pd.DataFrame) -> bool:
    if isinstance(frame.index, pd.MultiIndex):
        return True
    if _has_time_index(frame):
        return frame.index.has_duplicates
    names = list(map(label_text, frame.columns))
    texts = (dtype.kind not in "iuf" for dtype in frame.dtypes)
    numbered = isinstance(frame.columns, pd.RangeIndex) and frame.columns.start < 1000
    wide = not numbered and (bool(period_places(["", *names])) or hints_at_time(names))
    return wide or any(texts) or any(map(TIME_NAME.fullmatch, names))


def _has_time_index(frame: pd.DataFrame) -> bool:
    return times_of(frame.index, "the frame") is not None


def laid_out(frame: pd.DataFrame) -> Contents:
    index = frame.index
    levels = [index.get_level_values(n) for n in range(index.nlevels)]
    telling = [
        v for v in levels if len(levels) > 1 or v.dtype.kind not in "iu" or _has_time_index(frame)
    ]
    parts = [
        *((level.name or f"level {n}", level) for n, level in enumerate(telling)),
        *frame.items(),
    ]
    columns = [Column(_name(name), _cells(values)) for name, values in parts]
    try:
        return gather(
            RawTable(columns, np.arange(len(frame))), Assembly(mark="."), check=require_variation
        )
    except FileError as error:
        raise SeriesError(f"the frame{':' * str(error).startswith('column')} {error}") from None


def _name(name: object) -> str:
    return " ".join(map(label_text, name)).strip() if isinstance(name, tuple) else label_text(name)


def _cells(values: pd.Series | pd.Index) -> np.ndarray:
    cells = (
        label_text(v) if isinstance(v, pd.Period) else as_cell(v) for v in values.astype(object)
    )
    return np.array(list(cells), object)
