"""A track is one series as it lies in a table, in whatever layout."""

from collections import Counter
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nlroot.core.numerics.arrays import Integers
from nlroot.io.dates.parsing import GRAINS, Times


@dataclass(frozen=True, eq=False)
class TimeColumn:
    """The times of some cells, with their `labels` as written and their rows in the file."""

    name: str
    times: Times | None
    labels: NDArray[Any]
    rows: Integers

    def take(self, places: Integers) -> "TimeColumn":
        times = self.times and self.times.take(places)
        return TimeColumn(self.name, times, self.labels[places], self.rows[places])

    def by_grain(self) -> dict[str, tuple[Integers, "TimeColumn"]]:
        """Annual and monthly figures may share a column. The words tell them apart."""
        grains = [] if self.times is None else list(dict.fromkeys(self.times.grains.tolist()))
        if self.times is None or len(grains) == 1:
            return {"": (np.arange(len(self.rows)), self)}
        places = {GRAINS[grain]: np.flatnonzero(self.times.grains == grain) for grain in grains}
        return {word: (found, self.take(found)) for word, found in places.items()}


@dataclass(frozen=True, eq=False)
class RawSeries:
    """`aliases` also pick it: its unit's codes and names, or its column's. `noun` is what it is."""

    name: str
    cells: NDArray[Any]
    clock: TimeColumn
    aliases: tuple[str, ...] = ()
    noun: str = "series"
    numeric: bool = True
    row: int | None = None
    """Of a series that runs along one."""

    @property
    def title(self) -> str:
        return f"{self.noun} {self.name!r}"

    @property
    def rows(self) -> Integers:
        return self.clock.rows if self.row is None else np.full(len(self.cells), self.row)


def with_distinct_names(tracks: list[RawSeries]) -> list[RawSeries]:
    """Tracks that share a name are numbered, and that name picks them all."""
    counts, seen, renamed = Counter(track.name for track in tracks), Counter[str](), []
    for track in tracks:
        seen[track.name] += 1
        numbered = f"{track.name} ({seen[track.name]})"
        own = replace(track, name=numbered, aliases=(*track.aliases, track.name))
        renamed.append(own if counts[track.name] > 1 else track)
    return renamed
