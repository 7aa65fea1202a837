"""Forecasts by simulation, in the series' own units and on its own calendar."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from nlroot.api.estimation.responses import Dynamics
from nlroot.core.models.explosion import DRAW_RATIO
from nlroot.core.numerics.arrays import Floats
from nlroot.errors import SeriesError
from nlroot.io.dates.indexes import continued
from nlroot.montecarlo.streams import stream
from nlroot.support import limits
from nlroot.support.arguments import confidence, whole_number

Paths = Callable[[int, int, np.random.Generator], Floats]
"""From a horizon and a count to so many continuations of the fitted series."""


@dataclass(frozen=True)
class Futures:
    """`expected` paths follow the estimates. `possible` ones may allow for their errors too."""

    expected: Paths
    possible: Paths


def forecasts(
    dynamics: Dynamics,
    futures: Futures,
    index: pd.Index,
    horizon: int,
    levels: Sequence[float],
    replications: int,
    seed: int,
) -> list[pd.DataFrame]:
    """A frame for each level."""
    horizon, levels = (
        whole_number("horizon", horizon, 1, limits.HORIZON),
        [*map(confidence, levels)],
    )
    most = min(limits.REPLICATIONS, limits.SIMULATED_VALUES // horizon)
    count, seed = (
        whole_number("replications", replications, 100, most),
        whole_number("seed", seed, 0),
    )
    expected, possible = (
        paths(horizon, count, stream(seed, "forecast"))
        for paths in (futures.expected, futures.possible)
    )
    tame = np.abs(expected - dynamics.y.mean()).max(axis=1) < DRAW_RATIO * np.ptp(dynamics.y)
    if tame.mean() < 0.99:
        raise SeriesError(
            f"the fitted {dynamics.name} explodes within {horizon} periods on "
            f"{1 - tame.mean():.0%} of its paths; shorten the horizon, or fit another model"
        )
    possible = possible[
        np.abs(possible - dynamics.y.mean()).max(axis=1) < DRAW_RATIO * np.ptp(dynamics.y)
    ]
    removed = dynamics.original - dynamics.y
    slope = (removed[-1] - removed[0]) / (len(removed) - 1)
    trend, dates = removed[-1] + slope * np.arange(1, horizon + 1), continued(index, horizon)
    frames = []
    for level in levels:
        lower, upper = np.quantile(possible, [(1 - level) / 2, (1 + level) / 2], axis=0) + trend
        mean = expected[tame].mean(axis=0) + trend
        frames.append(pd.DataFrame({"mean": mean, "lower": lower, "upper": upper}, dates))
    return frames
