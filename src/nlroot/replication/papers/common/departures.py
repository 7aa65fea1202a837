"""Departures from the library's statistics that more than one paper makes."""

from dataclasses import dataclass

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.sample import Sample, Statistic


@dataclass(frozen=True)
class OtherDivisor:
    """A statistic whose error variance is SSR / (n - `deducted`), and not SSR / (n - k).

    Here n counts the regression's rows, and k its lags and its tested `terms`. The statistic is
    proportional to the divisor raised to `power`, which is 1 for an F or Wald statistic and 0.5
    for a t ratio.
    """

    statistic: Statistic
    terms: int
    deducted: int
    power: float = 1

    def __call__(self, sample: Sample) -> Floats:
        """Return the library's statistic, rescaled from the usual divisor to the other one."""
        usual_divisor = sample.rows - len(sample.lags) - self.terms
        other_divisor = sample.rows - self.deducted
        return self.statistic(sample) * (other_divisor / usual_divisor) ** self.power


def zero_unless_crossing(sample: Sample, statistics: Floats) -> Floats:
    """Return the statistics, with zero for each series whose raw y_{t-1} keeps its sign."""
    lagged_level = sample.raw[:, -sample.rows - 1 : -1]
    crosses_zero = (lagged_level.min(axis=1) <= 0) & (lagged_level.max(axis=1) > 0)
    # A product, unlike a choice by np.where, leaves a failed statistic NaN so that it is counted.
    weights = np.where(crosses_zero, 1.0, 0.0)
    return statistics * weights
