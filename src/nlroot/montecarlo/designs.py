"""A design says how one replication is generated and what is measured on it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.base import Process
from nlroot.core.statistics.sample import TRENDS, Sample, Statistic
from nlroot.montecarlo.streams import Draws

Measurements = dict[str, Floats]
"""Named columns with a value for each replication, NaN where it failed."""


class Design(Protocol):
    """What every design offers.

    A design is a frozen dataclass, so that its fields and its code can be fingerprinted.
    """

    @property
    def values(self) -> int:
        """How many values a replication simulates: the measure of its cost."""

    def run(self, draws: Draws) -> Measurements:
        """Generate and measure one block of replications."""


@dataclass(frozen=True)
class SeriesDesign:
    """A design that starts a process, drops `burn_in` values, and measures the next `length`."""

    process: Process
    length: int
    measure: Callable[[Floats], Measurements]
    burn_in: int = 0

    @property
    def values(self) -> int:
        """How many shocks a replication takes."""
        return (self.burn_in + self.length) * self.process.shocks_per_value

    def series(self, shocks: Floats) -> Floats:
        """Return the series that these shocks generate, without the burn-in."""
        paths = self.process.paths(shocks)
        return np.ascontiguousarray(paths[:, self.burn_in :])

    def run(self, draws: Draws) -> Measurements:
        """Generate and measure one block of replications."""
        shocks = draws.shocks(self.values)
        return self.measure(self.series(shocks))


@dataclass(frozen=True)
class Battery:
    """Several statistics that are measured on the same series, in several of the papers' cases.

    Case 1 takes the series as it is, case 2 de-means it and case 3 de-trends it.
    """

    statistics: Mapping[str, Statistic]
    cases: tuple[int, ...] = (1, 2, 3)
    lags: int = 0

    def __call__(self, paths: Floats) -> Measurements:
        """Return a column for each case and statistic, named by `column`."""
        measured = {}
        for case in self.cases:
            sample = Sample(paths, TRENDS[case - 1], self.lags)
            for name, statistic in self.statistics.items():
                measured[column(name, case)] = statistic(sample)
        return measured


def column(statistic: str, case: int) -> str:
    """Return the name of the column in which a `Battery` puts this statistic and case."""
    return f"{statistic}.case{case}"
