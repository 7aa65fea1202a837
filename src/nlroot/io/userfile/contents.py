"""The series that a table holds, those that it does not yield, and choosing among them."""

import fnmatch
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from nlroot.errors import FileError, SeriesError
from nlroot.io.userfile.builder import SeriesBuilder
from nlroot.io.userfile.layout import FoundSeries, find_series
from nlroot.io.userfile.raw_series import RawSeries, TimeColumn
from nlroot.io.userfile.table import RawTable
from nlroot.support.wording import listed

SeriesCheck = Callable[[pd.Series], object]
"""A function that raises a SeriesError for a series that is of no use."""
REASONS_IN_ERROR = 3
"""If no series is usable, the error gives at most this many of the reasons."""
_REASONS_IN_REMARKS = 10


@dataclass
class Contents:
    """The usable series of a file or a DataFrame, and what became of the rest."""

    series: dict[Any, pd.Series] = field(default_factory=dict)
    skipped: dict[str, str] = field(default_factory=dict)
    """The reason why each series was skipped, under its name."""
    notes: list[str] = field(default_factory=list)
    """What was left out, assumed or reordered while reading."""
    spans: dict[str, tuple[int, int]] = field(default_factory=dict)
    """Each series' first and last row in the file."""
    time_column: TimeColumn | None = None
    """The times that all series share, if the table is one of plain columns."""

    @property
    def remarks(self) -> list[str]:
        """Return the notes, followed by the first few reasons for skipping a series."""
        reasons = self._distinct_reasons()
        remarks = self.notes + [f"skipped {reason}" for reason in reasons[:_REASONS_IN_REMARKS]]
        left_out = len(reasons) - _REASONS_IN_REMARKS
        if left_out > 0:
            remarks.append(f"skipped {left_out:,} more; --list shows them all")
        return remarks

    def require_some(self) -> None:
        """Raise a FileError that gives the reasons if there is no usable series."""
        if self.series:
            return
        reasons = self._distinct_reasons()
        if not reasons:
            raise FileError("has no column of numbers beside its dates")
        if len(reasons) == 1:
            raise FileError(reasons[0])
        raise FileError(f"has no usable series: {'; '.join(reasons[:REASONS_IN_ERROR])}")

    def _distinct_reasons(self) -> list[str]:
        return list(dict.fromkeys(self.skipped.values()))


def gather(
    table: RawTable,
    builder: SeriesBuilder,
    *,
    wanted: Sequence[str] = (),
    date_order: str | None = None,
    check: SeriesCheck | None = None,
) -> Contents:
    """Return the series of a table that the names or patterns `wanted` pick, or else all of them.

    A series that is the only one to be picked by a name must be usable. Any other may be skipped.
    """
    found = find_series(table, date_order)
    contents = Contents(notes=found.notes)
    if found.raw_series and found.raw_series[0].is_column:
        contents.time_column = found.raw_series[0].time_column

    if wanted:
        chosen, required = _pick(found, wanted)
    else:
        chosen = [raw for raw in found.raw_series if raw.is_numeric]
        required = set()
        text_names = [repr(raw.name) for raw in found.raw_series if not raw.is_numeric]
        if text_names:
            noun = "column" if len(text_names) == 1 else "columns"
            contents.notes.append(f"skipped, with no numbers: {noun} {listed(text_names)}")

    for raw in chosen:
        try:
            contents.series[raw.name] = _checked_series(raw, builder, check)
        except FileError as error:
            if raw in required:
                raise
            contents.skipped[raw.name] = str(error)
    contents.notes.extend(builder.notes)
    contents.spans = builder.spans
    return contents


def _checked_series(raw: RawSeries, builder: SeriesBuilder, check: SeriesCheck | None) -> pd.Series:
    series = builder.build(raw)
    if check is None:
        return series
    try:
        check(series)
    except SeriesError as error:
        first, last = builder.spans[raw.name]
        where = f"row {first}" if first == last else f"rows {first} to {last}"
        raise FileError(f"{raw.title}, {where}: {error}") from None
    return series


def _pick(found: FoundSeries, wanted: Sequence[str]) -> tuple[list[RawSeries], set[RawSeries]]:
    """Return the series that are picked, each once, and those that some name picks alone.

    A series' own name picks just that series. Anything else is tried as an alias or a pattern.
    """
    by_name = {raw.name: raw for raw in found.raw_series}
    chosen = []
    required = set()
    for name in wanted:
        if name in by_name:
            matches = [by_name[name]]
        else:
            matches = [raw for raw in found.raw_series if _answers_to(raw, name)]
        if not matches:
            problem = "does not exist"
            if name in found.time_names:
                problem = "tells the time, and is not a series"
            others = listed(repr(other) for other in by_name)
            raise FileError(f"column {name!r} {problem}; the others are {others}")
        chosen += matches
        if len(matches) == 1:
            required.add(matches[0])
    return list(dict.fromkeys(chosen)), required


def _answers_to(raw: RawSeries, pattern: str) -> bool:
    """Say whether the pattern, or each part of one such as "USA+cpi", fits a name in any case."""
    names = [name.casefold() for name in (raw.name, *raw.aliases) if name]

    def fits(part: str) -> bool:
        return part in names or bool(fnmatch.filter(names, part))

    pattern = pattern.casefold()
    return fits(pattern) or all(fits(part) for part in pattern.split("+"))
