"""From a column of labels to times. Where labels can be read in two ways, spacing decides."""

import datetime
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from nlroot.errors import NlrootError
from nlroot.io.dates.spellings import MONTHS, ROMAN, Fields, fields_of
from nlroot.io.dates.timeline import Timeline, timeline

GRAINS = {"Y": "annual", "H": "half-yearly", "Q": "quarterly", "M": "monthly", "D": "daily"}
COUNTED = "#"
_PARTS = ("month", "quarter", "fiscal", "decimal", "hundredths")
"""What the number after a year may be."""
_SERIAL_DAYS, _EPOCH_SECONDS = (3_000, 80_000), (1e8, 4e9)


class DateError(NlrootError):
    """The label at `position` has a `problem`."""

    def __init__(self, position: int, problem: str) -> None:
        super().__init__(position, problem)
        self.position, self.problem = position, problem

    def __str__(self) -> str:
        return self.problem


@dataclass(frozen=True)
class Times:
    """When each label's period starts, and what kind of period it names. Or else plain counts."""

    stamps: NDArray[Any]
    grains: NDArray[np.str_]

    def take(self, rows: NDArray[Any]) -> "Times":
        return Times(self.stamps[rows], self.grains[rows])

    @property
    def timelines(self) -> list[Timeline]:
        return [timeline(self.stamps[self.grains == grain]) for grain in np.unique(self.grains)]

    @property
    def faults(self) -> int:
        return sum(line.faults for line in self.timelines) + len(set(self.grains)) - 1


def read_times(labels: Sequence[str], order: str | None = None, counts: bool = True) -> Times:
    """`order` is "dmy" or "mdy" if known. With `counts`, numbers may just count periods."""
    codes, distinct = pd.factorize(np.asarray(labels, object))
    try:
        return _best(list(distinct), order, counts).take(codes)
    except DateError as error:
        raise DateError(int(np.argmax(codes == error.position)), error.problem) from None


def _best(labels: list[str], order: str | None, counts: bool) -> Times:
    readings: dict[tuple[str, str], Times] = {}
    failure = None
    try:
        readings |= _calendar_readings(labels, order)
    except DateError as error:
        failure = error
    if counts:
        readings |= {("", name): times for name, times in _number_readings(labels)}
    if not readings:
        raise failure or DateError(0, "there are no dates")
    faults = {key: times.faults for key, times in readings.items()}
    key = min(faults, key=faults.__getitem__)
    other = ({"dmy": "mdy", "mdy": "dmy"}.get(key[0], "?"), key[1])
    if other in readings:  # day and month are never told apart by a guess
        same = (readings[key].stamps.argsort() == readings[other].stamps.argsort()).all()
        evident = faults[key] == 0 < faults[other] or faults[other] >= faults[key] + 2
        if not (evident or (same and faults[key] == faults[other])):
            raise DateError(
                0,
                f"{labels[0]!r} is ambiguous, since the day may come first or second; give "
                "--date-order dmy or mdy",
            )
    return readings[key]


def _calendar_readings(labels: list[str], order: str | None) -> dict[tuple[str, str], Times]:
    forms = list(map(fields_of, labels))
    if [] in forms:
        label = labels[forms.index([])]
        problem = f"{label[:40]!r} is not a date" if label else "the date is missing"
        raise DateError(forms.index([]), problem)
    every = [fields for found in forms for fields in found]
    names = {name for fields in every for name in fields}
    centuries = _centuries({int(fields["year"]) for fields in every if len(fields["year"]) == 2})
    orders = [order] if order else ["dmy", "mdy"] if "first" in names else [""]
    parts = _PARTS if "fraction" in names else _PARTS[:3] if "part" in names else _PARTS[:1]
    readings, reached = {}, 0
    for day_order, part, choice in product(orders, parts, {0, -(len(every) > len(forms))}):
        starts: list[tuple[datetime.datetime, str]] = []
        with suppress(ValueError):
            starts.extend(_start(found[choice], centuries, day_order, part) for found in forms)
            stamps, grains = zip(*starts, strict=True)
            times = Times(np.array(stamps, "datetime64[s]"), np.array(grains))
            readings[day_order, f"{part}{choice}"] = _merged(times)
        reached = max(reached, len(starts))
    if not readings:
        raise DateError(reached, f"{labels[reached]!r} is not a valid date, read like the rest")
    return readings


def _start(
    fields: Fields, centuries: dict[int, int], order: str, part: str
) -> tuple[datetime.datetime, str]:
    year = centuries[int(fields["year"])] if len(fields["year"]) == 2 else int(fields["year"])
    if "week" in fields:
        return datetime.datetime.fromisocalendar(year, int(fields["week"]), 1), "D"
    if "first" in fields or "day" in fields:
        day, month = (fields.get("day") or fields["first"]), fields.get("month") or fields["second"]
        if "first" in fields and order == "mdy":
            day, month = month, day
        hour, minute, second = map(int, f"{fields.get('clock', '0:0')}:0".split(":")[:3])
        if "meridiem" in fields:
            hour = hour % 12 + 12 * (fields["meridiem"] == "pm")
        return datetime.datetime(year, _month(month), int(day), hour, minute, second), "D"
    grain, number = _within_year(fields, year, part)
    return datetime.datetime(year, (number - 1) * {"H": 6, "Q": 3}.get(grain, 1) + 1, 1), grain


def _within_year(fields: Fields, year: int, part: str) -> tuple[str, int]:
    if "quarter" in fields:
        return "Q", int(ROMAN.get(fields["quarter"], fields["quarter"]))
    if "half" in fields:
        return "H", int(fields["half"])
    if "month" in fields:
        return "M", _month(fields["month"])
    digits = fields.get("part") or fields.get("fraction", "")
    if part == "decimal":
        return "M", int(12 * float(f"0.{digits}") + 1.1)
    if part == "hundredths":
        return "M", int(digits.ljust(2, "0"))
    if part == "fiscal" and digits and int(digits) != (year + 1) % 100:
        raise ValueError
    return ("Y", 1) if part == "fiscal" or not digits else (part[0].upper(), int(digits))


def _month(text: str) -> int:
    return MONTHS.get(text) or int(text)


def _merged(times: Times) -> Times:
    """A spreadsheet may have turned some of a column's periods into whole dates."""
    others = set(times.grains) - {"D"}
    if len(others) == 1 and not timeline(times.stamps).faults:
        return Times(times.stamps, np.full(len(times.stamps), others.pop()))
    return times


def _number_readings(labels: list[str]) -> Iterator[tuple[str, Times]]:
    """A spreadsheet's count of days, Unix time, or a plain counter."""
    values = pd.to_numeric([label.replace(",", ".") for label in labels], errors="coerce")
    if not np.isfinite(values).all():
        return
    days = np.full(len(values), "D")
    if _SERIAL_DAYS[0] < values.min() and values.max() < _SERIAL_DAYS[1]:
        serial = np.datetime64("1899-12-30") + values.astype(int).astype("timedelta64[D]")
        yield "serial", Times(serial.astype("datetime64[s]"), days)
    for seconds in (values, values / 1000):
        if _EPOCH_SECONDS[0] < seconds.min() and seconds.max() < _EPOCH_SECONDS[1]:
            yield "epoch", Times(seconds.astype(np.int64).astype("datetime64[s]"), days)
    yield "counted", Times(values, np.full(len(values), COUNTED))


def _centuries(short_years: set[int]) -> dict[int, int]:
    """Two-digit years as one unbroken run that ends between 1950 and 2049."""
    if not short_years:
        return {}
    last = max(
        sorted(short_years), key=lambda y: min((other - y - 1) % 100 for other in short_years)
    )
    end = last + (1900 if last >= 50 else 2000)
    return {year: end - (last - year) % 100 for year in short_years}
