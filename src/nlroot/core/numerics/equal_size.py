"""Power when each test uses its own simulated critical value, and the gap between two powers."""

import math

import numpy as np

from nlroot.core.numerics.arrays import Floats, Tail
from nlroot.core.numerics.summaries import Estimate, binomial_error, critical_value, rejection_rate

# The slope of power against size is measured over this share of the level on either side.
_SLOPE_WINDOW = 0.2


class CalibratedTest:
    """A test whose critical value at the level `alpha` comes from its simulated `null`."""

    def __init__(self, null: Floats, tail: Tail, alpha: float) -> None:
        self.tail: Tail = tail
        self.alpha = alpha
        self.critical = critical_value(null, alpha, tail)
        self.null_rejections = self.rejects(null)
        self._size_step = _SLOPE_WINDOW * alpha
        self._strict = critical_value(null, alpha - self._size_step, tail).value
        self._lenient = critical_value(null, alpha + self._size_step, tail).value

    def rejects(self, statistics: Floats) -> np.ndarray:
        """Tell for each statistic whether it lies beyond the critical value."""
        if self.tail == "lower":
            return statistics < self.critical.value
        return statistics > self.critical.value

    def power(self, statistics: Floats) -> Estimate:
        """Estimate the power, from statistics that were simulated under an alternative."""
        return rejection_rate(statistics, self.critical, self.tail)

    def slope(self, statistics: Floats) -> float:
        """Return by how much that power rises for each unit of size."""
        lenient = rejection_rate(statistics, self._lenient, self.tail).value
        strict = rejection_rate(statistics, self._strict, self.tail).value
        return (lenient - strict) / (2 * self._size_step)


def power_gain(
    test: CalibratedTest, statistics: Floats, rival: CalibratedTest, rival_statistics: Floats
) -> Estimate:
    """Estimate by how much the test's power exceeds the rival's.

    Both must be measured on the same series, replication by replication, under the null as well.
    The error then has two independent parts, and each is smaller the more alike the tests are.
    """
    replications = len(statistics)
    usable = np.isfinite(statistics) & np.isfinite(rival_statistics)
    count = int(usable.sum())
    if count < 2 or math.isnan(test.critical.value + rival.critical.value):
        return Estimate(math.nan, math.nan, replications, replications - count)

    # The first part comes from the draws under the alternative.
    rejections = test.rejects(statistics[usable]).astype(float)
    differences = rejections - rival.rejects(rival_statistics[usable])
    variance = float(differences.var()) / count

    # The second comes from the critical values. Each leaves an error in the true size, which moves
    # the power along its slope, and the two errors covary as the tests' null rejections do.
    slope = test.slope(statistics)
    rival_slope = rival.slope(rival_statistics)
    null_count = len(test.null_rejections)
    both_reject = np.count_nonzero(test.null_rejections & rival.null_rejections) / null_count
    size_variance = test.alpha * (1 - test.alpha) / null_count
    size_covariance = (both_reject - test.alpha**2) / null_count
    variance += (slope**2 + rival_slope**2) * size_variance
    variance -= 2 * slope * rival_slope * size_covariance

    # Two tests that happen to agree on every draw are not known to have the same power.
    error = math.sqrt(max(variance, binomial_error(0, count) ** 2))
    return Estimate(float(differences.mean()), error, replications, replications - count)
