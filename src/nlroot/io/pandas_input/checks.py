"""What a series must be like to be tested or fitted, and how messages refer to it.

The thresholds here are rules of thumb.
"""

import numpy as np
import pandas as pd

from nlroot.errors import SeriesError

MIN_LENGTH = 20
"""The fewest values that a series may have."""
SMALLEST_YEAR = 1000
"""Whole numbers that start below this count rows or columns, and are not taken for years."""
_SMALLEST_SCALE = 1e-100
_LARGEST_SCALE = 1e100
"""The largest absolute value must lie between these, so that its square is far from any limit."""
_ROUNDING_ERROR = 1e-14
"""Changes that differ by no more than this share of the largest value are the same change."""
_MOST_FLAG_VALUES = 4
"""Whole numbers with at most this many different values are a flag or a code."""


def require_variation(series: pd.Series, name: str = "the series") -> None:
    """Refuse a series that is infinite, short, constant, of an extreme size or a straight line."""
    y = series.to_numpy()
    infinite = np.flatnonzero(np.isinf(y))
    if len(infinite):
        raise SeriesError(
            f"{name} is {y[infinite[0]]} at {describe_position(series.index, infinite[0])}"
        )
    if len(y) < MIN_LENGTH:
        raise SeriesError(f"{name} is too short: {len(y)} values, and {MIN_LENGTH} are needed")
    if y.min() == y.max():
        raise SeriesError(f"{name} is constant")
    scale = np.abs(y).max()
    if not _SMALLEST_SCALE < scale < _LARGEST_SCALE:
        raise SeriesError(f"{name} is too large or small to square safely; change its unit")
    if np.ptp(np.diff(y)) <= _ROUNDING_ERROR * scale:
        raise SeriesError(f"{name} is a straight line")


def require_measurements(series: pd.Series) -> None:
    """Refuse what `require_variation` does, and also a series that looks like a dummy or a code.

    This is the check for a column that nobody asked for by name.
    """
    require_variation(series)
    y = series.to_numpy()
    if (y % 1 != 0).any():
        return
    count = len(np.unique(y))
    if count <= _MOST_FLAG_VALUES:
        raise SeriesError(f"the series has only {count} different values, like a flag or a code")


def describe(series: pd.Series) -> str:
    """Return what a message calls the series."""
    return "the series" if series.name is None else f"series {series.name!r}"


def describe_position(index: pd.Index, position: int) -> str:
    """Return what a message calls this position: its date, or whatever else the index has there."""
    text = without_midnight(index[position])
    is_row_number = index.dtype.kind == "i" and index[0] < SMALLEST_YEAR
    return f"index {text}" if is_row_number else text


def without_midnight(label: object) -> str:
    """Return a label as text, without the time of day if that is midnight."""
    return str(label).removesuffix(" 00:00:00")
