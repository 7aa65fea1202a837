"""Tables 1 to 4 and footnote 8."""

from collections.abc import Iterator
from functools import partial

from nlroot.core.processes.linear import RandomWalk
from nlroot.core.processes.nonlinear import setar
from nlroot.core.statistics.sample import Statistic
from nlroot.core.statistics.threshold import w_avg, w_exp, w_sup, ws_avg, ws_exp, ws_sup
from nlroot.core.statistics.unit_root import df
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Departure, Reconstruction, as_run
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import (
    CASES,
    case_rules,
    critical_values,
    rejection_rates,
)
from nlroot.replication.papers.ks2006 import departures

WALDS: dict[str, Statistic] = {
    test.__name__: test for test in (w_sup, w_avg, w_exp, ws_sup, ws_avg, ws_exp)
}
BGG: dict[str, Statistic] = {"w_bgg": departures.bgg, "bgg_as_run": departures.bgg_as_run}
LABELS = {"w_bgg": r"$W^{\mathrm{BGG}}_{\mathrm{sup}}$", "w_bgg_own": "Own", "r2": "$-r_1 = r_2$"}
GRID = Departure(
    name="grid",
    kind="open",
    where="section 4",
    text="Each threshold has eight equally spaced points between the mean and an outer decile. "
    "The symmetric tests have a symmetric grid.",
    ours="the grid includes the deciles but not zero and has all 64 pairs, and the symmetric one "
    "reaches half the distance between the deciles",
    why="A grid without the deciles fits worse. Three other forms fit about as well.",
    candidates=5,
)
SYMMETRIC_VALUES = Departure(
    name="symmetric_values",
    kind="open",
    where="section 3, after equation (3.14)",
    text="The symmetric statistic has the squared Dickey-Fuller distribution; no value is printed.",
    ours="the symmetric tests use the squares of Fuller's asymptotic values",
    why="It follows from the text, and Table 1's values do not give the printed power.",
    candidates=3,
)
DICKEY_FULLER = Departure(
    name="dickey_fuller",
    kind="open",
    where="sections 4 and 5",
    text="It gives neither the form of the Dickey-Fuller regression nor its critical values.",
    ours="DF is as in the same authors' paper of 2003, with T + 1 values",
    why="The tables do not tell this from the textbook form.",
)
CROSSING = Departure(
    name="crossing",
    kind="contradiction",
    where="section 3",
    text="The tests use the de-meaned or de-trended series alone.",
    ours="no test rejects if the raw series keeps its sign",
    why="As described the sizes lie above print. The rule also helps in the authors' 2003 paper.",
    candidates=2,
    flaw="no valid test of de-meaned data depends on the raw level",
)
BGG_REGRESSION = Departure(
    name="bgg_regression",
    kind="open",
    where="sections 3 and 4",
    text="BGG also estimates the corridor's slope in a symmetric model. No formula is given.",
    ours="BGG tests the inner and the outer slope, with no intercepts",
    why="Regime intercepts, or three slopes, fit neither the power nor the critical values.",
    candidates=3,
)
BGG_AS_RUN = Departure(
    name="bgg_as_run",
    kind="contradiction",
    where="section 4 and footnote 8",
    text="BGG is a sup Wald statistic on the grid of the paper's own tests.",
    ours="BGG is in LM form, on a grid that reaches 3√T order statistics either side of zero",
    why="No reading that follows the text gives the power. The evidence for this one is weak.",
    candidates=30,
)
BGG_DESIGN = Departure(
    name="bgg_design",
    kind="open",
    where="footnote 8",
    text="The three values are simulated, by a design that it does not give.",
    ours="they are cases 1 to 3, for random walks as short as those of the power tables",
    why="The values drift upward with T, and the shortest length tried comes nearest.",
    candidates=3,
)
TESTS = (
    "Rejection rates at 5%, on de-meaned (case 2) and de-trended (case 3) series. The asymmetric "
    "tests use the paper's printed critical values."
)


def declare(settings: Settings) -> list[Table]:
    footnote8 = _bgg_values(settings["footnote8"])
    (null,) = footnote8.experiments
    return [
        _critical_values(settings["table1"]),
        _size(settings["table2"]),
        _power("table3", "Power against a symmetric SETAR", settings["table3"], null),
        _power("table4", "Power against an asymmetric SETAR", settings["table4"], null),
        footnote8,
    ]


def _wald_values(test: str) -> dict[int, float]:
    values = (critical.SQUARED_DF if test.startswith("ws") else critical.WALD)[0.05]
    return {case: values[case] for case in (2, 3)}


def _critical_values(section: Section) -> Table:
    walks = SeriesDesign(RandomWalk(), section["T"] + 1, Battery({"w0": departures.w0}))
    return Table(
        "table1",
        "Asymptotic critical values of $W_{(0)}$",
        compute=partial(critical_values, test="w0", tail="upper", alphas=(0.1, 0.05, 0.01)),
        layout=Layout(("alpha",), ("case",), decimals=2, labels={"alpha": "Level"}),
        note=f"Gaussian random walks, $T = {section['T']}$. {CASES}",
        experiments=(section.experiment([{}], lambda: walks, block=20),),
    )


def _size(section: Section) -> Table:
    crossing = {
        f"{n}_as_run": partial(departures.if_crossing, statistic=s) for n, s in WALDS.items()
    }

    def design(rho: float, T: int) -> SeriesDesign:
        return SeriesDesign(
            RandomWalk(rho), T + 1, Battery(WALDS | crossing, (2, 3), int(rho != 0))
        )

    readings: dict[str, Reconstruction] = {"": (), "_as_run": (CROSSING,)}
    rules = [
        rule
        for suffix, reconstruction in readings.items()
        for test in WALDS
        for rule in case_rules(
            test, _wald_values(test), "upper", measured=test + suffix, reconstruction=reconstruction
        )
    ]
    return Table(
        "table2",
        "Size of the tests",
        compute=partial(rejection_rates, rules=rules),
        layout=Layout(("case", "T"), ("test",), "rho"),
        note=rf"Random walks with AR(1) errors; one lagged difference unless $\rho = 0$. {TESTS}",
        experiments=(section.experiment(section.grid("rho", "T"), design, nanoseconds=300),),
        departures=(GRID, SYMMETRIC_VALUES, CROSSING),
    )


def _power(name: str, caption: str, section: Section, null: Experiment) -> Table:
    walds = {test: WALDS[test] for test in ("w_avg", "w_exp", "ws_avg", "ws_exp")}
    battery = Battery({**walds, "df": df, **BGG}, (2, 3))

    def design(T: int, **process: float) -> SeriesDesign:
        return SeriesDesign(setar(**process), T + 1, battery, section["burn_in"])

    slopes = {"phi1": section["phi1"], "phi2": section["phi2"]}
    grid = [{"T": p["T"], **slopes, "r1": -p["r"], "r2": p["r"]} for p in section.grid("T", "r")]
    rules = [rule for test in walds for rule in case_rules(test, _wald_values(test), "upper")]
    dickey_fuller, bgg = critical.DF_100[0.05], {c: critical.BGG[0.05][c] for c in (2, 3)}
    rules += case_rules("df", {case: dickey_fuller[case] for case in (2, 3)}, "lower")
    rules += case_rules("w_bgg", bgg, "upper")
    rules += case_rules("w_bgg_own", dict.fromkeys(bgg, null.name), "upper", measured="w_bgg")
    rules += case_rules("w_bgg", bgg, "upper", measured="bgg_as_run", reconstruction=(BGG_AS_RUN,))
    return Table(
        name,
        caption,
        compute=partial(rejection_rates, rules=rules),
        layout=Layout(("T", "r2"), ("test",), "case", labels=LABELS),
        note=rf"$\phi_1 = {section['phi1']}$, $\phi_2 = {section['phi2']}$, after a burn-in of "
        f"{section['burn_in']}. {TESTS} DF uses {critical.listed(dickey_fuller, (2, 3))}, and "
        "BGG (Bec, Guay and Guerre) the values of the paper's footnote 8. The last column, which "
        "the paper does not have, uses our own values for BGG.",
        experiments=(section.experiment(grid, design, {"r1": "r"}, nanoseconds=200), null),
        departures=(GRID, SYMMETRIC_VALUES, DICKEY_FULLER, BGG_REGRESSION, BGG_AS_RUN),
    )


def _bgg_values(section: Section) -> Table:
    walks = SeriesDesign(RandomWalk(), section["T"] + 1, Battery(BGG))
    return Table(
        "footnote8",
        "Critical values of the sup Wald test of Bec, Guay and Guerre",
        compute=_bgg_cells,
        layout=Layout(("alpha",), ("case",), decimals=2, labels={"alpha": "Level"}),
        note=f"Gaussian random walks, $T = {section['T']}$. {CASES}",
        experiments=(section.experiment([{}], lambda: walks, nanoseconds=200),),
        departures=(BGG_DESIGN, BGG_REGRESSION, BGG_AS_RUN),
    )


def _bgg_cells(inputs: Inputs) -> Iterator[Cell]:
    yield from critical_values(inputs, "w_bgg", "upper", (0.05,))
    for cell in critical_values(inputs, "w_bgg", "upper", (0.05,), measured="bgg_as_run"):
        yield as_run(cell, (BGG_AS_RUN,))
