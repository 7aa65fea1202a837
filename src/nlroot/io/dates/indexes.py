"""The times that a pandas index stands for, if any, and the labels that would follow it.

The thresholds here are rules of thumb.
"""

import datetime
from typing import Any

import numpy as np
import pandas as pd

from nlroot.errors import SeriesError
from nlroot.io.dates.frequencies import COUNTED, DAILY
from nlroot.io.dates.parsing import read_times
from nlroot.io.dates.spellings import TIME_NAME, hints_at_time, is_written_date
from nlroot.io.dates.timeline import Timeline, timeline
from nlroot.io.dates.times import DateError, Times

_EARLIEST_YEAR = 1600
_LATEST_YEAR = 2100
_YEAR_SCALES = (1, 10, 100, 10_000)
"""The multiples of the year in the codes 1973, 19731, 197301 and 19730131."""
_SAMPLED_LABELS = 200
"""About this many labels are looked at to see whether an index was meant as dates."""
_EVEN_STEP_TOLERANCE = 1e-3
"""Numbers whose steps differ by less than this are continued as numbers."""
_LAST_DAY_OF_MID_MONTH = 25
"""A later day stands for the month's end, as the last trading day of February may be the 26th."""
_REMEDY = "give it a DatetimeIndex or PeriodIndex, or pass its values oldest first"


def label_text(label: object) -> str:
    """Return a label as text. A missing one is empty, and whole numbers lose their ".0"."""
    if isinstance(label, float | np.floating):
        return "" if np.isnan(label) else f"{label:.15g}"
    # Years, quarters and months print in a form that is read back. Other periods may not.
    if isinstance(label, pd.Period) and label.freqstr[0] not in "YAQM":
        return str(label.start_time)
    if label is None or label is pd.NaT or label is pd.NA:
        return ""
    return str(label).strip()


def times_of(index: pd.Index, whose: str) -> Times | None:
    """Return the times of an index, or None if it only labels or numbers the rows.

    Rows without times are taken as they come. Messages call the index's owner `whose`.
    """
    if isinstance(index, pd.PeriodIndex | pd.DatetimeIndex | pd.TimedeltaIndex):
        if index.hasnans:
            raise SeriesError(f"{whose} has a missing date, at position {index.isna().argmax()}")
        return _times_of_time_index(index)
    if holds_numbers(index.dtype):
        return _times_of_numbers(index)
    labels = [label_text(label) for label in index]
    try:
        return read_times(labels, counts=False)
    except DateError as error:
        if not _is_meant_as_time(index, labels):
            return None
        problem, _, _ = error.problem.partition("; give")  # that advice is for the command line
        raise SeriesError(
            f"the index of {whose} looks like time, but {problem}; {_REMEDY}"
        ) from None


def holds_numbers(dtype: Any) -> bool:
    """Say whether a type of NumPy or pandas is an integer or a float."""
    return dtype.kind in "iuf"


def holds_integers(dtype: Any) -> bool:
    """Say whether a type of NumPy or pandas is an integer, with or without a sign."""
    return dtype.kind in "iu"


def _has_time_name(index: pd.Index) -> bool:
    return bool(TIME_NAME.fullmatch(str(index.name)))


def _is_meant_as_time(index: pd.Index, labels: list[str]) -> bool:
    """Say whether an index that could not be read was probably meant as dates."""
    if _has_time_name(index):
        return True
    if len(index) and isinstance(index[0], datetime.date | pd.Period):
        return True
    step = max(len(labels) // _SAMPLED_LABELS, 1)
    sample = labels[::step]
    dates = [label for label in sample if is_written_date(label)]
    return len(dates) > len(sample) / 2 or hints_at_time(sample)


def _times_of_time_index(index: pd.Index) -> Times:
    """Return the times of a PeriodIndex, a DatetimeIndex or a TimedeltaIndex."""
    if isinstance(index, pd.PeriodIndex):
        unit = index.freqstr.lstrip("0123456789")[0]
        # Days, business days and hours become dates, so that they may skip weekends and nights.
        if unit in "DBh":
            index = index.to_timestamp()
    if not isinstance(index, pd.DatetimeIndex):
        return Times.of_one_frequency(index.asi8 - index.asi8.min(initial=0), COUNTED)
    # Hours pass evenly in universal time, and days on the wall clock.
    if index.tz is not None and _has_several_a_day(index):
        without_zone = index.tz_convert(None)
    else:
        without_zone = index.tz_localize(None)
    return Times.of_one_frequency(without_zone.to_numpy(), DAILY)


def _has_several_a_day(index: pd.DatetimeIndex) -> bool:
    return index.normalize().has_duplicates


def _times_of_numbers(index: pd.Index) -> Times | None:
    """Return the times of numbers that are named as time or look like years, and otherwise None.

    Row numbers have gaps after a filter, and run backwards after a reversal, to no harm.
    """
    is_named = _has_time_name(index)
    if not is_named and not _starts_with_years(index):
        return None
    try:
        return read_times([label_text(label) for label in index], counts=is_named)
    except DateError:
        return None


def _starts_with_years(index: pd.Index) -> bool:
    """Say whether every number is a plausible year, or a code that starts with one."""
    low = index.min()
    high = index.max()
    return any(
        _EARLIEST_YEAR * scale <= low and high <= _LATEST_YEAR * scale for scale in _YEAR_SCALES
    )


def next_labels(index: pd.Index, count: int) -> pd.Index:
    """Return the labels of the next `count` periods.

    Trading days go on as weekdays, and labels that are no times go on as positions.
    """
    if isinstance(index, pd.MultiIndex):
        return _later_positions(index, count)
    times = times_of(index, "the series")
    if times is None:
        return _later_positions(index, count)
    line = timeline(times.stamps)
    if isinstance(index, pd.DatetimeIndex):
        return _later_dates(index, line, count)
    if isinstance(index, pd.PeriodIndex):
        return _later_periods(index, line, count)
    if _has_even_steps(index):
        step = index[-1] - index[-2]
        return pd.Index(index[-1] + step * np.arange(1, count + 1), name=index.name)
    # Text, and codes such as 197312, go on as the periods or dates that they stand for.
    return next_labels(line.index.rename(index.name), count)


def _has_even_steps(index: pd.Index) -> bool:
    """Say whether the next label is the last one plus a fixed step."""
    if index.dtype.kind == "m":  # lengths of time
        return True
    return holds_numbers(index.dtype) and bool(np.ptp(np.diff(index)) < _EVEN_STEP_TOLERANCE)


def _later_positions(index: pd.Index, count: int) -> pd.RangeIndex:
    """Return the numbers after the last row number if those rise, or else the next positions."""
    rises = holds_integers(index.dtype) and index[-1] > index[0]
    first = index[-1] + 1 if rises else len(index)
    return pd.RangeIndex(first, first + count)


def _later_periods(index: pd.PeriodIndex, line: Timeline, count: int) -> pd.PeriodIndex:
    if line.trading and index.freqstr == "D":
        return _later_dates(index.to_timestamp(), line, count).to_period("D")
    step = np.diff(index.asi8).min()
    ordinals = index.asi8[-1] + step * np.arange(1, count + 1)
    return pd.PeriodIndex.from_ordinals(ordinals, freq=index.freq, name=index.name)


def _later_dates(index: pd.DatetimeIndex, line: Timeline, count: int) -> pd.DatetimeIndex:
    def dates_after(last: pd.Timestamp, step: object) -> pd.DatetimeIndex:
        return pd.date_range(last, periods=count + 1, freq=step, name=index.name)[1:]

    last = index[-1]
    step = index.freq
    if step is None:
        # This gives an offset in every version of pandas, while `pd.infer_freq` is changing from
        # text to an offset, and warns of that.
        step = pd.DatetimeIndex(index, freq="infer").freq
    if step is not None:
        return dates_after(last, step)
    if line.frequency:
        months = int(np.diff(index.year * 12 + index.month).min())
        if last.day > _LAST_DAY_OF_MID_MONTH:
            month_end = last + pd.offsets.MonthEnd(0)
            return dates_after(month_end, pd.offsets.MonthEnd(months))
        return dates_after(last, pd.DateOffset(months=months))
    if line.trading and not _has_several_a_day(index):
        next_weekday = last + pd.offsets.BDay()
        return pd.date_range(next_weekday, periods=count, freq="B", name=index.name)
    commonest_step = pd.Series(index).diff().mode()[0]
    return dates_after(last, commonest_step)
