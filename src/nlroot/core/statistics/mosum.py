"""Monitoring by moving sums: Heinen (2011), chapter 6, and Leisch, Hornik and Kuan (2000)."""

import math
from collections.abc import Callable

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel
from nlroot.errors import require

BOUNDARIES = ("b3", "b4", "b5", "b6")


def window_size(history: int, h: float) -> int:
    require(2 / history <= h <= 1, "h", h, "a share of the history up to 1, of 2 values or more")
    return math.floor(history * h + 1e-9)


def moving_sums(paths: Floats, history: int, window: int) -> Floats:
    """|the last `window` values' sum - window times the history's mean|, after the history."""
    rows = np.require(paths.reshape(-1, paths.shape[-1]), float, ["C", "W"])
    return _moving_sums(rows, history, window).reshape(*paths.shape[:-1], -1)


@kernel
def _moving_sums(paths: Floats, history: int, window: int) -> Floats:
    moved = np.empty((len(paths), paths.shape[1] - history))
    for row in range(len(paths)):
        y, out = paths[row], moved[row]
        total = y[history - window : history].sum() - window * y[:history].mean()
        entering, leaving = y[history:], y[history - window :]
        for t in range(len(out)):
            total += entering[t] - leaving[t]
            out[t] = abs(total)
    return moved


def detector(
    paths: Floats, history: int, window: int, d: Floats | float, sigma: Floats | float
) -> Floats:
    """Equation (6.3) at each time monitored. `d` and `sigma` are numbers, or one a series."""
    scale = np.asarray(sigma * history ** (0.5 + np.asarray(d)))
    return moving_sums(paths, history, window) / scale[..., None]


def clock(history: int, monitored: int) -> Floats:
    """t = k/T for the observations k that are monitored."""
    return np.arange(history + 1, history + monitored + 1) / history


def iterated_log(t: Floats) -> Floats:
    """ln ln t, as the thesis prints it. It falls to zero just above e."""
    return np.log(np.log(t))


def boundary(name: str, t: Floats, growth: Callable[[Floats], Floats] = iterated_log) -> Floats:
    """q(t) of equations (6.7) to (6.10), with `growth` in force above t = e.

    With np.log as the growth, b5 is the boundary of Leisch, Hornik and Kuan.
    """
    require(name in BOUNDARIES, "boundary", name, ", ".join(BOUNDARIES))
    early = t if name in ("b4", "b6") else 1.0
    level = np.where(t > math.e, growth(np.maximum(t, math.e)), early)
    return np.sqrt(2 * level * (t if name in ("b3", "b4") else 1))


def first_alarm(ratios: Floats, scale: float) -> Floats:
    """The count of monitored values at which the detector over q first exceeds `scale`, or NaN."""
    crossed = ratios > scale
    return np.where(crossed.any(axis=-1), crossed.argmax(axis=-1) + 1.0, np.nan)
