"""From a table to its tracks: a series in each column, in each row, or for each unit."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from nlroot.core.numerics.arrays import Integers
from nlroot.errors import FileError
from nlroot.io.dates.parsing import GRAINS
from nlroot.io.dates.spellings import hints_at_time
from nlroot.io.userfile import panels, wide
from nlroot.io.userfile.naming import describe_units
from nlroot.io.userfile.raw_series import RawSeries, TimeColumn, with_distinct_names
from nlroot.io.userfile.table import Column, RawTable
from nlroot.io.userfile.time_column import find_clock
from nlroot.support.wording import listed

_VALUE = re.compile(r"(obs[_ ]?)?value(:.*)?", re.IGNORECASE)


def find_tracks(
    table: RawTable, date_order: str | None
) -> tuple[list[RawSeries], list[str], list[str]]:
    """The tracks, the names of the columns that tell the time, and notes."""
    names = [column.name for column in table.columns]
    if (places := wide.period_places(names)) and not _dated_rows(table, places):
        tracks = with_distinct_names(list(wide.wide_tracks(table, date_order)))
        return tracks, [], ["the series run along its rows"]
    table = wide.stacked_months(table)
    clock, timing = find_clock(table, date_order)
    others = [column for column in table.columns if column not in timing]
    notes = [
        f"column {c.name!r} tells the time, and is not a series"
        for c in timing
        if c.kind == "number" and c.name not in clock.name
    ]
    if clock.times is None:
        if hints_at_time(names):
            raise FileError(
                f"has a header that looks like periods, but {names[-1]!r} is not understood; "
                "write them as 2001, 2001Q1 or 2001-03"
            )
        if table.blanks:
            name = next((c.name for c in others if c.kind == "number"), names[0])
            raise FileError(
                f"column {name!r}, row {table.blanks[0]}: an empty row, or a formula's error, "
                "leaves a gap"
            )
        notes.append("it has no dates, so the rows are taken as oldest first")
    groups = _units(others, clock)
    if groups.max():
        tracks = list(_by_unit(others, clock, groups, notes))
    else:
        tracks = [
            RawSeries(c.name, c.cells, clock, c.aliases, "column", c.kind == "number")
            for c in others
        ]
    return with_distinct_names(tracks), [column.name for column in timing], notes


def _dated_rows(table: RawTable, places: list[int]) -> bool:
    """Vintages of one series have dates both along the top and down the side."""
    side = table.columns[: places[0]]
    return len(table.rows) >= 10 and any(
        c.kind == "date" and c.codes.max() > 0.8 * len(table.rows) for c in side
    )


def _units(columns: list[Column], clock: TimeColumn) -> Integers:
    """A number for each row's unit and frequency."""
    if clock.times is None:
        return np.zeros(len(clock.rows), np.int64)
    groups = pd.factorize(clock.times.grains)[0]
    moments = panels.combined(groups, pd.factorize(clock.times.stamps)[0])
    for key in panels.unit_keys(columns, moments):
        groups = panels.combined(groups, key.codes)
    return groups


def _by_unit(
    columns: list[Column], clock: TimeColumn, groups: Integers, notes: list[str]
) -> Iterator[RawSeries]:
    assert clock.times is not None
    keys = [column for column in columns if panels.constant_within(column, groups)]
    values = [c for c in columns if c.kind == "number" and c not in keys]
    values = [c for c in values if _VALUE.fullmatch(c.name)] or values
    if rest := [c.name for c in columns if c not in keys + values and c.kind != "missing"]:
        notes.append(f"skipped as flags or codes: {listed(map(repr, rest))}")
    order = np.argsort(groups, kind="stable")
    members = np.split(order, np.flatnonzero(np.diff(groups[order])) + 1)
    firsts = np.array([rows[0] for rows in members])
    units = describe_units(keys, firsts)
    shared = pd.Series([name for name, _ in units]).duplicated(keep=False)
    notes.append(f"its rows belong to {len(members):,} units or frequencies, which are kept apart")
    for rows, (name, aliases), twice in zip(members, units, shared, strict=True):
        own, grain = clock.take(rows), GRAINS.get(clock.times.grains[rows[0]], "")
        for column in values:
            parts = [name, column.name * (len(values) > 1 or not name), grain * twice]
            others = (*aliases, name, column.name, *column.aliases, grain)
            yield RawSeries(" ".join(filter(None, parts)), column.cells[rows], own, others)
