"""Tables 1 to 4 and footnote 8."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from nlroot.exhibits.cells import Cell
from nlroot.exhibits.declarations import Inputs, Table
from nlroot.exhibits.layout import Layout
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.papers.ks2006 import critical, quirks
from nlroot.papers.settings import Section, Settings
from nlroot.papers.simulated import CASES, case_rules, critical_values, rejection_rates
from nlroot.processes.linear import RandomWalk
from nlroot.processes.nonlinear import setar
from nlroot.statistics.sample import Statistic
from nlroot.statistics.threshold import w_avg, w_exp, w_sup, ws_avg, ws_exp, ws_sup
from nlroot.statistics.unit_root import df

WALDS: dict[str, Statistic] = {
    test.__name__: test for test in (w_sup, w_avg, w_exp, ws_sup, ws_avg, ws_exp)
}
BGG: dict[str, Statistic] = {"w_bgg": quirks.bgg, "bgg_as_run": quirks.bgg_as_run}
LABELS = {"w_bgg": r"$W^{\mathrm{BGG}}_{\mathrm{sup}}$", "r2": "$-r_1 = r_2$"}
BGG_RULE = (
    "inferred, on weak evidence: BGG in LM form, on a narrow grid that reaches 3√T order "
    "statistics either side of zero"
)
CROSSING_RULE = (
    "inferred, and not a valid test: no rejection when the raw series never changes sign"
)
TESTS = (
    "Rejection rates at 5%, on de-meaned (case 2) and de-trended (case 3) series. The asymmetric "
    "tests use the paper's printed critical values, and the symmetric ones the squares of $2.86$ "
    "and $3.41$. The grid has 8 points from zero, which it leaves out, to each outer decile."
)


def declare(settings: Settings) -> list[Table]:
    return [
        _critical_values(settings["table1"]),
        _size(settings["table2"]),
        _power("table3", "Power against a symmetric SETAR", settings["table3"]),
        _power("table4", "Power against an asymmetric SETAR", settings["table4"]),
        _bgg_values(settings["footnote8"]),
    ]


def _wald_values(test: str) -> dict[int, float]:
    return (critical.SYMMETRIC if test.startswith("ws") else critical.WALD)[0.05]


def _critical_values(section: Section) -> Table:
    walks = SeriesDesign(RandomWalk(), section["T"] + 1, Battery({"w0": quirks.w0}))
    return Table(
        "table1",
        "Asymptotic critical values of $W_{(0)}$",
        partial(critical_values, test="w0", tail="upper", alphas=(0.1, 0.05, 0.01)),
        Layout(("alpha",), ("case",), decimals=2, labels={"alpha": "Level"}),
        f"Gaussian random walks, $T = {section['T']}$. {CASES}",
        (section.experiment([{}], lambda: walks, block=20),),
    )


def _size(section: Section) -> Table:
    as_run = {f"{n}_as_run": partial(quirks.if_crossing, statistic=s) for n, s in WALDS.items()}

    def design(rho: float, T: int) -> SeriesDesign:
        return SeriesDesign(RandomWalk(rho), T + 1, Battery(WALDS | as_run, (2, 3), int(rho != 0)))

    rules = [
        rule
        for suffix, text in (("", ""), ("_as_run", CROSSING_RULE))
        for test in WALDS
        for rule in case_rules(
            test, _wald_values(test), "upper", measured=test + suffix, reconstruction=text
        )
    ]
    return Table(
        "table2",
        "Size of the tests",
        partial(rejection_rates, rules=rules),
        Layout(("case", "T"), ("test",), "rho"),
        rf"Random walks with AR(1) errors; one lagged difference unless $\rho = 0$. {TESTS}",
        (section.experiment(section.grid("rho", "T"), design, nanoseconds=300),),
    )


def _power(name: str, caption: str, section: Section) -> Table:
    walds = {test: WALDS[test] for test in ("w_avg", "w_exp", "ws_avg", "ws_exp")}
    battery = Battery({**walds, "df": df, **BGG}, (2, 3))

    def design(T: int, **process: float) -> SeriesDesign:
        return SeriesDesign(setar(**process), T + 1, battery, section["burn_in"])

    slopes = {"phi1": section["phi1"], "phi2": section["phi2"]}
    grid = [{"T": p["T"], **slopes, "r1": -p["r"], "r2": p["r"]} for p in section.grid("T", "r")]
    rules = [rule for test in walds for rule in case_rules(test, _wald_values(test), "upper")]
    rules += case_rules("df", critical.DF[0.05], "lower") + case_rules(
        "w_bgg", critical.BGG, "upper"
    )
    rules += case_rules(
        "w_bgg", critical.BGG, "upper", measured="bgg_as_run", reconstruction=BGG_RULE
    )
    return Table(
        name,
        caption,
        partial(rejection_rates, rules=rules),
        Layout(("T", "r2"), ("test",), "case", labels=LABELS),
        rf"$\phi_1 = {section['phi1']}$, $\phi_2 = {section['phi2']}$, after a burn-in of "
        f"{section['burn_in']}. {TESTS} DF uses $-2.89$ and $-3.41$, and BGG (Bec, Guay and "
        "Guerre) the values of the paper's footnote 8.",
        (section.experiment(grid, design, {"r1": "r"}, nanoseconds=200),),
    )


def _bgg_values(section: Section) -> Table:
    walks = SeriesDesign(RandomWalk(), section["T"] + 1, Battery(BGG))
    return Table(
        "footnote8",
        "Critical values of the sup Wald test of Bec, Guay and Guerre",
        _bgg_cells,
        Layout(("alpha",), ("case",), decimals=2, labels={"alpha": "Level"}),
        f"{CASES} The paper states no design; we use random walks with $T = {section['T']}$.",
        (section.experiment([{}], lambda: walks, nanoseconds=200),),
    )


def _bgg_cells(inputs: Inputs) -> Iterator[Cell]:
    yield from critical_values(inputs, "w_bgg", "upper", (0.05,))
    for cell in critical_values(inputs, "w_bgg", "upper", (0.05,), measured="bgg_as_run"):
        yield replace(cell, reading="reconstructed", note=BGG_RULE)
