"""From a raw series to a pandas Series in time order, or to the reason why there is none.

A place is a position among the cells of the raw series, and a row is a row's number in the file.
"""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from nlroot.core.numerics.arrays import Floats, Integers
from nlroot.errors import FileError, SeriesError
from nlroot.io.dates.sampling import Sampling
from nlroot.io.dates.timeline import Timeline, earliest_between, timeline
from nlroot.io.userfile.numbers import evident_mark, find_sentinels, parse_numbers
from nlroot.io.userfile.raw_series import RawSeries, TimeColumn

_REMEDY_FOR_REPEAT = "a panel needs a column that names its units"
_REMEDY_FOR_GAP = "take a sample with --start or --end"
_CELLS_FOR_MARK = 2000
"""At most this many of a series' cells are looked at for its decimal mark."""


@dataclass(kw_only=True)
class SeriesBuilder:
    """The options for reading the series of one table, and what has been noted while reading."""

    sampling: Sampling = field(default_factory=Sampling)
    log: bool = False
    given_mark: str | None = None
    """The decimal mark, if the user gave it."""
    table_mark: str | None = None
    """The decimal mark of the table at large, for a series whose own cells leave it open."""
    delimiter: str = ""
    notes: dict[str, None] = field(default_factory=dict)
    """The keys are the notes, so that each is kept once and in order."""
    spans: dict[str, tuple[int, int]] = field(default_factory=dict)
    """Each series' first and last row."""
    _timelines: dict[tuple[TimeColumn, bytes], Timeline] = field(default_factory=dict)

    def build(self, raw: RawSeries) -> pd.Series:
        """Return the series as the options ask for it, or raise a FileError that names it."""
        try:
            return self._build(raw)
        except SeriesError as error:
            raise FileError(f"{raw.title}: {error}") from None

    def _build(self, raw: RawSeries) -> pd.Series:
        stamps = _stamps(raw)
        values = self._values_in_sample(raw, stamps)
        present = np.flatnonzero(~np.isnan(values))
        line = self._timeline(raw.time_column, stamps, present)
        places = present[line.order]
        self._require_even_steps(raw, line, places, stamps)

        series = pd.Series(values[places], line.index, name=raw.name)
        if self.sampling.frequency:
            series = self.sampling.aggregated(series)
        if self.log:
            self._require_positive(series, raw, places)
            series = np.log(series)

        rows = raw.rows
        self.spans[raw.name] = (int(rows[places[0]]), int(rows[places[-1]]))
        self._note_changes(raw, line, places)
        return series

    def _values_in_sample(self, raw: RawSeries, stamps: np.ndarray) -> Floats:
        """Return a number for each cell. Those outside the sample are not read, and are NaN."""
        inside = np.flatnonzero(self.sampling.within(stamps))
        values = np.full(len(stamps), np.nan)
        values[inside] = self._read_numbers(raw, inside)
        if np.isnan(values).all():
            if len(inside) < len(stamps):
                raise FileError(f"{raw.title} has no values in the sample")
            raise FileError(f"{raw.title} has no values")
        return values

    def _read_numbers(self, raw: RawSeries, places: Integers) -> Floats:
        cells = raw.cells[places]
        values = parse_numbers(
            cells,
            raw.rows[places],
            title=raw.title,
            mark=self._decimal_mark(cells),
            delimiter=self.delimiter,
        )
        is_sentinel = find_sentinels(values)
        if is_sentinel.any():
            self._note(f"in {raw.title}, {np.nanmin(values):g} stands for a missing value")
            values[is_sentinel] = np.nan
        return values

    def _decimal_mark(self, cells: np.ndarray) -> str | None:
        """Return the mark that the user gave, or that these cells show, or that the table does."""
        if self.given_mark:
            return self.given_mark
        step = len(cells) // _CELLS_FOR_MARK + 1
        return evident_mark(cells[::step]) or self.table_mark

    def _timeline(self, time_column: TimeColumn, stamps: np.ndarray, present: Integers) -> Timeline:
        """Return the timeline of the places that have a value. Most series of a table share one."""
        key = (time_column, present.tobytes())
        if key not in self._timelines:
            self._timelines[key] = timeline(stamps[present])
        return self._timelines[key]

    def _require_even_steps(
        self, raw: RawSeries, line: Timeline, places: Integers, stamps: np.ndarray
    ) -> None:
        """Refuse the first repeat, or else the first gap. `places` are in time order."""
        repeats, gaps = self._repeats_and_gaps(raw, line, places, stamps)
        if len(repeats) == 0 and len(gaps) == 0:
            return
        step = repeats[0] if len(repeats) else gaps[0]
        before = places[step]
        after = places[step + 1]

        empty_place = earliest_between(stamps, before, after)
        if empty_place is not None:
            raise _missing_value_error(raw, empty_place)
        if len(repeats) == 0:
            raise _step_error(raw, before, after, "skips a period after", _REMEDY_FOR_GAP)
        # Two different days of one month are the same period of a monthly series.
        if stamps[before] == stamps[after] or line.frequency:
            raise _step_error(raw, before, after, "repeats the period of", _REMEDY_FOR_REPEAT)
        raise _step_error(raw, before, after, "comes too soon after", _REMEDY_FOR_REPEAT)

    def _repeats_and_gaps(
        self, raw: RawSeries, line: Timeline, places: Integers, stamps: np.ndarray
    ) -> tuple[Integers, Integers]:
        """Return the steps between the places that are too short, and those that are too long."""
        no_steps = np.array([], np.int64)
        if raw.time_column.times is None:  # every row is a period, so none may be empty
            return no_steps, np.flatnonzero(np.diff(places) > 1)
        if self.sampling.frequency and not line.frequency:
            # Days that will be aggregated may be uneven, since each month needs just one value.
            in_order = stamps[places]
            return np.flatnonzero(in_order[1:] == in_order[:-1]), no_steps
        return line.repeats, line.skips

    def _require_positive(self, series: pd.Series, raw: RawSeries, places: Integers) -> None:
        not_positive = np.flatnonzero(series <= 0)
        if len(not_positive) == 0:
            return
        first = not_positive[0]
        # An aggregate has a period, but no single row.
        where = series.index[first] if self.sampling.frequency else f"row {raw.rows[places[first]]}"
        raise FileError(f"{raw.title}, {where}: {series.iloc[first]:g} has no logarithm")

    def _note_changes(self, raw: RawSeries, line: Timeline, places: Integers) -> None:
        """Note how the series differs from its cells, which are at `places` in time order."""
        if (np.diff(places) < 0).any():
            self._note("its dates were put in time order")
        if line.trading and raw.is_column:
            places_spanned = places.max() - places.min() + 1
            if len(places) < places_spanned:
                self._note("empty rows for weekends or holidays are dropped")
        if self.sampling.note:
            self._note(self.sampling.note)
        elif line.note:
            self._note(line.note)

    def _note(self, text: str) -> None:
        self.notes[text] = None


def _stamps(raw: RawSeries) -> np.ndarray:
    """Return the time of each cell. Without dates, the cells are numbered from 1."""
    if raw.time_column.times is None:
        return np.arange(1, len(raw.cells) + 1)
    return raw.time_column.times.stamps


def _missing_value_error(raw: RawSeries, place: int) -> FileError:
    message = f"{raw.title}, row {raw.rows[place]}: a missing value leaves a gap"
    if raw.time_column.times is not None:
        message += f" at {raw.time_column.labels[place]}; {_REMEDY_FOR_GAP}"
    return FileError(message)


def _step_error(raw: RawSeries, before: int, after: int, problem: str, remedy: str) -> FileError:
    """Return the error for two dates that should follow each other, and do not."""
    # Plain columns share their dates, so the fault is that of the column of dates.
    title = raw.time_column.title if raw.is_column else raw.title
    labels = raw.time_column.labels
    return FileError(
        f"{title}, row {raw.rows[after]}: {labels[after]} {problem} {labels[before]} "
        f"in row {raw.rows[before]}; {remedy}"
    )
