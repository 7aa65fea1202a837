"""Simulated impulse responses of a regime-switching autoregression, and their half-lives."""

import math

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import Estimate
from nlroot.core.processes.regimes import Regimes


def responses(
    process: Regimes, history: Floats, shock: float, errors: Floats, *, replace: bool = False
) -> Floats:
    """Return the shocked path less the baseline, one pair of paths a row, from the impact on.

    Both paths follow `history` and share the standardised `errors`. The shock, in the series'
    units, is added to the first error (Gallant, Rossi and Tauchen 1993), or with `replace` takes
    its place (the generalised response of Koop, Pesaran and Potter 1996).
    """
    shocked = errors.copy()
    if replace:
        shocked[:, 0] = shock / process.sigma
    else:
        shocked[:, 0] += shock / process.sigma
    return process.extend(history, shocked) - process.extend(history, errors)


def half_life(pairs: Floats, shock: float) -> Estimate:
    """Return the first horizon at which the mean response is below half the shock, or else NaN.

    `pairs` are the rows of `responses`. The estimate's standard error is how far the interpolated
    crossing moves when the mean moves by its own standard error.
    """
    path = pairs.mean(axis=0) / shock
    below = np.flatnonzero(path < 0.5)
    horizon = float(below[0]) if len(below) else math.nan

    path_error = pairs.std(axis=0, ddof=1) / abs(shock) / math.sqrt(len(pairs))
    latest = _crossing(path + 2 * path_error)
    earliest = _crossing(path - 2 * path_error)
    std_error = (latest - earliest) / 4  # the two paths lie four standard errors apart
    return Estimate(horizon, std_error, len(pairs), 0)


def _crossing(path: Floats) -> float:
    """Interpolate where the path first falls below a half. If it does not, return its length."""
    below = np.flatnonzero(path < 0.5)
    if len(below) == 0:
        return float(len(path))
    first = below[0]
    if first == 0:
        return 0.0
    before = path[first - 1]
    after = path[first]
    return float(first - (0.5 - after) / (before - after))
