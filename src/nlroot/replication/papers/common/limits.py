"""The table that sets a statistic, at growing sample sizes, beside its printed limit.

One replication draws one Brownian motion on a fine grid. The formulas are evaluated on it, and the
statistic on the same motion seen at T points only. Sharing the draws removes most of the noise from
the comparison, and leaves each distribution as it is. `exhibits.theorems` judges the table.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from nlroot.core.numerics.arrays import Floats, Tail
from nlroot.core.numerics.summaries import critical_value, distribution_gap
from nlroot.errors import ConfigError
from nlroot.montecarlo.chunks import Simulation
from nlroot.montecarlo.designs import Measurements
from nlroot.montecarlo.streams import Draws
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.exhibits.theorems import CONTROL, CORRECTED, PRINTED
from nlroot.replication.papers.common.brownian import Brownian
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import simulated_cell

FORMULA_LABELS = {PRINTED: "As printed", CORRECTED: "Corrected", CONTROL: "Wrong on purpose"}
"""The name of each formula in a table or figure."""

# The grid's error falls like 1/√N or faster. So a grid with a quarter of the steps has at least
# twice the error, and the gap between the two grids bounds the error of the finer one.
_COARSER = 4
# A block of this many paths fits into the processor's cache, or nearly.
_BLOCK = 20
_LEVEL = 0.05
_LABELS = {
    **FORMULA_LABELS,
    "part": "",
    "formula": "Formula",
    "statistic": "The statistic",
    "gap": "Gap to the statistic at $T =$",
    "grid_error": "Grid error",
    "critical_value": "5% point",
}


@dataclass(frozen=True)
class Limit:
    """One distribution that a theorem states, such as that of one statistic in one case."""

    statistic: Callable[[Floats], Floats]
    """Builds a series under the null from each row of T standard normal shocks, and measures it."""
    printed: Callable[[Brownian], Floats]
    """The limit exactly as it is printed."""
    control: Callable[[Brownian], Floats]
    """A plausible slip in the right formula, which the check must notice."""
    corrected: Callable[[Brownian], Floats] | None = None
    """The right limit, if the printed one is not."""
    tail: Tail = "upper"
    """The side on which the test rejects."""

    @property
    def formulas(self) -> dict[str, Callable[[Brownian], Floats]]:
        """Return its formulas by their keys, in the order in which they are shown."""
        formulas = {PRINTED: self.printed}
        if self.corrected is not None:
            formulas[CORRECTED] = self.corrected
        formulas[CONTROL] = self.control
        return formulas


@dataclass(frozen=True)
class LimitDesign:
    """A design that measures each statistic at each length, and each formula on two grids."""

    parts: Mapping[str, Limit]
    lengths: tuple[int, ...]
    steps: int

    @property
    def values(self) -> int:
        """How many shocks a replication takes."""
        return self.steps

    def run(self, draws: Draws) -> Measurements:
        """Generate and measure one block of replications."""
        shocks = draws.shocks(self.steps)
        measured = {}
        for T in self.lengths:
            errors = pooled(shocks, T)
            for part, limit in self.parts.items():
                measured[f"{part}.T{T}"] = limit.statistic(errors)
        fine = Brownian.from_shocks(shocks)
        coarse = Brownian.from_shocks(pooled(shocks, self.steps // _COARSER))
        for part, limit in self.parts.items():
            for name, formula in limit.formulas.items():
                measured[f"{part}.{name}"] = formula(fine)
                measured[f"{part}.{name}.coarse"] = formula(coarse)
        return measured


def pooled(shocks: Floats, length: int) -> Floats:
    """Return `length` standard normal shocks a row, each the scaled sum of a stretch of these."""
    edges = np.linspace(0, shocks.shape[1], length + 1).round().astype(int)
    sums = np.add.reduceat(shocks, edges[:-1], axis=1)
    return sums / np.sqrt(np.diff(edges))


def limit_table(
    name: str,
    caption: str,
    section: Section,
    parts: Mapping[str, Limit],
    *,
    note: str,
    labels: Mapping[str, str] | None = None,
    departures: tuple[Departure, ...] = (),
    nanoseconds: float = 150,
) -> Table:
    """Declare the table that checks a theorem's limits, which `parts` holds by name.

    The section gives `replications`, the sample sizes `T` and the `steps` of the Brownian motion.
    The note gives the formulas, and `labels` the markup of the parts' names.
    """
    lengths = tuple(sorted(section["T"]))
    steps = section["steps"]
    if steps < lengths[-1]:
        raise ConfigError(
            f"{section.path}.steps = {steps} is not admissible; allowed: at least the largest T, "
            f"{lengths[-1]}"
        )
    paper, _ = section.path.split(".")
    design = LimitDesign(parts, lengths, steps)
    experiment = section.single_experiment(
        design, name=f"{paper}.{name}", block=_BLOCK, nanoseconds=nanoseconds
    )
    bare_lengths = {f"T={T}": "" for T in lengths}
    all_labels = {**_LABELS, **bare_lengths, **(labels or {})}
    layout = Layout(("part", "formula"), ("quantity", "T"), decimals=2, labels=all_labels)
    method = (
        "A gap is the largest difference between two distribution functions, in percentage points, "
        f"at nine quantiles from 1% to 99%. The Brownian motion has {steps:,} steps, and the grid "
        f"error is the gap to a grid of {steps // _COARSER:,}. The statistic's 5% point is for "
        f"$T = {lengths[-1]}$."
    )
    return Table(
        name,
        caption,
        compute=partial(_limit_cells, design=design),
        layout=layout,
        note=f"{note} {method}",
        experiments=(experiment,),
        printed=False,
        departures=departures,
        stage=Stage.THEOREMS,
    )


def gap_cells(simulation: Simulation, design: LimitDesign) -> Iterator[Cell]:
    """Yield the gap between each formula and its statistic, at each sample size."""
    (point,) = simulation.points
    for part, limit in design.parts.items():
        for formula in limit.formulas:
            limits = simulation.values(point, f"{part}.{formula}")
            for T in design.lengths:
                gap = distribution_gap(simulation.values(point, f"{part}.T{T}"), limits)
                keys = {"part": part, "formula": formula, "quantity": "gap"}
                yield simulated_cell(simulation, {**keys, "T": T}, gap, unit=100)


def _limit_cells(inputs: Inputs, design: LimitDesign) -> Iterator[Cell]:
    """Yield the gaps, and then each formula's grid error and the 5% points."""
    simulation = inputs.simulation
    (point,) = simulation.points
    yield from gap_cells(simulation, design)
    for part, limit in design.parts.items():
        columns = {formula: f"{part}.{formula}" for formula in limit.formulas}
        for formula, column in columns.items():
            coarse = simulation.values(point, f"{column}.coarse")
            error = distribution_gap(simulation.values(point, column), coarse)
            keys = {"part": part, "formula": formula, "quantity": "grid_error"}
            yield simulated_cell(simulation, keys, error, unit=100)
        columns["statistic"] = f"{part}.T{design.lengths[-1]}"
        for formula, column in columns.items():
            five_per_cent = critical_value(simulation.values(point, column), _LEVEL, limit.tail)
            keys = {"part": part, "formula": formula, "quantity": "critical_value"}
            yield simulated_cell(simulation, keys, five_per_cent)
