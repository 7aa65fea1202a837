"""Checking what a user passes in."""

from numbers import Integral, Real
from typing import Any

import numpy as np
import pandas as pd

from nlroot.errors import SeriesError, require

SHORTEST = 20
_RANGE = (1e-100, 1e100)


def as_series(values: Any) -> pd.Series:
    """Finite floats in time order, with the index and name that they came with."""
    if isinstance(values, pd.DataFrame) and values.shape[1] == 1:
        values = values.iloc[:, 0]
    if not isinstance(values, pd.Series):
        values = pd.Series(_one_dimensional(values))
    name = describe(values)
    if values.dtype.kind in "bcmM":
        raise SeriesError(f"{name} holds {values.dtype} values, not real numbers")
    try:
        series = values.astype(float)
    except (TypeError, ValueError) as error:
        raise SeriesError(f"{name} holds something other than numbers: {error}") from None
    if len(bad := series[~np.isfinite(series)]):
        raise SeriesError(
            f"{name} is {bad.iloc[0]} at {bad.index[0]}; nothing is dropped or filled"
        )
    if len(series) < SHORTEST:
        raise SeriesError(f"{name} is too short: {len(series)} values, and {SHORTEST} are needed")
    index = series.index
    dated = isinstance(index, pd.DatetimeIndex | pd.PeriodIndex)
    if dated and not (index.is_monotonic_increasing and index.is_unique):
        raise SeriesError(f"{name} has dates that repeat or are out of order; sort it by date")
    if (
        isinstance(index, pd.PeriodIndex)
        and (skips := np.diff(index.asi8) > np.diff(index.asi8).min()).any()
    ):
        raise SeriesError(f"{name} skips a period after {index[skips.argmax()]}")
    if series.min() == series.max():
        raise SeriesError(f"{name} is constant")
    if not _RANGE[0] < series.abs().max() < _RANGE[1]:
        raise SeriesError(f"{name} is too large or small to square safely; change its unit")
    if np.ptp(np.diff(series)) <= 1e-14 * series.abs().max():
        raise SeriesError(f"{name} is a straight line")
    return series


def describe(series: pd.Series) -> str:
    return "the series" if series.name is None else f"series {series.name!r}"


def place(index: pd.Index, position: int) -> str:
    """A date, or whatever else the index has there."""
    text = str(index[position]).removesuffix(" 00:00:00")
    return f"index {text}" if isinstance(index, pd.RangeIndex) and index.start < 1000 else text


def whole_number(name: str, value: Any, least: int) -> int:
    whole = isinstance(value, Integral) and not isinstance(value, bool)
    require(whole and value >= least, name, value, f"a whole number, {least} or more")
    return int(value)


def confidence(level: Any) -> float:
    usable = isinstance(level, Real) and 0.5 <= float(level) <= 0.99
    require(usable, "level", level, "a confidence level from 0.5 to 0.99")
    return float(level)


def _one_dimensional(values: Any) -> Any:
    try:
        array = (
            np.ma.filled(values.astype(float), np.nan) if np.ma.isMA(values) else np.asarray(values)
        )
    except ValueError:
        raise SeriesError("the series must be a flat list of numbers") from None
    if array.ndim == 2 and array.shape[1] == 1:
        return array[:, 0]
    if array.ndim != 1:
        raise SeriesError(f"one series is needed, but this has the shape {array.shape}")
    return array
