"""Tables 1, 2 and 4, and the critical values that the paper uses without printing them.

Each series has T values, so a regression has T - 1 rows: see `departures.LENGTH`.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial

from nlroot.core.processes.base import Process
from nlroot.core.processes.linear import RandomWalk
from nlroot.core.processes.nonlinear import star
from nlroot.core.statistics.sample import Statistic
from nlroot.core.statistics.unit_root import f_nl, tau, w_nl
from nlroot.montecarlo.designs import Battery, Design, SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import as_run
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.papers.abg2011 import departures, diagnosis
from nlroot.replication.papers.abg2011.complex_series import ComplexDesign
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.qem_walks import qem_walks
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import (
    CASES_NOTE,
    LEVELS,
    RejectionRule,
    case_rules,
    critical_value_cells,
    rejection_rates,
)
from nlroot.replication.papers.common.size_adjusted import size_adjusted

DEMEANED = 2
"""The only case for which the paper prints sizes and powers."""
POWER_TESTS = ("qem", "kss", "w_nl", "f_nl")
"""The tests of Table 4. Table 2 also has DF."""
UNPRINTED: dict[str, Statistic] = {"w_nl": w_nl, "f_nl": f_nl, "tau": tau}
"""The tests whose critical values we simulate, because the paper prints none."""

_CRITICAL_VALUE_LAYOUT = Layout(("alpha",), ("case",), labels={"alpha": "Level"})
_TESTS_NOTE = "At 5%, on de-meaned series. QEM uses the printed Table 1."
_TEST_DEPARTURES = (departures.DIVISORS, departures.OTHER_VALUES, departures.F_FORM)
_UNDEFINED_NOTE = (
    "the process is not real for |k| >= 2: 1 + y² + ky turns negative under a fractional power"
)


def random_walk() -> Process:
    """Return section 5's null process, y_t = y_{t-1} + ε_t, with standard normal shocks."""
    return RandomWalk()


def mt_star(psi: float, phi: float, gamma: float, k: float, sigma: float) -> Process:
    """Return the MT-STAR process (47), whose shocks ε_t are N(0, σ²).

    y_t = ψ y_{t-1} + φ y_{t-1} [1 - (1 + y²_{t-1} + k y_{t-1})^(-γ)] + ε_t
    """
    return star("t", psi=psi, phi=phi, gamma=gamma, sigma=sigma, k=k)


def is_real(k: float) -> bool:
    """Say whether 1 + y² + ky is positive for every y, so that the process (47) is real."""
    return abs(k) < 2


def declare(settings: Settings) -> list[Table]:
    """Return the simulated tables."""
    other_values = other_critical_values(settings["critical_values"])
    (null,) = other_values.experiments
    table4 = power(settings["table4"], null)
    asymmetric = asymmetric_power(settings["table4_asymmetric"], null)
    walks = _equal_size_walks(settings)
    return [
        critical_values_of_qem(settings["table1"]),
        other_values,
        size(settings["table2"], null),
        table4,
        *at_equal_size(table4, settings["table4"], walks),
        diagnosis.declare(table4, _rules(null)),
        asymmetric,
        *at_equal_size(asymmetric, settings["table4_asymmetric"], walks),
    ]


def critical_values_of_qem(section: Section) -> Table:
    """Declare Table 1: the upper quantiles of QEM, equation (41), for long random walks."""
    return Table(
        "table1",
        "Asymptotic critical values of QEM",
        compute=partial(critical_value_cells, test="qem", tail="upper", alphas=LEVELS),
        layout=_CRITICAL_VALUE_LAYOUT,
        note=f"Gaussian random walks, $T = {section['T']}$. {CASES_NOTE}",
        experiments=(qem_walks(section),),
        stage=Stage.CRITICAL_VALUES,
    )


def other_critical_values(section: Section) -> Table:
    """Declare our table of the upper quantiles of W_nl (15), F_NL (13) and τ (12)."""
    walks = SeriesDesign(random_walk(), section["T"], Battery(UNPRINTED))
    return Table(
        "critical_values",
        "Asymptotic critical values of the other tests",
        compute=_other_value_cells,
        layout=replace(_CRITICAL_VALUE_LAYOUT, panel="test"),
        note=rf"Gaussian random walks, $T = {section['T']}$. {CASES_NOTE} "
        r"$\tau$ is not divided by 2.",
        experiments=(section.single_experiment(walks, block=10),),
        printed=False,
        stage=Stage.CRITICAL_VALUES,
    )


def _other_value_cells(inputs: Inputs) -> Iterator[Cell]:
    for test in UNPRINTED:
        yield from critical_value_cells(inputs, test, "upper", LEVELS)


def _rules(null: Experiment) -> list[RejectionRule]:
    """Return the 5% rules of Table 4's tests. W_nl and F_NL take their values from `null`."""
    return [
        *case_rules("qem", {DEMEANED: critical.QEM[0.05][DEMEANED]}, "upper"),
        *case_rules("kss", {DEMEANED: critical.KSS[0.05][DEMEANED]}, "lower"),
        *case_rules("w_nl", {DEMEANED: null.name}, "upper"),
        *case_rules("f_nl", {DEMEANED: null.name}, "upper"),
    ]


def size(section: Section, null: Experiment) -> Table:
    """Declare Table 2: how often the tests reject for a random walk.

    `null` is the experiment of `other_critical_values`.
    """
    battery = Battery(departures.WITH_DIVISORS, cases=(DEMEANED,))

    def design(T: int) -> SeriesDesign:
        return SeriesDesign(random_walk(), T, battery)

    rules = _rules(null)
    rules += case_rules("df", {DEMEANED: critical.DF_LIMIT[0.05][DEMEANED]}, "lower")
    return Table(
        "table2",
        "Size of the tests, in per cent",
        compute=partial(rejection_rates, rules=rules, unit=100),
        layout=Layout(("T",), ("test",), decimals=2),
        note=_TESTS_NOTE,
        experiments=(section.experiment(section.grid("T"), design, block=50), null),
        departures=(departures.LENGTH, *_TEST_DEPARTURES),
    )


def power(section: Section, null: Experiment) -> Table:
    """Declare Table 4: how often the tests reject for the MT-STAR process (47) with ψ = 1.

    `null` is the experiment of `other_critical_values`.
    """
    made = [departures.LENGTH, departures.BURN_IN, *_TEST_DEPARTURES]
    if not all(is_real(k) for k in section["k"]):
        made.append(departures.COMPLEX)
    rows = ("gamma", "phi", "T") if len(section["gamma"]) > 1 else ("phi", "T")
    return Table(
        "table4",
        "Power against the MT-STAR, in per cent",
        compute=partial(_power_cells, rules=_rules(null)),
        layout=Layout(rows, ("k", "test"), panel="sigma", decimals=1),
        note=f"{_process_note(section)} {_TESTS_NOTE}",
        experiments=(_power_experiment(section), null),
        departures=tuple(made),
    )


def asymmetric_power(section: Section, null: Experiment) -> Table:
    """Declare our table like Table 4 for the paper's k = 1, which is asymmetric and still real."""
    return replace(
        power(section, null),
        name="table4_asymmetric",
        caption="Power against an asymmetric MT-STAR that the paper does not print, in per cent",
        printed=False,
    )


def at_equal_size(table: Table, section: Section, walks: Experiment) -> list[Table]:
    """Declare a power table's size-adjusted twin, and the gains of QEM over its rivals.

    `section` is the power table's, and `walks` holds the statistics under the null.
    """
    pairs = [("qem", rival) for rival in POWER_TESTS if rival != "qem"]
    note = f"{_process_note(section)} The series are de-meaned."
    # A test's divisors and its asymptotic critical value do not affect its power at equal size.
    adjusted = replace(table, departures=(departures.LENGTH, departures.BURN_IN))
    companions = size_adjusted(adjusted, walks, _rules(walks), pairs=pairs, note=note, unit=100)
    return [
        replace(companion, compute=partial(_real_cells, compute=companion.compute))
        for companion in companions
    ]


def _equal_size_walks(settings: Settings) -> Experiment:
    """Return the experiment that measures the tests on walks of the power tables' lengths."""
    lengths = sorted({*settings["table4"]["T"], *settings["table4_asymmetric"]["T"]})

    def design(T: int) -> SeriesDesign:
        return SeriesDesign(random_walk(), T, _power_battery())

    grid = [{"T": T} for T in lengths]
    return settings["size_adjusted"].experiment(grid, design, block=100, nanoseconds=35)


def _process_note(section: Section) -> str:
    """Return the sentences that describe the process behind a power table."""
    gammas = ", ".join(map(str, section["gamma"]))
    note = rf"$\psi = 1$ and $\gamma = {gammas}$, after a burn-in of {section['burn_in']}."
    if not all(is_real(k) for k in section["k"]):
        note += r" For $|k| \geq 2$ the process has no real value."
    return note


def _power_battery() -> Battery:
    statistics = {test: departures.WITH_DIVISORS[test] for test in POWER_TESTS}
    return Battery(statistics, cases=(DEMEANED,))


def _power_experiment(section: Section) -> Experiment:
    battery = _power_battery()
    burn_in = section["burn_in"]

    def design(*, T: int, psi: float, phi: float, gamma: float, sigma: float, k: float) -> Design:
        if is_real(k):
            return SeriesDesign(mt_star(psi, phi, gamma, k, sigma), T, battery, burn_in=burn_in)
        # The complex design checks nothing, so let the real process refuse a bad φ, γ or σ.
        mt_star(psi, phi, gamma, k=0, sigma=sigma)
        return ComplexDesign(phi=phi, gamma=gamma, k=k, sigma=sigma, length=T, burn_in=burn_in)

    grid = [{"psi": 1, **keys} for keys in section.grid("gamma", "sigma", "phi", "T", "k")]
    return section.experiment(grid, design, block=100, nanoseconds=15)


def _power_cells(inputs: Inputs, rules: list[RejectionRule]) -> Iterator[Cell]:
    """Yield the powers. That of a complex series is only a reconstruction."""
    for cell in rejection_rates(inputs, rules, unit=100):
        if is_real(float(cell.keys["k"])):
            yield cell
        else:
            yield Cell(cell.keys, basis="undefined", note=_UNDEFINED_NOTE)
            yield as_run(cell, (departures.COMPLEX,))


def _real_cells(
    inputs: Inputs, compute: Callable[[Inputs], Iterable[Cell | Note]]
) -> Iterator[Cell | Note]:
    """Yield a table's cells, but leave those of a complex series undefined."""
    for cell in compute(inputs):
        if isinstance(cell, Cell) and not is_real(float(cell.keys["k"])):
            yield Cell(cell.keys, basis="undefined", note=_UNDEFINED_NOTE)
        else:
            yield cell
