"""Tables 2.2 to 2.10 and Figures 2.6 to 2.9: size and power of the linearity test and of F*."""

import math
from dataclasses import replace
from functools import partial

from nlroot.errors import require
from nlroot.exhibits.declarations import Exhibit, Figure, Table
from nlroot.exhibits.layout import Layout
from nlroot.exhibits.pictures import Chart
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.papers.curves import power_curves
from nlroot.papers.heinen2011.chapter2 import measures
from nlroot.papers.qem_walks import qem_walks
from nlroot.papers.settings import Section, Settings
from nlroot.papers.simulated import (
    CASES,
    LEVELS,
    Rule,
    case_rules,
    critical_values,
    pvalue_rules,
    rejection_rates,
)
from nlroot.processes.linear import Autoregression, RandomWalk
from nlroot.processes.nonlinear import star
from nlroot.processes.regimes import Regimes

CRITICAL = {
    0.01: {1: 4.730, 2: 5.477, 3: 6.595},
    0.05: {1: 3.458, 2: 4.137, 3: 5.136},
    0.1: {1: 2.884, 2: 3.515, 3: 4.450},
}
"""The printed Table 2.6."""
F_STAR = Battery({"f_star": measures.f_star})
ALIASES = {"gamma": "kappa"}
OUTER = r"$\psi$ is the inner regime's coefficient and $\phi$ the outer one's."
TERMS = {0: "The test has the powers 3, 5 and 7.", 1: "The test has the powers 2 to 7."}
REMARKS = {
    "unit root": r"A small $\sigma$ leaves a stationary AR(1), so power does not fall as it says.",
    "linearity": "",
}
ONE_VALUE = (
    "inferred, and oversized in cases 2 and 3: the critical value of case 1 for all three cases"
)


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
            partial(
                critical_values,
                test="f_star",
                tail="upper",
                alphas=(0.01, 0.025, 0.05, 0.075, 0.1),
                measured="qem",
            ),
            Layout(("alpha",), ("case",)),
            f"Gaussian random walks, $T = {walks['T']}$. {CASES}",
            (qem_walks(walks),),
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
        partial(rejection_rates, rules=pvalue_rules("lin_tstar"), unit=100),
        Layout(
            ("T",), ("psi", "alpha"), decimals=2, labels={f"alpha={a}": f"{a:.0%}" for a in LEVELS}
        ),
        rf"An AR(1) with coefficient $\psi$. {TERMS[c]}",
        (section.experiment(grid, design, block=50, nanoseconds=12),),
    )


def _linearity_power(name: str, section: Section, c: int) -> Table:
    def design(T: int, **process: float) -> SeriesDesign:
        return SeriesDesign(
            _tstar(**process), T, partial(measures.linearity, c=c), section["burn_in"]
        )

    grid = [{**keys, "c": c} for keys in section.grid("psi", "phi", "T", "kappa")]
    return Table(
        name,
        f"Power of the linearity test for $c = {c}$, in per cent",
        partial(rejection_rates, rules=pvalue_rules("lin_tstar", levels=(0.05,)), unit=100),
        Layout(("T", "kappa"), ("psi", "phi"), decimals=2),
        f"At 5%, against the TSTAR. {OUTER} {TERMS[c]}",
        (section.experiment(grid, design, ALIASES, block=100, nanoseconds=12),),
    )


def _unit_root_size(section: Section) -> Table:
    def design(T: int) -> SeriesDesign:
        return SeriesDesign(RandomWalk(), T, F_STAR)

    rules = [r for a in LEVELS for r in case_rules("f_star", CRITICAL[a], "upper", alpha=a)]
    return Table(
        "table2_7",
        "Size of $F^*$, in per cent",
        partial(rejection_rates, rules=rules, unit=100),
        Layout(
            ("T",), ("case", "alpha"), decimals=2, labels={f"alpha={a}": f"{a:.0%}" for a in LEVELS}
        ),
        f"With the critical values of the printed Table 2.6. {CASES}",
        (section.experiment(section.grid("T"), design, block=20, nanoseconds=15),),
    )


def _unit_root_power(name: str, section: Section) -> Table:
    def design(T: int, sigma: float = 1, reading: str = "", **process: float) -> SeriesDesign:
        require(sigma > 0, "sigma", sigma, "a number above 0")
        spread = math.sqrt(sigma) if reading == "reconstructed" else sigma
        return SeriesDesign(_tstar(**process, sigma=spread), T, F_STAR, section["burn_in"])

    grid = [{"T": section["T"], "psi": 1, **keys} for keys in section.grid("phi", "kappa")]
    described = case_rules("f_star", CRITICAL[0.05], "upper")
    as_run = [
        replace(rule, critical=CRITICAL[0.05][1], reconstruction=ONE_VALUE) for rule in described
    ]
    sigma = section.values.get("sigma", 1)
    if "sigma" in section.values:
        readings = ("described", "reconstructed")
        grid = [{**keys, "sigma": sigma, "reading": r} for r in readings for keys in grid]
        described = [replace(rule, where={"reading": "described"}) for rule in described]
        variance = f"{ONE_VALUE}; and {sigma} as the error variance, not its standard deviation"
        as_run = [
            replace(r, where={"reading": "reconstructed"}, reconstruction=variance) for r in as_run
        ]
    return Table(
        name,
        rf"Power of $F^*$ for $T = {section['T']}$ and $\sigma = {sigma}$, in per cent",
        partial(rejection_rates, rules=described + as_run, unit=100),
        Layout(("case", "kappa"), ("phi",), decimals=1),
        r"At 5%, against the TSTAR with a unit root inside and the coefficient $\phi$ outside. "
        f"Each case has its own critical value from the printed Table 2.6. {CASES}",
        (section.experiment(grid, design, ALIASES),),
    )


def _curves(section: Section) -> list[Figure]:
    def design(psi: float, phi: float, sigma: float) -> SeriesDesign:
        process = star("t", psi=psi, phi=phi, gamma=1, sigma=sigma)
        return SeriesDesign(process, section["T"], measures.both_tests, section["burn_in"])

    slopes = [{"psi": 0.3, "phi": 0.6}, {"psi": 0.7, "phi": 0.2}]
    experiment = section.experiment([p | s for p in slopes for s in section.grid("sigma")], design)
    unit_root = [Rule({"alpha": a}, "f_star", CRITICAL[a][1], "upper") for a in LEVELS]
    tests = {"unit root": unit_root, "linearity": pvalue_rules("lin_tstar")}
    figures: list[Figure] = []
    for test, rules in tests.items():
        for where in slopes:
            process = rf"$\psi = {where['psi']}$, $\phi = {where['phi']}$ and $\kappa = 1$"
            figures.append(
                Figure(
                    f"figure2_{6 + len(figures)}",
                    f"Power of the {test} test for {process}",
                    partial(power_curves, rules=[replace(rule, where=where) for rule in rules]),
                    Chart(
                        "sigma", r"$\sigma$", "Rejections, per cent", line="alpha", y_range=(0, 103)
                    ),
                    rf"{process}, with $\phi$ as the increment of equation (2.11). The thesis "
                    f"states no sample size; we chose $T = {section['T']}$. {REMARKS[test]}",
                    (experiment,),
                )
            )
    return figures
