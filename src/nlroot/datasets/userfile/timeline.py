"""Putting rows in time order, and finding the periods that repeat or are skipped."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from nlroot.datasets.userfile.dates import DateReading
from nlroot.errors import FileError
from nlroot.numerics.arrays import Integers

HOLIDAYS = 3
"""Data on trading days may lack this many weekdays in a row."""


@dataclass(frozen=True)
class Timeline:
    """`order` sorts the rows. `repeats` and `skips` flag each step between the sorted rows."""

    order: Integers
    index: pd.Index
    repeats: Integers
    skips: Integers
    note: str = ""

    @property
    def faults(self) -> int:
        return len(self.repeats) + len(self.skips)

    def check(self, name: str, cells: Sequence[object], rows: Sequence[int]) -> None:
        for steps, problem in (
            (self.repeats, "repeats the period of"),
            (self.skips, "skips a period after"),
        ):
            if len(steps):
                before, after = self.order[steps[0]], self.order[steps[0] + 1]
                raise FileError(
                    f"column {name!r}, row {rows[after]}: {cells[after]} {problem} {cells[before]} "
                    f"in row {rows[before]}"
                )


def counted(values: Sequence[float]) -> Timeline:
    """For a column that just numbers the observations."""
    order = np.argsort(values, kind="stable")
    ordered = np.asarray(values)[order]
    steps = np.diff(ordered).round(6)
    index = pd.Index(ordered.astype(int) if (ordered % 1 == 0).all() else ordered)
    return _timeline(order, index, steps, _usual(steps))


def dated(reading: DateReading) -> Timeline:
    year, month, day, second = np.array(reading.stamps).T
    months = (year - 1970) * 12 + month - 1
    days = months.astype("datetime64[M]").astype("datetime64[D]") + (day - 1)
    times = days.astype("datetime64[s]") + second
    order = np.argsort(times, kind="stable")
    months, days, times = months[order], days[order], times[order]
    usual_seconds = _usual(np.diff(times).astype(int))
    if usual_seconds < 20 * 3600:
        return _timeline(order, pd.DatetimeIndex(times), np.diff(times).astype(int), usual_seconds)
    steps = np.diff(days).astype(int)
    if _usual(steps) >= 28:
        step = int(_usual(np.diff(months)))
        frequency, size = {3: ("Q", 3), 12: ("Y", 12)}.get(step, ("M", 1))
        index = pd.PeriodIndex.from_ordinals(months // size, freq=frequency)
        return _timeline(order, index, np.diff(months // size), step // size)
    index = pd.DatetimeIndex(days)
    if _usual(steps) > 1:  # a holiday may shift a weekly date
        return _timeline(order, index, np.round(steps / _usual(steps)), 1)
    if not np.is_busday(days).all():
        return _timeline(order, index, steps, 1)
    weekdays = np.busday_count(days[:-1], days[1:])
    absent = int((weekdays - 1).clip(0).sum())
    note = f"the dates are trading days: {absent} weekdays are absent, and are taken for holidays"
    skips = np.flatnonzero(weekdays > HOLIDAYS + 1)
    return Timeline(order, index, np.flatnonzero(weekdays == 0), skips, note * bool(absent))


def best(readings: Sequence[DateReading], name: str, cell: object, row: int) -> Timeline:
    """The reading that is evenly spaced. Day and month are never told apart by a guess."""
    first, *others = sorted(map(dated, readings), key=lambda timeline: timeline.faults)
    if others and readings[0].name == "dmy":
        rival = others[0]
        agree = (first.order == rival.order).all() and first.faults == rival.faults
        evident = first.faults == 0 < rival.faults or rival.faults >= first.faults + 2
        if not (agree or evident):
            raise FileError(
                f"column {name!r}, row {row}: {cell!r} is ambiguous, since the day may come first "
                "or second; give --date-order dmy or mdy"
            )
    return first


def _usual(steps: Integers) -> float:
    """The commonest step forward."""
    values, counts = np.unique(steps[steps > 0], return_counts=True)
    return float(values[counts.argmax()]) if len(values) else 1.0


def _timeline(order: Integers, index: pd.Index, steps: Integers, usual: float) -> Timeline:
    return Timeline(order, index, np.flatnonzero(steps < usual), np.flatnonzero(steps > usual))
