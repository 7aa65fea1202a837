"""The ways in which a column of labels can be meant, and the dates that each way gives.

One label seldom says how it is meant: 1973:1 may be a month or a quarter, and 01/02/1973 may be in
January or February. A column keeps to one convention, so each is tried on the whole column.
"""

import datetime
from itertools import chain, product
from typing import Literal, NamedTuple

import numpy as np

from nlroot.io.dates.frequencies import (
    ANNUAL,
    DAILY,
    HALF_YEARLY,
    MONTHLY,
    MONTHS_IN_PERIOD,
    QUARTERLY,
)
from nlroot.io.dates.spellings import MONTHS, Fields, fields_of
from nlroot.io.dates.timeline import timeline
from nlroot.io.dates.times import DateError, Times

SuffixMeaning = Literal["month", "quarter", "fiscal", "decimal", "hundredths"]
"""What the number after a year means.

- month: 1973:4 is April.
- quarter: 1973:4 is the fourth quarter.
- fiscal: 1973/74 is the fiscal year that starts in 1973.
- decimal: 1973.25 is a quarter of the way through the year, so it is April.
- hundredths: 1973.1 is October, because a spreadsheet dropped the last zero of 1973.10.
"""

_QUOTED_LENGTH = 40
"""A message quotes at most this many characters of a label."""
_FIRST_FORM = 0
_LAST_FORM = -1
_ROMAN_QUARTERS = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
_ROUNDING_ALLOWANCE = 0.1
"""A share of a month. February starts at 1973.0833..., which a file may have cut to 1973.08."""
_PIVOT_YEAR = 50
"""A last two-digit year from this one up is in the 1900s, and a lower one is in the 2000s."""


class DateConvention(NamedTuple):
    """An answer to each question that the labels leave open."""

    date_order: str
    """This is "dmy" or "mdy". It may be empty if no label has a day and month in doubt."""
    suffix: SuffixMeaning
    form: int
    """Which form is taken of a number that fits two: 20011999 has its year first or last."""


def calendar_readings(labels: list[str], date_order: str | None) -> dict[DateConvention, Times]:
    """Return the times under each convention that makes every label a valid date.

    If there is no such convention, raise a DateError about the label that is to blame.
    """
    forms = [fields_of(label) for label in labels]
    if [] in forms:
        position = forms.index([])
        if not labels[position]:
            raise DateError(position, "the date is missing")
        raise DateError(position, f"{labels[position][:_QUOTED_LENGTH]!r} is not a date")

    years = {fields["year"] for fields in chain.from_iterable(forms)}
    full_years = _full_years({int(year) for year in years if len(year) == 2})
    readings = {}
    furthest = 0
    for convention in _possible_conventions(forms, date_order):
        try:
            readings[convention] = _read_column(forms, convention, full_years)
        except DateError as error:
            furthest = max(furthest, error.position)
    if not readings:
        # The convention that got furthest is probably the right one, so blame where it stopped.
        raise DateError(furthest, f"{labels[furthest]!r} is not a valid date, read like the rest")
    return readings


def _possible_conventions(
    forms: list[list[Fields]], date_order: str | None
) -> list[DateConvention]:
    """Return the conventions that are worth trying. Of two that do equally well, the first wins."""
    field_names: set[str] = set()
    for fields in chain.from_iterable(forms):
        field_names.update(fields)

    if date_order:
        orders = [date_order]
    elif "first" in field_names:
        orders = ["dmy", "mdy"]
    else:
        orders = [""]

    suffixes: list[SuffixMeaning] = ["month"]
    if "suffix" in field_names or "fraction" in field_names:
        suffixes += ["quarter", "fiscal"]
    if "fraction" in field_names:
        suffixes += ["decimal", "hundredths"]

    choices_of_form = [_FIRST_FORM]
    if any(len(fitting) > 1 for fitting in forms):
        choices_of_form.append(_LAST_FORM)

    return [DateConvention(*answers) for answers in product(orders, suffixes, choices_of_form)]


def _read_column(
    forms: list[list[Fields]], convention: DateConvention, full_years: dict[int, int]
) -> Times:
    """Return the times under one convention, or raise a DateError at the first invalid date."""
    starts = []
    frequencies = []
    for position, fitting in enumerate(forms):
        try:
            start, frequency = _period(fitting[convention.form], convention, full_years)
        except ValueError as error:
            raise DateError(position, str(error)) from None
        starts.append(start)
        frequencies.append(frequency)
    times = Times(np.array(starts, "datetime64[s]"), np.array(frequencies))
    return _with_days_as_periods(times)


def _period(
    fields: Fields, convention: DateConvention, full_years: dict[int, int]
) -> tuple[datetime.datetime, str]:
    """Return the start and the frequency of one label's period, or raise a ValueError."""
    year = int(fields["year"])
    if len(fields["year"]) == 2:
        year = full_years[year]
    if "week" in fields:
        monday = datetime.datetime.fromisocalendar(year, int(fields["week"]), 1)
        return monday, DAILY
    if "first" in fields or "day" in fields:
        month, day = _month_and_day(fields, convention.date_order)
        hour, minute, second = _time_of_day(fields)
        return datetime.datetime(year, month, day, hour, minute, second), DAILY
    frequency, number = _period_within_year(fields, year, convention.suffix)
    first_month = (number - 1) * MONTHS_IN_PERIOD[frequency] + 1
    return datetime.datetime(year, first_month, 1), frequency


def _month_and_day(fields: Fields, date_order: str) -> tuple[int, int]:
    if "day" in fields:
        return _month_number(fields["month"]), int(fields["day"])
    if date_order == "mdy":
        return int(fields["first"]), int(fields["second"])
    return int(fields["second"]), int(fields["first"])


def _time_of_day(fields: Fields) -> tuple[int, int, int]:
    """Return the hour from 0 to 23, the minute and the second. A plain date is at midnight."""
    if "time" not in fields:
        return 0, 0, 0
    parts = [int(part) for part in fields["time"].split(":")]
    if len(parts) == 2:
        parts.append(0)
    hour, minute, second = parts
    if fields.get("meridiem") == "am":
        hour = hour % 12
    elif fields.get("meridiem") == "pm":
        hour = hour % 12 + 12
    return hour, minute, second


def _period_within_year(fields: Fields, year: int, meaning: SuffixMeaning) -> tuple[str, int]:
    """Return the frequency of a label that has no day, and its number within the year, from 1."""
    if "quarter" in fields:
        quarter = fields["quarter"]
        return QUARTERLY, int(_ROMAN_QUARTERS.get(quarter, quarter))
    if "half" in fields:
        return HALF_YEARLY, int(fields["half"])
    if "month" in fields:
        return MONTHLY, _month_number(fields["month"])

    digits = fields.get("suffix", fields.get("fraction", ""))
    if meaning == "decimal":
        months_passed = 12 * float(f"0.{digits}")
        return MONTHLY, int(months_passed + (1 + _ROUNDING_ALLOWANCE))
    if meaning == "hundredths":
        return MONTHLY, int(digits.ljust(2, "0"))
    if not digits:
        return ANNUAL, 1
    if meaning == "fiscal":
        if int(digits) != (year + 1) % 100:
            raise ValueError("a fiscal year ends in the year after it starts")
        return ANNUAL, 1
    if meaning == "quarter":
        return QUARTERLY, int(digits)
    return MONTHLY, int(digits)


def _month_number(text: str) -> int:
    return MONTHS[text] if text in MONTHS else int(text)


def _with_days_as_periods(times: Times) -> Times:
    """Give whole dates the frequency of the periods around them, if all then run evenly.

    A spreadsheet may have turned some of a column's periods into whole dates.
    """
    others = set(times.frequencies) - {DAILY}
    if len(others) == 1 and not timeline(times.stamps).faults:
        return Times.of_one_frequency(times.stamps, others.pop())
    return times


def _full_years(short_years: set[int]) -> dict[int, int]:
    """Return the year that each two-digit year stands for.

    They are taken as one unbroken run that ends between 1950 and 2049. On a circle of 100 years,
    that run ends where the longest stretch of unused years begins.
    """
    if not short_years:
        return {}

    def unused_years_after(year: int) -> int:
        return min((other - year - 1) % 100 for other in short_years)

    last = max(sorted(short_years), key=unused_years_after)
    century = 1900 if last >= _PIVOT_YEAR else 2000
    return {year: century + last - (last - year) % 100 for year in short_years}
