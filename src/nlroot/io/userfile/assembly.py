"""From a track to a series in time order, or to the reason why there is none."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from nlroot.core.numerics.arrays import Floats, Integers
from nlroot.errors import FileError, SeriesError
from nlroot.io.dates.sampling import Sampling
from nlroot.io.dates.timeline import Timeline, timeline
from nlroot.io.userfile.numbers import evident_mark, parse_numbers, without_sentinels
from nlroot.io.userfile.raw_series import RawSeries, TimeColumn

_NO_UNIT = "; a panel needs a column that names its units"
_REMEDY = "; take a sample with --start or --end"


@dataclass
class Assembly:
    """`mark` is the decimal mark if the user gave it, and `likely_mark` that of the other cells."""

    sampling: Sampling = field(default_factory=Sampling)
    log: bool = False
    mark: str | None = None
    likely_mark: str | None = None
    delimiter: str = ""
    notes: dict[str, None] = field(default_factory=dict)
    spans: dict[str, tuple[int, int]] = field(default_factory=dict)
    """Each series' first and last row."""
    _timelines: dict[tuple[TimeColumn, bytes], Timeline] = field(default_factory=dict)

    def series(self, track: RawSeries) -> pd.Series:
        try:
            return self._series(track)
        except SeriesError as error:
            raise FileError(f"{track.title}: {error}") from None

    def _series(self, track: RawSeries) -> pd.Series:
        clock, rows = track.clock, track.rows
        stamps = np.arange(1, len(rows) + 1) if clock.times is None else clock.times.stamps
        inside = np.flatnonzero(self.sampling.within(stamps))
        values = np.full(len(rows), np.nan)
        values[inside] = self._numbers(track, inside)
        present = np.flatnonzero(~np.isnan(values))
        if not len(present):
            raise FileError(
                f"{track.title} has no values"
                + (" in the sample" if len(inside) < len(rows) else "")
            )
        key = clock, present.tobytes()
        if key not in self._timelines:
            self._timelines[key] = timeline(stamps[present])
        line = self._timelines[key]
        places = present[line.order]
        self._check(track, line, places, stamps)
        series = pd.Series(values[places], line.index, name=track.name)
        if self.sampling.frequency:
            series = self.sampling.aggregated(series)
        if self.log and len(bad := np.flatnonzero(series <= 0)):
            where = (
                series.index[bad[0]] if self.sampling.frequency else f"row {rows[places[bad[0]]]}"
            )
            raise FileError(f"{track.title}, {where}: {series.iloc[bad[0]]:g} has no logarithm")
        self.spans[track.name] = int(rows[places[0]]), int(rows[places[-1]])
        reordered = "its dates were put in time order" * bool((np.diff(places) < 0).any())
        emptied = line.trading and len(places) <= np.ptp(places) and track.noun == "column"
        dropped = "empty rows for weekends or holidays are dropped" * bool(emptied)
        notes = [reordered, dropped, self.sampling.note or line.note]
        self.notes.update(dict.fromkeys(filter(None, notes)))
        return np.log(series) if self.log else series

    def _numbers(self, track: RawSeries, inside: Integers) -> Floats:
        cells = track.cells[inside]
        mark = self.mark or evident_mark(cells[:: len(cells) // 2000 + 1]) or self.likely_mark
        values = parse_numbers(cells, track.rows[inside], track.title, mark, self.delimiter)
        decoded = without_sentinels(values)
        if decoded is not values:
            self.notes[f"in {track.title}, {np.nanmin(values):g} stands for a missing value"] = None
        return decoded

    def _check(
        self, track: RawSeries, line: Timeline, places: Integers, stamps: np.ndarray
    ) -> None:
        clock, rows = track.clock, track.rows
        repeats, gaps = line.repeats, line.skips
        if clock.times is None:
            repeats, gaps = repeats[:0], np.flatnonzero(np.diff(places) > 1)
        elif self.sampling.frequency and not line.frequency:  # each month needs just one value
            repeats, gaps = np.flatnonzero(stamps[places[1:]] == stamps[places[:-1]]), gaps[:0]
        if not len(steps := repeats if len(repeats) else gaps):
            return
        before, after = places[steps[0]], places[steps[0] + 1]
        between = np.flatnonzero((stamps > stamps[before]) & (stamps < stamps[after]))
        if len(between) and stamps[before] != stamps[after]:
            first = between[stamps[between].argmin()]
            when = f" at {clock.labels[first]}{_REMEDY}" if clock.times is not None else ""
            raise FileError(f"{track.title}, row {rows[first]}: a missing value leaves a gap{when}")
        problem, remedy = "skips a period after", _REMEDY
        if len(repeats):
            same = stamps[before] == stamps[after] or line.frequency
            problem, remedy = "repeats the period of" if same else "comes too soon after", _NO_UNIT
        raise FileError(
            f"{clock.name if track.noun == 'column' else track.title}, row {rows[after]}: "
            f"{clock.labels[after]} {problem} {clock.labels[before]} in row {rows[before]}{remedy}"
        )
