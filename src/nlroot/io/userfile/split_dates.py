"""Dates that are split into columns of years, of quarters or months, and perhaps of days."""

import re

import numpy as np

from nlroot.io.userfile.table import Column

_NAMES_OF_PARTS = {
    "year": re.compile(r"year|yr|jahr|ann[ée]e|a[ñn]n?o", re.IGNORECASE),
    "quarter": re.compile(r"quarter|qtr|quartal|q", re.IGNORECASE),
    "month": re.compile(r"months?|monat|mois|mes|m", re.IGNORECASE),
    "period": re.compile(r"period", re.IGNORECASE),
    "day": re.compile(r"day", re.IGNORECASE),
}
_PART_OF_DATE = re.compile(r"[a-z]?\d{1,4}|\D*", re.IGNORECASE)
"""A label such as 1973, 4, M04 or April. A series that is just called m or q has other labels."""
_SEPARATORS = {"month": "M", "quarter": "Q", "period": ":"}
"""What joins the year to each kind of part. Of several such parts, the first here is taken."""
_WHOLE_YEAR_CODES = ("M13", "Q05", "A01")
"""The periods under which the Bureau of Labor Statistics gives the year's average."""


def join_split_dates(columns: list[Column]) -> tuple[list[Column], np.ndarray] | None:
    """Return the columns that hold parts of dates and the joined labels, if there are any."""
    parts = _find_parts(columns)
    within_year = [part for part in _SEPARATORS if part in parts]
    if "year" not in parts or not within_year:
        return None
    sources = [parts["year"], parts[within_year[0]]]
    separator = _SEPARATORS[within_year[0]]
    if "day" in parts:
        sources.append(parts["day"])
        separator = "-"
    rows = zip(*(column.labels for column in sources), strict=True)
    return sources, np.array([_joined_label(row, separator) for row in rows], object)


def _find_parts(columns: list[Column]) -> dict[str, Column]:
    """Return the column for each part of a date that has one. Of several, the last is taken."""
    parts = {}
    for part, names in _NAMES_OF_PARTS.items():
        for column in columns:
            if not names.fullmatch(column.name):
                continue
            if all(_PART_OF_DATE.fullmatch(label) for label in set(column.labels)):
                parts[part] = column
    return parts


def _joined_label(row: tuple[str, ...], separator: str) -> str:
    """Join a year, a period and perhaps a day into a label such as "1973M4" or "1973 Apr-30"."""
    year = row[0]
    period = row[1]
    if period.upper() in _WHOLE_YEAR_CODES:
        return year
    if not period[:1].isdigit():  # "Q2" and "April" say themselves what they are
        separator = " "
    return year + separator + "-".join(row[1:])
