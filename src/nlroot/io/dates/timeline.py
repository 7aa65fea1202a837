"""Putting observations in time order, and finding the periods that repeat or are skipped."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from nlroot.core.numerics.arrays import Integers

LONGEST_CLOSURE = 8
"""Weekdays in a row. Golden Week, the Chinese New Year and September 2001 all fit."""
_HOLIDAYS, _MOST_ABSENT = 3, 0.25
_DAY = 86_400


@dataclass(frozen=True)
class Timeline:
    """`order` sorts the stamps. `repeats` and `skips` flag steps between the sorted ones.

    `frequency` is that of pandas if they are months, quarters or years. On `trading` days a
    missing value can be a holiday.
    """

    order: Integers
    stamps: NDArray[Any]
    repeats: Integers
    skips: Integers
    frequency: str = ""
    trading: bool = False
    note: str = ""

    @property
    def faults(self) -> int:
        return len(self.repeats) + len(self.skips)

    @cached_property
    def index(self) -> pd.Index:
        if self.frequency:
            months = self.stamps.astype("datetime64[M]").astype(np.int64)
            size = {"M": 1, "Q": 3, "Y": 12}[self.frequency]
            return pd.PeriodIndex.from_ordinals(months // size, freq=self.frequency)
        if self.stamps.dtype.kind == "M":
            return pd.DatetimeIndex(self.stamps)
        return pd.Index(self.stamps.astype(int) if (self.stamps % 1 == 0).all() else self.stamps)


def timeline(stamps: NDArray[Any]) -> Timeline:
    """`stamps` are datetime64 or plain numbers."""
    order = np.argsort(stamps, kind="stable")
    stamps = stamps[order]
    if stamps.dtype.kind != "M":
        return _evenly(order, stamps, np.diff(stamps.astype(float)).round(6))
    seconds = np.diff(stamps) / np.timedelta64(1, "s")
    if 0 < _usual(seconds) < 20 * 3600 and seconds.any():
        return _within_days(order, stamps, seconds)
    days = stamps.astype("datetime64[D]")
    steps = np.diff(days).astype(int)
    if (usual := _usual(steps)) >= 28:
        months = days.astype("datetime64[M]").astype(int)
        frequency, size = {3: ("Q", 3), 12: ("Y", 12)}.get(int(_usual(np.diff(months))), ("M", 1))
        calendar = _evenly(order, stamps, np.diff(months // size), frequency)
        if not calendar.faults or np.ptp(steps):
            return calendar
    midnights = days.astype("datetime64[s]")
    if usual > 1:  # a holiday may shift a weekly date
        return _evenly(order, midnights, np.round(steps / usual))
    weekdays = np.bincount(days.astype(int) % 7, minlength=7)
    if weekdays.min() > 0.05 * weekdays.max():
        return _evenly(order, midnights, steps)
    return _trading_days(order, days)


def _trading_days(order: Integers, days: NDArray[np.datetime64]) -> Timeline:
    """Some day of the week is all but absent."""
    usual = np.bincount((days.astype(int) + 3) % 7, minlength=7)
    week = np.isin(np.arange(7), np.argsort(-usual, kind="stable")[:5])
    absent = np.busday_count(days[:-1] + 1, np.maximum(days[1:], days[:-1] + 1), week)
    irregular = absent[absent <= LONGEST_CLOSURE].sum() > _MOST_ABSENT * len(days)
    note = f"the dates are trading days: {absent.sum()} weekdays have no value, and are taken for "
    note += "holidays"
    if closures := [str(days[step]) for step in np.flatnonzero(absent > _HOLIDAYS)]:
        note += f", or for closures after {', '.join(closures[:5])}" + (
            ", ..." if len(closures) > 5 else ""
        )
    return Timeline(
        order,
        days.astype("datetime64[s]"),
        np.flatnonzero(days[1:] == days[:-1]),
        np.flatnonzero(absent > (0 if irregular else LONGEST_CLOSURE)),
        trading=True,
        note=note * bool(absent.any()),
    )


def _within_days(order: Integers, stamps: NDArray[Any], seconds: NDArray[Any]) -> Timeline:
    """A break is no gap if it comes every night, or every weekend."""
    even = _evenly(order, stamps, seconds)
    days = stamps.astype("datetime64[D]")
    breaks, weeks = even.skips, (days[-1] - days[0]).astype(int) // 7
    overnight = (days[breaks] != days[breaks + 1]) & (seconds[breaks] < 14 * _DAY)
    if not overnight.any() or overnight.sum() < max(weeks, 2):
        return even
    note = f"{overnight.sum()} breaks overnight are taken for the market's closing"
    return Timeline(order, stamps, even.repeats, breaks[~overnight], trading=True, note=note)


def _usual(steps: NDArray[Any]) -> float:
    """The commonest step forward."""
    values, counts = np.unique(steps[steps > 0], return_counts=True)
    return float(values[counts.argmax()]) if len(values) else 0.0


def _evenly(
    order: Integers, stamps: NDArray[Any], steps: NDArray[Any], frequency: str = ""
) -> Timeline:
    usual = _usual(steps) or 1
    repeats, skips = np.flatnonzero(steps < usual), np.flatnonzero(steps > usual)
    return Timeline(order, stamps, repeats, skips, frequency)
