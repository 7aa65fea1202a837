"""Tables with periods in the header: series along the rows, or a year in each row."""

import re
from collections import Counter

import numpy as np

from nlroot.errors import FileError
from nlroot.io.dates.frequencies import MONTHLY, QUARTERLY
from nlroot.io.dates.parsing import read_times
from nlroot.io.dates.spellings import MONTHS, fields_of, is_written_date
from nlroot.io.dates.times import DateError
from nlroot.io.userfile.raw_series import RawSeries, TimeColumn
from nlroot.io.userfile.table import Column, RawTable
from nlroot.io.userfile.unit_names import name_units

# A row of data can look like periods, since any number from 1000 to 2999 might be a year. These
# thresholds tell a header of periods from such a row.
_EARLIEST_YEAR = 1200
_LATEST_YEAR = 2110
_FEWEST_PERIODS = 3
_PERIODS_PER_OTHER_NUMBER = 10
"""A header has at most one number that is no period for so many periods."""
_PLENTY_OF_PERIODS = 20
"""With fewer periods than this, the header must also start with something else, such as a name."""
_MOST_NAMES_PER_PERIOD = 3
"""With fewer than plenty of periods, it may have at most so many other names for each."""
_SHARE_IN_ORDER = 0.9
"""At least this share of the periods must run in one direction."""
_PERIODS_PER_FAULT = 4
"""The periods may have one gap or repeat for every so many."""
_SHARE_WRITTEN = 0.9
"""Periods need not run steadily if this share are different dates that cannot be plain numbers."""

_BRACKETED_ENDING = re.compile(r" ?\[.*\]$")
_PREFIXED_PERIOD = re.compile(r"(?P<prefix>[A-Za-z]+[_ .]?)(?P<period>[12]\d{3}.*)")
_PART_OF_YEAR = re.compile(
    r"(?:q|qtr|quarter) ?0?(?P<quarter>[1-4])|m(?P<month>\d\d)", re.IGNORECASE
)
_PERIODS_IN_YEAR = {MONTHLY: 12, QUARTERLY: 4}
_LABELS_FOR_YEARS = 50
"""So many labels at the top of a column are looked at to see whether it holds the years."""


def period_places(names: list[str]) -> list[int]:
    """Return the places at which a header names periods, or none if it is no header of periods."""
    labels = _period_labels(names)
    places = []
    others = []
    for place, label in enumerate(labels):
        if _is_period(label):
            places.append(place)
        elif label:
            others.append(label)
    if not _periods_predominate(places, others):
        return []
    periods = [labels[place] for place in places]
    if _run_steadily(periods) or _are_mostly_written_dates(periods):
        return places
    return []


def _period_labels(names: list[str]) -> list[str]:
    """Return the names without what surrounds a period.

    That is an ending as in "1991 [YR1991]", or the prefix that R or Stata adds, as in "X1991". Only
    the commonest prefix is removed, so a name such as "base2010" stays as it is.
    """
    labels = [_BRACKETED_ENDING.sub("", name) for name in names]
    prefixed = {}
    for place, label in enumerate(labels):
        match = _PREFIXED_PERIOD.fullmatch(label)
        if match and not is_written_date(label):
            prefixed[place] = match
    if not prefixed:
        return labels
    commonest, _ = Counter(match["prefix"] for match in prefixed.values()).most_common(1)[0]
    for place, match in prefixed.items():
        if match["prefix"] == commonest:
            labels[place] = match["period"]
    return labels


def _is_period(label: str) -> bool:
    """Say whether a label can be read as a period in a plausible year."""
    forms = fields_of(label)
    if not forms:
        return False
    year = forms[0]["year"]
    return len(year) == 2 or _EARLIEST_YEAR <= int(year) <= _LATEST_YEAR


def _periods_predominate(places: list[int], others: list[str]) -> bool:
    """Say whether the periods at these places are enough, beside the row's other labels."""
    if len(places) < _FEWEST_PERIODS:
        return False
    numbers = [label for label in others if re.fullmatch(r"-?[\d.,]+", label)]
    if len(numbers) > len(places) / _PERIODS_PER_OTHER_NUMBER:
        return False
    if len(places) >= _PLENTY_OF_PERIODS:
        return True
    return places[0] > 0 and len(others) <= _MOST_NAMES_PER_PERIOD * len(places)


def _run_steadily(periods: list[str]) -> bool:
    """Say whether the periods all differ, and run in one direction with few gaps."""
    if len(set(periods)) < len(periods):
        return False
    try:
        times = read_times(periods, counts=False)
    except DateError:
        return False
    in_order = 0
    for frequency in set(times.frequencies):
        steps = np.diff(times.stamps[times.frequencies == frequency]).astype(int)
        rising = int(np.count_nonzero(steps > 0))
        falling = int(np.count_nonzero(steps < 0))
        in_order += 1 + max(rising, falling)  # the first period is in order too
    if in_order < _SHARE_IN_ORDER * len(periods):
        return False
    return times.faults <= len(periods) / _PERIODS_PER_FAULT


def _are_mostly_written_dates(periods: list[str]) -> bool:
    written = {label for label in periods if is_written_date(label)}
    return len(written) >= max(_FEWEST_PERIODS, _SHARE_WRITTEN * len(periods))


def series_along_rows(table: RawTable, date_order: str | None) -> list[RawSeries]:
    """Return a series for each row of a wide table, and each frequency at which it has cells."""
    names = [column.name for column in table.columns]
    places = period_places(names)
    frequencies = _header_times(names, places, date_order).by_frequency()
    values = np.column_stack([table.columns[place].cells for place in places])
    keys = []
    for place in sorted(set(range(len(names))) - set(places)):
        keys += _split_keys(table.columns[place])
    units = name_units(keys, np.arange(len(table.rows)))

    raw_series = []
    for row, cells, unit in zip(table.rows.tolist(), values, units, strict=True):
        filled = [word for word, (taken, _) in frequencies.items() if (cells[taken] != "").any()]
        for word in filled:
            taken, time_column = frequencies[word]
            name = unit.name or f"row {row}"
            if len(filled) > 1:
                name += f" {word}"
            aliases = (*unit.aliases, unit.name, word)
            raw_series.append(RawSeries(name, cells[taken], time_column, aliases, row=row))
    return raw_series


def _header_times(names: list[str], places: list[int], date_order: str | None) -> TimeColumn:
    labels = np.array(_period_labels(names), object)[places]
    try:
        times = read_times(list(labels), date_order, counts=False)
    except DateError as error:
        raise FileError(f"has a header of periods, but {error}") from None
    return TimeColumn("the header", times, labels, np.array(places))


def _split_keys(column: Column) -> list[Column]:
    r"""Split a column that holds several keys, as Eurostat's "freq,unit,geo\TIME_PERIOD" does."""
    joined_names, _, _ = column.name.partition("\\")
    names = joined_names.split(",")
    rows = [label.split(",") for label in column.labels]
    if len(names) == 1 or any(len(row) != len(names) for row in rows):
        return [column]
    cells = np.array(rows, object)
    return [Column(name, cells[:, place]) for place, name in enumerate(names)]


def stacked_months(table: RawTable) -> RawTable:
    """Turn a row for each year, with a column for each month or quarter, into one long series.

    Any other table is returned as it is.
    """
    endings = _endings_of_a_whole_year(table.columns)
    if not endings:
        return table
    years = _year_column(table.columns)
    if years is None:
        return table
    dates = []
    for year in years.labels:
        dates += [year + ending for ending in endings.values()]
    columns = [Column("date", np.array(dates, object))]
    for column in table.columns:
        if column.kind == "text":
            columns.append(Column(column.name, column.cells.repeat(len(endings))))
    values = np.column_stack([column.cells for column in endings]).ravel()
    columns.append(Column("value", values))
    return RawTable(columns, table.rows.repeat(len(endings)))


def _endings_of_a_whole_year(columns: list[Column]) -> dict[Column, str]:
    """Return an ending such as "M1" for each of twelve months or four quarters, or else nothing."""
    by_frequency: dict[str, dict[Column, str]] = {}
    for column in columns:
        part = _part_of_year(column.name)
        if part is not None:
            frequency, number = part
            by_frequency.setdefault(frequency, {})[column] = frequency + number
    if not by_frequency:
        return {}
    commonest = max(by_frequency, key=lambda frequency: len(by_frequency[frequency]))
    endings = by_frequency[commonest]
    return endings if len(endings) == _PERIODS_IN_YEAR[commonest] else {}


def _part_of_year(name: str) -> tuple[str, str] | None:
    """Return the frequency and the number of a name such as "Jan", "M01" or "Q1"."""
    month_name = name.lower().rstrip(".")
    if month_name in MONTHS:
        return MONTHLY, str(MONTHS[month_name])
    match = _PART_OF_YEAR.fullmatch(name)
    if not match:
        return None
    if match["quarter"]:
        return QUARTERLY, match["quarter"]
    return MONTHLY, match["month"]


def _year_column(columns: list[Column]) -> Column | None:
    """Return the first column of periods, if they are all years of four digits."""
    for column in columns:
        if all(_is_period(label) for label in column.labels[:_LABELS_FOR_YEARS]):
            are_years = all(len(label) == 4 for label in column.labels)
            return column if are_years else None
    return None
