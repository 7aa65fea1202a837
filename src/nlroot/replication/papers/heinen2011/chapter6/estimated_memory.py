"""The monitor's size when d is estimated, and its scale z is exact for every known d.

The thesis prints no scale. This one is simulated for the very statistic that is monitored, so that
any excess over 5% is due to the estimate of d alone.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import Estimate, rejection_rate
from nlroot.montecarlo.chunks import Simulation
from nlroot.replication.exhibits.cells import Cell, Keys
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Reconstruction
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import simulated_cell
from nlroot.replication.papers.heinen2011.chapter6 import departures, limit_sizes, scales
from nlroot.replication.papers.heinen2011.chapter6.designs import column_name

VARIANTS = {
    "held": "A boundary that does not fall, and the log-periodogram estimate",
    "whittle": "The same boundary, and Whittle's estimate",
    "printed": "The boundary as printed, and the log-periodogram estimate",
}
"""The label of each way to run the monitor."""


def exact_scale_table(section: Section) -> Table:
    """Declare the table of the sizes with b5, for the designs of Table 6.5."""
    held = limit_sizes.experiment(section)
    both_readings = scales.monitoring_experiment(section, scales.memory_grid(section), ("b5",))
    return Table(
        "table6_5_exact_scale",
        "Size of monitoring with $b_5$, an exact scale and $d$ estimated, in per cent",
        compute=partial(_cells, section=section),
        layout=Layout(("d",), ("tau", "h"), panel="variant", decimals=2, labels=VARIANTS),
        note=f"$T = {section['T']}$. The scale $z$ gives each monitor a size of 5% at this $T$ if "
        "$d$ is known. The history's estimate of $d$, kept between 0 and 0.49, sets both $z$ and "
        "the power of $T$. The log-periodogram regression has $T^{4/5}$ frequencies.",
        experiments=(held, replace(both_readings, name=f"{section.path}.readings")),
        printed=False,
        departures=(departures.HELD_BOUNDARY, *departures.STATISTIC_AS_RUN),
    )


def _cells(inputs: Inputs, section: Section) -> Iterator[Cell]:
    held, both_readings = inputs.simulations.values()
    sizes = partial(_sizes, section=section)
    yield from sizes(held, variant="held", peaks="sample", estimate="periodogram")
    yield from sizes(held, variant="whittle", peaks="sample", estimate="whittle")
    yield from sizes(both_readings, variant="printed", peaks="described", estimate="d")
    yield from sizes(
        both_readings,
        variant="held",
        peaks="reconstructed",
        estimate="d",
        reconstruction=departures.STATISTIC_AS_RUN,
    )


def _sizes(
    simulation: Simulation,
    *,
    section: Section,
    variant: str,
    peaks: str,
    estimate: str,
    reconstruction: Reconstruction = (),
) -> Iterator[Cell]:
    """Yield one monitor's sizes. `peaks` and `estimate` name its columns in the simulation."""
    for point, tau, h in product(simulation.points, section["tau"], section["h"]):
        d = float(point.keys["d"])
        if d not in section["d"]:
            continue
        column = column_name(peaks, "b5", h, tau)
        size = size_at_estimates(simulation, d, column, simulation.values(point, estimate))
        keys: Keys = {"variant": variant, "d": d, "tau": tau, "h": h}
        yield simulated_cell(simulation, keys, size, unit=100, reconstruction=reconstruction)


def size_at_estimates(simulation: Simulation, d: float, column: str, d_hat: Floats) -> Estimate:
    """Return how often a peak exceeds the 5% point that is exact for its own estimate of d."""
    point = next(point for point in simulation.points if point.keys["d"] == d)
    # The peaks lack the factor T^(-d), so their 5% point is z times T^d.
    bound = scales.scale(simulation, d, column)
    own_bounds = scales.interpolated(simulation, d_hat, column)
    # Rescaling each peak by the ratio of the two lets all series be compared with the one bound,
    # whose simulation error then counts.
    statistics = simulation.values(point, column) * bound.value / own_bounds
    return rejection_rate(statistics, bound, "upper")
