"""From replications to an estimate with its Monte Carlo standard error.

A replication without a finite value is counted as failed and left out of the estimate. In
particular it never counts as a non-rejection.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from nlroot.core.numerics.arrays import Floats, Tail

_Z_95 = 1.96
"""Half the width of a 95% normal interval, in standard errors."""

_GAP_PROBABILITIES = (0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99)
"""The quantiles at which two distributions are compared."""


@dataclass(frozen=True)
class Estimate:
    """A simulated number with its standard error. `replications` includes those that `failed`."""

    value: float
    std_error: float
    replications: int
    failed: int


def binomial_error(rate: float, count: int) -> float:
    """Return the standard error of a rate among `count` draws.

    It is floored at that of one event in `count`, so that a rate of 0 or 1 is not taken as exact.
    """
    variance = rate * (1 - rate)
    variance_of_one_event = (count - 1) / count**2
    return math.sqrt(max(variance, variance_of_one_event) / count)


def rejection_rate(values: Floats, critical: float | Estimate, tail: Tail) -> Estimate:
    """Estimate the share of statistics that lie strictly beyond the critical value.

    The error of a simulated critical value is carried into that of the rate.
    """
    if isinstance(critical, Estimate):
        bound = critical.value
        bound_error = critical.std_error
    else:
        bound = critical
        bound_error = 0.0

    def summarise(usable: Floats) -> tuple[float, float]:
        if math.isnan(bound):
            return math.nan, math.nan
        rate = _share_beyond(usable, bound, tail)
        # See how far the rate moves when the critical value moves by its standard error.
        at_lower_bound = _share_beyond(usable, bound - bound_error, tail)
        at_higher_bound = _share_beyond(usable, bound + bound_error, tail)
        carried_error = (at_higher_bound - at_lower_bound) / 2
        return rate, math.hypot(binomial_error(rate, len(usable)), carried_error)

    return _estimate(values, summarise)


def quantile(values: Floats, probability: float) -> Estimate:
    """Estimate a quantile, with an error from the order statistics that bound its 95% interval."""

    def summarise(usable: Floats) -> tuple[float, float]:
        probability_error = math.sqrt(probability * (1 - probability) / len(usable))
        below = max(probability - _Z_95 * probability_error, 0)
        above = min(probability + _Z_95 * probability_error, 1)
        low, value, high = np.quantile(usable, [below, probability, above])
        # The slope of the quantile function turns an error in probability into one in value.
        slope = (high - low) / (above - below)
        return float(value), float(slope * probability_error)

    return _estimate(values, summarise)


def critical_value(values: Floats, alpha: float, tail: Tail) -> Estimate:
    """Estimate the critical value at level `alpha` from statistics simulated under the null."""
    return quantile(values, alpha if tail == "lower" else 1 - alpha)


def monte_carlo_pvalue(statistic: float, null: Floats, tail: Tail) -> float:
    """Return (1 + b) / (1 + R), where b of R usable draws are at least as extreme as the data.

    The data count as one more draw, so it is never 0.
    """
    as_extreme = null <= statistic if tail == "lower" else null >= statistic
    usable_count = int(np.count_nonzero(np.isfinite(null)))
    return float(1 + np.count_nonzero(as_extreme)) / (1 + usable_count)


def mean(values: Floats) -> Estimate:
    """Estimate the mean, with the error s / √n."""

    def summarise(usable: Floats) -> tuple[float, float]:
        error = float(usable.std(ddof=1)) / math.sqrt(len(usable))
        return float(usable.mean()), error

    return _estimate(values, summarise)


def median(values: Floats) -> Estimate:
    """Estimate the median, with the error that `quantile` gives it."""
    return quantile(values, 0.5)


def standard_deviation(values: Floats) -> Estimate:
    """Estimate the standard deviation s. By the delta method, its error is that of s² over 2s."""

    def summarise(usable: Floats) -> tuple[float, float]:
        spread = float(usable.std(ddof=1))
        if spread == 0:
            return 0.0, 0.0
        variance_error = mean((usable - usable.mean()) ** 2).std_error
        return spread, variance_error / (2 * spread)

    return _estimate(values, summarise)


def distribution_gap(first: Floats, second: Floats) -> Estimate:
    """Estimate the largest gap between two distribution functions, at nine quantiles of the first.

    The draws are paired by their position, and may be dependent. The error is the largest of the
    nine gaps' errors.
    """
    usable = np.isfinite(first) & np.isfinite(second)
    count = int(usable.sum())
    failed = len(first) - count
    if count < 2:
        return Estimate(math.nan, math.nan, len(first), failed)
    gaps = []
    errors = [binomial_error(0, count)]
    for point in np.quantile(first[usable], _GAP_PROBABILITIES):
        differences = (first[usable] <= point).astype(float) - (second[usable] <= point)
        gaps.append(abs(float(differences.mean())))
        errors.append(float(differences.std(ddof=1)) / math.sqrt(count))
    return Estimate(max(gaps), max(errors), len(first), failed)


def _share_beyond(values: Floats, bound: float, tail: Tail) -> float:
    beyond = values < bound if tail == "lower" else values > bound
    return float(np.mean(beyond))


def _estimate(values: Floats, summarise: Callable[[Floats], tuple[float, float]]) -> Estimate:
    """Summarise the finite values as a value and its error. With fewer than two, both are NaN."""
    usable = values[np.isfinite(values)]
    failed = len(values) - len(usable)
    if len(usable) < 2:
        return Estimate(math.nan, math.nan, len(values), failed)
    value, error = summarise(usable)
    return Estimate(value, error, len(values), failed)
