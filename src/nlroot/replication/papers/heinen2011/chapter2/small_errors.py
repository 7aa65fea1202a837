"""Figures 2.6 to 2.9: the power of F* and of the linearity test as the errors' σ shrinks."""

from dataclasses import replace
from functools import partial

from nlroot.montecarlo.designs import SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import Keys
from nlroot.replication.exhibits.declarations import Figure, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.curves import power_curves
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import (
    LEVELS,
    RejectionRule,
    pvalue_rules,
    rejection_rates,
)
from nlroot.replication.papers.heinen2011.chapter2 import departures, measures, processes

LARGE_SHIFT = {"psi": 0.3, "phi": 0.6}
"""The coefficients of the TSTAR (2.11) in Figures 2.6 and 2.8."""

SMALL_SHIFT = {"psi": 0.7, "phi": 0.2}
"""The coefficients in Figures 2.7 and 2.9."""


def declare(section: Section) -> list[Figure]:
    """Return the four figures, which share one experiment."""
    figure = partial(power_figure, experiment=_experiment(section), T=section["T"])
    return [
        figure("figure2_6", "unit root", LARGE_SHIFT),
        figure("figure2_7", "unit root", SMALL_SHIFT),
        figure("figure2_8", "linearity", LARGE_SHIFT),
        figure("figure2_9", "linearity", SMALL_SHIFT),
    ]


def power_figure(
    name: str, test: str, coefficients: Keys, *, experiment: Experiment, T: int
) -> Figure:
    """Declare the curves of one test's power, at each level, against one TSTAR with κ = 1."""
    rules = [replace(rule, where=coefficients) for rule in _rejection_rules(test)]
    process = rf"$\psi = {coefficients['psi']}$, $\phi = {coefficients['phi']}$ and $\kappa = 1$"
    return Figure(
        name,
        f"Power of the {test} test for {process}",
        compute=partial(power_curves, rules=rules),
        # The axis passes 100, so that a curve at full power stays clear of the frame.
        picture=Chart("sigma", r"$\sigma$", "Rejections, per cent", line="alpha", y_range=(0, 103)),
        note=rf"{process}, with $\phi$ as the increment of equation (2.11). $T = {T}$.",
        experiments=(experiment,),
        departures=(departures.CURVE_LENGTH,),
    )


def lengths_table(section: Section) -> Table:
    """Declare the figures' powers at 5% for several T, since the thesis does not give its own."""

    def design(psi: float, phi: float, T: int, sigma: float) -> SeriesDesign:
        process = processes.tstar(psi, phi, kappa=1, sigma=sigma)
        return SeriesDesign(process, T, measures.both_tests, burn_in=section["burn_in"])

    grid = []
    for coefficients in (LARGE_SHIFT, SMALL_SHIFT):
        grid += [{**coefficients, **keys} for keys in section.grid("T", "sigma")]
    rules = [
        RejectionRule({"test": "f_star"}, "f_star", critical.F_STAR[0.05][1], "upper"),
        RejectionRule({"test": "lin_tstar"}, "lin_tstar", 0.05, "lower"),
    ]
    return Table(
        "text2_3_3_curves",
        "Power in the designs of Figures 2.6 to 2.9 at several sample sizes, in per cent",
        compute=partial(rejection_rates, rules=rules, unit=100),
        layout=Layout(
            ("test", "psi", "phi", "T"), ("sigma",), decimals=1, labels={"lin_tstar": "Linearity"}
        ),
        note=r"At 5%, against the TSTAR (2.11) with $\kappa = 1$ and $\phi$ as its increment. "
        "$F^*$ uses the raw series.",
        experiments=(section.experiment(grid, design, block=50, nanoseconds=30),),
        printed=False,
        departures=(departures.BURN_IN,),
    )


def _experiment(section: Section) -> Experiment:
    def design(psi: float, phi: float, sigma: float) -> SeriesDesign:
        process = processes.tstar(psi, phi, kappa=1, sigma=sigma)
        return SeriesDesign(process, section["T"], measures.both_tests, burn_in=section["burn_in"])

    grid = []
    for coefficients in (LARGE_SHIFT, SMALL_SHIFT):
        grid += [{**coefficients, **keys} for keys in section.grid("sigma")]
    return section.experiment(grid, design)


def _rejection_rules(test: str) -> list[RejectionRule]:
    if test == "linearity":
        return pvalue_rules("lin_tstar")
    # F* is computed from the raw series, which is case 1 of Table 2.6.
    return [
        RejectionRule({"alpha": alpha}, "f_star", critical.F_STAR[alpha][1], "upper")
        for alpha in LEVELS
    ]
