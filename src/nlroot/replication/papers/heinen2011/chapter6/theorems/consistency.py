"""Theorem 6.2.1: the test is consistent against a change to a non-stationary memory."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from nlroot.core.numerics.summaries import Estimate, critical_value, mean, rejection_rate
from nlroot.core.processes.arfima import Arfima
from nlroot.montecarlo.chunks import Simulation
from nlroot.montecarlo.designs import Measurements
from nlroot.montecarlo.experiment import Point
from nlroot.montecarlo.streams import Draws
from nlroot.replication.exhibits.cells import Cell, Keys
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import simulated_cell
from nlroot.replication.papers.heinen2011.chapter6 import departures, procedures, processes
from nlroot.replication.papers.heinen2011.chapter6.designs import ALPHA
from nlroot.replication.papers.heinen2011.chapter6.theorems.distribution import (
    TAU,
    WINDOW,
    statistic,
)

CHANGES = ((0.1, 0.6), (0.2, 0.8), (0.4, 1), (0.4, 0.6))
"""The pairs of d0 and d1. The last is the smallest change in the thesis's tables."""

RHO = 0.7
"""The break follows observation ρτT."""


@dataclass(frozen=True)
class Change:
    """A design that measures the statistic (6.3) on one series, with and without its break."""

    d0: float
    d1: float
    T: int

    @property
    def values(self) -> int:
        """Return the number of shocks behind two whole series, one with each memory."""
        return 2 * Arfima.shocks_per_value * TAU * self.T

    def run(self, draws: Draws) -> Measurements:
        """Return the statistic under the null and under the alternative."""
        shocks_before, shocks_after = np.hsplit(draws.shocks(self.values), 2)
        date = procedures.break_date("described", self.T, TAU, RHO)
        y = processes.arfima(self.d0).paths(shocks_before)
        remaining = Arfima.shocks_per_value * (TAU * self.T - date)
        continuation = processes.arfima(self.d1).paths(shocks_after[:, :remaining])
        broken = np.hstack([y[:, :date], continuation])
        return {"null": statistic(y, self.d0), "alternative": statistic(broken, self.d0)}


def consistency_table(section: Section) -> Table:
    """Declare the table of the statistic's power at growing T, and of its rate of growth."""
    grid = [{"d0": d0, "d1": d1, "T": T} for d0, d1 in CHANGES for T in sorted(section["T"])]
    labels = {"power": "Power, per cent", "exponent": "Exponent of growth"}
    return Table(
        "theorem6_2_1_consistency",
        "Theorem 6.2.1: the power and the growth of the MOSUM statistic after a change",
        compute=_cells,
        layout=Layout(
            ("d0", "d1"), ("quantity", "T"), decimals=1, decimals_for={"exponent": 2}, labels=labels
        ),
        note=rf"Equation (6.3) with $h = {WINDOW}$, $\tau = {TAU}$ and a break at $\rho = {RHO}$. "
        "The boundary is constant, as in (6.4), and is simulated at 5% for each $T$. The "
        "exponent is the power of $T$ with which the statistic's geometric mean grows from the "
        "sample before. Equations (6.11) and (6.12) put it at $d_1 - d_0$.",
        experiments=(section.experiment(grid, Change, block=20, nanoseconds=10),),
        printed=False,
        departures=(departures.RESTART,),
        stage=Stage.THEOREMS,
    )


def _cells(inputs: Inputs) -> Iterator[Cell]:
    simulation = inputs.simulation
    for point in simulation.points:
        bound = critical_value(simulation.values(point, "null"), ALPHA, "upper")
        power = rejection_rate(simulation.values(point, "alternative"), bound, "upper")
        yield simulated_cell(simulation, {**point.keys, "quantity": "power"}, power, unit=100)
    for shorter, longer in pairwise(simulation.points):
        # The samples start again from the shortest at each new change.
        if float(shorter.keys["T"]) < float(longer.keys["T"]):
            keys: Keys = {**longer.keys, "quantity": "exponent"}
            yield simulated_cell(simulation, keys, _exponent(simulation, shorter, longer))


def _exponent(simulation: Simulation, shorter: Point, longer: Point) -> Estimate:
    """Estimate the slope of the statistic's mean logarithm against ln T, between two samples."""
    low = mean(np.log(simulation.values(shorter, "alternative")))
    high = mean(np.log(simulation.values(longer, "alternative")))
    step = math.log(float(longer.keys["T"]) / float(shorter.keys["T"]))
    error = math.hypot(low.std_error, high.std_error) / step
    return Estimate((high.value - low.value) / step, error, high.replications, high.failed)
