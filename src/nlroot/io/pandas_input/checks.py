"""What a series must be like to be tested or fitted, and how messages refer to it."""

import numpy as np
import pandas as pd

from nlroot.errors import SeriesError

SHORTEST = 20
_RANGE = (1e-100, 1e100)


def require_variation(series: pd.Series, name: str = "the series") -> None:
    y = series.to_numpy()
    if len(infinite := np.flatnonzero(np.isinf(y))):
        raise SeriesError(f"{name} is {y[infinite[0]]} at {place(series.index, infinite[0])}")
    if len(y) < SHORTEST:
        raise SeriesError(f"{name} is too short: {len(y)} values, and {SHORTEST} are needed")
    if y.min() == y.max():
        raise SeriesError(f"{name} is constant")
    if not _RANGE[0] < np.abs(y).max() < _RANGE[1]:
        raise SeriesError(f"{name} is too large or small to square safely; change its unit")
    if np.ptp(np.diff(y)) <= 1e-14 * np.abs(y).max():
        raise SeriesError(f"{name} is a straight line")


def require_measurements(series: pd.Series) -> None:
    """For a column that nobody asked for by name, which may be a dummy or a code."""
    require_variation(series)
    y = series.to_numpy()
    if (y % 1 == 0).all() and (count := len(np.unique(y))) <= 4:
        raise SeriesError(f"the series has only {count} different values, like a flag or a code")


def describe(series: pd.Series) -> str:
    return "the series" if series.name is None else f"series {series.name!r}"


def place(index: pd.Index, position: int) -> str:
    """A date, or whatever else the index has there."""
    text = str(index[position]).removesuffix(" 00:00:00")
    return f"index {text}" if index.dtype.kind == "i" and index[0] < 1000 else text
