"""Tables 1 to 4, footnote 6 and the persistence figures of section 3.

T counts a regression's rows, so the series in the tables have T + 1 values.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import mean
from nlroot.core.processes.base import Process
from nlroot.core.processes.linear import RandomWalk
from nlroot.core.processes.nonlinear import star
from nlroot.core.statistics.unit_root import df, eg, kss
from nlroot.montecarlo.designs import Battery, Measurements, SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import (
    CASES_NOTE,
    LEVELS,
    RejectionRule,
    case_rules,
    critical_value_cells,
    rejection_rates,
    simulated_cell,
)
from nlroot.replication.papers.common.size_adjusted import size_adjusted
from nlroot.replication.papers.kss2003 import departures

STATISTICS = {"kss": kss, "eg": eg, "df": df, "eg_as_run": departures.eg_as_run}
"""What Tables 2 to 4 measure on each series. The package's docstring has the regressions."""
PAPERS_LETTERS = {"phi": "gamma", "gamma": "theta"}
"""The paper's letter for each parameter of the library's `star`, for messages about a setting."""

_LABELS = {"kss": r"$t_{\mathrm{NL}}$"}
POWER_LABELS = {**_LABELS, "case=1": "(a) Case 1", "case=2": "(b) Case 2", "case=3": "(c) Case 3"}
"""The labels of a power table, which has a panel for each case."""
_CRITICAL_VALUE_LAYOUT = Layout(("alpha",), ("case",), decimals=2, labels={"alpha": "Level"})
_TESTS_NOTE = (
    rf"Rejection rates at 5%. {CASES_NOTE} $t_{{\mathrm{{NL}}}}$ and EG (Enders-Granger) use the "
    "paper's printed critical values; DF (Dickey-Fuller) uses "
    f"{critical.listed(critical.DF_100[0.05])}."
)


def rejection_rules() -> list[RejectionRule]:
    """Return when each test rejects at 5%, in each of the three cases."""
    return [
        *case_rules("kss", critical.KSS[0.05], "lower"),
        *case_rules("eg", critical.EG[0.05], "upper"),
        *case_rules("df", critical.DF_100[0.05], "lower"),
        *case_rules(
            "eg",
            critical.EG[0.05],
            "upper",
            measured="eg_as_run",
            reconstruction=(departures.EG_AS_RUN,),
        ),
    ]


def random_walk(rho: float = 0.0) -> Process:
    """Return the null process (16): y_t = y_{t-1} + ε_t, with ε_t = ρ ε_{t-1} + u_t.

    The shocks u_t are standard normal.
    """
    return RandomWalk(rho)


def estar(phi: float, gamma: float, theta: float) -> Process:
    """Return the ESTAR process (18): Δy_t = φ y_{t-1} + γ y_{t-1} [1 - exp(-θ y²_{t-1})] + ε_t.

    The shocks ε_t are standard normal. With φ = 0 this is equation (17).
    """
    # The library writes the process in levels, and gives two of these letters other meanings.
    return star("exponential", psi=1 + phi, phi=gamma, gamma=theta)


def declare(settings: Settings) -> list[Table]:
    """Return the simulated tables."""
    return [
        critical_values_of_kss(settings["table1"]),
        size(settings["table2"]),
        *power_tables("table3", "Power against ESTAR processes", settings),
        *power_tables("table4", "Power against locally explosive ESTAR processes", settings),
        critical_values_of_eg(settings["table1"]),
        persistence(settings["text3"]),
    ]


def critical_values_of_kss(section: Section) -> Table:
    """Declare Table 1: the lower quantiles of t_NL, equation (11), for long random walks."""
    return Table(
        "table1",
        r"Asymptotic critical values of $t_{\mathrm{NL}}$",
        compute=partial(critical_value_cells, test="kss", tail="lower", alphas=LEVELS),
        layout=_CRITICAL_VALUE_LAYOUT,
        note=f"Gaussian random walks, $T = {section['T']}$. {CASES_NOTE}",
        experiments=(_long_walks(section),),
        departures=(departures.ROWS,),
        stage=Stage.CRITICAL_VALUES,
    )


def critical_values_of_eg(section: Section) -> Table:
    """Declare footnote 6: the upper 5% points of EG, equation (15), for the walks of Table 1."""
    return Table(
        "footnote6",
        "Critical values of the Enders-Granger $F$ statistic",
        compute=partial(critical_value_cells, test="eg", tail="upper", alphas=(0.05,)),
        layout=_CRITICAL_VALUE_LAYOUT,
        note=f"Gaussian random walks, $T = {section['T']}$. {CASES_NOTE}",
        experiments=(_long_walks(section),),
        departures=(departures.EG_DESIGN,),
        stage=Stage.CRITICAL_VALUES,
    )


def _long_walks(section: Section) -> Experiment:
    """Return the experiment that Table 1 and footnote 6 share."""
    walks = SeriesDesign(random_walk(), section["T"] + 1, Battery({"kss": kss, "eg": eg}))
    return section.single_experiment(walks)


def size(section: Section) -> Table:
    """Declare Table 2: how often the tests reject for the random walk (16)."""

    def design(rho: float, T: int) -> SeriesDesign:
        lags = 0 if rho == 0 else 1
        return SeriesDesign(random_walk(rho), T + 1, Battery(STATISTICS, lags=lags))

    return Table(
        "table2",
        "Size of the tests",
        compute=partial(rejection_rates, rules=rejection_rules()),
        layout=Layout(("T",), ("case", "test"), panel="rho", labels=_LABELS),
        note="Random walks with AR(1) errors; "
        rf"one lagged difference unless $\rho = 0$. {_TESTS_NOTE}",
        experiments=(section.experiment(section.grid("rho", "T"), design),),
        departures=(departures.ROWS, departures.DICKEY_FULLER, departures.EG_AS_RUN),
    )


def power_tables(name: str, caption: str, settings: Settings) -> list[Table]:
    """Declare Table 3 or 4, its size-adjusted twin, and the gains of KSS over its rivals."""
    section = settings[name]
    table = power(name, caption, section)

    def walks(T: int) -> SeriesDesign:
        return SeriesDesign(random_walk(), T + 1, Battery({"kss": kss, "eg": eg, "df": df}))

    null = settings["size_adjusted"].experiment(section.grid("T"), walks)
    pairs = [("kss", "eg"), ("kss", "df")]
    note = (
        f"The designs are those of Table {name.removeprefix('table')}. {CASES_NOTE} EG is Enders "
        f"and Granger's $F$ test, and DF is the Dickey-Fuller test. {null_note(null)}"
    )
    return [table, *size_adjusted(table, null, rejection_rules(), pairs=pairs, note=note)]


def null_note(null: Experiment) -> str:
    """Return the sentence that describes the null of a size-adjusted table."""
    return (
        f"The null is a Gaussian random walk, with {null.replications:,} replications at scale 1."
    )


def power(name: str, caption: str, section: Section) -> Table:
    """Declare Table 3 or 4: how often the tests reject for the ESTAR process (17) or (18)."""

    def design(phi: float, gamma: float, T: int, theta: float) -> SeriesDesign:
        process = estar(phi, gamma, theta)
        return SeriesDesign(process, T + 1, Battery(STATISTICS), burn_in=section["burn_in"])

    grid = section.grid("phi", "gamma", "T", "theta")
    rows = ("phi", "gamma", "T") if len(section["phi"]) > 1 else ("gamma", "T")
    phis = ", ".join(f"{phi:g}" for phi in section["phi"])
    return Table(
        name,
        caption,
        compute=partial(rejection_rates, rules=rejection_rules()),
        layout=Layout(rows, ("theta", "test"), panel="case", labels=POWER_LABELS),
        note=r"$\Delta y_t = \phi y_{t-1} + \gamma y_{t-1}[1 - \exp(-\theta y_{t-1}^2)] + "
        rf"\varepsilon_t$ with $\phi = {phis}$, after a burn-in of {section['burn_in']} values. "
        f"{_TESTS_NOTE}",
        experiments=(section.experiment(grid, design, aliases=PAPERS_LETTERS),),
        departures=(
            departures.ROWS,
            departures.BURN_IN,
            departures.DICKEY_FULLER,
            departures.EG_AS_RUN,
        ),
    )


def persistence(section: Section) -> Table:
    """Declare section 3's figures for the mean of exp(-θ y²_{t-1}) in the ESTAR process (17).

    With γ = -1, that term is the process's autoregressive root at time t.
    """

    def design(T: int, gamma: float, theta: float) -> SeriesDesign:
        process = estar(phi=0, gamma=gamma, theta=theta)
        measure = partial(_measure_roots, theta=theta)
        return SeriesDesign(process, T, measure, burn_in=section["burn_in"])

    grid = section.grid("T", "gamma", "theta")
    return Table(
        "text3",
        r"Persistence of the ESTAR process: the mean of $\exp(-\theta y_{t-1}^2)$",
        compute=_persistence_cells,
        layout=Layout(("gamma", "T"), ("theta",), decimals=2),
        note="Unit error variance. The paper states no replication count.",
        experiments=(section.experiment(grid, design, aliases=PAPERS_LETTERS),),
        departures=(departures.BURN_IN, departures.ROOT_AT_MEAN),
    )


def _measure_roots(paths: Floats, theta: float) -> Measurements:
    """Return each series' mean root as the text describes it, and as it seems to have been run."""
    return {
        "mean_root": np.exp(-theta * paths**2).mean(axis=1),
        "root_at_mean": departures.root_at_mean(paths, theta),
    }


def _persistence_cells(inputs: Inputs) -> Iterator[Cell]:
    simulation = inputs.simulation
    for point in simulation.points:
        keys = {**point.keys, "sigma": 1}
        described = mean(simulation.values(point, "mean_root"))
        yield simulated_cell(simulation, keys, described)
        as_run = mean(simulation.values(point, "root_at_mean"))
        yield simulated_cell(simulation, keys, as_run, reconstruction=(departures.ROOT_AT_MEAN,))
