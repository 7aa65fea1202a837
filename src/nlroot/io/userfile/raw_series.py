"""One series as it lies in a table, in whatever layout, before its cells are read as numbers."""

from collections import Counter
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nlroot.core.numerics.arrays import Integers
from nlroot.io.dates.frequencies import FREQUENCY_WORDS
from nlroot.io.dates.times import Times


@dataclass(frozen=True, eq=False)
class TimeColumn:
    """The times of some cells. In a wide table they come from the header, and not a column."""

    title: str
    """What messages call it, such as "column 'date'"."""
    times: Times | None
    """This is None if the table has no dates."""
    labels: NDArray[Any]
    """The times as they are written."""
    rows: Integers
    """The number of each one's row in the file. For a header, these are the columns' places."""

    def take(self, places: Integers) -> "TimeColumn":
        """Return the part at these positions."""
        times = None if self.times is None else self.times.take(places)
        return TimeColumn(self.title, times, self.labels[places], self.rows[places])

    def by_frequency(self) -> dict[str, tuple[Integers, "TimeColumn"]]:
        """Return the positions and the times of each frequency, under a word such as "annual".

        Annual and monthly figures may share a column. If there is one frequency, the word is empty.
        """
        if self.times is None or len(set(self.times.frequencies)) == 1:
            return {"": (np.arange(len(self.rows)), self)}
        parts = {}
        for frequency in dict.fromkeys(self.times.frequencies.tolist()):
            places = np.flatnonzero(self.times.frequencies == frequency)
            parts[FREQUENCY_WORDS[frequency]] = (places, self.take(places))
        return parts


@dataclass(frozen=True, eq=False)
class RawSeries:
    """The cells of one series as they are written, with the time of each."""

    name: str
    cells: NDArray[Any]
    time_column: TimeColumn
    aliases: tuple[str, ...] = ()
    """The other names that pick it: its unit's codes and names, or its column's."""
    is_column: bool = False
    """Whether it is a whole column of the table, and not a row or one unit's part of a column."""
    is_numeric: bool = True
    """This is false for a column of text, which is read only if it is asked for."""
    row: int | None = None
    """Its row in the file, if it runs along one."""

    @property
    def title(self) -> str:
        """Return what messages call it."""
        noun = "column" if self.is_column else "series"
        return f"{noun} {self.name!r}"

    @property
    def rows(self) -> Integers:
        """Return the number of each cell's row in the file."""
        if self.row is None:
            return self.time_column.rows
        return np.full(len(self.cells), self.row)


def with_distinct_names(raw_series: list[RawSeries]) -> list[RawSeries]:
    """Give numbers to the series that share a name. The name stays an alias of them all."""
    totals = Counter(raw.name for raw in raw_series)
    seen: Counter[str] = Counter()
    renamed = []
    for raw in raw_series:
        if totals[raw.name] == 1:
            renamed.append(raw)
            continue
        seen[raw.name] += 1
        numbered = f"{raw.name} ({seen[raw.name]})"
        renamed.append(replace(raw, name=numbered, aliases=(*raw.aliases, raw.name)))
    return renamed
