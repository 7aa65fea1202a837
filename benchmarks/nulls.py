"""Random walks as real data have them."""

from collections.abc import Callable

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.linear import autoregress
from nlroot.montecarlo.streams import stream


def garch(shocks: Floats) -> Floats:
    errors, variance = np.empty_like(shocks), np.ones(len(shocks))
    for t in range(shocks.shape[1]):
        errors[:, t] = np.sqrt(variance) * shocks[:, t]
        variance = 0.05 + 0.2 * errors[:, t] ** 2 + 0.75 * variance
    return errors


def _from(share: float, factor: float) -> Callable[[Floats], Floats]:
    return lambda e: e * np.where(np.arange(e.shape[1]) < share * e.shape[1], 1, factor)


def _moving_average(theta: float) -> Callable[[Floats], Floats]:
    return lambda e: e + theta * np.pad(e[:, :-1], ((0, 0), (1, 0)))


def _outlier(shocks: Floats) -> Floats:
    """The steps of a walk in which one value, anywhere, is off by ten."""
    off = np.zeros_like(shocks)
    off[np.arange(len(off)), stream(1, "outlier").integers(off.shape[1], size=len(off))] = 10
    return shocks + np.diff(off, prepend=0)


def _student(shocks: Floats) -> Floats:
    return shocks / np.sqrt(stream(1, "student").chisquare(3, shocks.shape) / 3)


ERRORS: dict[str, Callable[[Floats], Floats]] = {
    "Gaussian": lambda shocks: shocks,
    "Drift of σ/4": lambda shocks: shocks + 0.25,
    "One value off by 10σ": _outlier,
    "σ falls to a third at 0.2 T": _from(0.2, 1 / 3),
    "σ triples at 0.8 T": _from(0.8, 3),
    "GARCH": garch,
    "t(3)": _student,
    "AR(0.5)": lambda shocks: autoregress(shocks, 0.5),
    "MA(0.5)": _moving_average(0.5),
    "MA(−0.8)": _moving_average(-0.8),
}


def errors(kind: str, count: int, length: int) -> Floats:
    return ERRORS[kind](stream(1, "size", kind, length).standard_normal((count, length)))


def walks(kind: str, count: int, length: int) -> Floats:
    return errors(kind, count, length).cumsum(axis=1)
