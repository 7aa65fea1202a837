"""The series in a DataFrame. A long or wide one is laid out as a file would be."""

import pandas as pd

from nlroot.errors import SeriesError
from nlroot.io.pandas_input.layout import laid_out, needs_layout
from nlroot.io.pandas_input.series import as_series
from nlroot.io.userfile.contents import REASONS_IN_ERROR, Contents

_TIME_NAMES = ("year", "date", "time", "period", "quarter", "month")
"""Columns of these names are no series, even where the index tells the time already."""


def contents_of(data: object) -> Contents:
    """Return the usable series of a DataFrame or Series, or raise a SeriesError if it has none."""
    frame = data.to_frame() if isinstance(data, pd.Series) else data
    if not isinstance(frame, pd.DataFrame) or frame.empty:
        raise SeriesError("a DataFrame with one series a column is needed")
    contents = laid_out(frame) if needs_layout(frame) else _by_column(frame)
    if contents.series:
        return contents
    reasons = list(contents.skipped.values())
    if not reasons:
        raise SeriesError("the frame has no column of numbers")
    raise SeriesError("; ".join(reasons[:REASONS_IN_ERROR]))


def _by_column(frame: pd.DataFrame) -> Contents:
    """Return each column as a series under its position, since two may have the same name."""
    contents = Contents()
    for position, (name, column) in enumerate(frame.items()):
        if str(name).lower() in _TIME_NAMES:
            contents.skipped[str(name)] = f"column {name!r}, which tells the time"
            continue
        try:
            contents.series[position] = as_series(column)
        except SeriesError as error:
            contents.skipped[str(name)] = str(error)
    return contents
