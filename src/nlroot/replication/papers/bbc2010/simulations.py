"""Tables 1 to 4: the simulated distributions, sizes and powers.

`processes` has the equations of the series, and `measures` the formulas of the unit-root tests.
In each experiment, `block` is the number of replications drawn from one random stream, and
`nanoseconds` is a rough cost of one simulated value.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product

from scipy.special import chdtri

from nlroot.core.numerics.arrays import Floats, Tail
from nlroot.core.numerics.summaries import critical_value, quantile, rejection_rate
from nlroot.core.statistics.linearity import wl
from nlroot.montecarlo.designs import Battery, Measurements, SeriesDesign, column
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import READINGS, Cell, Keys
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Reconstruction
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.papers.bbc2010 import departures, measures, processes
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import (
    LEVELS,
    RejectionRule,
    rejection_rates,
    simulated_cell,
)

_TABLE1_FRACTILES = (0.01, 0.05, 0.1, 0.5, 0.9, 0.95, 0.99)
_TABLE2_LEVELS = (0.2, 0.15, 0.1, 0.05, 0.01)
_TABLE2_TESTS = ("sup_w", "sup_lm", "sup_lr", "sup_lrh", "f2")
_TABLE3_TESTS = ("adf", "sup_lr", "sup_lrh", "f2")
_TABLE4_TESTS = ("sup_lr", "sup_lrh", "f2", "kss", "adf")

_TESTS_NOTE = (
    "Raw series, and one lagged difference. SupLRh has the uncentred covariance of Appendix B."
)
_CRITICAL_VALUES_NOTE = "The sup tests and $F_2$ use the printed Table 2, at the nearest $n$."
_LABELS = {"T": "$n$", "alpha": "Level"}


def table1(section: Section) -> Table:
    """Declare Table 1, the distribution of the linearity statistic WL under a random walk.

    WL is the Wald statistic of β_1 = 0 in equation (10), y_t = β_0 y_{t-1} + β_1 y²_{t-1} + e_t.
    """
    wl_on_raw = Battery({"wl": wl}, cases=(1,))
    design = SeriesDesign(processes.random_walk(), section["T"], wl_on_raw)
    labels = {
        "wl critical_value": "WL",
        "chi2_1 critical_value": r"$\chi^2(1)$",
        "wl p_value": "$p$-value of WL",
    }
    for fractile in _TABLE1_FRACTILES:
        labels[f"fractile={fractile}"] = f"{fractile:.0%}"
    return Table(
        "table1",
        r"Fractiles of WL under a random walk, and of $\chi^2(1)$",
        compute=_table1_cells,
        layout=Layout(rows=("test quantity",), columns=("fractile",), decimals=4, labels=labels),
        note=f"$T = {section['T']}$. The last row is the probability that WL "
        r"exceeds the $\chi^2$ fractile.",
        # The grid has a single point, which needs no keys.
        experiments=(section.experiment([{}], lambda: design, block=10),),
        stage=Stage.CRITICAL_VALUES,
    )


def _table1_cells(inputs: Inputs) -> Iterator[Cell]:
    simulation = inputs.simulation
    statistics = simulation.values(simulation.points[0], column("wl", 1))
    for fractile in _TABLE1_FRACTILES:
        keys: Keys = {"fractile": fractile, "test": "wl", "quantity": "critical_value"}
        yield simulated_cell(simulation, keys, quantile(statistics, fractile))

        chi_square = float(chdtri(1, 1 - fractile))  # chdtri takes the upper tail's probability
        yield Cell({**keys, "test": "chi2_1"}, chi_square, basis="formula")

        share_above = rejection_rate(statistics, chi_square, "upper")
        yield simulated_cell(simulation, {**keys, "quantity": "p_value"}, share_above)


def table2(section: Section) -> Table:
    """Declare Table 2, the upper quantiles of the sup tests and F_2 under equation (18)."""

    def design(T: int) -> SeriesDesign:
        return SeriesDesign(processes.unit_root(section["a"]), T, measures.on_raw_and_demeaned)

    experiment = section.experiment(
        section.grid("T"), design, aliases=processes.ALIASES, block=50, nanoseconds=500
    )
    return Table(
        "table2",
        "Critical values of the unit root tests",
        compute=_table2_cells,
        layout=Layout(
            rows=("test",), columns=("alpha",), panel="T", decimals=2, labels={"T": "$n$"}
        ),
        note=rf"$\Delta y_t = {section['a']} \Delta y_{{t-1}} + \varepsilon_t$, "
        f"on the full grid. {_TESTS_NOTE}",
        experiments=(experiment,),
        departures=(departures.F2_FORM, departures.DEMEANED, departures.CENTRED),
        stage=Stage.CRITICAL_VALUES,
    )


def _table2_cells(inputs: Inputs) -> Iterator[Cell]:
    simulation = inputs.simulation
    # A row has a test, the measured column that holds it, and the departures behind that column.
    rows: list[tuple[str, str, Reconstruction]] = [(test, test, ()) for test in _TABLE2_TESTS]
    for test in _TABLE2_TESTS:
        measured, reconstruction = departures.table2_as_run(test)
        rows.append((test, measured, reconstruction))

    for point in simulation.points:
        for test, measured, reconstruction in rows:
            statistics = simulation.values(point, measured)
            for alpha in _TABLE2_LEVELS:
                keys = {**point.keys, "alpha": alpha, "test": test}
                estimate = critical_value(statistics, alpha, "upper")
                yield simulated_cell(simulation, keys, estimate, reconstruction=reconstruction)


def table3(section: Section) -> Table:
    """Declare Table 3, the tests' rejection rates under equation (18)."""

    def design(T: int, reading: str) -> SeriesDesign:
        burn_in = section["burn_in"] if reading == "reconstructed" else 0
        return SeriesDesign(processes.unit_root(section["a"]), T, measures.on_raw, burn_in=burn_in)

    # The two readings start their walks differently, so each has its own points and rules.
    described = [
        replace(rule, where={**rule.where, "reading": "described"})
        for rule in _described_rules(_TABLE3_TESTS, LEVELS, section["T"])
    ]
    rules = described + departures.table3_as_run(described)
    grid = []
    for reading, keys in product(READINGS, section.grid("T")):
        grid.append({**keys, "reading": reading})
    experiment = section.experiment(
        grid, design, aliases=processes.ALIASES, block=50, nanoseconds=400
    )
    return Table(
        "table3",
        "Size of the unit root tests",
        compute=partial(rejection_rates, rules=rules),
        layout=Layout(rows=("alpha",), columns=("test",), panel="T", labels=_LABELS),
        note=f"The process of Table 2. {_TESTS_NOTE} {_CRITICAL_VALUES_NOTE}",
        experiments=(experiment,),
        departures=(
            departures.F2_FORM,
            departures.ADF_FORM,
            departures.WANDERED,
            departures.CENTRED,
        ),
    )


def power_experiment(
    section: Section,
    measure: Callable[[Floats], Measurements],
    *,
    sign: int = 1,
    nanoseconds: float,
) -> Experiment:
    """Return the experiment that simulates equation (17), with μ_1 = `sign` times λ ρ_1."""

    def design(T: int, rho1: float, gamma: float, **reserved: float) -> SeriesDesign:
        lambda_ = reserved["lambda"]  # Python allows no argument of this name.
        process = processes.mr_lstar(
            a=section["a"], mu1=sign * lambda_ * rho1, rho1=rho1, gamma=gamma, lambda_=lambda_
        )
        return SeriesDesign(process, T, measure, burn_in=section["burn_in"])

    grid = section.grid("gamma", "lambda", "rho1", "T")
    return section.experiment(
        grid, design, aliases=processes.ALIASES, block=50, nanoseconds=nanoseconds
    )


def table4(section: Section) -> Table:
    """Declare Table 4, the tests' power at 5% against equation (17) with μ_1 = λ ρ_1."""
    described = power_rules(section["T"])
    rules = described + departures.table4_as_run(described)
    experiment = power_experiment(section, measures.on_raw_and_demeaned, nanoseconds=500)
    return Table(
        "table4",
        "Power against the MR-LSTAR, in per cent",
        compute=partial(rejection_rates, rules=rules, unit=100),
        layout=Layout(
            rows=("lambda", "rho1", "T"),
            columns=("test",),
            panel="gamma",
            decimals=1,
            labels=_LABELS,
        ),
        note=f"{_power_note(section)} {_TESTS_NOTE} KSS uses its authors' value for raw data.",
        experiments=(experiment,),
        departures=(
            departures.F2_FORM,
            departures.ADF_FORM,
            departures.BURN_IN,
            departures.CENTRED,
            departures.KSS_VALUE,
        ),
    )


def table4_demeaned(section: Section) -> Table:
    """Declare the powers on the series of Table 4 once they are de-meaned.

    Each test is computed in the form for which its critical value was simulated.
    """
    rules = demeaned_power_rules(section["T"])
    return replace(
        table4(section),
        name="table4_demeaned",
        caption="Power against the MR-LSTAR on de-meaned series, in per cent",
        compute=partial(rejection_rates, rules=rules, unit=100),
        note=f"{_power_note(section)} The series are de-meaned, as the paper's real data are, and "
        "SupLRh has the centred covariance. Every critical value then belongs to its statistic.",
        printed=False,
        departures=(departures.F2_FORM, departures.ADF_FORM, departures.BURN_IN),
    )


def power_rules(sizes: Sequence[int]) -> list[RejectionRule]:
    """Return when each test of Table 4 rejects on the raw series."""
    return _described_rules(_TABLE4_TESTS, (0.05,), sizes)


def demeaned_power_rules(sizes: Sequence[int]) -> list[RejectionRule]:
    """Return when each test of Table 4 rejects on the de-meaned series."""
    rules = []
    for rule in power_rules(sizes):
        if rule.column == "adf":
            rules.append(rule)  # It has a constant already.
        elif rule.column == "kss":
            rules.append(replace(rule, column="kss_demeaned", critical=critical.KSS[0.05][2]))
        elif rule.column == "sup_lrh":
            rules.append(replace(rule, column="sup_lrh_centred_demeaned"))
        else:
            rules.append(replace(rule, column=f"{rule.column}_demeaned"))
    return rules


def design_note(section: Section) -> str:
    """Return the sentence that gives the level and the fixed parameters of Table 4."""
    return (
        rf"At 5%, with $a = {section['a']}$, $\mu_1 = \lambda\rho_1$ and $\sigma = 1$, after a "
        f"burn-in of {section['burn_in']}."
    )


def _power_note(section: Section) -> str:
    return f"{design_note(section)} {_CRITICAL_VALUES_NOTE}"


def _described_rules(
    tests: Sequence[str], levels: Sequence[float], sizes: Sequence[int]
) -> list[RejectionRule]:
    """Return when each test rejects, at each level and sample size, as section 3.4 describes."""
    rules = []
    for T, alpha, test in product(sizes, levels, tests):
        bound, tail = _rejection_region(test, alpha, T)
        keys: Keys = {"alpha": alpha, "test": test}
        rules.append(RejectionRule(keys, column=test, critical=bound, tail=tail, where={"T": T}))
    return rules


def _rejection_region(test: str, alpha: float, T: int) -> tuple[float, Tail]:
    """Return a test's critical value, and the side of it on which the test rejects."""
    if test == "adf":
        return critical.DF_250[alpha][2], "lower"  # case 2, with a constant
    if test == "kss":
        return critical.KSS[alpha][1], "lower"  # case 1, for raw data
    return critical.bbc_table2(test, alpha, T), "upper"
