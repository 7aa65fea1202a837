"""The series that a table holds, those that it does not yield, and choosing among them."""

import fnmatch
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from nlroot.errors import FileError, SeriesError
from nlroot.io.userfile.assembly import Assembly
from nlroot.io.userfile.layout import find_tracks
from nlroot.io.userfile.raw_series import RawSeries, TimeColumn
from nlroot.io.userfile.table import RawTable
from nlroot.support.wording import listed

SeriesCheck = Callable[[pd.Series], object]
"""Raises a SeriesError for a series that is of no use."""
_NOTED = 10


@dataclass
class Contents:
    """`skipped` gives the reason for each name. `clock` is that of a table of plain columns."""

    series: dict[Any, pd.Series] = field(default_factory=dict)
    skipped: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    spans: dict[str, tuple[int, int]] = field(default_factory=dict)
    clock: TimeColumn | None = None

    @property
    def remarks(self) -> list[str]:
        """The notes, with the first of the series that were skipped."""
        reasons = [f"skipped {reason}" for reason in dict.fromkeys(self.skipped.values())]
        more = [f"skipped {len(reasons) - _NOTED:,} more; --list shows them all"]
        return self.notes + reasons[:_NOTED] + more * (len(reasons) > _NOTED)

    def require_some(self) -> None:
        if not self.series:
            reasons = list(dict.fromkeys(self.skipped.values())) or [
                "has no column of numbers beside its dates"
            ]
            raise FileError(
                reasons[0]
                if len(reasons) == 1
                else f"has no usable series: {'; '.join(reasons[:3])}"
            )


def gather(
    table: RawTable,
    assembly: Assembly,
    wanted: Sequence[str] = (),
    date_order: str | None = None,
    check: SeriesCheck | None = None,
) -> Contents:
    """A series that is asked for by its own name must be usable. Any other may be skipped."""
    tracks, timing, notes = find_tracks(table, date_order)
    contents = Contents(notes=notes, spans=assembly.spans)
    contents.clock = tracks[0].clock if tracks and tracks[0].noun == "column" else None
    if wanted:
        chosen = _picked(tracks, wanted, timing)
    else:
        chosen = {track: False for track in tracks if track.numeric}
        if texts := [repr(track.name) for track in tracks if not track.numeric]:
            notes.append(
                f"skipped, with no numbers: column{'s' * (len(texts) > 1)} {listed(texts)}"
            )
    for track, needed in chosen.items():
        try:
            contents.series[track.name] = _usable(track, assembly, check)
        except FileError as error:
            if needed:
                raise
            contents.skipped[track.name] = str(error)
    notes += assembly.notes
    return contents


def _usable(track: RawSeries, assembly: Assembly, check: SeriesCheck | None) -> pd.Series:
    series = assembly.series(track)
    try:
        if check:
            check(series)
    except SeriesError as error:
        first, last = assembly.spans[track.name]
        where = f"row {first}" if first == last else f"rows {first} to {last}"
        raise FileError(f"{track.title}, {where}: {error}") from None
    return series


def _picked(
    tracks: list[RawSeries], wanted: Sequence[str], timing: list[str]
) -> dict[RawSeries, bool]:
    """By its name; failing that, by another name or a pattern, in any case. True if it is alone."""
    by_name, chosen = {track.name: track for track in tracks}, dict[RawSeries, bool]()
    for name in wanted:
        found = [by_name[name]] if name in by_name else [t for t in tracks if _answers_to(t, name)]
        if not found:
            problem = "tells the time, and is not a series" if name in timing else "does not exist"
            raise FileError(
                f"column {name!r} {problem}; the others are {listed(map(repr, by_name))}"
            )
        for track in found:
            chosen[track] = chosen.get(track, False) or len(found) == 1
    return chosen


def _answers_to(track: RawSeries, pattern: str) -> bool:
    """Each part of "USA+cpi" must fit one of its names."""
    names = [name.casefold() for name in (track.name, *track.aliases) if name]

    def fits(part: str) -> bool:
        return part in names or bool(fnmatch.filter(names, part))

    return fits(pattern.casefold()) or all(map(fits, pattern.casefold().split("+")))
