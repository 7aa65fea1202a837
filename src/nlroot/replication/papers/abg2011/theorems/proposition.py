"""Proposition 1: the limits of five sums, for Δy_t = ρ Δy_{t-1} + u_t with Var(u_t) = σ².

The powers n are the lowest that the proof of Theorem 1 needs. Neither Ψ(1) nor σ is 1 here, so
that a wrong power of either would show.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import median
from nlroot.core.processes.linear import autoregress
from nlroot.montecarlo.designs import Measurements
from nlroot.montecarlo.streams import Draws
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.exhibits.theorems import CONTROL, PRINTED
from nlroot.replication.papers.abg2011 import departures
from nlroot.replication.papers.abg2011.theorems.theorem import RHO
from nlroot.replication.papers.common.brownian import Brownian, integral, walk
from nlroot.replication.papers.common.limits import FORMULA_LABELS, Limit, limit_table
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import simulated_cell

SIGMA = 1.5
"""The standard deviation of u_t."""
PSI = 1 / (1 - RHO)
"""The paper's Ψ(1), which is the lasting effect of a shock on the level."""
GAMMA_0 = SIGMA**2 / (1 - RHO**2)
"""The variance of Δy_t."""
GAMMA_1 = RHO * GAMMA_0
"""The covariance of Δy_t and Δy_{t-1}."""

_PROCESS_NOTE = rf"The process has $p = 1$, $\rho_1 = {RHO}$ and $\sigma = {SIGMA}$."
_LABELS = {f"part_{letter}": f"({letter})" for letter in "abcde"}


def _levels(shocks: Floats) -> Floats:
    """Return y_{t-1} for t = 1, ..., T, from y_0 = 0. The shocks are u_t / σ."""
    return walk(_changes(shocks, lag=0))[:, :-1]


def _changes(shocks: Floats, lag: int) -> Floats:
    """Return Δy_{t-lag} for t = 1, ..., T, which is zero before the sample."""
    changes = autoregress(SIGMA * shocks, RHO)
    return np.pad(changes, ((0, 0), (lag, 0)))[:, : shocks.shape[1]]


def _cube(values: Floats) -> Floats:
    # A product is many times faster than NumPy's general power.
    return values * values * values


def sum_a(shocks: Floats) -> Floats:
    """Return the sum of part (a) for n = 6, which is Σ y⁶_{t-1} / T⁴."""
    T = shocks.shape[1]
    return (_cube(_levels(shocks)) ** 2).sum(axis=1) / T**4


def limit_a(W: Brownian, power_of_psi: int = 6) -> Floats:
    """Return the limit of part (a) for n = 6, which is Ψ(1)⁶ σ⁶ ∫W⁶ dr."""
    return PSI**power_of_psi * SIGMA**6 * integral(_cube(W.values) ** 2)


def sum_b(shocks: Floats) -> Floats:
    """Return the sum of part (b) for n = 3, which is Σ y³_{t-1} u_t / T²."""
    T = shocks.shape[1]
    return (_cube(_levels(shocks)) * SIGMA * shocks).sum(axis=1) / T**2


def limit_b(W: Brownian, power_of_psi: int = 3) -> Floats:
    """Return the limit of part (b) for n = 3, which is Ψ(1)³ σ⁴ ∫W³ dW."""
    return PSI**power_of_psi * SIGMA**4 * W.ito(_cube(W.values))


def sum_c(shocks: Floats) -> Floats:
    """Return the sum of part (c) for i = 1 and j = 2, which is Σ Δy_{t-1} Δy_{t-2} / T."""
    return (_changes(shocks, lag=1) * _changes(shocks, lag=2)).mean(axis=1)


def sum_d(shocks: Floats) -> Floats:
    """Return the sum of part (d) for n = 3 and j = 1, which is Σ y³_{t-1} Δy_{t-1} / T^(5/2)."""
    T = shocks.shape[1]
    return (_cube(_levels(shocks)) * _changes(shocks, lag=1)).sum(axis=1) / math.sqrt(T**5)


def sum_e(shocks: Floats) -> Floats:
    """Return the sum of part (e) for i = 1, which is Σ Δy_{t-1} u_t / √T."""
    T = shocks.shape[1]
    return (_changes(shocks, lag=1) * SIGMA * shocks).sum(axis=1) / math.sqrt(T)


def limit_e(W: Brownian, gamma_0: float = GAMMA_0) -> Floats:
    """Return draws from the limit of part (e), N(0, σ² γ_0). W(1) is the standard normal draw."""
    return SIGMA * math.sqrt(gamma_0) * W.end


@dataclass(frozen=True)
class DistanceDesign:
    """A design that measures how far the sums (c) and (d) lie from their constant limits."""

    length: int

    @property
    def values(self) -> int:
        """How many shocks a replication takes."""
        return self.length

    def run(self, draws: Draws) -> Measurements:
        """Generate and measure one block of replications."""
        shocks = draws.shocks(self.length)
        c = sum_c(shocks)
        d = sum_d(shocks)
        return {
            f"part_c.{PRINTED}": np.abs(c - GAMMA_1),
            f"part_c.{CONTROL}": np.abs(c - RHO * SIGMA**2),
            f"part_d.{PRINTED}": np.abs(d),
            f"part_d.{CONTROL}": np.abs(d) * math.sqrt(self.length),
        }


def declare(settings: Settings) -> list[Table]:
    """Return the tables that check Proposition 1."""
    return [
        functionals(settings["proposition1"]),
        constants(settings["proposition1_constants"]),
        normal(settings["proposition1_normal"]),
    ]


def functionals(section: Section) -> Table:
    """Declare the check of parts (a) and (b), whose limits are functionals of Brownian motion."""
    parts = {
        "part_a": Limit(sum_a, printed=limit_a, control=partial(limit_a, power_of_psi=7)),
        "part_b": Limit(sum_b, printed=limit_b, control=partial(limit_b, power_of_psi=4)),
    }
    return limit_table(
        "proposition1",
        "Two sums, and their limits in Proposition 1(a) and (b)",
        section,
        parts,
        note=f"{_PROCESS_NOTE} Part (a) has $n = 6$, and part (b) has $n = 3$. The formulas that "
        r"are wrong on purpose have one factor $\Psi(1)$ too many.",
        labels=_LABELS,
        departures=(departures.RATES,),
        nanoseconds=65,
    )


def constants(section: Section) -> Table:
    """Declare the check of parts (c) and (d), whose limits are the constants γ_1 and 0."""

    def design(T: int) -> DistanceDesign:
        return DistanceDesign(T)

    labels = {**_LABELS, **FORMULA_LABELS, "part": "", "formula": "Formula"}
    return Table(
        "proposition1_constants",
        "The median distance of two sums from their limits in Proposition 1(c) and (d)",
        compute=_distance_cells,
        layout=Layout(("part", "formula"), ("T",), labels=labels),
        note=f"{_PROCESS_NOTE} Part (c) has $i = 1$ and $j = 2$, and part (d) has $n = 3$ and "
        r"$j = 1$. The formulas that are wrong on purpose take $\rho_1 \sigma^2$ for $\gamma_1$ in "
        "(c), and divide (d) by the power of $T$ that belongs to (b).",
        experiments=(section.experiment(section.grid("T"), design, block=20, nanoseconds=40),),
        printed=False,
        departures=(departures.RATES,),
        stage=Stage.THEOREMS,
    )


def _distance_cells(inputs: Inputs) -> Iterator[Cell]:
    simulation = inputs.simulation
    for part in ("part_c", "part_d"):
        for formula in (PRINTED, CONTROL):
            for point in simulation.points:
                distance = median(simulation.values(point, f"{part}.{formula}"))
                keys = {"part": part, "formula": formula, **point.keys}
                yield simulated_cell(simulation, keys, distance)


def normal(section: Section) -> Table:
    """Declare the check of part (e), whose limit is normal.

    The sum is independent of W in the limit, so sharing their draws removes no noise. That is why
    this part has a table of its own, with more replications of shorter series.
    """
    limit = Limit(sum_e, printed=limit_e, control=partial(limit_e, gamma_0=SIGMA**2))
    return limit_table(
        "proposition1_normal",
        "A sum, and its normal limit in Proposition 1(e)",
        section,
        {"part_e": limit},
        note=f"{_PROCESS_NOTE} The sum has $i = 1$. The formula that is wrong on purpose takes "
        r"$\sigma^2$ for $\gamma_0$.",
        labels=_LABELS,
        nanoseconds=130,
    )
