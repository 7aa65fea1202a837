"""Taking the bias of least squares near a unit root out of a drawn model.

A model's pull is what its intercepts and its slopes on the level add to Δy_t. Least squares
overstates it, the more so the weaker it is. So the pull is scaled until a series simulated from
the model shows as much of it as the data do. For an AR(1) the results over many draws give the
intervals of Hansen's (1999) grid bootstrap.
"""

from dataclasses import replace

import numpy as np

from nlroot.core.models.explosion import DRAW_RATIO
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.regimes import Regimes, Slopes
from nlroot.core.statistics.sample import Sample

_ROUNDS = 5


def unbiased(process: Regimes, y: Floats, trend: str, errors: Floats) -> Regimes | None:
    """`y` is as fitted, `trend` is what was estimated, and `errors` are standardised.

    None if the model explodes.
    """
    share = observed = _pull_shown(process, y)
    start = y[: process.order]
    for _ in range(_ROUNDS):
        later = with_pull(process, max(share, 0)).extend(start, errors[None])[0]
        if not np.abs(later - y.mean()).max() < DRAW_RATIO * np.ptp(y):
            return None
        path = Sample(np.r_[start, later], trend).residuals[0] + y.mean() * (trend != "n")
        share, was_unit_root = max(share, 0) + observed - _pull_shown(process, path), share <= 0
        if was_unit_root and share <= 0:
            break
    return with_pull(process, max(share, 0)) if np.isfinite(share) else None


def with_pull(process: Regimes, share: float) -> Regimes:
    """A share of 0 leaves a unit root in every regime."""

    def scaled(slopes: Slopes, neutral: float) -> Slopes:
        intercept, first, *later = slopes
        return (share * intercept, first + (share - 1) * (first + sum(later) - neutral), *later)

    shifts = tuple((scaled(slopes, 0), transition) for slopes, transition in process.shifts)
    return replace(process, base=scaled(process.base, 1), shifts=shifts)


def _pull_shown(process: Regimes, y: Floats) -> float:
    """The slope of Δy_t, net of the model's short-run terms, on the model's pull."""
    order = process.order
    lags = np.array([y[order - lag : len(y) - lag] for lag in range(1, order + 1)])
    level, rest = lags[0], y[order:].copy()
    pull = -level
    rest -= level
    weights = [1.0, *(transition(lags[process.delay - 1]) for _, transition in process.shifts)]
    regimes = [process.base, *(slopes for slopes, _ in process.shifts)]
    for weight, (intercept, *slopes) in zip(weights, regimes, strict=True):
        pull = pull + weight * (intercept + sum(slopes) * level)
        rest -= weight * (np.array(slopes) @ (lags[: len(slopes)] - level))
    return float(pull @ rest / (pull @ pull)) if pull.any() else 0.0
