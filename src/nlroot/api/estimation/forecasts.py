"""Forecasts by simulation, in the series' own units and on its own calendar."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from nlroot.api.estimation.responses import Dynamics
from nlroot.core.models.explosion import DRAW_RATIO
from nlroot.core.numerics.arrays import Floats
from nlroot.errors import SeriesError
from nlroot.io.dates.indexes import next_labels
from nlroot.montecarlo.streams import stream
from nlroot.support import limits
from nlroot.support.arguments import confidence, whole_number

DrawPaths = Callable[[int, int, np.random.Generator], Floats]
"""A function from a horizon and a count to so many continuations of the fitted series."""

_DEFAULT_REPLICATIONS = 10_000
_FEWEST_REPLICATIONS = 100
_LEAST_BOUNDED_SHARE = 0.99
"""There is no forecast unless this share of the paths stay bounded. It is a rule of thumb."""


@dataclass(frozen=True, kw_only=True)
class Futures:
    """The two ways to continue a fitted series.

    The paths `for_mean` follow the estimates. Those `for_interval` may also allow for the
    estimates' errors.
    """

    for_mean: DrawPaths
    for_interval: DrawPaths


def forecasts(
    dynamics: Dynamics,
    futures: Futures,
    index: pd.Index,
    *,
    horizon: int,
    levels: Sequence[float],
    replications: int | None,
    seed: int,
) -> list[pd.DataFrame]:
    """Return for each level a table of the mean and its interval, on dates after `index`."""
    horizon = whole_number("horizon", horizon, 1, limits.HORIZON)
    levels = [confidence(level) for level in levels]
    most = min(limits.REPLICATIONS, limits.SIMULATED_VALUES // horizon)
    if replications is None:
        replications = min(_DEFAULT_REPLICATIONS, most)
    count = whole_number("replications", replications, _FEWEST_REPLICATIONS, most)
    seed = whole_number("seed", seed, 0)

    mean_paths = futures.for_mean(horizon, count, stream(seed, "forecast"))
    interval_paths = futures.for_interval(horizon, count, stream(seed, "forecast"))

    bounded = _stay_bounded(mean_paths, dynamics.y)
    if bounded.mean() < _LEAST_BOUNDED_SHARE:
        raise SeriesError(
            f"the fitted {dynamics.name} explodes within {horizon} periods on "
            f"{1 - bounded.mean():.0%} of its paths; shorten the horizon, or fit another model"
        )
    mean_paths = mean_paths[bounded]
    interval_paths = interval_paths[_stay_bounded(interval_paths, dynamics.y)]

    trend = _continued_trend(dynamics, horizon)
    mean = mean_paths.mean(axis=0) + trend
    dates = next_labels(index, horizon)
    tables = []
    for level in levels:
        shares = [(1 - level) / 2, (1 + level) / 2]
        lower, upper = np.quantile(interval_paths, shares, axis=0) + trend
        tables.append(pd.DataFrame({"mean": mean, "lower": lower, "upper": upper}, dates))
    return tables


def _stay_bounded(paths: Floats, y: Floats) -> NDArray[np.bool_]:
    """Tell for each path whether it keeps within a multiple of y's range from y's mean."""
    return np.abs(paths - y.mean()).max(axis=1) < DRAW_RATIO * np.ptp(y)


def _continued_trend(dynamics: Dynamics, horizon: int) -> Floats:
    """Return the future values of the mean or linear trend that was removed before the fit."""
    removed = dynamics.original - dynamics.y
    slope = (removed[-1] - removed[0]) / (len(removed) - 1)
    return removed[-1] + slope * np.arange(1, horizon + 1)
