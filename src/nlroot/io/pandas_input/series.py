"""Checking the series that a user passes in."""

from typing import Any

import numpy as np
import pandas as pd

from nlroot.errors import SeriesError
from nlroot.io.dates.indexes import times_of
from nlroot.io.dates.timeline import earliest_between, timeline
from nlroot.io.dates.times import Times
from nlroot.io.pandas_input.checks import (
    describe,
    describe_position,
    require_variation,
    without_midnight,
)
from nlroot.io.pandas_input.layout import only_series
from nlroot.support import limits

_NOT_REAL_KINDS = "bcmM"
"""NumPy's kinds for booleans, complex numbers, durations and dates, which are no real numbers."""


def as_series(values: Any) -> pd.Series:
    """Return finite floats in time order, with the labels and name that they came with.

    Missing values at the ends are dropped, as are holidays among trading days. A series that
    cannot be tested or fitted raises a SeriesError.
    """
    if isinstance(values, pd.DataFrame) and values.shape[1] == 1:
        values = values.iloc[:, 0]
    if not isinstance(values, pd.Series):
        values = pd.Series(_one_dimensional(values))
    name = describe(values)
    if len(values) > limits.LENGTH:
        raise SeriesError(f"{name} has {len(values):,} values, and the limit is {limits.LENGTH:,}")
    if values.dtype.kind in _NOT_REAL_KINDS:
        raise SeriesError(f"{name} holds {values.dtype} values, not real numbers")
    try:
        series = values.astype(float)
    except (TypeError, ValueError) as error:
        raise SeriesError(f"{name} holds something other than numbers: {error}") from None
    if isinstance(series.index, pd.MultiIndex):
        series = only_series(series)
    series = _without_gaps(series, name)
    require_variation(series, name)
    return series


def _one_dimensional(values: Any) -> np.ndarray:
    """Return a list, an array or a single column as a flat array. Masked values become NaN."""
    try:
        if np.ma.isMA(values):
            values = np.ma.filled(values.astype(float), np.nan)
        array = np.asarray(values)
    except ValueError:
        raise SeriesError("the series must be a flat list of numbers") from None
    if array.ndim == 2 and array.shape[1] == 1:
        return array[:, 0]
    if array.ndim != 1:
        raise SeriesError(f"one series is needed, but this has the shape {array.shape}")
    return array


def _without_gaps(series: pd.Series, name: str) -> pd.Series:
    """Return the values from the first to the last that is present, in time order if dated."""
    present = np.flatnonzero(series.notna())
    if len(present) == 0:
        return series.iloc[:0]
    trimmed = series.iloc[present[0] : present[-1] + 1]
    if not isinstance(trimmed.index, pd.MultiIndex):
        times = times_of(trimmed.index, name)
        if times is not None:
            return _in_time_order(trimmed, times, name)
    is_missing = np.isnan(trimmed.to_numpy())
    if is_missing.any():
        raise _gap_error(name, trimmed.index[is_missing.argmax()])
    return trimmed


def _in_time_order(series: pd.Series, times: Times, name: str) -> pd.Series:
    """Return the values that are present in time order, or refuse a repeat or a gap among them."""
    if len(set(times.frequencies.tolist())) > 1:
        raise SeriesError(f"{name} mixes periods of different lengths; keep those of one frequency")
    present = np.flatnonzero(~np.isnan(series.to_numpy()))
    line = timeline(times.stamps[present])
    rows = present[line.order]
    if not line.faults:
        is_unchanged = np.array_equal(rows, np.arange(len(series)))
        return series if is_unchanged else series.iloc[rows]

    has_repeats = len(line.repeats) > 0
    step = line.repeats[0] if has_repeats else line.skips[0]
    empty_row = earliest_between(times.stamps, rows[step], rows[step + 1])
    if empty_row is not None:
        raise _gap_error(name, series.index[empty_row])
    before = describe_position(series.index, rows[step])
    after = describe_position(series.index, rows[step + 1])
    if has_repeats:
        raise SeriesError(
            f"{name} has dates that repeat or are uneven: {before}, then {after}. If it is a "
            "panel, take one unit; if the index is no time, pass the values alone"
        )
    raise SeriesError(
        f"{name} skips a period after {before}, and goes on at {after}; take the part "
        "before or after"
    )


def _gap_error(name: str, label: object) -> SeriesError:
    when = without_midnight(label)
    return SeriesError(
        f"{name} is nan at {when}; a gap is not filled, so take the part before or after"
    )
