"""The times that a pandas index stands for, if any."""

import datetime

import numpy as np
import pandas as pd

from nlroot.errors import SeriesError
from nlroot.io.dates.parsing import COUNTED, DateError, Times, read_times
from nlroot.io.dates.spellings import TIME_NAME, hints_at_time, is_written_date
from nlroot.io.dates.timeline import Timeline, timeline

_YEARS = (1600, 2100)
_WAY_OUT = "give it a DatetimeIndex or PeriodIndex, or pass its values oldest first"


def label_text(label: object) -> str:
    """Whole numbers lose their ".0"."""
    if isinstance(label, float | np.floating):
        return "" if np.isnan(label) else f"{label:.15g}"
    if isinstance(label, pd.Period) and label.freqstr[0] not in "YAQM":
        return str(label.start_time)
    return "" if label is None or label is pd.NaT or label is pd.NA else str(label).strip()


def times_of(index: pd.Index, whose: str) -> Times | None:
    """None if it only labels or numbers the rows, which are then taken as they come."""
    if isinstance(index, pd.PeriodIndex | pd.DatetimeIndex | pd.TimedeltaIndex):
        if index.hasnans:
            raise SeriesError(f"{whose} has a missing date, at position {index.isna().argmax()}")
        return _native(index)
    if index.dtype.kind in "iuf":
        return _numbered(index)
    labels = list(map(label_text, index))
    some = labels[:: max(len(labels) // 200, 1)]
    dated = any(isinstance(label, datetime.date | pd.Period) for label in index[:1])
    hinted = dated or 2 * sum(map(is_written_date, some)) > len(some) or hints_at_time(some)
    try:
        return read_times(labels, counts=False)
    except DateError as error:
        if not (hinted or TIME_NAME.fullmatch(str(index.name))):
            return None
        problem = error.problem.split("; give")[0]
        raise SeriesError(
            f"the index of {whose} looks like time, but {problem}; {_WAY_OUT}"
        ) from None


def continued(index: pd.Index, count: int) -> pd.Index:
    """The next periods. Trading days go on as weekdays, and other labels as positions."""
    steps = np.arange(1, count + 1)
    times = None if isinstance(index, pd.MultiIndex) else times_of(index, "the series")
    if times is None:
        last = index[-1] if index.dtype.kind in "iu" and index[-1] > index[0] else len(index) - 1
        return pd.RangeIndex(last + 1, last + 1 + count)
    line = timeline(times.stamps)
    if isinstance(index, pd.DatetimeIndex):
        return _later_dates(index, line, count)
    if isinstance(index, pd.PeriodIndex):
        if line.trading and index.freqstr == "D":
            return _later_dates(index.to_timestamp(), line, count).to_period("D")
        ordinals = index.asi8[-1] + np.diff(index.asi8).min() * steps
        return pd.PeriodIndex.from_ordinals(ordinals, freq=index.freq, name=index.name)
    if index.dtype.kind == "m" or (index.dtype.kind in "iuf" and np.ptp(np.diff(index)) < 1e-3):
        return pd.Index(index[-1] + (index[-1] - index[-2]) * steps, name=index.name)
    return continued(line.index.rename(index.name), count)


def _later_dates(index: pd.DatetimeIndex, line: Timeline, count: int) -> pd.DatetimeIndex:
    step = index.freq or pd.infer_freq(index)
    if step is None and line.frequency:
        months = int(np.diff(index.year * 12 + index.month).min())
        step = pd.offsets.MonthEnd(months) if index[-1].day > 25 else pd.DateOffset(months=months)
        last = index[-1] + pd.offsets.MonthEnd(0) if index[-1].day > 25 else index[-1]
        return pd.date_range(last, periods=count + 1, freq=step, name=index.name)[1:]
    if step is None and line.trading and not index.normalize().has_duplicates:
        return pd.date_range(
            index[-1] + pd.offsets.BDay(), periods=count, freq="B", name=index.name
        )
    step = step or pd.Series(index).diff().mode()[0]
    return pd.date_range(index[-1], periods=count + 1, freq=step, name=index.name)[1:]


def _native(index: pd.Index) -> Times:
    if isinstance(index, pd.PeriodIndex) and index.freqstr.lstrip("0123456789")[0] in "DBh":
        index = index.to_timestamp()
    if not isinstance(index, pd.DatetimeIndex):
        return Times(index.asi8 - index.asi8.min(initial=0), np.full(len(index), COUNTED))
    # Hours pass evenly in universal time, and days on the wall clock.
    hourly = index.tz is not None and index.normalize().has_duplicates
    naive = index.tz_convert(None) if hourly else index.tz_localize(None)
    return Times(naive.to_numpy(), np.full(len(index), "D"))


def _numbered(index: pd.Index) -> Times | None:
    """Row numbers have gaps after a filter, and run backwards after a reversal, to no harm."""
    named = bool(TIME_NAME.fullmatch(str(index.name)))
    low, high = index.min(), index.max()
    if not named and not any(
        _YEARS[0] * n <= low <= high <= _YEARS[1] * n for n in (1, 10, 100, 10_000)
    ):
        return None
    try:
        return read_times(list(map(label_text, index)), counts=named)
    except DateError:
        return None
