"""What a configured experiment measures."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from nlroot.api.specification import Specification
from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.sample import Statistic
from nlroot.montecarlo.designs import Measurements


@dataclass(frozen=True)
class LibraryStatistics:
    """The statistics as the library computes them for a user's series, its lag rule included."""

    specification: Specification
    by_detrending: Mapping[str, Mapping[str, Statistic]]
    """The named statistics for each way of removing the trend, "ols" or "gls"."""

    def __call__(self, paths: Floats) -> Measurements:
        """Return each statistic of each series."""
        measured: Measurements = {}
        for detrend, statistics in self.by_detrending.items():
            specification = replace(self.specification, detrend=detrend)
            measured |= specification.statistics(paths, statistics)
        return measured
