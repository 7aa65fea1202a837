"""Tables 1 to 4, footnote 6 and the persistence figures of section 3."""

from collections.abc import Iterator
from functools import partial

from nlroot.core.numerics.summaries import mean
from nlroot.core.processes.linear import RandomWalk
from nlroot.core.processes.nonlinear import star
from nlroot.core.statistics.unit_root import df, eg, kss
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import (
    CASES,
    LEVELS,
    case_rules,
    critical_values,
    rejection_rates,
    simulated_cell,
)
from nlroot.replication.papers.kss2003 import departures

LABELS = {"kss": r"$t_{\mathrm{NL}}$"}
ALIASES = {"phi": "gamma", "gamma": "theta"}
STATISTICS = {"kss": kss, "eg": eg, "df": df, "eg_as_run": departures.eg_as_run}

ROWS = Departure(
    name="rows",
    kind="open",
    where="section 3",
    text="T is the sample size.",
    ours="T counts regression rows, so a series has T + 1 values",
    why="With T values and the usual variance, fewer of the powers match.",
    candidates=3,
)
BURN_IN = Departure(
    name="burn_in",
    kind="open",
    where="section 3",
    text="It does not say how the ESTAR series start.",
    ours="the series start at zero, and a burn-in is dropped",
    why="Without one, the slow locally explosive designs have far less power than printed.",
    candidates=2,
)
DICKEY_FULLER = Departure(
    name="dickey_fuller",
    kind="open",
    where="section 3 and Table 5",
    text="It gives neither the form of the Dickey-Fuller regression nor its critical values.",
    ours="DF runs on the adjusted series with Fuller's values, in case 2 those for T = 100",
    why="That value is inferred from the printed stars: in Table 5 a statistic beyond the "
    "asymptotic 5% point is starred at 10% only. A constant and trend inside the regression fit "
    "case 3 badly.",
    candidates=5,
)
EG_AS_RUN = Departure(
    name="eg_as_run",
    kind="contradiction",
    where="equation (15) and footnote 6",
    text="EG is Enders and Granger's F statistic on the adjusted series.",
    ours="EG has the null model's variance, and never rejects if the raw series keeps its sign",
    why="The printed power is far below the F test's, and depends on the raw level.",
    candidates=8,
    flaw="no valid test of de-meaned data depends on the raw level",
)
EG_DESIGN = Departure(
    name="eg_design",
    kind="open",
    where="footnote 6",
    text="The values are asymptotic and simulated, by a design that it does not give.",
    ours="the random walks are those of Table 1",
    why="It is the paper's own design for asymptotic values.",
)
ROOT_AT_MEAN = Departure(
    name="root_at_mean",
    kind="contradiction",
    where="section 3",
    text="The figures are sample averages of exp(−θy²).",
    ours="the exponential of the mean, exp(−θ mean(y²))",
    why="It gives all four figures, and the mean of the exponential only the first.",
    candidates=2,
)
RULES = [
    *case_rules("kss", critical.KSS[0.05], "lower"),
    *case_rules("eg", critical.EG[0.05], "upper"),
    *case_rules("df", critical.DF_100[0.05], "lower"),
    *case_rules(
        "eg", critical.EG[0.05], "upper", measured="eg_as_run", reconstruction=(EG_AS_RUN,)
    ),
]
TESTS = (
    rf"Rejection rates at 5%. {CASES} $t_{{\mathrm{{NL}}}}$ and EG (Enders-Granger) use the "
    "paper's printed critical values; DF (Dickey-Fuller) uses "
    f"{critical.listed(critical.DF_100[0.05])}."
)


def declare(settings: Settings) -> list[Table]:
    table1, footnote6 = _critical_values(settings["table1"])
    return [
        table1,
        _size(settings["table2"]),
        _power("table3", "Power against ESTAR processes", settings["table3"]),
        _power("table4", "Power against locally explosive ESTAR processes", settings["table4"]),
        footnote6,
        _persistence(settings["text3"]),
    ]


def _critical_values(section: Section) -> tuple[Table, Table]:
    walks = SeriesDesign(RandomWalk(), section["T"] + 1, Battery({"kss": kss, "eg": eg}))
    experiments = (section.experiment([{}], lambda: walks),)
    layout = Layout(("alpha",), ("case",), decimals=2, labels={"alpha": "Level"})
    note = f"Gaussian random walks, $T = {section['T']}$. {CASES}"
    return (
        Table(
            "table1",
            r"Asymptotic critical values of $t_{\mathrm{NL}}$",
            compute=partial(critical_values, test="kss", tail="lower", alphas=LEVELS),
            layout=layout,
            note=note,
            experiments=experiments,
            departures=(ROWS,),
        ),
        Table(
            "footnote6",
            "Critical values of the Enders-Granger $F$ statistic",
            compute=partial(critical_values, test="eg", tail="upper", alphas=(0.05,)),
            layout=layout,
            note=note,
            experiments=experiments,
            departures=(EG_DESIGN,),
        ),
    )


def _size(section: Section) -> Table:
    def design(rho: float, T: int) -> SeriesDesign:
        return SeriesDesign(RandomWalk(rho), T + 1, Battery(STATISTICS, lags=int(rho != 0)))

    return Table(
        "table2",
        "Size of the tests",
        compute=partial(rejection_rates, rules=RULES),
        layout=Layout(("T",), ("case", "test"), "rho", labels=LABELS),
        note=rf"Random walks with AR(1) errors; one lagged difference unless $\rho = 0$. {TESTS}",
        experiments=(section.experiment(section.grid("rho", "T"), design),),
        departures=(ROWS, DICKEY_FULLER, EG_AS_RUN),
    )


def _power(name: str, caption: str, section: Section) -> Table:
    def design(phi: float, gamma: float, T: int, theta: float) -> SeriesDesign:
        process = star("exponential", psi=1 + phi, phi=gamma, gamma=theta)
        return SeriesDesign(process, T + 1, Battery(STATISTICS), section["burn_in"])

    phis = section["phi"]
    rows = ("phi", "gamma", "T") if len(phis) > 1 else ("gamma", "T")
    panels = {f"case={case}": f"({'abc'[case - 1]}) Case {case}" for case in (1, 2, 3)}
    return Table(
        name,
        caption,
        compute=partial(rejection_rates, rules=RULES),
        layout=Layout(rows, ("theta", "test"), "case", labels=LABELS | panels),
        note=r"$\Delta y_t = \phi y_{t-1} + \gamma y_{t-1}[1 - \exp(-\theta y_{t-1}^2)] + \varepsilon_t$"
        rf" with $\phi = {', '.join(f'{phi:g}' for phi in phis)}$, after a burn-in of "
        f"{section['burn_in']} values. {TESTS}",
        experiments=(
            section.experiment(section.grid("phi", "gamma", "T", "theta"), design, ALIASES),
        ),
        departures=(ROWS, BURN_IN, DICKEY_FULLER, EG_AS_RUN),
    )


def _persistence(section: Section) -> Table:
    def design(T: int, gamma: float, theta: float) -> SeriesDesign:
        measure = partial(departures.persistence, theta=theta)
        return SeriesDesign(
            star("exponential", phi=gamma, gamma=theta), T, measure, section["burn_in"]
        )

    return Table(
        "text3",
        r"Persistence of the ESTAR process: the mean of $\exp(-\theta y_{t-1}^2)$",
        compute=_persistence_cells,
        layout=Layout(("gamma", "T"), ("theta",), decimals=2),
        note="Unit error variance. The paper states no replication count.",
        experiments=(section.experiment(section.grid("T", "gamma", "theta"), design, ALIASES),),
        departures=(BURN_IN, ROOT_AT_MEAN),
    )


def _persistence_cells(inputs: Inputs) -> Iterator[Cell]:
    simulation = inputs.simulation
    for point in simulation.points:
        keys = {**point.keys, "sigma": 1}
        yield simulated_cell(simulation, keys, mean(simulation.values(point, "mean_root")))
        as_run = mean(simulation.values(point, "root_at_mean"))
        yield simulated_cell(simulation, keys, as_run, reconstruction=(ROOT_AT_MEAN,))
