"""Tables 1 to 4 and footnote 8.

T counts a regression's rows, so each series has T + 1 values.
"""

from collections.abc import Iterator
from functools import partial

from nlroot.core.processes.base import Process
from nlroot.core.processes.linear import RandomWalk
from nlroot.core.processes.nonlinear import setar
from nlroot.core.statistics.sample import Statistic
from nlroot.core.statistics.unit_root import df
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import as_run
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import (
    CASES_NOTE,
    RejectionRule,
    case_rules,
    critical_value_cells,
    rejection_rates,
)
from nlroot.replication.papers.common.size_adjusted import size_adjusted
from nlroot.replication.papers.ks2006 import departures, wald_tests

ADJUSTED_CASES = (2, 3)
"""Section 4 simulates only the de-meaned and the de-trended case."""
BGG: dict[str, Statistic] = {"w_bgg": wald_tests.bgg, "bgg_as_run": departures.bgg_as_run}
"""The test of Bec, Guay and Guerre, as described and as it seems to have been run."""

_POWER_LABELS = {
    "w_bgg": r"$W^{\mathrm{BGG}}_{\mathrm{sup}}$",
    "w_bgg_own": "Own",
    "w_bgg_bounded": "Bounded",
    "r2": "$-r_1 = r_2$",
}
# The tests whose powers we compare, each with its rival.
_PAIRS = (
    *((test, "df") for test in wald_tests.PROPOSED),
    ("w_exp", "w_avg"),
    ("w_avg", "ws_avg"),
    ("w_exp", "ws_exp"),
    ("df", "w_bgg"),
    ("df", "w_bgg_bounded"),
)
_CRITICAL_VALUE_LAYOUT = Layout(("alpha",), ("case",), decimals=2, labels={"alpha": "Level"})
_TESTS_NOTE = (
    "Rejection rates at 5%, on de-meaned (case 2) and de-trended (case 3) series. The asymmetric "
    "tests use the paper's printed critical values."
)


def random_walk(rho: float = 0.0) -> Process:
    """Return the null process: y_t = y_{t-1} + u_t (4.1), with u_t = ρ u_{t-1} + ε_t (4.2).

    The shocks ε_t are standard normal.
    """
    return RandomWalk(rho)


def three_regime_setar(phi1: float, phi2: float, r1: float, r2: float) -> Process:
    """Return the SETAR process (4.3), whose shocks u_t are standard normal.

    y_t = φ1 y_{t-1} + u_t   if y_{t-1} ≤ r1
    y_t =    y_{t-1} + u_t   if r1 < y_{t-1} ≤ r2
    y_t = φ2 y_{t-1} + u_t   if y_{t-1} > r2
    """
    return setar(phi1=phi1, phi2=phi2, r1=r1, r2=r2)


def declare(settings: Settings) -> list[Table]:
    """Return the simulated tables."""
    footnote8 = critical_values_of_bgg(settings["footnote8"])
    (bgg_null,) = footnote8.experiments
    return [
        critical_values_of_w0(settings["table1"]),
        size(settings["table2"]),
        *power_tables("table3", "Power against a symmetric SETAR", settings, bgg_null),
        *power_tables("table4", "Power against an asymmetric SETAR", settings, bgg_null),
        footnote8,
    ]


def critical_values_of_w0(section: Section) -> Table:
    """Declare Table 1: the upper quantiles of W(0), equation (3.9), for long random walks."""
    walks = SeriesDesign(random_walk(), section["T"] + 1, Battery({"w0": wald_tests.w0}))
    return Table(
        "table1",
        "Asymptotic critical values of $W_{(0)}$",
        compute=partial(critical_value_cells, test="w0", tail="upper", alphas=(0.1, 0.05, 0.01)),
        layout=_CRITICAL_VALUE_LAYOUT,
        note=f"Gaussian random walks, $T = {section['T']}$. {CASES_NOTE}",
        experiments=(section.single_experiment(walks, block=20),),
        stage=Stage.CRITICAL_VALUES,
    )


def size(section: Section) -> Table:
    """Declare Table 2: how often the tests (3.11) reject for the random walk (4.1) and (4.2)."""
    statistics = dict(wald_tests.SUMMARIES)
    described = []
    reconstructed = []
    for test, statistic in wald_tests.SUMMARIES.items():
        values = five_percent(wald_tests.CRITICAL_VALUES[test])
        described += case_rules(test, values, "upper")
        as_run_name = f"{test}_as_run"
        statistics[as_run_name] = partial(departures.if_crossing, statistic=statistic)
        reconstructed += case_rules(
            test, values, "upper", measured=as_run_name, reconstruction=(departures.CROSSING,)
        )

    def design(rho: float, T: int) -> SeriesDesign:
        lags = 0 if rho == 0 else 1
        battery = Battery(statistics, cases=ADJUSTED_CASES, lags=lags)
        return SeriesDesign(random_walk(rho), T + 1, battery)

    return Table(
        "table2",
        "Size of the tests",
        compute=partial(rejection_rates, rules=described + reconstructed),
        layout=Layout(("case", "T"), ("test",), panel="rho"),
        note="Random walks with AR(1) errors; "
        rf"one lagged difference unless $\rho = 0$. {_TESTS_NOTE}",
        experiments=(section.experiment(section.grid("rho", "T"), design, nanoseconds=300),),
        departures=(departures.GRID, departures.SYMMETRIC_VALUES, departures.CROSSING),
    )


def power_tables(name: str, caption: str, settings: Settings, bgg_null: Experiment) -> list[Table]:
    """Declare Table 3 or 4, its size-adjusted twin, and the tests' gains over their rivals."""
    section = settings[name]
    table = power(name, caption, section, bgg_null)

    def walks(T: int) -> SeriesDesign:
        return SeriesDesign(random_walk(), T + 1, _power_battery())

    null = settings["size_adjusted"].experiment(section.grid("T"), walks, nanoseconds=350)
    rules = [rule for rule in _power_rules(bgg_null) if rule.keys["test"] != "w_bgg_own"]
    # The LM form rises with the Wald form, so at equal size only its grid matters.
    rules += case_rules("w_bgg_bounded", five_percent(critical.BGG), "upper", measured="bgg_as_run")
    note = (
        f"The designs are those of Table {name.removeprefix('table')}, on de-meaned (case 2) and "
        "de-trended (case 3) series. The column Bounded is BGG on the grid of section 3, which "
        r"reaches $3\sqrt{T}$ order statistics on either side of zero."
    )
    return [table, *size_adjusted(table, null, rules, pairs=_PAIRS, note=note)]


def power(name: str, caption: str, section: Section, bgg_null: Experiment) -> Table:
    """Declare Table 3 or 4: how often the tests reject for the SETAR process (4.3).

    `bgg_null` is the experiment that gives our own critical values for BGG.
    """
    battery = _power_battery()

    def design(T: int, phi1: float, phi2: float, r1: float, r2: float) -> SeriesDesign:
        process = three_regime_setar(phi1, phi2, r1, r2)
        return SeriesDesign(process, T + 1, battery, burn_in=section["burn_in"])

    # The paper's thresholds are symmetric, so the one setting r gives both.
    slopes = {"phi1": section["phi1"], "phi2": section["phi2"]}
    grid = [
        {"T": point["T"], **slopes, "r1": -point["r"], "r2": point["r"]}
        for point in section.grid("T", "r")
    ]
    experiment = section.experiment(grid, design, aliases={"r1": "r"}, nanoseconds=200)
    df_values = critical.listed(critical.DF_100[0.05], ADJUSTED_CASES)
    return Table(
        name,
        caption,
        compute=partial(rejection_rates, rules=_power_rules(bgg_null)),
        layout=Layout(("T", "r2"), ("test",), panel="case", labels=_POWER_LABELS),
        note=rf"$\phi_1 = {section['phi1']}$, $\phi_2 = {section['phi2']}$, after a burn-in of "
        f"{section['burn_in']}. {_TESTS_NOTE} DF uses {df_values}, and "
        "BGG (Bec, Guay and Guerre) the values of the paper's footnote 8. The last column, which "
        "the paper does not have, uses our own values for BGG.",
        experiments=(experiment, bgg_null),
        departures=(
            departures.GRID,
            departures.SYMMETRIC_VALUES,
            departures.DICKEY_FULLER,
            departures.BGG_REGRESSION,
            departures.BGG_AS_RUN,
        ),
    )


def _power_battery() -> Battery:
    proposed = {test: wald_tests.SUMMARIES[test] for test in wald_tests.PROPOSED}
    return Battery({**proposed, "df": df, **BGG}, cases=ADJUSTED_CASES)


def _power_rules(bgg_null: Experiment) -> list[RejectionRule]:
    rules = []
    for test in wald_tests.PROPOSED:
        rules += case_rules(test, five_percent(wald_tests.CRITICAL_VALUES[test]), "upper")
    rules += case_rules("df", five_percent(critical.DF_100), "lower")

    printed_values = five_percent(critical.BGG)
    own_values = dict.fromkeys(ADJUSTED_CASES, bgg_null.name)
    rules += case_rules("w_bgg", printed_values, "upper")
    rules += case_rules("w_bgg_own", own_values, "upper", measured="w_bgg")
    rules += case_rules(
        "w_bgg",
        printed_values,
        "upper",
        measured="bgg_as_run",
        reconstruction=(departures.BGG_AS_RUN,),
    )
    return rules


def five_percent(values: critical.ByLevel) -> dict[int, float]:
    """Return the 5% critical values for the cases that section 4 simulates."""
    return {case: values[0.05][case] for case in ADJUSTED_CASES}


def critical_values_of_bgg(section: Section) -> Table:
    """Declare footnote 8: the upper 5% points of BGG for the random walk (4.1)."""
    walks = SeriesDesign(random_walk(), section["T"] + 1, Battery(BGG))
    return Table(
        "footnote8",
        "Critical values of the sup Wald test of Bec, Guay and Guerre",
        compute=_bgg_cells,
        layout=_CRITICAL_VALUE_LAYOUT,
        note=f"Gaussian random walks, $T = {section['T']}$. {CASES_NOTE}",
        experiments=(section.single_experiment(walks, nanoseconds=200),),
        departures=(departures.BGG_DESIGN, departures.BGG_REGRESSION, departures.BGG_AS_RUN),
        stage=Stage.CRITICAL_VALUES,
    )


def _bgg_cells(inputs: Inputs) -> Iterator[Cell]:
    yield from critical_value_cells(inputs, "w_bgg", "upper", alphas=(0.05,))
    for cell in critical_value_cells(
        inputs, "w_bgg", "upper", alphas=(0.05,), measured="bgg_as_run"
    ):
        yield as_run(cell, (departures.BGG_AS_RUN,))
