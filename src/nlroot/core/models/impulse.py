"""Simulated impulse responses of a regime-switching autoregression, and their half-lives."""

import math

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import Estimate
from nlroot.core.processes.regimes import Regimes


def responses(
    process: Regimes, history: Floats, shock: float, errors: Floats, replace: bool = False
) -> Floats:
    """The shocked path less the baseline, one pair a row, from the impact on.

    Both paths follow `history` and share the standardised `errors`. The shock, in the series'
    units, is added to the first error (Gallant, Rossi and Tauchen 1993), or with `replace` takes
    its place (the generalised response of Koop, Pesaran and Potter 1996).
    """
    shocked = errors.copy()
    shocked[:, 0] = shock / process.sigma + (0 if replace else errors[:, 0])
    return process.extend(history, shocked) - process.extend(history, errors)


def half_life(pairs: Floats, shock: float) -> Estimate:
    """The first horizon at which the mean response is below half the shock; NaN if none is.

    The error is how far the interpolated crossing moves when the mean moves by its own error.
    """
    path = pairs.mean(axis=0) / shock
    error = pairs.std(axis=0, ddof=1) / abs(shock) / math.sqrt(len(pairs))
    spread = (_crossing(path + 2 * error) - _crossing(path - 2 * error)) / 4
    below = np.flatnonzero(path < 0.5)
    return Estimate(float(below[0]) if len(below) else math.nan, spread, len(pairs), 0)


def _crossing(path: Floats) -> float:
    below = np.flatnonzero(path < 0.5)
    if not len(below) or below[0] == 0:
        return 0.0 if len(below) else float(len(path))
    before, after = path[below[0] - 1 : below[0] + 1]
    return float(below[0] - (0.5 - after) / (before - after))
