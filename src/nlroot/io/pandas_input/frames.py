"""The series in a DataFrame. A long or wide one is laid out as a file would be."""

import pandas as pd

from nlroot.errors import SeriesError
from nlroot.io.pandas_input.layout import laid_out, needs_layout
from nlroot.io.pandas_input.series import as_series
from nlroot.io.userfile.contents import Contents


def contents_of(data: object) -> Contents:
    frame = data.to_frame() if isinstance(data, pd.Series) else data
    if not isinstance(frame, pd.DataFrame) or frame.empty:
        raise SeriesError("a DataFrame with one series a column is needed")
    contents = laid_out(frame) if needs_layout(frame) else _by_column(frame)
    if not contents.series:
        reasons = list(contents.skipped.values()) or ["the frame has no column of numbers"]
        raise SeriesError("; ".join(reasons[:3]))
    return contents


def _by_column(frame: pd.DataFrame) -> Contents:
    contents = Contents()
    for position, (name, column) in enumerate(frame.items()):
        try:
            if str(name).lower() in ("year", "date", "time", "period", "quarter", "month"):
                raise SeriesError(f"column {name!r}, which tells the time")
            contents.series[position] = as_series(column)
        except SeriesError as error:
            contents.skipped[str(name)] = str(error)
    return contents
