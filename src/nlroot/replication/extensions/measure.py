"""What a configured experiment measures."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from nlroot.api.specification import Specification
from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.sample import Statistic
from nlroot.montecarlo.designs import Measurements


@dataclass(frozen=True)
class AsUsersTest:
    """The library's statistics, lag rule included. `tests` are by the way of de-trending."""

    specification: Specification
    tests: Mapping[str, Mapping[str, Statistic]]

    def __call__(self, paths: Floats) -> Measurements:
        measured: Measurements = {}
        for detrend, tests in self.tests.items():
            measured |= replace(self.specification, detrend=detrend).statistics(paths, tests)
        return measured
