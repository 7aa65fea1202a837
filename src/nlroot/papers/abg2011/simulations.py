"""Tables 1, 2 and 4, and the critical values that the paper uses without printing them."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from nlroot.exhibits.cells import Cell
from nlroot.exhibits.declarations import Inputs, Table
from nlroot.exhibits.layout import Layout
from nlroot.montecarlo.designs import Battery, Design, SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.papers.abg2011.complex_series import ComplexDesign
from nlroot.papers.qem_walks import qem_walks
from nlroot.papers.quirks import OtherDivisor
from nlroot.papers.settings import Section, Settings
from nlroot.papers.simulated import (
    CASES,
    LEVELS,
    Rule,
    case_rules,
    critical_values,
    rejection_rates,
)
from nlroot.processes.linear import RandomWalk
from nlroot.processes.nonlinear import star
from nlroot.statistics.sample import Statistic
from nlroot.statistics.unit_root import df, f_nl, kss, qem, tau, w_nl

# The paper divides SSR by T under equation (9), and by T - 4 for QEM in its appendix.
STATISTICS: dict[str, Statistic] = {
    "qem": OtherDivisor(qem, 3, 4),
    "kss": OtherDivisor(kss, 1, 0, power=0.5),
    "w_nl": OtherDivisor(w_nl, 2, 3),
    "f_nl": OtherDivisor(f_nl, 3, 4),
}
UNPRINTED: dict[str, Statistic] = {"w_nl": w_nl, "f_nl": f_nl, "tau": tau}
TESTS = (
    "At 5%, on de-meaned series. QEM uses the printed Table 1, KSS $-2.93$, and "
    r"$W_{\mathrm{nl}}$ and $F_{\mathrm{NL}}$ our simulated critical values. SSR is divided by "
    "$n$ for $t$ ratios and by $n-k-1$ for $F$ statistics, as the paper's formulas suggest."
)
UNDEFINED = (
    "the process is not real for |k| >= 2: 1 + y² + ky turns negative under a fractional power"
)
COMPLEX = (
    "inferred, and not a valid test: the series turns complex, slopes use conjugate transposes, "
    "the error variance does not, and real parts are compared"
)


def declare(settings: Settings) -> list[Table]:
    section = settings["critical_values"]
    walks = SeriesDesign(RandomWalk(), section["T"], Battery(UNPRINTED))
    null = section.experiment([{}], lambda: walks, block=10)
    layout = Layout(("alpha",), ("case",), labels={"alpha": "Level"})
    return [
        Table(
            "table1",
            "Asymptotic critical values of QEM",
            partial(critical_values, test="qem", tail="upper", alphas=LEVELS),
            layout,
            f"Gaussian random walks, $T = {settings['table1']['T']}$. {CASES}",
            (qem_walks(settings["table1"]),),
        ),
        Table(
            "critical_values",
            "Asymptotic critical values of the other tests",
            _unprinted_values,
            replace(layout, panel="test"),
            rf"Gaussian random walks, $T = {section['T']}$. {CASES} $\tau$ is not divided by 2.",
            (null,),
            printed=False,
        ),
        _size(settings["table2"], null),
        _power(settings["table4"], null),
    ]


def _unprinted_values(inputs: Inputs) -> Iterator[Cell]:
    for test in UNPRINTED:
        yield from critical_values(inputs, test, "upper", LEVELS)


def _rules(null: Experiment) -> list[Rule]:
    return [
        *case_rules("qem", {2: 4.130903}, "upper"),
        *case_rules("kss", {2: -2.93}, "lower"),
        *case_rules("w_nl", {2: null.name}, "upper"),
        *case_rules("f_nl", {2: null.name}, "upper"),
    ]


def _size(section: Section, null: Experiment) -> Table:
    battery = Battery({**STATISTICS, "df": OtherDivisor(df, 1, 0, power=0.5)}, (2,))

    def design(T: int) -> SeriesDesign:
        return SeriesDesign(RandomWalk(), T, battery)

    rules = _rules(null) + case_rules("df", {2: -2.86}, "lower")
    return Table(
        "table2",
        "Size of the tests, in per cent",
        partial(rejection_rates, rules=rules, unit=100),
        Layout(("T",), ("test",), decimals=2),
        f"{TESTS} DF uses $-2.86$.",
        (section.experiment(section.grid("T"), design, block=50), null),
    )


def _power(section: Section, null: Experiment) -> Table:
    def design(T: int, psi: float, phi: float, gamma: float, sigma: float, k: float) -> Design:
        real = star("t", psi=psi, phi=phi, gamma=gamma, sigma=sigma, k=k if abs(k) < 2 else 0)
        if abs(k) < 2:
            return SeriesDesign(real, T, Battery(STATISTICS, (2,)), section["burn_in"])
        return ComplexDesign(phi, gamma, k, sigma, T, section["burn_in"])

    grid = [{"psi": 1, **keys} for keys in section.grid("gamma", "sigma", "phi", "T", "k")]
    rows = ("gamma", "phi", "T") if len(section["gamma"]) > 1 else ("phi", "T")
    return Table(
        "table4",
        "Power against the MT-STAR, in per cent",
        partial(_power_cells, rules=_rules(null)),
        Layout(rows, ("k", "test"), "sigma", decimals=1),
        rf"$\psi = 1$ and $\gamma = {', '.join(map(str, section['gamma']))}$, after a burn-in of "
        rf"{section['burn_in']}. For $|k| \geq 2$ the process has no real value. {TESTS}",
        (section.experiment(grid, design, block=100, nanoseconds=35), null),
    )


def _power_cells(inputs: Inputs, rules: list[Rule]) -> Iterator[Cell]:
    for cell in rejection_rates(inputs, rules, unit=100):
        if abs(float(cell.keys["k"])) < 2:
            yield cell
        else:
            yield Cell(cell.keys, basis="undefined", note=UNDEFINED)
            yield replace(cell, reading="reconstructed", note=COMPLEX)
