"""Tables 2.2 to 2.10 and Figures 2.6 to 2.9: size and power of the linearity test and of F*."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from nlroot.core.processes.linear import Autoregression, RandomWalk
from nlroot.core.processes.nonlinear import star
from nlroot.core.processes.regimes import Regimes
from nlroot.core.processes.transitions import Transition
from nlroot.errors import require
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.replication.exhibits.cells import READINGS, Cell, Keys
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.departures import Departure, Reconstruction
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.curves import power_curves
from nlroot.replication.papers.common.qem_walks import qem_walks
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import (
    CASES,
    LEVELS,
    RejectionRule,
    case_rules,
    critical_values,
    pvalue_rules,
    rejection_rates,
)
from nlroot.replication.papers.heinen2011.chapter2 import measures

F_STAR = Battery({"f_star": measures.f_star})
ALIASES = {"gamma": "kappa"}
TERMS = {0: "The test has the powers 3, 5 and 7.", 1: "The test has the powers 2 to 7."}
BURN_IN = Departure(
    name="burn_in_2",
    kind="open",
    where="section 2.3.3",
    text="It does not say how the stationary series start.",
    ours="the series start at zero, and a burn-in is dropped",
    why="Without one, the powers of F* are a little below print.",
    candidates=2,
)
EXPANSION = Departure(
    name="expansion",
    kind="typo",
    where="section 2.3.1",
    text="The linearity test has seven terms, the first of which repeats the linear one.",
    ours="the repeated term is not tested",
    why="It cannot be.",
)
F_FORMULA = Departure(
    name="f_formula",
    kind="typo",
    where="equation (2.18)",
    text="Its last line multiplies by the error variance.",
    ours="F* divides by the error variance",
    why="The equation's first line does.",
)
OUTER = Departure(
    name="outer_coefficient",
    kind="contradiction",
    where="equation (2.11) and section 2.3.3",
    text="φ is what the outer regime adds to ψ.",
    ours="φ is the outer regime's whole coefficient",
    why="That gives both tables. As an increment it gives neither, and its larger values explode.",
    candidates=2,
)
OUTER_OF_UNIT_ROOT = Departure(
    name="outer_of_unit_root",
    kind="typo",
    where="equation (2.15) and Tables 2.8 to 2.10",
    text="φ is an increment between −2 and 0, yet the tables' φ are all positive beside ψ = 1.",
    ours="φ is the outer regime's whole coefficient",
    why="As increments they would all explode, and the text calls the processes stationary.",
)
ONE_VALUE = Departure(
    name="one_value",
    kind="contradiction",
    where="Tables 2.6 and 2.8 to 2.10",
    text="Each case has its own critical value.",
    ours="all three cases use the critical value of case 1",
    why="The printed power rises with de-meaning and de-trending, which only this explains.",
    candidates=3,
    flaw="cases 2 and 3 are then oversized, and their rates are not power at 5%",
)
VARIANCE = Departure(
    name="variance",
    kind="contradiction",
    where="section 2.3.3 and the captions of Tables 2.9 and 2.10",
    text="The small σ is the errors' standard deviation.",
    ours="σ is the errors' variance",
    why="As a standard deviation it gives far less power than printed.",
    candidates=3,
)
CURVE_LENGTH = Departure(
    name="curve_length",
    kind="open",
    where="Figures 2.6 to 2.9",
    text="No sample size is given.",
    ours="T is that of Table 2.8",
    why="None of three lengths gave the curves that the text describes.",
)
EXPLODES = "the process explodes: its outer coefficient ψ + φ exceeds 1"


def declare(settings: Settings) -> list[Exhibit]:
    walks = settings["table2_6"]
    return [
        _linearity_size("table2_2", settings["table2_2"], c=0),
        _linearity_size("table2_3", settings["table2_3"], c=1),
        _linearity_power("table2_4", settings["table2_4"], c=0),
        _linearity_power("table2_5", settings["table2_5"], c=1),
        Table(
            "table2_6",
            "Asymptotic critical values of $F^*$",
            compute=partial(
                critical_values,
                test="f_star",
                tail="upper",
                alphas=(0.01, 0.025, 0.05, 0.075, 0.1),
                measured="qem",
            ),
            layout=Layout(("alpha",), ("case",)),
            note=f"Gaussian random walks, $T = {walks['T']}$. {CASES}",
            experiments=(qem_walks(walks),),
            departures=(F_FORMULA,),
        ),
        _unit_root_size(settings["table2_7"]),
        *(_unit_root_power(name, settings[name]) for name in ("table2_8", "table2_9", "table2_10")),
        *_curves(settings["figure2_6"]),
    ]


def _tstar(psi: float, phi: float, kappa: float, c: float = 0, sigma: float = 1) -> Regimes:
    return star("t", psi=psi, phi=phi - psi, gamma=kappa, c=c, sigma=sigma)


def _linearity_size(name: str, section: Section, c: int) -> Table:
    def design(T: int, psi: float, c: int) -> SeriesDesign:
        measure = partial(measures.linearity, c=c)
        return SeriesDesign(Autoregression(psi), T, measure, section["burn_in"])

    grid = [{**keys, "c": c} for keys in section.grid("T", "psi")]
    return Table(
        name,
        f"Size of the linearity test for $c = {c}$, in per cent",
        compute=partial(rejection_rates, rules=pvalue_rules("lin_tstar"), unit=100),
        layout=Layout(
            ("T",), ("psi", "alpha"), decimals=2, labels={f"alpha={a}": f"{a:.0%}" for a in LEVELS}
        ),
        note=rf"An AR(1) with coefficient $\psi$. {TERMS[c]}",
        experiments=(section.experiment(grid, design, block=50, nanoseconds=12),),
        departures=(BURN_IN, EXPANSION),
    )


def _linearity_power(name: str, section: Section, c: int) -> Table:
    def design(T: int, reading: str, psi: float, phi: float, kappa: float, c: int) -> SeriesDesign:
        if reading == "reconstructed":
            process = _tstar(psi, phi, kappa, c)
        else:  # which may have a unit root outside
            process = Regimes((0.0, psi), (((0.0, phi), Transition("t", kappa, (c,))),))
        return SeriesDesign(process, T, partial(measures.linearity, c=c), section["burn_in"])

    grid = [{**keys, "c": c} for keys in section.grid("psi", "phi", "T", "kappa")]
    explosive = [keys for keys in grid if abs(keys["psi"] + keys["phi"]) > 1 + 1e-9]
    points = [{**keys, "reading": "reconstructed"} for keys in grid]
    points += [{**keys, "reading": "described"} for keys in grid if keys not in explosive]
    (rule,) = pvalue_rules("lin_tstar", levels=(0.05,))
    rules = [
        replace(rule, where={"reading": "described"}),
        replace(rule, where={"reading": "reconstructed"}, reconstruction=(OUTER,)),
    ]
    undefined = [{**keys, **rule.keys} for keys in explosive]
    return Table(
        name,
        f"Power of the linearity test for $c = {c}$, in per cent",
        compute=partial(_powers_and_explosions, rules=rules, explosive=undefined),
        layout=Layout(("T", "kappa"), ("psi", "phi"), decimals=2),
        note=rf"At 5%, against the TSTAR (2.11), which explodes where $\psi + \phi > 1$. {TERMS[c]}",
        experiments=(section.experiment(points, design, ALIASES, block=100, nanoseconds=12),),
        departures=(BURN_IN, EXPANSION, OUTER),
    )


def _powers_and_explosions(
    inputs: Inputs, rules: Sequence[RejectionRule], explosive: Sequence[Keys]
) -> Iterator[Cell]:
    yield from rejection_rates(inputs, rules, unit=100)
    for keys in explosive:
        yield Cell(keys, basis="undefined", note=EXPLODES)


def _unit_root_size(section: Section) -> Table:
    def design(T: int) -> SeriesDesign:
        return SeriesDesign(RandomWalk(), T, F_STAR)

    rules = [r for a in LEVELS for r in case_rules("f_star", critical.F_STAR[a], "upper", alpha=a)]
    return Table(
        "table2_7",
        "Size of $F^*$, in per cent",
        compute=partial(rejection_rates, rules=rules, unit=100),
        layout=Layout(
            ("T",), ("case", "alpha"), decimals=2, labels={f"alpha={a}": f"{a:.0%}" for a in LEVELS}
        ),
        note=f"With the critical values of the printed Table 2.6. {CASES}",
        experiments=(section.experiment(section.grid("T"), design, block=20, nanoseconds=15),),
        departures=(F_FORMULA,),
    )


def _unit_root_power(name: str, section: Section) -> Table:
    def design(T: int, sigma: float = 1, reading: str = "", **process: float) -> SeriesDesign:
        require(sigma > 0, "sigma", sigma, "a number above 0")
        spread = math.sqrt(sigma) if reading == "reconstructed" else sigma
        return SeriesDesign(_tstar(**process, sigma=spread), T, F_STAR, section["burn_in"])

    grid = [{"T": section["T"], "psi": 1, **keys} for keys in section.grid("phi", "kappa")]
    described = case_rules("f_star", critical.F_STAR[0.05], "upper")
    inferred: Reconstruction = (ONE_VALUE,)
    where: Keys = {}
    sigma = section.values.get("sigma", 1)
    if "sigma" in section.values:
        grid = [{**keys, "sigma": sigma, "reading": r} for r in READINGS for keys in grid]
        described = [replace(rule, where={"reading": "described"}) for rule in described]
        inferred, where = (ONE_VALUE, VARIANCE), {"reading": "reconstructed"}
    as_run = [
        replace(rule, critical=critical.F_STAR[0.05][1], reconstruction=inferred, where=where)
        for rule in described
    ]
    return Table(
        name,
        rf"Power of $F^*$ for $T = {section['T']}$ and $\sigma = {sigma}$, in per cent",
        compute=partial(rejection_rates, rules=described + as_run, unit=100),
        layout=Layout(("case", "kappa"), ("phi",), decimals=1),
        note="At 5%, against the TSTAR with a unit root inside. "
        f"Each case has its own critical value from the printed Table 2.6. {CASES}",
        experiments=(section.experiment(grid, design, ALIASES),),
        departures=(BURN_IN, F_FORMULA, OUTER_OF_UNIT_ROOT, *inferred),
    )


def _curves(section: Section) -> list[Figure]:
    def design(psi: float, phi: float, sigma: float) -> SeriesDesign:
        process = star("t", psi=psi, phi=phi, gamma=1, sigma=sigma)
        return SeriesDesign(process, section["T"], measures.both_tests, section["burn_in"])

    slopes = [{"psi": 0.3, "phi": 0.6}, {"psi": 0.7, "phi": 0.2}]
    experiment = section.experiment([p | s for p in slopes for s in section.grid("sigma")], design)
    unit_root = [
        RejectionRule({"alpha": a}, "f_star", critical.F_STAR[a][1], "upper") for a in LEVELS
    ]
    tests = {"unit root": unit_root, "linearity": pvalue_rules("lin_tstar")}
    figures: list[Figure] = []
    for test, rules in tests.items():
        for where in slopes:
            process = rf"$\psi = {where['psi']}$, $\phi = {where['phi']}$ and $\kappa = 1$"
            figures.append(
                Figure(
                    f"figure2_{6 + len(figures)}",
                    f"Power of the {test} test for {process}",
                    compute=partial(
                        power_curves, rules=[replace(rule, where=where) for rule in rules]
                    ),
                    picture=Chart(
                        "sigma", r"$\sigma$", "Rejections, per cent", line="alpha", y_range=(0, 103)
                    ),
                    note=rf"{process}, with $\phi$ as the increment of equation (2.11). "
                    f"$T = {section['T']}$.",
                    experiments=(experiment,),
                    departures=(CURVE_LENGTH,),
                )
            )
    return figures
