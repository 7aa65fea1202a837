"""Monitoring by moving sums: Heinen (2011), chapter 6, and Leisch, Hornik and Kuan (2000).

The first T values of a series are its `history`. Each later value is monitored as it arrives, and
an alarm is raised when the detector exceeds z q(t), where q is a boundary and z a critical value.
The plain versions are in tests/core/statistics/test_mosum.py.
"""

import math
from collections.abc import Callable

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel
from nlroot.errors import require

BOUNDARIES = ("b3", "b4", "b5", "b6")
"""The thesis's names for the boundaries of its equations (6.7) to (6.10)."""

_ROUNDING = 1e-9
"""Added before rounding down, so that a whole number that was computed a little low is kept."""


def window_size(history: int, h: float) -> int:
    """Return floor(h T), the number of values in the moving window."""
    require(2 / history <= h <= 1, "h", h, "a share of the history up to 1, of 2 values or more")
    return math.floor(history * h + _ROUNDING)


def moving_sums(paths: Floats, history: int, window: int) -> Floats:
    """Return |sum of the last `window` values - window × the history's mean| after the history."""
    length = paths.shape[-1]
    # The kernel takes a matrix with one series a row, whatever the shape of `paths`.
    batch = np.require(paths.reshape(-1, length), float, ["C", "W"])
    sums = _moving_sums(batch, history, window)
    return sums.reshape(*paths.shape[:-1], -1)


@kernel
def _moving_sums(paths: Floats, history: int, window: int) -> Floats:
    monitored = paths.shape[1] - history
    sums = np.empty((len(paths), monitored))
    for row in range(len(paths)):
        y = paths[row]
        out = sums[row]
        # Start from the window that ends with the history.
        total = y[history - window : history].sum() - window * y[:history].mean()
        # At each step one value enters the window and one leaves it.
        entering = y[history:]
        leaving = y[history - window :]
        for t in range(len(out)):
            total += entering[t] - leaving[t]
            out[t] = abs(total)
    return sums


def detector(
    paths: Floats, history: int, window: int, d: Floats | float, sigma: Floats | float
) -> Floats:
    """Return the detector of equation (6.3) at each time k that is monitored:

        |Σ_{i=k-w+1..k} y_i - (w / T) Σ_{i=1..T} y_i| / (sigma T^(1/2 + d)),

    for a window of w values. The memory `d` and `sigma` are numbers, or one a series.
    """
    scale = np.asarray(sigma * history ** (0.5 + np.asarray(d)))
    return moving_sums(paths, history, window) / scale[..., None]


def monitoring_times(history: int, monitored: int) -> Floats:
    """Return t = k/T for the observations k that are monitored."""
    return np.arange(history + 1, history + monitored + 1) / history


def iterated_log(t: Floats) -> Floats:
    """Return ln ln t, as the thesis prints it. It falls to zero just above e."""
    return np.log(np.log(t))


def boundary(name: str, t: Floats, growth: Callable[[Floats], Floats] = iterated_log) -> Floats:
    """Return the boundary q(t) of equations (6.7) to (6.10).

    For b5 and b6 it is √(2 L(t)), and for b3 and b4 it is √(2 t L(t)). Above t = e, L is `growth`.
    Up to there it is 1 for b3 and b5, and t for b4 and b6.

    With np.log as the growth, b5 is the boundary of Leisch, Hornik and Kuan.
    """
    require(name in BOUNDARIES, "boundary", name, ", ".join(BOUNDARIES))
    early = t if name in ("b4", "b6") else 1.0
    late = growth(np.maximum(t, math.e))
    level = np.where(t > math.e, late, early)
    if name in ("b3", "b4"):
        return np.sqrt(2 * level * t)
    return np.sqrt(2 * level)


def first_alarm(ratios: Floats, scale: float) -> Floats:
    """Return how many values were monitored when a ratio first exceeded `scale`, or NaN if none.

    `ratios` holds the detector over q(t), and `scale` is the critical value z.
    """
    crossed = ratios > scale
    first_crossing = crossed.argmax(axis=-1) + 1.0
    return np.where(crossed.any(axis=-1), first_crossing, np.nan)
