"""Table 2.1 and Figure 2.5: how well the speed of transition can be estimated."""

import math
from collections.abc import Iterator
from functools import partial

import pandas as pd

from nlroot.core.numerics.summaries import mean, standard_deviation
from nlroot.core.processes.nonlinear import star
from nlroot.montecarlo.designs import SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import simulated_cell
from nlroot.replication.papers.heinen2011.chapter2 import measures

DESIGN = Departure(
    name="estimation_design",
    kind="open",
    where="Table 2.1 and Figure 2.5",
    text="It gives no sample size, optimiser, starting values or bounds.",
    ours="least squares starts from a grid, with the scale-free speed between 0.01 and 100",
    why="The moments depend on the bounds. None of 477 designs gives either printed column.",
)


def declare(settings: Settings) -> list[Exhibit]:
    table, figure = settings["table2_1"], settings["figure2_5"]
    return [
        Table(
            "table2_1",
            "Estimates of the ESTAR model",
            compute=_moments,
            layout=Layout(("gamma", "parameter"), ("sigma", "quantity"), labels={"parameter": ""}),
            note=_design_note(table),
            experiments=(_experiment(table, "exponential"),),
            departures=(DESIGN,),
        ),
        Figure(
            "figure2_5",
            "The spread of the estimated speed: TSTAR relative to ESTAR",
            compute=_ratios,
            picture=Chart(
                "sigma",
                r"$\sigma$",
                r"SD($\hat\kappa$) / SD($\hat\gamma$)",
                line="gamma",
                reference=1,
                log_y=True,
            ),
            note="Each model is fitted to its own process, with "
            rf"$\kappa = \gamma$. {_design_note(figure)}",
            experiments=(_experiment(figure, "t"), _experiment(figure, "exponential")),
            departures=(DESIGN,),
        ),
    ]


def _design_note(section: Section) -> str:
    return (
        r"$y_t = 0.3 y_{t-1} + 0.65 y_{t-1} G + \sigma\varepsilon_t$. "
        f"$T = {section['T']}$."
    )


def _experiment(section: Section, shape: str) -> Experiment:
    def design(gamma: float, sigma: float) -> SeriesDesign:
        process = star(shape, psi=0.3, phi=0.65, gamma=gamma, sigma=sigma)
        measure = partial(measures.estimates, shape=shape)
        return SeriesDesign(process, section["T"], measure, section["burn_in"])

    grid = section.grid("gamma", "sigma")
    return section.experiment(grid, design, name=f"{section.path}.{shape}", nanoseconds=80)


def _moments(inputs: Inputs) -> Iterator[Cell | Note]:
    simulation = inputs.simulation
    for point in simulation.points:
        for parameter in ("psi", "phi", "gamma"):
            values = simulation.values(point, parameter)
            for quantity, summary in (("mean", mean), ("sd", standard_deviation)):
                keys = {**point.keys, "parameter": parameter, "quantity": quantity}
                yield simulated_cell(simulation, keys, summary(values))
    shares = [mean(simulation.values(point, "at_bound")).value for point in simulation.points]
    yield Note(f"{min(shares):.0%} to {max(shares):.0%} of a design's fits end at a bound.")


def _ratios(inputs: Inputs) -> Iterator[pd.DataFrame | Note]:
    tstar, estar = inputs.simulations.values()
    rows = []
    for point in tstar.points:
        top, bottom = (standard_deviation(s.values(point, "gamma")) for s in (tstar, estar))
        ratio = top.value / bottom.value
        error = ratio * math.hypot(top.std_error / top.value, bottom.std_error / bottom.value)
        rows.append(
            {**point.keys, "value": ratio, "std_error": error, "failed": top.failed + bottom.failed}
        )
    numbers = pd.DataFrame(rows)
    yield numbers
    above = int((numbers["value"] > 1).sum())
    yield Note(f"The thesis has every ratio below 1; {above} of our {len(numbers)} are above.")
