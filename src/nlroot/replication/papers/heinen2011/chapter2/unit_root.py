"""Tables 2.6 to 2.10: critical values, size and power of the unit-root test F*."""

import math
from dataclasses import replace
from functools import partial

from nlroot.core.processes.linear import RandomWalk
from nlroot.errors import require
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.replication.exhibits.cells import READINGS
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.exhibits.departures import Reconstruction
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.qem_walks import qem_walks
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import (
    CASES_NOTE,
    LEVELS,
    case_rules,
    critical_value_cells,
    rejection_rates,
)
from nlroot.replication.papers.heinen2011.chapter2 import departures, measures

F_STAR_IN_EACH_CASE = Battery({"f_star": measures.f_star})
"""F* of the raw, the de-meaned and the de-trended series."""


def declare(settings: Settings) -> list[Table]:
    """Return Tables 2.6 to 2.10."""
    return [
        critical_values_table(settings["table2_6"]),
        size_table(settings["table2_7"]),
        power_table("table2_8", settings["table2_8"]),
        power_table("table2_9", settings["table2_9"]),
        power_table("table2_10", settings["table2_10"]),
    ]


def critical_values_table(section: Section) -> Table:
    """Declare Table 2.6, the upper quantiles of F* for long random walks.

    The walks are those of Table 1 of Addo, Billio and Guégan. Their statistic `qem` differs from
    F* only in dividing by T - 3 instead of T - 4.
    """
    return Table(
        "table2_6",
        "Asymptotic critical values of $F^*$",
        compute=partial(
            critical_value_cells,
            test="f_star",
            tail="upper",
            alphas=(0.01, 0.025, 0.05, 0.075, 0.1),
            measured="qem",
        ),
        layout=Layout(("alpha",), ("case",)),
        note=f"Gaussian random walks, $T = {section['T']}$. {CASES_NOTE}",
        experiments=(qem_walks(section),),
        departures=(departures.F_FORMULA,),
        stage=Stage.CRITICAL_VALUES,
    )


def size_table(section: Section) -> Table:
    """Declare Table 2.7, the rates at which F* rejects the random walk y_t = y_{t-1} + ε_t."""

    def design(T: int) -> SeriesDesign:
        return SeriesDesign(RandomWalk(), T, F_STAR_IN_EACH_CASE)

    rules = []
    for alpha in LEVELS:
        rules += case_rules("f_star", critical.F_STAR[alpha], "upper", alpha=alpha)
    labels = {f"alpha={alpha}": f"{alpha:.0%}" for alpha in LEVELS}
    return Table(
        "table2_7",
        "Size of $F^*$, in per cent",
        compute=partial(rejection_rates, rules=rules, unit=100),
        layout=Layout(("T",), ("case", "alpha"), decimals=2, labels=labels),
        note=f"With the critical values of the printed Table 2.6. {CASES_NOTE}",
        experiments=(section.experiment(section.grid("T"), design, block=20, nanoseconds=15),),
        departures=(departures.F_FORMULA,),
    )


def power_table(name: str, section: Section) -> Table:
    """Declare Table 2.8, 2.9 or 2.10, the power of F* against the TSTAR (2.15) with ρ = 0.

    The tables' φ is the outer regime's whole coefficient, so the process is

        Δy_t = (φ - 1) y_{t-1} [1 - (1 + y²_{t-1})^(-κ)] + σ ε_t.
    """

    def design(
        *, T: int, psi: float, phi: float, kappa: float, sigma: float = 1, reading: str = ""
    ) -> SeriesDesign:
        require(sigma > 0, "sigma", sigma, "a number above 0")
        # The reconstruction takes the captions' σ for a variance.
        error_sd = math.sqrt(sigma) if reading == "reconstructed" else sigma
        process = departures.tstar_with_outer_phi(psi, phi, kappa, sigma=error_sd)
        return SeriesDesign(process, T, F_STAR_IN_EACH_CASE, burn_in=section["burn_in"])

    grid = [{"T": section["T"], "psi": 1, **keys} for keys in section.grid("phi", "kappa")]
    sigma = section.values.get("sigma", 1)
    described = case_rules("f_star", critical.F_STAR[0.05], "upper")
    reconstruction: Reconstruction = (departures.ONE_CRITICAL_VALUE,)
    reconstructed = departures.with_critical_value_of_case_1(described)
    points = grid

    if "sigma" in section.values:
        # Tables 2.9 and 2.10 have small errors, for which each reading has its own process.
        points = []
        for reading in READINGS:
            points += [{**keys, "sigma": sigma, "reading": reading} for keys in grid]
        reconstruction += (departures.SIGMA_IS_VARIANCE,)
        described = [replace(rule, where={"reading": "described"}) for rule in described]
        reconstructed = [
            replace(rule, where={"reading": "reconstructed"}, reconstruction=reconstruction)
            for rule in reconstructed
        ]

    return Table(
        name,
        rf"Power of $F^*$ for $T = {section['T']}$ and $\sigma = {sigma}$, in per cent",
        compute=partial(rejection_rates, rules=described + reconstructed, unit=100),
        layout=Layout(("case", "kappa"), ("phi",), decimals=1),
        note="At 5%, against the TSTAR with a unit root inside. "
        f"Each case has its own critical value from the printed Table 2.6. {CASES_NOTE}",
        experiments=(section.experiment(points, design, aliases={"gamma": "kappa"}),),
        departures=(
            departures.BURN_IN,
            departures.F_FORMULA,
            departures.OUTER_OF_UNIT_ROOT,
            *reconstruction,
        ),
    )
