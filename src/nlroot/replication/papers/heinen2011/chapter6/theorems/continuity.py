"""Theorem 6.2.2: the fractional bridge over d_T is asymptotically uniformly equicontinuous.

That is a statement about its modulus of continuity, the most that it moves over a distance δ:

    w_T(δ) = max |f_T(r) - f_T(r')| over |r - r'| ≤ δ,
    f_T(r) = |B(Tr, d) - r B(T, d)| / d_T.

The modulus must stay bounded as T grows along a path, and that bound must vanish with δ.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy.ndimage import maximum_filter1d, minimum_filter1d

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import quantile
from nlroot.errors import require
from nlroot.montecarlo.designs import Measurements
from nlroot.montecarlo.streams import Draws
from nlroot.replication.exhibits.cells import Cell, Keys
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.theorems import CONTROL, PRINTED
from nlroot.replication.papers.common.limits import FORMULA_LABELS
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import simulated_cell
from nlroot.replication.papers.heinen2011.chapter6 import departures, fractional
from nlroot.replication.papers.heinen2011.chapter6.designs import column_name

POINTS = 100
"""Each bridge is observed at this many steps of r, so that every T has the same grid."""

HORIZONS = (100, 1000, 10_000)
"""The values of T, which are multiples of `POINTS`."""

DISTANCES = (0.25, 0.05, 0.01)
"""The values of δ."""

PROBABILITY = 0.95
"""The table shows this quantile of the modulus."""


@dataclass(frozen=True)
class Bridges:
    """A design that follows one motion to each T, and measures T's modulus before scaling."""

    d: float

    def __post_init__(self) -> None:
        require(0 < self.d < 0.5, "d", self.d, "a stationary long memory, 0 < d < 0.5")

    @property
    def values(self) -> int:
        """Return the number of shocks behind the motion up to the largest T."""
        return fractional.SHOCKS_PER_VALUE * max(HORIZONS)

    def run(self, draws: Draws) -> Measurements:
        """Return the modulus of |B(Tr, d) - r B(T, d)|, named by T and δ."""
        B = fractional.motion(draws.shocks(self.values), self.d, steps=1)
        r = np.linspace(0, 1, POINTS + 1)
        measured = {}
        for T in HORIZONS:
            bridge = B[:, : T + 1 : T // POINTS] - r * B[:, [T]]
            for delta in DISTANCES:
                measured[column_name(T, delta)] = modulus(np.abs(bridge), round(delta * POINTS))
        return measured


def modulus(paths: Floats, distance: int) -> Floats:
    """Return each path's largest difference between two values at most `distance` steps apart."""
    highest = maximum_filter1d(paths, distance + 1, mode="nearest")
    lowest = minimum_filter1d(paths, distance + 1, mode="nearest")
    return np.asarray((highest - lowest).max(axis=1))


def normaliser(T: int, H: float) -> float:
    """Return the theorem's d_T = √(2 T^(2H) ln ln T)."""
    return math.sqrt(2 * T ** (2 * H) * math.log(math.log(T)))


def continuity_table(section: Section) -> Table:
    """Declare the table of the modulus at growing T and shrinking δ."""
    labels = {**FORMULA_LABELS, "formula": "Formula"}
    return Table(
        "theorem6_2_2",
        "Theorem 6.2.2: the modulus of continuity of the scaled fractional bridge",
        compute=_moduli,
        layout=Layout(("d", "formula", "delta"), ("T",), labels=labels),
        note=rf"The {PROBABILITY:.0%} quantile of the most that the bridge over $d_T$ moves within "
        rf"a distance $\delta$, on a grid of {POINTS} steps. As printed, $d_T$ has $H = d + 1/2$. "
        "The wrong formula has the $H = 1/2$ of short memory.",
        experiments=(section.experiment(section.grid("d"), Bridges, block=20, nanoseconds=25),),
        printed=False,
        departures=(departures.FRACTIONAL_MOTION, departures.STRETCHED_BRIDGE),
    )


def _moduli(inputs: Inputs) -> Iterator[Cell]:
    simulation = inputs.simulation
    for point, formula, delta, T in product(
        simulation.points, (PRINTED, CONTROL), DISTANCES, HORIZONS
    ):
        d = float(point.keys["d"])
        H = d + 0.5 if formula == PRINTED else 0.5
        moduli = simulation.values(point, column_name(T, delta)) / normaliser(T, H)
        keys: Keys = {"d": d, "formula": formula, "delta": delta, "T": T}
        yield simulated_cell(simulation, keys, quantile(moduli, PROBABILITY))
