"""Checking the series that a user passes in."""

from typing import Any

import numpy as np
import pandas as pd

from nlroot.errors import SeriesError
from nlroot.io.dates.indexes import times_of
from nlroot.io.dates.timeline import timeline
from nlroot.io.pandas_input.checks import describe, place, require_variation
from nlroot.io.pandas_input.layout import only_series
from nlroot.support import limits


def as_series(values: Any) -> pd.Series:
    """Finite floats in time order, with the labels and name that they came with.

    Missing values at the ends are dropped, as are holidays among trading days.
    """
    if isinstance(values, pd.DataFrame) and values.shape[1] == 1:
        values = values.iloc[:, 0]
    if not isinstance(values, pd.Series):
        values = pd.Series(_one_dimensional(values))
    name = describe(values)
    if len(values) > limits.LENGTH:
        raise SeriesError(f"{name} has {len(values):,} values, and the limit is {limits.LENGTH:,}")
    if values.dtype.kind in "bcmM":
        raise SeriesError(f"{name} holds {values.dtype} values, not real numbers")
    try:
        series = values.astype(float)
    except (TypeError, ValueError) as error:
        raise SeriesError(f"{name} holds something other than numbers: {error}") from None
    if isinstance(series.index, pd.MultiIndex):
        series = only_series(series)
    series = _in_time_order(series, name)
    require_variation(series, name)
    return series


def _in_time_order(series: pd.Series, name: str) -> pd.Series:
    present = np.flatnonzero(series.notna())
    if not len(present):
        return series.iloc[:0]
    span = series.iloc[present[0] : present[-1] + 1]
    times = None if isinstance(span.index, pd.MultiIndex) else times_of(span.index, name)
    missing = np.isnan(span.to_numpy())
    if times is None:
        if missing.any():
            raise _gap(name, span.index[missing.argmax()])
        return span
    if len(set(times.grains.tolist())) > 1:
        raise SeriesError(f"{name} mixes periods of different lengths; keep those of one frequency")
    rows = np.flatnonzero(~missing)
    line = timeline(times.stamps[rows])
    rows = rows[line.order]
    if len(steps := line.repeats if len(line.repeats) else line.skips):
        before, after = rows[steps[0] : steps[0] + 2]
        between = (times.stamps > times.stamps[before]) & (times.stamps < times.stamps[after])
        if between.any():
            raise _gap(name, span.index[between][times.stamps[between].argmin()])
        first, second = (place(span.index, row) for row in (before, after))
        raise SeriesError(
            f"{name} has dates that repeat or are uneven: {first}, then {second}. If it is a "
            "panel, take one unit; if the index is no time, pass the values alone"
            if len(line.repeats)
            else f"{name} skips a period after {first}, and goes on at {second}; take the part "
            "before or after"
        )
    return span if len(rows) == len(span) and (np.diff(rows) > 0).all() else span.iloc[rows]


def _gap(name: str, label: object) -> SeriesError:
    when = str(label).removesuffix(" 00:00:00")
    return SeriesError(
        f"{name} is nan at {when}; a gap is not filled, so take the part before or after"
    )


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
