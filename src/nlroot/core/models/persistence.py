"""Taking the bias of least squares near a unit root out of a drawn model.

A model's mean reversion is what its intercepts and its slopes on the level add to Δy_t. Least
squares overstates it, the more so the weaker it is. So it is scaled until a series simulated from
the model shows as much of it as the data do. For an AR(1) the results over many draws give the
intervals of Hansen's (1999) grid bootstrap.
"""

from dataclasses import replace

import numpy as np

from nlroot.core.models.autoregressions import lag_matrix
from nlroot.core.models.explosion import DRAW_RATIO
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.regimes import Regimes, Slopes
from nlroot.core.statistics.sample import Sample

_ROUNDS = 5
"""How often the scale is corrected, as a rule of thumb."""


def unbiased(process: Regimes, y: Floats, trend: str, errors: Floats) -> Regimes | None:
    """Return the process with its mean reversion corrected, or None if it explodes.

    `y` is the series as it was fitted, `trend` is what was estimated, and `errors` are the
    standardised errors of the simulated series.
    """
    observed = _reversion_shown(process, y)
    start = y[: process.order]
    share = max(observed, 0)
    for _ in range(_ROUNDS):
        # 1. Simulate with this share of the mean reversion.
        later = scale_reversion(process, share).extend(start, errors[None])[0]
        if not np.abs(later - y.mean()).max() < DRAW_RATIO * np.ptp(y):
            return None
        # 2. Remove the trend that was estimated from the data, and keep their mean.
        path = Sample(np.r_[start, later], trend).residuals[0]
        if trend != "n":
            path = path + y.mean()
        # 3. Add what the simulated series lacks. The share stops at zero, which is a unit root.
        was_unit_root = share == 0
        share = share + observed - _reversion_shown(process, path)
        if not np.isfinite(share):
            return None
        share = max(share, 0)
        if was_unit_root and share == 0:
            break
    return scale_reversion(process, share)


def scale_reversion(process: Regimes, share: float) -> Regimes:
    """Return the process with this share of its mean reversion, and the same short-run terms.

    A share of 0 leaves a unit root in every regime.
    """

    def scaled(slopes: Slopes, sum_at_unit_root: float) -> Slopes:
        intercept, first, *later = slopes
        level_slope = first + sum(later) - sum_at_unit_root
        return (share * intercept, first + (share - 1) * level_slope, *later)

    base = scaled(process.base, sum_at_unit_root=1)
    shifts = tuple(
        (scaled(slopes, sum_at_unit_root=0), transition) for slopes, transition in process.shifts
    )
    return replace(process, base=base, shifts=shifts)


def _reversion_shown(process: Regimes, y: Floats) -> float:
    """Return the slope of Δy_t, net of the model's short-run terms, on its mean reversion.

    A regime's mean, c + Σ_j b_j y_{t-j}, is the sum of c + (Σ_j b_j) y_{t-1}, which acts on the
    level, and of the short-run terms Σ_j b_j (y_{t-j} - y_{t-1}).
    """
    order = process.order
    lags = lag_matrix(y, order, len(y) - order, intercept=False)
    level = lags[0]
    weighted_regimes: list[tuple[Slopes, float | Floats]] = [(process.base, 1.0)]
    for shift, transition in process.shifts:
        weighted_regimes.append((shift, transition(lags[process.delay - 1])))

    reversion = -level
    net_change = y[order:] - level
    for (intercept, *slopes), weight in weighted_regimes:
        reversion = reversion + weight * (intercept + sum(slopes) * level)
        net_change -= weight * (np.array(slopes) @ (lags[: len(slopes)] - level))
    if not reversion.any():
        return 0.0
    return float(reversion @ net_change / (reversion @ reversion))
