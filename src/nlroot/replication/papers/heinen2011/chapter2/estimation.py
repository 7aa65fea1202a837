"""Table 2.1 and Figure 2.5: how well the speed of transition can be estimated."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import pandas as pd

from nlroot.core.numerics.summaries import mean, standard_deviation
from nlroot.montecarlo.designs import SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.common import information
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import simulated_cell
from nlroot.replication.papers.heinen2011.chapter2 import departures, measures, processes

PSI = 0.3
"""The inner regime's coefficient in the caption of Table 2.1."""

PHI = 0.65
"""What the outer regime adds to it there."""


def declare(settings: Settings) -> list[Exhibit]:
    """Return Table 2.1, Figure 2.5, and their counterpart that needs no search."""
    return [
        estar_estimates_table(settings["table2_1"]),
        spread_figure(settings["figure2_5"]),
        precision_table(settings["text2_3_precision"]),
    ]


def estar_estimates_table(section: Section) -> Table:
    """Declare Table 2.1, the means and standard deviations of the estimated ψ, φ and γ."""
    return Table(
        "table2_1",
        "Estimates of the ESTAR model",
        compute=_moments,
        layout=Layout(("gamma", "parameter"), ("sigma", "quantity"), labels={"parameter": ""}),
        note=_design_note(section),
        experiments=(_fits_to_own_process(section, "exponential"),),
        departures=(departures.ESTIMATION_DESIGN,),
    )


def spread_figure(section: Section) -> Figure:
    """Declare Figure 2.5, the standard deviation of the estimated κ over that of γ."""
    return Figure(
        "figure2_5",
        "The spread of the estimated speed: TSTAR relative to ESTAR",
        compute=_spread_ratios,
        picture=Chart(
            "sigma",
            r"$\sigma$",
            r"SD($\hat\kappa$) / SD($\hat\gamma$)",
            line="gamma",
            reference=1,
            log_y=True,
        ),
        note="Each model is fitted to its own process, with "
        rf"$\kappa = \gamma$. {_design_note(section)} The fits that run to or near the upper "
        "bound of our search drive these standard deviations. That bound is higher for the TSTAR, "
        r"by more as $\sigma$ grows, which raises the ratios. So the figure cannot rank the "
        "models, and we judge them on the table of asymptotic standard deviations.",
        experiments=(
            _fits_to_own_process(section, "t"),
            _fits_to_own_process(section, "exponential"),
        ),
        departures=(departures.ESTIMATION_DESIGN,),
    )


def precision_table(section: Section) -> Table:
    """Declare the asymptotic standard deviations of the estimated γ and κ, and their ratio."""
    labels = {"estar": r"SD($\hat\gamma$)", "tstar": r"SD($\hat\kappa$)", "ratio": "Ratio"}
    grid = section.grid("gamma", "sigma")
    for keys in grid:
        for model in _both_models(**keys).values():
            information.require_admissible(model, section.path)
    return Table(
        "text2_3_precision",
        "Asymptotic standard deviations of the estimated speed, ESTAR and TSTAR",
        compute=partial(_precisions, grid=grid, T=section["T"]),
        layout=Layout(("sigma",), ("gamma", "quantity"), decimals=2, labels=labels),
        note="They come from each model's information matrix, with all three parameters "
        r"estimated and $\kappa = \gamma$, and depend on no search or bounds. A ratio below 1 "
        f"favours the TSTAR. {_design_note(section)}",
        printed=False,
    )


def _both_models(gamma: float, sigma: float) -> dict[str, information.StationaryStar]:
    return {
        "estar": information.StationaryStar("exponential", PSI, PHI, gamma, sigma),
        "tstar": information.StationaryStar("t", PSI, PHI, gamma, sigma),
    }


def _precisions(inputs: Inputs, grid: Sequence[Mapping[str, float]], T: int) -> Iterator[Cell]:
    for keys in grid:
        values = {}
        for name, model in _both_models(**keys).items():
            deviations = information.asymptotic_deviations(model, ("psi", "phi", "speed"))
            values[name] = deviations["speed"] / math.sqrt(T)
        values["ratio"] = values["tstar"] / values["estar"]
        for quantity, value in values.items():
            yield Cell({**keys, "quantity": quantity}, value, basis="formula")


def _design_note(section: Section) -> str:
    process = rf"$y_t = {PSI} y_{{t-1}} + {PHI} y_{{t-1}} G + \sigma\varepsilon_t$"
    return f"{process}. $T = {section['T']}$."


def _fits_to_own_process(section: Section, shape: str) -> Experiment:
    """Return the experiment that simulates and fits the TSTAR ("t") or the ESTAR."""

    def design(gamma: float, sigma: float) -> SeriesDesign:
        if shape == "t":
            process = processes.tstar(PSI, PHI, kappa=gamma, sigma=sigma)
        else:
            process = processes.estar(PSI, PHI, gamma, sigma=sigma)
        measure = partial(measures.estimates, shape=shape)
        return SeriesDesign(process, section["T"], measure, burn_in=section["burn_in"])

    grid = section.grid("gamma", "sigma")
    return section.experiment(grid, design, name=f"{section.path}.{shape}", nanoseconds=80)


def _moments(inputs: Inputs) -> Iterator[Cell | Note]:
    simulation = inputs.simulation
    for point in simulation.points:
        for parameter in ("psi", "phi", "gamma"):
            values = simulation.values(point, parameter)
            keys = {**point.keys, "parameter": parameter}
            yield simulated_cell(simulation, {**keys, "quantity": "mean"}, mean(values))
            yield simulated_cell(simulation, {**keys, "quantity": "sd"}, standard_deviation(values))
    shares = [mean(simulation.values(point, "at_bound")).value for point in simulation.points]
    yield Note(f"{min(shares):.0%} to {max(shares):.0%} of a design's fits end at a bound.")


def _spread_ratios(inputs: Inputs) -> Iterator[pd.DataFrame]:
    tstar, estar = inputs.simulations.values()
    rows = []
    for point in tstar.points:
        sd_kappa = standard_deviation(tstar.values(point, "gamma"))
        sd_gamma = standard_deviation(estar.values(point, "gamma"))
        ratio = sd_kappa.value / sd_gamma.value
        # The two experiments are independent, so their relative errors add in squares.
        relative_error = math.hypot(
            sd_kappa.std_error / sd_kappa.value, sd_gamma.std_error / sd_gamma.value
        )
        rows.append(
            {
                **point.keys,
                "value": ratio,
                "std_error": ratio * relative_error,
                "failed": sd_kappa.failed + sd_gamma.failed,
            }
        )
    yield pd.DataFrame(rows)
