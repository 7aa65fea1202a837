"""From replications to an estimate with its Monte Carlo standard error.

A replication without a finite value is counted as failed and left out of the estimate. In
particular it never counts as a non-rejection.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from nlroot.core.numerics.arrays import Floats, Tail


@dataclass(frozen=True)
class Estimate:
    value: float
    std_error: float
    replications: int
    failed: int


def binomial_error(rate: float, count: int) -> float:
    """Floored at one event in `count`, so that a rate of 0 or 1 is not taken as exact."""
    return math.sqrt(max(rate * (1 - rate), (count - 1) / count**2) / count)


def rejection_rate(values: Floats, critical: float | Estimate, tail: Tail) -> Estimate:
    """The error of a simulated critical value is carried into that of the rate."""
    bound, doubt = (
        (critical.value, critical.std_error) if isinstance(critical, Estimate) else (critical, 0)
    )

    def summarise(usable: Floats) -> tuple[float, float]:
        low, rate, high = (
            float(np.mean(usable < shifted if tail == "lower" else usable > shifted))
            for shifted in (bound - doubt, bound, bound + doubt)
        )
        error = math.hypot(binomial_error(rate, len(usable)), (high - low) / 2)
        return (math.nan, math.nan) if math.isnan(bound) else (rate, error)

    return _estimate(values, summarise)


def quantile(values: Floats, probability: float) -> Estimate:
    """The error is read from the order statistics that bound a 95% interval for the quantile."""

    def summarise(usable: Floats) -> tuple[float, float]:
        spread = math.sqrt(probability * (1 - probability) / len(usable))
        below, above = max(probability - 1.96 * spread, 0), min(probability + 1.96 * spread, 1)
        low, value, high = np.quantile(usable, [below, probability, above])
        return float(value), float((high - low) / (above - below) * spread)

    return _estimate(values, summarise)


def critical_value(values: Floats, alpha: float, tail: Tail) -> Estimate:
    return quantile(values, alpha if tail == "lower" else 1 - alpha)


def monte_carlo_pvalue(statistic: float, null: Floats, tail: Tail) -> float:
    """The data count as one more draw, so it is never 0."""
    as_extreme = np.count_nonzero(null <= statistic if tail == "lower" else null >= statistic)
    return float(1 + as_extreme) / (1 + int(np.isfinite(null).sum()))


def mean(values: Floats) -> Estimate:
    def summarise(usable: Floats) -> tuple[float, float]:
        return float(usable.mean()), float(usable.std(ddof=1)) / math.sqrt(len(usable))

    return _estimate(values, summarise)


def median(values: Floats) -> Estimate:
    return quantile(values, 0.5)


def standard_deviation(values: Floats) -> Estimate:
    def summarise(usable: Floats) -> tuple[float, float]:
        spread = float(usable.std(ddof=1))
        return spread, mean((usable - usable.mean()) ** 2).std_error / (2 * spread or 1)

    return _estimate(values, summarise)


def _estimate(values: Floats, summarise: Callable[[Floats], tuple[float, float]]) -> Estimate:
    usable = values[np.isfinite(values)]
    value, error = summarise(usable) if len(usable) > 1 else (math.nan, math.nan)
    return Estimate(value, error, len(values), len(values) - len(usable))
