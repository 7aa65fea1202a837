"""Tables 6.6 to 6.8: how long the monitor takes to detect a rise in the memory from d0 to d1."""

from collections.abc import Iterator
from functools import partial
from itertools import product

from nlroot.core.numerics.summaries import mean
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import READINGS, Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import simulated_cell
from nlroot.replication.papers.heinen2011.chapter6 import departures, processes, scales
from nlroot.replication.papers.heinen2011.chapter6.designs import (
    ALPHA,
    BREAK_FRACTIONS,
    Delay,
    column_name,
)


def declare(settings: Settings) -> list[Table]:
    """Return the three tables, which share one experiment."""
    section = settings["table6_6"]
    experiment = delay_experiment(settings)
    early, middle, late = BREAK_FRACTIONS
    return [
        delay_table("table6_6", section, experiment, rho=early),
        delay_table("table6_7", section, experiment, rho=middle),
        delay_table("table6_8", section, experiment, rho=late),
    ]


def delay_table(name: str, section: Section, experiment: Experiment, *, rho: float) -> Table:
    """Declare the mean delay of the first alarm with b5 (6.9), for a break at t* = [ρτT]."""
    return Table(
        name,
        rf"Mean detection delay with $b_5$, for a break at $\rho = {rho}$",
        compute=partial(_mean_delays, section=section, rho=rho),
        layout=Layout(("d0", "d1"), ("tau", "h"), decimals=1),
        note=f"$T = {section['T']}$. {scales.PROCEDURE_NOTE} "
        r"The break follows observation $\rho\tau T$, even where that lies in the history.",
        experiments=(experiment,),
        departures=(
            departures.BOUNDARY_SCALE,
            departures.RESTART,
            departures.FALSE_ALARMS,
            *departures.MONITOR_AS_RUN,
        ),
    )


def delay_experiment(settings: Settings) -> Experiment:
    """Return the experiment that measures the delays of all three tables."""
    section = settings["table6_6"]
    scale_replications = settings["boundaries"]["replications"]
    calibrations = {
        d0: scales.limit_experiment(section, [d0], ("b5",), replications=scale_replications)
        for d0 in section["d0"]
    }

    def design(d0: float, d1: float, tau: float) -> Delay:
        return Delay(
            before=processes.arfima(d0),
            after=processes.arfima(d1),
            T=section["T"],
            tau=tau,
            windows=tuple(section["h"]),
            calibration=calibrations[d0],
        )

    # The calibrations have checked d0, so a memory that is refused here is d1.
    grid = section.grid("d0", "d1", "tau")
    return section.experiment(grid, design, aliases={"d": "d1"}, block=25, nanoseconds=25)


def _mean_delays(inputs: Inputs, section: Section, rho: float) -> Iterator[Cell]:
    simulation = inputs.simulation
    for point, reading, h in product(simulation.points, READINGS, section["h"]):
        keys = {
            "T": section["T"],
            "rho": rho,
            "boundary": "b5",
            **point.keys,
            "h": h,
            "alpha": ALPHA,
            "test": "mosum",
        }
        delay = mean(simulation.values(point, column_name(reading, rho, h)))
        reconstruction = departures.of_reading(reading, departures.MONITOR_AS_RUN)
        yield simulated_cell(simulation, keys, delay, reconstruction=reconstruction)
