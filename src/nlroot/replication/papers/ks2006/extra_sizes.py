"""Two tables of size that the paper does not print, and that its claims need."""

from dataclasses import replace
from functools import partial

from nlroot.core.statistics.sample import Statistic
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import case_rules, rejection_rates
from nlroot.replication.papers.ks2006 import corridors, departures, wald_tests
from nlroot.replication.papers.ks2006.simulations import ADJUSTED_CASES, five_percent, random_walk

_VALUES_NOTE = (
    "Rejection rates in per cent, with the 5% values of Table 1, on de-meaned (case 2) and "
    "de-trended (case 3) series."
)
_FOOTNOTE_9_SUMMARIES = {
    "w_sup": corridors.supremum,
    "w_avg": corridors.average,
    "w_exp": corridors.exponential_average,
}


def declare(settings: Settings) -> list[Table]:
    """Return both tables."""
    return [
        exponential_size(settings["table2_exponential"]),
        size_by_grid(settings["footnote9"]),
    ]


def exponential_size(section: Section) -> Table:
    """Declare the sizes of W_exp for some designs of Table 2, with more replications.

    They lie so near the edge of what we call a correct size that Table 2 cannot tell their side.
    """

    def design(rho: float, T: int) -> SeriesDesign:
        lags = 0 if rho == 0 else 1
        battery = Battery({"w_exp": wald_tests.SUMMARIES["w_exp"]}, ADJUSTED_CASES, lags)
        return SeriesDesign(random_walk(rho), T + 1, battery)

    rules = case_rules("w_exp", five_percent(critical.WALD), "upper")
    return Table(
        "table2_exponential",
        r"Size of $W_{\mathrm{exp}}$, with more replications",
        compute=partial(rejection_rates, rules=rules, unit=100),
        layout=Layout(("case", "T"), ("rho",), decimals=2),
        note=f"Random walks with AR(1) errors, as in Table 2. {_VALUES_NOTE}",
        experiments=(section.experiment(section.grid("rho", "T"), design, nanoseconds=200),),
        printed=False,
        departures=(departures.GRID,),
    )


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
        note=f"Gaussian random walks. {_VALUES_NOTE} The bounded grid is that of footnote 9. It "
        r"has eight points on each side, and ends at the quantiles $\bar\pi \pm 2 / \sqrt{T}$, "
        r"where $\bar\pi$ is the share of the series below zero.",
        experiments=(section.experiment(section.grid("T"), design, nanoseconds=200),),
        printed=False,
        departures=(departures.GRID,),
    )
