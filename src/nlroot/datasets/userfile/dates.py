"""Dates as people write them. A column may have more than one reading."""

import datetime
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from nlroot.errors import FileError

MONTHS = {
    name: number
    for number, names in enumerate(
        (
            "jan january januar", "feb february februar", "mar march mär märz mrz", "apr april",
            "may mai", "jun june juni", "jul july juli", "aug august", "sep sept september",
            "oct october okt oktober", "nov november", "dec december dez dezember",
        ),
        start=1,
    )
    for name in names.split()
}  # fmt: skip
_PARTS = {
    "Y": r"(?P<y>\d{4})",
    "X": r"(?P<y>\d{4}|\d\d)",
    "Q": r"(?P<q>[1-4])",
    "M": r"(?P<m>\d\d?)",
    "D": r"(?P<d>\d\d?)(?:st|nd|rd|th)?",
    "B": rf"(?P<b>{'|'.join(MONTHS)})\.?",
    "S": r"(?P<s>\d\d?)",
    "E": r"(?P<e>\d\d?)",
    "F": r"(?P<f>\d\d?)",
    "T": r"(?:[ t](?P<t>\d\d?:\d\d(?::\d\d)?)(?:\.\d+)?"
    r" ?(?P<p>[ap]m)?(?:z| ?utc|[-+]\d\d:?\d\d)?)?",
    "_": r"[-/:. ]?",
}
# S is a quarter or a month. E and F are a day and a month, in either order.
_FORMATS = [
    re.compile("".join(_PARTS.get(letter, letter) for letter in form))
    for form in (
        "Y[-/.]M[-/.]DT", "Y_qQ", "qQ_X", "Qq_X", "Y_mM", "Y[-/]M", "Y:S", "M[-/]Y", "Y_B", "B_X",
        "E[-/.]F[-/.]XT", "D_ ?B_XT", "B D,? YT", "Y_B_D",
    )
]  # fmt: skip
Stamp = tuple[int, int, int, int]
"""Year, month, day and second."""


@dataclass(frozen=True)
class DateReading:
    name: str
    stamps: list[Stamp]


def looks_like_date(cell: str | float) -> bool:
    return isinstance(cell, str) and any(form.fullmatch(cell.lower()) for form in _FORMATS)


def date_readings(
    cells: Sequence[str], rows: Sequence[int], name: str, order: str | None
) -> list[DateReading]:
    """Every reading under which all cells are dates. `order` is "dmy" or "mdy" if known."""
    fields, form = [], _FORMATS[0]
    for cell, row in zip(cells, rows, strict=True):
        text = cell.lower()
        found = form.fullmatch(text) or next(
            filter(None, (f.fullmatch(text) for f in _FORMATS)), None
        )
        if not found:
            problem = f"{cell[:40]!r} is not a date" if cell else "the date is missing"
            raise FileError(f"column {name!r}, row {row}: {problem}")
        form = found.re
        fields.append({key: value for key, value in found.groupdict().items() if value})
    century = _centuries({int(field["y"]) for field in fields if len(field["y"]) == 2})
    quarterly = all(int(field.get("s", 0)) <= 4 for field in fields)
    orders = (
        [order] if order else ["dmy", "mdy"] if any("e" in field for field in fields) else ["dmy"]
    )
    readings, reached = [], 0
    for candidate in orders:
        stamps: list[Stamp] = []
        try:
            for field in fields:
                stamps.append(_stamp(field, century, quarterly, candidate))
            readings.append(DateReading(candidate, stamps))
        except ValueError:
            reached = max(reached, len(stamps))
    if not readings:
        raise FileError(
            f"column {name!r}, row {rows[reached]}: {cells[reached]!r} is not a "
            "valid date, read like the rest"
        )
    return readings


def numeric_readings(values: Sequence[float]) -> Iterator[DateReading]:
    """Dates written as numbers: 1973, 1973.25, 1973.01, 19731, 197301 or 19730131."""
    years = all(1000 <= value < 3000 for value in values)
    whole = all(value % 1 == 0 for value in values)
    if years and all(abs(12 * value - round(12 * value)) < 0.1 for value in values):
        months = [round(12 * value) for value in values]
        yield DateReading("years", [(month // 12, month % 12 + 1, 1, 0) for month in months])
    for factor, months_each in ((10, 3), (100, 1), (100, 3)):
        codes = [round(value * factor) if years else round(value) for value in values]
        parts = [divmod(code, factor) for code in codes]
        if years != whole and all(
            1000 <= y < 3000 and 1 <= part <= 12 // months_each for y, part in parts
        ):
            yield DateReading(
                "codes", [(y, (part - 1) * months_each + 1, 1, 0) for y, part in parts]
            )
    if whole and all(1e7 <= value < 3e7 for value in values):
        days = [(int(v) // 10_000, int(v) // 100 % 100, int(v) % 100, 0) for v in values]
        if all(map(_exists, days)):
            yield DateReading("days", days)


def serial_reading(values: Sequence[float]) -> DateReading:
    """A spreadsheet's count of days, for a date column that lost its format."""
    days = (datetime.date(1899, 12, 30) + datetime.timedelta(int(value)) for value in values)
    return DateReading("serial", [(day.year, day.month, day.day, 0) for day in days])


def _exists(stamp: Stamp) -> bool:
    try:
        datetime.date(*stamp[:3])
    except ValueError:
        return False
    return True


def _centuries(short_years: set[int]) -> dict[int, int]:
    """Two-digit years as one unbroken run that ends between 1950 and 2049."""
    if not short_years:
        return {}
    last = max(
        sorted(short_years), key=lambda y: min((other - y - 1) % 100 for other in short_years)
    )
    end = last + (1900 if last >= 50 else 2000)
    return {year: end - (last - year) % 100 for year in short_years}


def _stamp(field: dict[str, str], century: dict[int, int], quarterly: bool, order: str) -> Stamp:
    year = century[int(field["y"])] if len(field["y"]) == 2 else int(field["y"])
    day, month = int(field.get("d", 1)), int(field.get("m", field.get("s", 1)))
    if "q" in field or ("s" in field and quarterly):
        month = 3 * int(field.get("q", month)) - 2
    elif "b" in field:
        month = MONTHS[field["b"]]
    elif "e" in field:
        day, month = (int(field[key]) for key in ("ef" if order == "dmy" else "fe"))
    hour, minute, second = map(int, f"{field.get('t', '0:0')}:0".split(":")[:3])
    hour = hour % 12 + 12 * (field["p"] == "pm") if "p" in field else hour
    datetime.datetime(year, month, day, hour, minute, second)
    return year, month, day, 3600 * hour + 60 * minute + second
