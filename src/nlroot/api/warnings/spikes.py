"""Finding spikes: up to three values that leave a series' path and come back to it."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import ndtri

from nlroot.core.numerics.arrays import Floats

OUTLIER_LEVEL = 0.01
"""The chance of finding an outlier anywhere in a series that has Gaussian errors."""
_MAD_EFFICIENCY = 0.37
"""The efficiency of the median absolute deviation for Gaussian data."""

# The remaining constants are rules of thumb.
_LONGEST_SPIKE = 3
_MOST_SPIKES = 10
_SMALLEST_STEP = 3
"""The steps away and back must each exceed this many usual changes."""
_BALANCE = 0.4
"""The smaller of those two steps must exceed this share of the larger."""
_NEIGHBOURS = 12
"""The number of dates on each side from which the local volatility is measured."""
_LOCAL_DISCOUNT = 0.8
"""The local volatility is multiplied by this before it is compared with the overall one."""


@dataclass(frozen=True)
class Outlier:
    """An outlier of `length` values from `start`. Its `size` is in usual one-period changes."""

    start: int
    length: int
    size: float


def remove_spikes(y: Floats) -> tuple[Floats, list[Outlier]]:
    """Return the series with its spikes interpolated, and the spikes, the largest first."""
    cleaned = y.copy()
    positions = np.arange(len(y))
    spikes = []
    for _ in range(_MOST_SPIKES):
        spike = _largest_spike(cleaned)
        if spike is None:
            break
        inside = np.arange(spike.start, spike.start + spike.length)
        outside = np.delete(positions, inside)
        cleaned[inside] = np.interp(inside, outside, cleaned[outside])
        spikes.append(spike)

    # If only a straight line is left, up to rounding, no regression can be fitted to it.
    still_varies = np.ptp(np.diff(cleaned)) > 1e-12 * np.ptp(y)
    if still_varies:
        return cleaned, spikes
    return y, spikes


def harmless_size(length: int) -> float:
    """Return the number of standard deviations at which a value holds 1% of the sum of squares."""
    return 0.1 * math.sqrt(length)


def _largest_spike(y: Floats) -> Outlier | None:
    """Return the largest spike of any length, or None if there is none."""
    change = np.diff(y) - np.median(np.diff(y))
    usual = _usual_size(change)
    if not usual.all():
        return None

    critical = _critical_size(len(y))
    harmless = harmless_size(len(y)) * change.std()
    candidates = []
    for length in range(1, _LONGEST_SPIKE + 1):
        candidates += _inner_spikes(change, usual, length, critical, harmless)

    # The first and the last value have only one neighbour, so one large step is enough.
    for step, position in ((0, 0), (-1, len(y) - 1)):
        height = abs(change[step])
        if height > max(critical * usual[step], harmless):
            candidates.append(Outlier(position, 1, float(height / usual[step])))
    return max(candidates, key=lambda spike: spike.size, default=None)


def _critical_size(length: int) -> float:
    """Return how many robust standard deviations make a spike significant in so long a series."""
    # The test is two-sided, with Bonferroni's correction for every date and length of spike.
    gaussian = -ndtri(OUTLIER_LEVEL / 2 / _LONGEST_SPIKE / length)
    # The scale is itself an estimate, so the limit is widened as that of a t distribution is.
    return gaussian * (1 + gaussian**2 / (4 * _MAD_EFFICIENCY * length))


def _inner_spikes(
    change: Floats, usual: Floats, length: int, critical: float, harmless: float
) -> list[Outlier]:
    """Return the spikes of this length that have a neighbour on both sides.

    `usual` is the usual size of each change. A spike's height must exceed both `critical` robust
    standard deviations and `harmless`, which is in the series' units.
    """
    step_away = change[:-length]
    step_back = -change[length:]
    usual_step = usual[:-length]

    smaller_step = np.minimum(abs(step_away), abs(step_back))
    larger_step = np.maximum(abs(step_away), abs(step_back))
    comes_back = step_away * step_back > 0
    comes_back &= smaller_step > _BALANCE * larger_step
    comes_back &= smaller_step > _SMALLEST_STEP * usual_step

    height = abs(step_away + step_back) / 2
    usual_height = np.maximum(_usual_size(height), usual_step / 2)
    is_spike = comes_back & (height > critical * usual_height) & (height > harmless)

    # Change t leads from value t to value t + 1, which is the spike's first.
    return [
        Outlier(t + 1, length, float(height[t] / usual[t]))
        for t in np.flatnonzero(is_spike).tolist()
    ]


def _usual_size(values: Floats) -> Floats:
    """Return a robust standard deviation at each date: the overall one, or the local if larger."""
    sizes = np.abs(values)
    padded = np.pad(sizes, _NEIGHBOURS, "reflect")
    nearby = np.median(sliding_window_view(padded, 2 * _NEIGHBOURS + 1), axis=1)
    median_size = np.maximum(np.median(sizes), _LOCAL_DISCOUNT * nearby)
    return median_size / ndtri(0.75)  # the median size of a standard normal variable
