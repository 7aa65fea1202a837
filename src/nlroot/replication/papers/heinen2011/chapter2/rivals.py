"""The power of F* beside that of the KSS test, which the thesis compares without a table."""

from functools import partial
from typing import Any

from nlroot.core.processes.linear import RandomWalk
from nlroot.core.statistics.unit_root import kss
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.settings import Settings
from nlroot.replication.papers.common.simulated import CASES_NOTE, case_rules, rejection_rates
from nlroot.replication.papers.common.size_adjusted import size_adjusted
from nlroot.replication.papers.heinen2011.chapter2 import departures, measures

BOTH_TESTS = Battery({"f_star": measures.f_star, "kss": kss})
"""F* and KSS of the raw, the de-meaned and the de-trended series."""


def power_tables(settings: Settings) -> list[Table]:
    """Declare the two tests' power, its size-adjusted twin, and the gains of F* over KSS."""
    section = settings["text2_3_3_kss"]

    def alternative(T: int, sigma: float, phi: float, kappa: float) -> SeriesDesign:
        process = departures.tstar_with_outer_phi(1, phi, kappa, sigma=sigma)
        return SeriesDesign(process, T, BOTH_TESTS, burn_in=section["burn_in"])

    def walks(T: int) -> SeriesDesign:
        return SeriesDesign(RandomWalk(), T, BOTH_TESTS)

    grid = _designs_of_the_power_tables(settings)
    lengths = sorted({keys["T"] for keys in grid})
    null = settings["text2_3_3_kss_null"].experiment(
        [{"T": T} for T in lengths], walks, nanoseconds=40
    )
    note = (
        r"The TSTAR has a unit root inside and the coefficient $\phi$ outside, as in Tables 2.8 "
        f"to 2.10. {CASES_NOTE}"
    )
    # Each test has its printed asymptotic 5% value for each case.
    rules = [
        *case_rules("f_star", critical.F_STAR[0.05], "upper"),
        *case_rules("kss", critical.KSS[0.05], "lower"),
    ]
    table = Table(
        "text2_3_3_kss",
        "Power of $F^*$ and KSS, in per cent",
        compute=partial(rejection_rates, rules=rules, unit=100),
        layout=Layout(("T", "sigma", "phi"), ("case", "kappa", "test"), decimals=0),
        note=f"{note} Each test uses its printed asymptotic 5% value.",
        experiments=(section.experiment(grid, alternative, nanoseconds=30),),
        printed=False,
        departures=(departures.RIVAL_DESIGNS, departures.F_FORMULA),
    )
    twins = size_adjusted(table, null, rules, pairs=[("f_star", "kss")], note=note, unit=100)
    return [table, *twins]


def _designs_of_the_power_tables(settings: Settings) -> list[dict[str, Any]]:
    """Return the keys of each distinct design of Tables 2.8 to 2.10."""
    grid = []
    for name in ("table2_8", "table2_9", "table2_10"):
        section = settings[name]
        for keys in section.grid("phi", "kappa"):
            design = {"T": section["T"], "sigma": section.values.get("sigma", 1), **keys}
            if design not in grid:
                grid.append(design)
    return grid
