"""The monitoring procedure in its two readings, "described" and "reconstructed".

As described, it is equation (6.3) with the history's standard deviation and the printed
boundaries, up to observation τT. As reconstructed, it monitors τT further observations,
sums none from the history, scales by the moving window's own standard deviation, and has ln t
for ln ln t in its boundaries, with b6 frozen at t = e.

`paths` has one series in each row, whose first T values are the history.
"""

import math

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.arfima import autocovariances
from nlroot.core.statistics import mosum
from nlroot.replication.papers.heinen2011.chapter6 import departures

ROUNDING = 1e-9
"""The room that keeps rounding from taking a whole number ρτT down to the one below."""


def monitored_count(reading: str, T: int, tau: float) -> int:
    """Return the number of observations that are monitored after the history."""
    if reading == "described":
        return math.floor(tau * T) - T
    return math.floor(tau * T)


def break_date(reading: str, T: int, tau: float, rho: float) -> int:
    """Return the number of observations before the break, with the history's among them.

    As described it is t* = [ρτT]. As reconstructed, t* is counted from the history's end.
    """
    t_star = math.floor(rho * tau * T + ROUNDING)
    if reading == "described":
        return t_star
    return T + t_star


def detector(reading: str, paths: Floats, T: int, h: float) -> Floats:
    """Return the term of equation (6.3) for d = 0 at each monitored k. Divide by T^d for another d.

        |y_{k-[Th]+1} + ... + y_k - ([Th] / T) (y_1 + ... + y_T)| / (σ √T)

    As described, σ² is the history's mean square.
    """
    window = mosum.window_size(T, h)
    if reading == "described":
        sigma = np.sqrt(np.mean(paths[:, :T] ** 2, axis=1))
        return mosum.detector(paths, T, window, d=0, sigma=sigma)
    return departures.detector_as_run(np.ascontiguousarray(paths), T, window)


def limit_detector(reading: str, paths: Floats, T: int, h: float, d: float) -> Floats:
    """Return the term of equation (6.3) with a known σ, from which each scale z is simulated.

    That σ is the series' own as described, and the innovations' as reconstructed.
    """
    sigma = 1.0
    if reading == "described":
        variance = autocovariances(d, 1)[0]
        sigma = math.sqrt(variance)
    return mosum.detector(paths, T, mosum.window_size(T, h), d=d, sigma=sigma)


def boundary(reading: str, shape: str, T: int, count: int) -> Floats:
    """Return q(t) at t = k/T for the first `count` monitored observations k.

    Equations (6.7) to (6.10) have q² = 2 t L(t) for the shapes b3 and b4, and q² = 2 L(t) for b5
    and b6. Above t = e, L(t) is ln ln t. Up to there it is 1 for b3 and b5, and t for b4 and b6.
    The shape "leisch", of Leisch, Hornik and Kuan, is b5 with ln t for ln ln t.
    """
    t = mosum.monitoring_times(T, count)
    if reading != "described":
        return departures.boundary_as_run(shape, t)
    if shape == "leisch":
        return mosum.boundary("b5", t, growth=np.log)
    return mosum.boundary(shape, t)


def held_boundary(shape: str, T: int, count: int) -> Floats:
    """Return q(t) as `boundary` describes it, but with an L(t) that never falls.

    L(t) keeps its value for t = e until ln ln t overtakes it, which takes until t = 15 at least.
    """
    value_at_e = math.e if shape in ("b4", "b6") else 1.0

    def growth(t: Floats) -> Floats:
        return np.maximum(mosum.iterated_log(t), value_at_e)

    return mosum.boundary(shape, mosum.monitoring_times(T, count), growth)
