"""Footnote 9: the size on a bounded grid, for which the paper prints no numbers."""

from dataclasses import replace
from functools import partial

from nlroot.core.statistics.sample import Statistic
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import case_rules, rejection_rates
from nlroot.replication.papers.ks2006 import corridors, departures, wald_tests
from nlroot.replication.papers.ks2006.simulations import ADJUSTED_CASES, five_percent, random_walk

_FOOTNOTE_9_SUMMARIES = {
    "w_sup": corridors.supremum,
    "w_avg": corridors.average,
    "w_exp": corridors.exponential_average,
}


def size_by_grid(section: Section) -> Table:
    """Declare footnote 9's experiment: the size on its grid, and on section 4's grid of deciles."""
    values = five_percent(critical.WALD)
    statistics: dict[str, Statistic] = {}
    rules = []
    for test, summary in _FOOTNOTE_9_SUMMARIES.items():
        statistics[f"{test}_deciles"] = wald_tests.SUMMARIES[test]
        statistics[f"{test}_bounded"] = partial(corridors.on_footnote_9_grid, summary=summary)
        for grid in ("deciles", "bounded"):
            for rule in case_rules(test, values, "upper", measured=f"{test}_{grid}"):
                rules.append(replace(rule, keys={**rule.keys, "grid": grid}))

    def design(T: int) -> SeriesDesign:
        return SeriesDesign(random_walk(), T + 1, Battery(statistics, ADJUSTED_CASES))

    return Table(
        "footnote9",
        "Size of the tests on the grid of deciles and on a bounded grid",
        compute=partial(rejection_rates, rules=rules, unit=100),
        layout=Layout(
            ("case", "T"),
            ("test", "grid"),
            decimals=1,
            labels={"deciles": "Deciles", "bounded": "Bounded"},
        ),
        note="Rejection rates in per cent for Gaussian random walks, with the 5% values of Table "
        "1, on de-meaned (case 2) and de-trended (case 3) series. The bounded grid is that of "
        "footnote 9. It has eight points on each side, and ends at the quantiles "
        r"$\bar\pi \pm 2 / \sqrt{T}$, where $\bar\pi$ is the share of the series below zero.",
        experiments=(section.experiment(section.grid("T"), design, nanoseconds=200),),
        printed=False,
        departures=(departures.GRID,),
    )
