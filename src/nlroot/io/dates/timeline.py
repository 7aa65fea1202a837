"""Putting observations in time order, and finding the periods that repeat or are skipped.

The commonest step between the times is taken for the length of a period. The thresholds here are
rules of thumb.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from nlroot.core.numerics.arrays import Integers
from nlroot.io.dates.frequencies import ANNUAL, MONTHLY, MONTHS_IN_PERIOD, QUARTERLY

LONGEST_CLOSURE = 8
"""The most weekdays in a row that a market may be closed.

Golden Week, the Chinese New Year and September 2001 all fit.
"""
_LONGEST_HOLIDAY = 3
"""If more weekdays than this are absent in a row, the note calls it a closure and says when."""
_CLOSURES_NAMED = 5
"""The note gives the dates of at most this many closures."""
_MOST_HOLIDAYS_PER_DAY = 0.25
"""With more absent weekdays than this for each day observed, they are gaps and not holidays."""
_RARE_WEEKDAY = 0.05
"""A day of the week is closed if it occurs at most this often, relative to the commonest."""
_TRADING_DAYS_IN_WEEK = 5
_SHORTEST_DAY_SECONDS = 20 * 3600
"""A usual step below this is within the day. Daily times may be somewhat under 24 hours apart."""
_SHORTEST_MONTH_DAYS = 28
_LONGEST_BREAK_SECONDS = 14 * 24 * 3600
"""In data within the day, a break of two weeks or more is a gap even if the market closes."""
_FEWEST_BREAKS = 2
"""A single break overnight is no pattern, so it is a gap."""
_STEP_DECIMALS = 6
"""Steps between plain numbers are rounded, so that 0.3 - 0.2 equals 0.2 - 0.1."""


@dataclass(frozen=True)
class Timeline:
    """Times in ascending order, with the places where they do not advance by one period.

    Step i leads from `stamps[i]` to `stamps[i + 1]`.
    """

    order: Integers
    """The positions that sort the times as they were given."""
    stamps: NDArray[Any]
    repeats: Integers
    """The steps that are shorter than a period."""
    skips: Integers
    """The steps that are longer than a period."""
    frequency: str = ""
    """The code of pandas if the periods are months, quarters or years, and otherwise empty."""
    trading: bool = False
    """Whether these are a market's days or hours, so that a missing value can be a holiday."""
    note: str = ""
    """What the user should be told about holidays and closures."""

    @property
    def faults(self) -> int:
        """Count the steps that are too short or too long."""
        return len(self.repeats) + len(self.skips)

    @cached_property
    def index(self) -> pd.Index:
        """Return the times as a pandas index of periods, dates or numbers."""
        if self.frequency:
            months = self.stamps.astype("datetime64[M]").astype(np.int64)
            ordinals = months // MONTHS_IN_PERIOD[self.frequency]
            return pd.PeriodIndex.from_ordinals(ordinals, freq=self.frequency)
        if are_dates(self.stamps):
            return pd.DatetimeIndex(self.stamps)
        if (self.stamps % 1 == 0).all():
            return pd.Index(self.stamps.astype(int))
        return pd.Index(self.stamps)


def are_dates(stamps: NDArray[Any]) -> bool:
    """Say whether the stamps are datetime64, and not plain numbers."""
    return stamps.dtype.kind == "M"


def earliest_between(stamps: NDArray[Any], before: int, after: int) -> int | None:
    """Return the position of the earliest stamp strictly between those at two positions, if any."""
    between = np.flatnonzero((stamps > stamps[before]) & (stamps < stamps[after]))
    if len(between) == 0:
        return None
    return int(between[stamps[between].argmin()])


def timeline(stamps: NDArray[Any]) -> Timeline:
    """Sort the stamps, which are datetime64 or plain numbers, and judge their spacing."""
    order = np.argsort(stamps, kind="stable")
    stamps = stamps[order]
    if not are_dates(stamps):
        steps = np.diff(stamps.astype(float)).round(_STEP_DECIMALS)
        return _evenly_spaced(order, stamps, steps)

    second_steps = np.diff(stamps) / np.timedelta64(1, "s")
    if 0 < _usual_step(second_steps) < _SHORTEST_DAY_SECONDS:
        return _within_days(order, stamps, second_steps)

    days = stamps.astype("datetime64[D]")
    day_steps = np.diff(days).astype(int)
    usual_days = _usual_step(day_steps)
    if usual_days >= _SHORTEST_MONTH_DAYS:
        by_calendar = _calendar_periods(order, stamps)
        # Dates that are always, say, 28 days apart are even, though they do not follow the months.
        if not by_calendar.faults or np.ptp(day_steps) > 0:
            return by_calendar

    midnights = days.astype("datetime64[s]")
    if usual_days > 1:
        # The steps are rounded to whole periods, since a holiday may shift a weekly date.
        return _evenly_spaced(order, midnights, np.round(day_steps / usual_days))
    weekday_counts = _weekday_counts(days)
    if weekday_counts.min() > _RARE_WEEKDAY * weekday_counts.max():
        return _evenly_spaced(order, midnights, day_steps)
    return _trading_days(order, days)


def _calendar_periods(order: Integers, stamps: NDArray[Any]) -> Timeline:
    """Return the timeline of months, quarters or years, whichever day of each is given."""
    months = stamps.astype("datetime64[M]").astype(int)
    usual_months = _usual_step(np.diff(months))
    if usual_months == MONTHS_IN_PERIOD[ANNUAL]:
        frequency = ANNUAL
    elif usual_months == MONTHS_IN_PERIOD[QUARTERLY]:
        frequency = QUARTERLY
    else:
        frequency = MONTHLY
    periods = months // MONTHS_IN_PERIOD[frequency]
    return _evenly_spaced(order, stamps, np.diff(periods), frequency)


def _weekday_counts(days: NDArray[np.datetime64]) -> Integers:
    """Return how often each day of the week occurs, from Monday to Sunday."""
    thursday = 3  # NumPy's day 0, 1 January 1970, was a Thursday
    return np.bincount((days.astype(int) + thursday) % 7, minlength=7)


def _trading_days(order: Integers, days: NDArray[np.datetime64]) -> Timeline:
    """Return the timeline of daily data in which some day of the week is all but absent."""
    # The working week is taken from the data, since not every market rests on the same days.
    commonest_first = np.argsort(-_weekday_counts(days), kind="stable")
    is_working_day = np.isin(np.arange(7), commonest_first[:_TRADING_DAYS_IN_WEEK])

    # Count the working days inside each step. A repeated date has none, not a negative number.
    day_after = days[:-1] + 1
    absent = np.busday_count(day_after, np.maximum(days[1:], day_after), is_working_day)

    holidays = absent[absent <= LONGEST_CLOSURE].sum()
    too_many_holidays = holidays > _MOST_HOLIDAYS_PER_DAY * len(days)
    most_absent = 0 if too_many_holidays else LONGEST_CLOSURE
    return Timeline(
        order,
        days.astype("datetime64[s]"),
        repeats=np.flatnonzero(days[1:] == days[:-1]),
        skips=np.flatnonzero(absent > most_absent),
        trading=True,
        note=_holiday_note(days, absent),
    )


def _holiday_note(days: NDArray[np.datetime64], absent: Integers) -> str:
    """Return a note on the working days that are absent after each day, if there are any."""
    if not absent.any():
        return ""
    note = (
        f"the dates are trading days: {absent.sum()} weekdays have no value, and are taken for "
        "holidays"
    )
    closures = [str(days[step]) for step in np.flatnonzero(absent > _LONGEST_HOLIDAY)]
    if closures:
        note += f", or for closures after {', '.join(closures[:_CLOSURES_NAMED])}"
    if len(closures) > _CLOSURES_NAMED:
        note += ", ..."
    return note


def _within_days(order: Integers, stamps: NDArray[Any], second_steps: NDArray[Any]) -> Timeline:
    """Return the timeline of hours or minutes.

    A break is no gap if it comes every night, or every weekend.
    """
    even = _evenly_spaced(order, stamps, second_steps)
    breaks = even.skips
    days = stamps.astype("datetime64[D]")
    ends_another_day = days[breaks] != days[breaks + 1]
    overnight = ends_another_day & (second_steps[breaks] < _LONGEST_BREAK_SECONDS)
    whole_weeks = (days[-1] - days[0]).astype(int) // 7
    if overnight.sum() < max(whole_weeks, _FEWEST_BREAKS):
        return even
    note = f"{overnight.sum()} breaks overnight are taken for the market's closing"
    return Timeline(order, stamps, even.repeats, breaks[~overnight], trading=True, note=note)


def _usual_step(steps: NDArray[Any]) -> float:
    """Return the commonest step forward, or 0 if there is none."""
    sizes, counts = np.unique(steps[steps > 0], return_counts=True)
    if len(sizes) == 0:
        return 0.0
    return float(sizes[counts.argmax()])


def _evenly_spaced(
    order: Integers, stamps: NDArray[Any], steps: NDArray[Any], frequency: str = ""
) -> Timeline:
    """Return a timeline in which any step but the usual one is a fault."""
    usual = _usual_step(steps)
    if usual == 0:  # all the times are the same, so every step is a repeat
        usual = 1
    repeats = np.flatnonzero(steps < usual)
    skips = np.flatnonzero(steps > usual)
    return Timeline(order, stamps, repeats, skips, frequency)
