"""Random walks as real data have them."""

from collections.abc import Callable
from functools import partial

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.linear import autoregress
from nlroot.montecarlo.streams import stream


def garch(shocks: Floats) -> Floats:
    """Return GARCH(1,1) errors of unit variance, with the coefficients 0.2 and 0.75."""
    errors = np.empty_like(shocks)
    variance = np.ones(len(shocks))
    for t in range(shocks.shape[1]):
        errors[:, t] = np.sqrt(variance) * shocks[:, t]
        variance = 0.05 + 0.2 * errors[:, t] ** 2 + 0.75 * variance
    return errors


def _variance_break(shocks: Floats, share: float, factor: float) -> Floats:
    length = shocks.shape[1]
    return shocks * np.where(np.arange(length) < share * length, 1, factor)


def _moving_average(shocks: Floats, theta: float) -> Floats:
    previous = np.pad(shocks[:, :-1], ((0, 0), (1, 0)))
    return shocks + theta * previous


def _outlier(shocks: Floats) -> Floats:
    """Return the steps of a walk in which one value, anywhere, is off by ten."""
    off = np.zeros_like(shocks)
    dates = stream(1, "outlier").integers(off.shape[1], size=len(off))
    off[np.arange(len(off)), dates] = 10
    return shocks + np.diff(off, prepend=0)


def _student(shocks: Floats) -> Floats:
    return shocks / np.sqrt(stream(1, "student").chisquare(3, shocks.shape) / 3)


ERRORS: dict[str, Callable[[Floats], Floats]] = {
    "Gaussian": lambda shocks: shocks,
    "Drift of σ/4": lambda shocks: shocks + 0.25,
    "One value off by 10σ": _outlier,
    "σ falls to a third at 0.2 T": partial(_variance_break, share=0.2, factor=1 / 3),
    "σ triples at 0.8 T": partial(_variance_break, share=0.8, factor=3),
    "GARCH": garch,
    "t(3)": _student,
    "AR(0.5)": lambda shocks: autoregress(shocks, 0.5),
    "MA(0.5)": partial(_moving_average, theta=0.5),
    "MA(−0.8)": partial(_moving_average, theta=-0.8),
}
"""For each kind of error, the function that makes it from Gaussian shocks."""


def errors(kind: str, count: int, length: int) -> Floats:
    """Return errors of one kind, with one series a row."""
    return ERRORS[kind](stream(1, "size", kind, length).standard_normal((count, length)))


def walks(kind: str, count: int, length: int) -> Floats:
    """Return random walks whose errors are of one kind, with one series a row."""
    return errors(kind, count, length).cumsum(axis=1)
