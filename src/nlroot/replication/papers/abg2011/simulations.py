"""Tables 1, 2 and 4, and the critical values that the paper uses without printing them."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from nlroot.core.processes.linear import RandomWalk
from nlroot.core.processes.nonlinear import star
from nlroot.core.statistics.sample import Statistic
from nlroot.core.statistics.unit_root import df, f_nl, kss, qem, tau, w_nl
from nlroot.montecarlo.designs import Battery, Design, SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Departure, as_run
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.abg2011 import diagnosis
from nlroot.replication.papers.abg2011.complex_series import ComplexDesign
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.departures import OtherDivisor
from nlroot.replication.papers.common.qem_walks import qem_walks
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import (
    CASES,
    LEVELS,
    RejectionRule,
    case_rules,
    critical_values,
    rejection_rates,
)

DIVISORS = Departure(
    name="divisors",
    kind="open",
    where="equation (9) and the appendix",
    text="SSR is divided by T for KSS and by T − 4 for QEM. For the other tests it does not say.",
    ours="SSR is divided by n for t ratios and by n − k − 1 for F statistics",
    why="It extends both formulas, and gives the sizes at T = 50 and 100.",
    candidates=3,
)
F_FORM = Departure(
    name="f_form",
    kind="typo",
    where="equations (13), (15) and (40)",
    text="The joint statistics are written as Wald statistics, though (41) divides by 3.",
    ours="each joint statistic is divided by its number of terms",
    why="Table 1 has that scale, and in section 6 τ is exactly twice W_nl.",
)
OTHER_VALUES = Departure(
    name="other_values",
    kind="open",
    where="section 5",
    text="Only QEM's critical values are printed.",
    ours="KSS uses its authors' value, DF Fuller's asymptotic one, and the other tests our own",
    why="They are asymptotic, as QEM's are.",
)
BURN_IN = Departure(
    name="burn_in",
    kind="open",
    where="section 5",
    text="It gives neither the start of the series nor the replications of the power study.",
    ours="a burn-in is dropped, and the replications are those of the size study",
    why="Without a burn-in the columns for the small σ do not match.",
    candidates=2,
)
COMPLEX = Departure(
    name="complex",
    kind="contradiction",
    where="equation (47)",
    text="The process is a real series, also for k = 4.",
    ours="the series turns complex, slopes use conjugate transposes, the error variance does not, "
    "and real parts are compared",
    why="For k = 4 a negative base meets a fractional power. Only this gives the table's oddities.",
    candidates=12,
    flaw="these rates say nothing about any real process",
)
STATISTICS: dict[str, Statistic] = {
    "qem": OtherDivisor(qem, 3, 4),
    "kss": OtherDivisor(kss, 1, 0, power=0.5),
    "w_nl": OtherDivisor(w_nl, 2, 3),
    "f_nl": OtherDivisor(f_nl, 3, 4),
}
UNPRINTED: dict[str, Statistic] = {"w_nl": w_nl, "f_nl": f_nl, "tau": tau}
TESTS = "At 5%, on de-meaned series. QEM uses the printed Table 1."
UNDEFINED = (
    "the process is not real for |k| >= 2: 1 + y² + ky turns negative under a fractional power"
)


def declare(settings: Settings) -> list[Table]:
    section = settings["critical_values"]
    walks = SeriesDesign(RandomWalk(), section["T"], Battery(UNPRINTED))
    null = section.experiment([{}], lambda: walks, block=10)
    layout = Layout(("alpha",), ("case",), labels={"alpha": "Level"})
    power = _power(settings["table4"], null)
    return [
        Table(
            "table1",
            "Asymptotic critical values of QEM",
            compute=partial(critical_values, test="qem", tail="upper", alphas=LEVELS),
            layout=layout,
            note=f"Gaussian random walks, $T = {settings['table1']['T']}$. {CASES}",
            experiments=(qem_walks(settings["table1"]),),
        ),
        Table(
            "critical_values",
            "Asymptotic critical values of the other tests",
            compute=_unprinted_values,
            layout=replace(layout, panel="test"),
            note=rf"Gaussian random walks, $T = {section['T']}$. {CASES} $\tau$ is not divided by 2.",
            experiments=(null,),
            printed=False,
        ),
        _size(settings["table2"], null),
        power,
        diagnosis.declare(power, _rules(null)),
        replace(
            _power(settings["table4_asymmetric"], null),
            name="table4_asymmetric",
            caption="Power under the asymmetry that the paper ran but does not print, in per cent",
            printed=False,
        ),
    ]


def _unprinted_values(inputs: Inputs) -> Iterator[Cell]:
    for test in UNPRINTED:
        yield from critical_values(inputs, test, "upper", LEVELS)


def _rules(null: Experiment) -> list[RejectionRule]:
    return [
        *case_rules("qem", {2: critical.QEM[0.05][2]}, "upper"),
        *case_rules("kss", {2: critical.KSS[0.05][2]}, "lower"),
        *case_rules("w_nl", {2: null.name}, "upper"),
        *case_rules("f_nl", {2: null.name}, "upper"),
    ]


def _size(section: Section, null: Experiment) -> Table:
    battery = Battery({**STATISTICS, "df": OtherDivisor(df, 1, 0, power=0.5)}, (2,))

    def design(T: int) -> SeriesDesign:
        return SeriesDesign(RandomWalk(), T, battery)

    rules = _rules(null) + case_rules("df", {2: critical.DF_LIMIT[0.05][2]}, "lower")
    return Table(
        "table2",
        "Size of the tests, in per cent",
        compute=partial(rejection_rates, rules=rules, unit=100),
        layout=Layout(("T",), ("test",), decimals=2),
        note=TESTS,
        experiments=(section.experiment(section.grid("T"), design, block=50), null),
        departures=(DIVISORS, OTHER_VALUES, F_FORM),
    )


def _power(section: Section, null: Experiment) -> Table:
    def design(T: int, psi: float, phi: float, gamma: float, sigma: float, k: float) -> Design:
        real = star("t", psi=psi, phi=phi, gamma=gamma, sigma=sigma, k=k if abs(k) < 2 else 0)
        if abs(k) < 2:
            return SeriesDesign(real, T, Battery(STATISTICS, (2,)), section["burn_in"])
        return ComplexDesign(phi, gamma, k, sigma, T, section["burn_in"])

    grid = [{"psi": 1, **keys} for keys in section.grid("gamma", "sigma", "phi", "T", "k")]
    unreal = any(abs(k) >= 2 for k in section["k"])
    undefined = r"For $|k| \geq 2$ the process has no real value. " if unreal else ""
    rows = ("gamma", "phi", "T") if len(section["gamma"]) > 1 else ("phi", "T")
    return Table(
        "table4",
        "Power against the MT-STAR, in per cent",
        compute=partial(_power_cells, rules=_rules(null)),
        layout=Layout(rows, ("k", "test"), "sigma", decimals=1),
        note=rf"$\psi = 1$ and $\gamma = {', '.join(map(str, section['gamma']))}$, after a burn-in of "
        f"{section['burn_in']}. {undefined}{TESTS}",
        experiments=(section.experiment(grid, design, block=100, nanoseconds=15), null),
        departures=(DIVISORS, OTHER_VALUES, BURN_IN, F_FORM, *(COMPLEX,) * unreal),
    )


def _power_cells(inputs: Inputs, rules: list[RejectionRule]) -> Iterator[Cell]:
    for cell in rejection_rates(inputs, rules, unit=100):
        if abs(float(cell.keys["k"])) < 2:
            yield cell
        else:
            yield Cell(cell.keys, basis="undefined", note=UNDEFINED)
            yield as_run(cell, (COMPLEX,))
