"""What a configured experiment measures."""

from collections.abc import Mapping
from dataclasses import dataclass

from nlroot.inference.specification import Specification
from nlroot.montecarlo.designs import Measurements
from nlroot.numerics.arrays import Floats
from nlroot.statistics.sample import Statistic


@dataclass(frozen=True)
class AsUsersTest:
    """The library's statistics, lag rule included."""

    specification: Specification
    tests: Mapping[str, Statistic]

    def __call__(self, paths: Floats) -> Measurements:
        return self.specification.statistics(paths, self.tests)
