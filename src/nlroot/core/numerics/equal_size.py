"""Power when each test uses its own simulated critical value, and the gap between two powers."""

import math
from dataclasses import dataclass

import numpy as np

from nlroot.core.numerics.arrays import Floats, Tail
from nlroot.core.numerics.summaries import Estimate, binomial_error, critical_value, rejection_rate

# The slope of power against size is measured over this share of the level on either side.
_SLOPE_WINDOW = 0.2


@dataclass(frozen=True)
class Contestant:
    """One test's simulated statistics, and the side on which it rejects."""

    null: Floats
    alternative: Floats
    tail: Tail


def adjusted_power(test: Contestant, alpha: float) -> Estimate:
    """Estimate the test's power at the critical value that gives it the size `alpha`."""
    critical = critical_value(test.null, alpha, test.tail)
    return rejection_rate(test.alternative, critical, test.tail)


def power_gain(test: Contestant, rival: Contestant, alpha: float) -> Estimate:
    """Estimate by how much the test's size-adjusted power exceeds the rival's.

    Both must be measured on the same series, replication by replication. The error then has two
    independent parts, from the draws under the alternative and from those under the null. Each is
    the error of a mean of paired differences, and is smaller the more alike the tests are.
    """
    replications = len(test.alternative)
    usable = np.isfinite(test.alternative) & np.isfinite(rival.alternative)
    usable_null = np.isfinite(test.null) & np.isfinite(rival.null)
    count = int(usable.sum())
    if count < 2 or usable_null.sum() < 2:
        return Estimate(math.nan, math.nan, replications, replications - count)

    rejections, influence = _rejections_and_influence(test, alpha)
    rival_rejections, rival_influence = _rejections_and_influence(rival, alpha)
    differences = (rejections - rival_rejections)[usable]
    null_differences = (influence - rival_influence)[usable_null]
    variance = differences.var() / count + null_differences.var() / len(null_differences)
    # Two tests that happen to agree on every draw are not known to have the same power.
    error = max(math.sqrt(variance), binomial_error(0, count))
    return Estimate(float(differences.mean()), error, replications, replications - count)


def _rejections_and_influence(test: Contestant, alpha: float) -> tuple[Floats, Floats]:
    """Return 1 for each rejection under the alternative, and each null draw's effect on the power.

    A null draw in the tail pushes the critical value out. That costs power in proportion to the
    slope of power against size.
    """
    sign = 1 if test.tail == "upper" else -1
    null = sign * test.null
    alternative = sign * test.alternative
    step = _SLOPE_WINDOW * alpha
    sizes = np.array([alpha - step, alpha, alpha + step])
    strict, critical, lenient = np.quantile(null[np.isfinite(null)], 1 - sizes)
    slope = np.mean((alternative > lenient) & (alternative <= strict)) / (2 * step)
    return (alternative > critical).astype(float), slope * (null > critical)
