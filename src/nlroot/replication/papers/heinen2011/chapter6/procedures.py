"""The monitoring procedure in its two readings.

As described, it is equation (6.3) with the history's standard deviation and the printed
boundaries, up to observation tau T. As evidently run, it monitors tau T further observations,
sums none from the history, scales by the moving window's own standard deviation, and has ln t
for ln ln t in its boundaries, with b6 frozen at t = e.
"""

import math

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel
from nlroot.core.processes.arfima import autocovariances
from nlroot.core.statistics import mosum


def monitored(reading: str, T: int, tau: float) -> int:
    return math.floor(tau * T) - (T if reading == "described" else 0)


def detector(reading: str, paths: Floats, T: int, h: float) -> Floats:
    """For d = 0: divide by T^d for any other."""
    window = mosum.window_size(T, h)
    if reading == "described":
        return mosum.detector(paths, T, window, 0, np.sqrt(np.mean(paths[:, :T] ** 2, axis=1)))
    return _detector_as_run(np.ascontiguousarray(paths), T, window)


@kernel
def _detector_as_run(paths: Floats, T: int, window: int) -> Floats:
    values = np.empty((len(paths), paths.shape[1] - T))
    sums, spreads = np.empty(values.shape[1]), np.empty(values.shape[1])
    for row in range(len(paths)):
        entering, leaving, out = paths[row, T:], paths[row, T - window :], values[row]
        total, squares, since_history = leaving[:window].sum(), (leaving[:window] ** 2).sum(), 0.0
        for t in range(len(out)):
            total += entering[t] - leaving[t]
            squares += entering[t] ** 2 - leaving[t] ** 2
            since_history += entering[t]
            sums[t] = since_history if t < window else total
            spreads[t] = squares - total * total * (1 / window)
        expected = window * paths[row, :T].mean()
        for t in range(len(out)):
            out[t] = abs(sums[t] - expected) / np.sqrt(spreads[t] * (T / (window - 1)))
    return values


def limit_detector(reading: str, paths: Floats, T: int, h: float, d: float) -> Floats:
    """The printed statistic with a known sigma, from which each boundary's scale z is simulated.

    That sigma is the series' own as described, and the innovations' as run.
    """
    sigma = math.sqrt(autocovariances(d, 1)[0]) if reading == "described" else 1.0
    return mosum.detector(paths, T, mosum.window_size(T, h), d, sigma)


def boundary(reading: str, name: str, T: int, count: int) -> Floats:
    t = mosum.clock(T, count)
    if name == "leisch":
        return mosum.boundary("b5", t if reading == "described" else t - 1, np.log)
    if reading == "described":
        return mosum.boundary(name, t)
    return mosum.boundary(name, np.minimum(t, math.e) if name == "b6" else t, np.log)
