"""What reading a column of labels gives: its times, or an error that points at one label."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nlroot.errors import NlrootError
from nlroot.io.dates.timeline import Timeline, timeline


class DateError(NlrootError):
    """A label that cannot be read as a date. `position` is its place in the column, from 0."""

    def __init__(self, position: int, problem: str) -> None:
        super().__init__(position, problem)
        self.position = position
        self.problem = problem

    def __str__(self) -> str:
        return self.problem


@dataclass(frozen=True)
class Times:
    """The time of each label in a column, in the column's own order."""

    stamps: NDArray[Any]
    """When each period starts, as datetime64. For a counter, they are its plain numbers."""
    frequencies: NDArray[np.str_]
    """The kind of period that each label names, as a code from the module `frequencies`."""

    @classmethod
    def of_one_frequency(cls, stamps: NDArray[Any], frequency: str) -> "Times":
        """Return times that all name the same kind of period."""
        return cls(stamps, np.full(len(stamps), frequency))

    def take(self, rows: NDArray[Any]) -> "Times":
        """Return the times at these positions."""
        return Times(self.stamps[rows], self.frequencies[rows])

    @property
    def timelines(self) -> list[Timeline]:
        """Return a timeline for each frequency that occurs."""
        return [
            timeline(self.stamps[self.frequencies == frequency])
            for frequency in np.unique(self.frequencies)
        ]

    @property
    def faults(self) -> int:
        """Count the repeats, the gaps and the frequencies beyond the first.

        Of two ways to read the same labels, the one with fewer faults is the likelier.
        """
        extra_frequencies = len(set(self.frequencies)) - 1
        return sum(line.faults for line in self.timelines) + extra_frequencies
