"""Tables 1 to 4, footnote 6 and the persistence figures of section 3."""

from collections.abc import Iterator
from functools import partial

from nlroot.exhibits.cells import Cell
from nlroot.exhibits.declarations import Inputs, Table
from nlroot.exhibits.layout import Layout
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.montecarlo.summaries import mean
from nlroot.papers.kss2003 import critical, quirks
from nlroot.papers.settings import Section, Settings
from nlroot.papers.simulated import (
    CASES,
    LEVELS,
    case_rules,
    critical_values,
    rejection_rates,
    simulated_cell,
)
from nlroot.processes.linear import RandomWalk
from nlroot.processes.nonlinear import star
from nlroot.statistics.unit_root import df, eg, kss

LABELS = {"kss": r"$t_{\mathrm{NL}}$"}
ALIASES = {"phi": "gamma", "gamma": "theta"}
STATISTICS = {"kss": kss, "eg": eg, "df": df, "eg_as_run": quirks.eg_as_run}
RULES = [
    *case_rules("kss", critical.KSS[0.05], "lower"),
    *case_rules("eg", critical.EG, "upper"),
    *case_rules("df", critical.DF[0.05], "lower"),
    *case_rules(
        "eg",
        critical.EG,
        "upper",
        measured="eg_as_run",
        reconstruction="inferred, and not a valid test: EG with the null model's variance, and "
        "no rejection when the raw series never changes sign",
    ),
]
TESTS = (
    rf"Rejection rates at 5%. {CASES} $t_{{\mathrm{{NL}}}}$ and EG (Enders-Granger) use the "
    "paper's printed critical values; DF (Dickey-Fuller) uses $-1.95$, $-2.89$ and $-3.41$."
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
    # Throughout the paper T counts regression rows, so a sample has T + 1 values.
    walks = SeriesDesign(RandomWalk(), section["T"] + 1, Battery({"kss": kss, "eg": eg}))
    experiments = (section.experiment([{}], lambda: walks),)
    layout = Layout(("alpha",), ("case",), decimals=2, labels={"alpha": "Level"})
    note = f"Gaussian random walks, $T = {section['T']}$. {CASES}"
    return (
        Table(
            "table1",
            r"Asymptotic critical values of $t_{\mathrm{NL}}$",
            partial(critical_values, test="kss", tail="lower", alphas=LEVELS),
            layout,
            note,
            experiments,
        ),
        Table(
            "footnote6",
            "Critical values of the Enders-Granger $F$ statistic",
            partial(critical_values, test="eg", tail="upper", alphas=(0.05,)),
            layout,
            note,
            experiments,
        ),
    )


def _size(section: Section) -> Table:
    def design(rho: float, T: int) -> SeriesDesign:
        return SeriesDesign(RandomWalk(rho), T + 1, Battery(STATISTICS, lags=int(rho != 0)))

    return Table(
        "table2",
        "Size of the tests",
        partial(rejection_rates, rules=RULES),
        Layout(("T",), ("case", "test"), "rho", labels=LABELS),
        rf"Random walks with AR(1) errors; one lagged difference unless $\rho = 0$. {TESTS}",
        (section.experiment(section.grid("rho", "T"), design),),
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
        partial(rejection_rates, rules=RULES),
        Layout(rows, ("theta", "test"), "case", labels=LABELS | panels),
        r"$\Delta y_t = \phi y_{t-1} + \gamma y_{t-1}[1 - \exp(-\theta y_{t-1}^2)] + \varepsilon_t$"
        rf" with $\phi = {', '.join(f'{phi:g}' for phi in phis)}$, after a burn-in of "
        f"{section['burn_in']} values that the paper does not mention. {TESTS}",
        (section.experiment(section.grid("phi", "gamma", "T", "theta"), design, ALIASES),),
    )


def _persistence(section: Section) -> Table:
    def design(T: int, gamma: float, theta: float) -> SeriesDesign:
        measure = partial(quirks.persistence, theta=theta)
        return SeriesDesign(
            star("exponential", phi=gamma, gamma=theta), T, measure, section["burn_in"]
        )

    return Table(
        "text3",
        r"Persistence of the ESTAR process: the mean of $\exp(-\theta y_{t-1}^2)$",
        _persistence_cells,
        Layout(("gamma", "T"), ("theta",), decimals=2),
        "Unit error variance. The paper states no replication count.",
        (section.experiment(section.grid("T", "gamma", "theta"), design, ALIASES),),
    )


def _persistence_cells(inputs: Inputs) -> Iterator[Cell]:
    simulation = inputs.simulation
    rule = (
        "inferred: the exponential of the mean, exp(−θ mean(y²)), not the mean of the exponential"
    )
    for point in simulation.points:
        keys = {**point.keys, "sigma": 1}
        yield simulated_cell(simulation, keys, mean(simulation.values(point, "mean_root")))
        as_run = mean(simulation.values(point, "root_at_mean"))
        yield simulated_cell(simulation, keys, as_run, reconstruction=rule)
