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
    """A frozen dataclass, so that its fields and its code can be fingerprinted."""

    @property
    def values(self) -> int:
        """How many values a replication simulates: the measure of its cost."""

    def run(self, draws: Draws) -> Measurements: ...


@dataclass(frozen=True)
class SeriesDesign:
    """Start a process at zero, drop `burn_in` values, and measure the next `length`."""

    process: Process
    length: int
    measure: Callable[[Floats], Measurements]
    burn_in: int = 0

    @property
    def values(self) -> int:
        return (self.burn_in + self.length) * self.process.shocks_per_value

    def series(self, shocks: Floats) -> Floats:
        return np.ascontiguousarray(self.process.paths(shocks)[:, self.burn_in :])

    def run(self, draws: Draws) -> Measurements:
        return self.measure(self.series(draws.shocks(self.values)))


@dataclass(frozen=True)
class Battery:
    """Measures several statistics, in several of the papers' cases, on the same series."""

    statistics: Mapping[str, Statistic]
    cases: tuple[int, ...] = (1, 2, 3)
    lags: int = 0

    def __call__(self, paths: Floats) -> Measurements:
        measured = {}
        for case in self.cases:
            sample = Sample(paths, TRENDS[case - 1], self.lags)
            for name, statistic in self.statistics.items():
                measured[column(name, case)] = statistic(sample)
        return measured


def column(statistic: str, case: int) -> str:
    return f"{statistic}.case{case}"
