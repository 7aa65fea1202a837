"""The KSS regression on the exponential or the logarithm of a random walk."""

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.unit_root import kss
from nlroot.montecarlo.designs import Measurements


def on_exponential(walks: Floats, sigma: float) -> Measurements:
    """y = exp(z) from z_0 = 0, divided by its largest lagged value so that nothing overflows."""
    z = np.column_stack([np.zeros(len(walks)), sigma * walks])
    peak = z[:, :-1].max(axis=1)
    return _regression(np.exp(z - peak[:, None]), np.exp(-2 * peak))


def on_logarithm(walks: Floats, sigma: float) -> Measurements:
    """y = ln|z|, without z_0 = 0."""
    return _regression(np.log(np.abs(sigma * walks)), 1.0)


def _regression(y: Floats, unit: Floats | float) -> Measurements:
    cubes = y[:, :-1] ** 2 * y[:, :-1]
    slope = unit * np.einsum("it,it->i", cubes, np.diff(y)) / np.einsum("it,it->i", cubes, cubes)
    t = kss(Sample(y))
    return {"delta": slope, "std_error": slope / t, "t": t}
