"""Tables whose series run along the rows, under a header of periods."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from nlroot.errors import FileError
from nlroot.io.dates.parsing import DateError, read_times
from nlroot.io.dates.spellings import MONTHS, fields_of, is_written_date
from nlroot.io.userfile.naming import describe_units
from nlroot.io.userfile.raw_series import RawSeries, TimeColumn
from nlroot.io.userfile.table import Column, RawTable

_FEWEST, _PLENTY, _YEARS = 3, 20, (1200, 2110)
_PREFIXED = re.compile(r"([A-Za-z]+[_ .]?)([12]\d{3}.*)")
_WITHIN_YEAR = re.compile(r"(?:q|qtr|quarter) ?0?([1-4])|m(\d\d)", re.IGNORECASE)


def period_labels(names: list[str]) -> list[str]:
    """Without what surrounds them, as in "1991 [YR1991]", or the prefix that R or Stata adds."""
    labels = [re.sub(r" ?\[.*\]$", "", name) for name in names]
    found = [None if is_written_date(label) else _PREFIXED.fullmatch(label) for label in labels]
    prefix, _ = max(Counter(f[1] for f in found if f).items(), key=lambda p: p[1], default=("", 0))
    return [f[2] if f and f[1] == prefix else name for f, name in zip(found, labels, strict=True)]


def period_places(names: list[str]) -> list[int]:
    """Where a header names periods; empty unless they run steadily and are most of it."""
    labels = period_labels(names)
    places = [place for place, label in enumerate(labels) if _is_period(label)]
    others = [label for place, label in enumerate(labels) if label and not _is_period(label)]
    numbers = sum(bool(re.fullmatch(r"-?[\d.,]+", label)) for label in others)
    if len(places) < _FEWEST or numbers > len(places) / 10:
        return []
    if len(places) < _PLENTY and (places[0] == 0 or len(others) > 3 * len(places)):
        return []
    chosen = [labels[place] for place in places]
    with suppress(DateError):
        times = read_times(chosen, counts=False)
        steps = [
            np.diff(times.stamps[times.grains == grain]).astype(int) for grain in set(times.grains)
        ]
        steady = sum(max((step > 0).sum(), (step < 0).sum()) + 1 for step in steps)
        if (
            steady >= 0.9 * len(places)
            and len(set(chosen)) == len(chosen)
            and times.faults <= len(places) / 4
        ):
            return places
    written = len(set(filter(is_written_date, chosen)))
    return places if written >= max(_FEWEST, 0.9 * len(places)) else []


def wide_tracks(table: RawTable, date_order: str | None) -> Iterator[RawSeries]:
    names = [column.name for column in table.columns]
    places = period_places(names)
    labels = np.array(period_labels(names), object)[places]
    try:
        clock = TimeColumn(
            "the header", read_times(list(labels), date_order, False), labels, np.array(places)
        )
    except DateError as error:
        raise FileError(f"has a header of periods, but {error}") from None
    keys = [
        part for p in sorted({*range(len(names))} - {*places}) for part in _parts(table.columns[p])
    ]
    values = np.column_stack([table.columns[place].cells for place in places])
    units = describe_units(keys, np.arange(len(table.rows)))
    grains = clock.by_grain()
    for row, cells, (name, aliases) in zip(table.rows.tolist(), values, units, strict=True):
        filled = {word: part for word, part in grains.items() if (cells[part[0]] != "").any()}
        for word, (taken, own) in filled.items():
            called = " ".join([name or f"row {row}", *[word] * (len(filled) > 1)])
            yield RawSeries(called, cells[taken], own, (*aliases, name, word), row=row)


def stacked_months(table: RawTable) -> RawTable:
    """A row for each year with a column for each month or quarter is one series."""
    within = {column: _within_year(column.name) for column in table.columns}
    kind, count = (
        Counter(text[0] for text in within.values() if text).most_common(1)[0]
        if any(within.values())
        else ("", 0)
    )
    year = next((c for c in table.columns if all(map(_is_period, c.labels[:50]))), None)
    if (
        year is None
        or count != {"M": 12, "Q": 4}.get(kind)
        or not all(len(y) == 4 for y in year.labels)
    ):
        return table
    parts = {column: text for column, text in within.items() if text[:1] == kind}
    dates = [f"{label}{text}" for label in year.labels for text in parts.values()]
    values = np.column_stack([column.cells for column in parts]).ravel()
    keys = [Column(c.name, c.cells.repeat(count)) for c in table.columns if c.kind == "text"]
    columns = [Column("date", np.array(dates, object)), *keys, Column("value", values)]
    return RawTable(columns, table.rows.repeat(count))


def _within_year(name: str) -> str:
    if name.lower().rstrip(".") in MONTHS:
        return f"M{MONTHS[name.lower().rstrip('.')]}"
    found = _WITHIN_YEAR.fullmatch(name)
    return "" if not found else f"Q{found[1]}" if found[1] else f"M{found[2]}"


def _is_period(label: str) -> bool:
    found = fields_of(label)
    year = found[0]["year"] if found else ""
    return len(year) == 2 or (bool(year) and _YEARS[0] <= int(year) <= _YEARS[1])


def _parts(column: Column) -> list[Column]:
    """One column may hold several keys, with commas between them in the header too."""
    names = column.name.split("\\")[0].split(",")
    parts = [label.split(",") for label in column.labels]
    if len(names) == 1 or any(len(row) != len(names) for row in parts):
        return [column]
    return [
        Column(name, cells) for name, cells in zip(names, np.array(parts, object).T, strict=True)
    ]
