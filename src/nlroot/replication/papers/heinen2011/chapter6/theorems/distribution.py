"""Theorem 6.2.1: the statistic (6.3) tends to the largest increment of a fractional bridge."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics import mosum
from nlroot.errors import ConfigError
from nlroot.montecarlo.designs import Measurements
from nlroot.montecarlo.experiment import Point
from nlroot.montecarlo.streams import Draws
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.papers.common.brownian import Brownian
from nlroot.replication.papers.common.limits import Limit, LimitDesign, limit_table
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.heinen2011.chapter6 import departures, fractional

TAU = 2
"""The horizon τ of both checks of the theorem."""

WINDOW = 0.5
"""Their window h."""

MEMORIES = (0.1, 0.25, 0.4)
"""The values of d, which span those of the thesis's tables."""

# This many shocks stand behind each observation of the history, or each step up to t = 1.
_SPAN = fractional.SHOCKS_PER_VALUE * TAU


def statistic(y: Floats, d: float) -> Floats:
    """Return MS of equation (6.3) with σ = 1, for series of τT values."""
    T = y.shape[1] // TAU
    return mosum.detector(y, T, mosum.window_size(T, WINDOW), d, sigma=1).max(axis=1)


def printed_limit(W: Brownian, d: float) -> Floats:
    """Return (1/σ) max |BB⁰(t, d) - BB⁰(t - h, d)| over t from 1 to τ, with σ = 1."""
    return np.abs(_bridge_increments(W, d)).max(axis=1)


def enlarged_limit(W: Brownian, d: float) -> Floats:
    """Return a limit that is a tenth too large, which is wrong on purpose."""
    return 1.1 * printed_limit(W, d)


def _bridge_increments(W: Brownian, d: float) -> Floats:
    """Return BB⁰(t, d) - BB⁰(t - h, d), for the fractional motion that the steps of W drive."""
    count = W.values.shape[1]
    steps = count // _SPAN
    B = fractional.motion(np.diff(W.path) * np.sqrt(count), d, steps)
    return fractional.bridge_increments(B, steps, mosum.window_size(steps, WINDOW))


def _statistic_of_shocks(shocks: Floats, d: float) -> Floats:
    return statistic(fractional.series(shocks, d), d)


@dataclass(frozen=True)
class MonitorLimitDesign(LimitDesign):
    """A `LimitDesign` whose lengths and steps count the history alone, as the thesis's T does."""

    @property
    def values(self) -> int:
        """Return the number of shocks behind the motion up to t = τ."""
        return _SPAN * self.steps

    def run(self, draws: Draws) -> Measurements:
        """Run the design whose lengths count shocks, and name the statistics by their history."""
        lengths = tuple(_SPAN * T for T in self.lengths)
        measured = LimitDesign(self.parts, lengths, self.values).run(draws)
        # From the shortest up, so that no name is taken before it has been freed.
        for T in self.lengths:
            for part in self.parts:
                measured[f"{part}.T{T}"] = measured.pop(f"{part}.T{_SPAN * T}")
        return measured


def distribution_table(section: Section) -> Table:
    """Declare the table that sets the statistic, at growing T, beside its printed limit."""
    steps = section["steps"]
    if steps % 4:
        # The coarser grid has a quarter of the steps, and must also have a point at t = 1.
        raise ConfigError(
            f"{section.path}.steps = {steps} is not admissible; allowed: a multiple of 4"
        )
    parts = {}
    for d in MEMORIES:
        parts[f"d = {d}"] = Limit(
            statistic=partial(_statistic_of_shocks, d=d),
            printed=partial(printed_limit, d=d),
            control=partial(enlarged_limit, d=d),
        )
    table = limit_table(
        "theorem6_2_1",
        "Theorem 6.2.1: the MOSUM statistic and its limit",
        section,
        parts,
        note=rf"Equation (6.3) with $h = {WINDOW}$, $\tau = {TAU}$ and the known $\sigma = 1$. The "
        r"printed limit is $\max |BB^0(t, d) - BB^0(t - h, d)|$, and the wrong formula is a "
        "tenth larger. $T$ and the steps count the history alone.",
        labels={part: f"${part}$" for part in parts},
        departures=(departures.FRACTIONAL_MOTION,),
    )
    design = MonitorLimitDesign(parts, tuple(sorted(section["T"])), steps)
    experiment = replace(table.experiments[0], points=(Point({}, design),))
    return replace(table, experiments=(experiment,))
