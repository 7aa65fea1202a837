"""The scales z of the boundaries, which the thesis does not print and which we simulate.

By equation (6.4), the peak of the limiting statistic exceeds z with probability α.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import Estimate, quantile
from nlroot.core.statistics.mosum import BOUNDARIES
from nlroot.montecarlo.chunks import Simulation
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import READINGS, Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import simulated_cell
from nlroot.replication.papers.heinen2011.chapter6 import departures
from nlroot.replication.papers.heinen2011.chapter6.designs import ALPHA, Monitoring, column_name

MEMORY_GRID = (0, 0.1, 0.2, 0.3, 0.4, 0.45, 0.49)
"""The values of d at which z is always simulated, so that it can be interpolated at an estimate."""

PROCEDURE_NOTE = (
    r"Equation (6.3) with the history's standard deviation, up to observation $\tau T$, at 5%. The "
    r"boundary is as printed, although its $\ln\ln t$ falls to zero just above $t = e$."
)
"""What the tables say of the procedure as described."""


def memory_grid(section: Section) -> list[float]:
    """Return the section's values of d, with those between which z is interpolated."""
    return sorted({*MEMORY_GRID, *section["d"]})


def monitoring_experiment(
    section: Section, memories: Sequence[float], shapes: tuple[str, ...], *, limit: bool = False
) -> Experiment:
    """Return the experiment that measures peaks for each d, at the section's T, τ and h."""

    def design(d: float) -> Monitoring:
        return Monitoring(
            d=d,
            T=section["T"],
            taus=tuple(section["tau"]),
            windows=tuple(section["h"]),
            shapes=shapes,
            limit=limit,
        )

    # The section of the delays calls the memory before the break d0.
    aliases = {"d": "d0"} if "d0" in section.values else {}
    grid = [{"d": d} for d in memories]
    return section.experiment(grid, design, aliases=aliases, block=25, nanoseconds=25)


def limit_experiment(
    section: Section, memories: Sequence[float], shapes: tuple[str, ...], *, replications: int
) -> Experiment:
    """Return the experiment whose peaks give z for each d. It has random numbers of its own."""
    experiment = monitoring_experiment(section, memories, shapes, limit=True)
    return replace(experiment, name=f"{section.path}.scales", replications=replications)


def limits_for_sizes(section: Section, scale_section: Section) -> Experiment:
    """Return the experiment behind every z of Tables 6.2 to 6.5."""
    replications = scale_section["replications"]
    return limit_experiment(section, memory_grid(section), BOUNDARIES, replications=replications)


def scale(limits: Simulation, d: float, column: str) -> Estimate:
    """Return z for this d, and for the reading, shape, h and τ that name the column."""
    point = next(point for point in limits.points if point.keys["d"] == d)
    return quantile(limits.values(point, column), 1 - ALPHA)


def interpolated(limits: Simulation, d_hat: Floats, column: str) -> Floats:
    """Return z at each estimate of d, with ln z linear between the values that were simulated.

    An estimate beyond them takes the z of the nearest.
    """
    log_scales = [np.log(scale(limits, d, column).value) for d in MEMORY_GRID]
    return np.exp(np.interp(d_hat, MEMORY_GRID, log_scales))


def scales_table(section: Section, scale_section: Section) -> Table:
    """Declare the table of z for all four boundaries, on the grid of Tables 6.2 to 6.5."""
    return Table(
        "boundaries",
        "Simulated scales $z$ of the boundaries at 5%",
        compute=partial(_scale_cells, section=section),
        layout=Layout(("d",), ("tau", "h"), panel="boundary", decimals=2),
        note=f"$T = {section['T']}$. {PROCEDURE_NOTE}",
        experiments=(limits_for_sizes(section, scale_section),),
        printed=False,
        departures=(departures.BOUNDARY_SCALE, *departures.SCALES_AS_RUN),
        stage=Stage.CRITICAL_VALUES,
    )


def _scale_cells(inputs: Inputs, section: Section) -> Iterator[Cell]:
    limits = inputs.simulation
    grid = product(BOUNDARIES, section["d"], READINGS, section["tau"], section["h"])
    for shape, d, reading, tau, h in grid:
        keys = {"boundary": shape, "d": d, "tau": tau, "h": h}
        z = scale(limits, d, column_name(reading, shape, h, tau))
        reconstruction = departures.of_reading(reading, departures.SCALES_AS_RUN)
        yield simulated_cell(limits, keys, z, reconstruction=reconstruction)
