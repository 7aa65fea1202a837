"""Tables 2.2 to 2.5: size and power of the test of linearity against a TSTAR."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from nlroot.montecarlo.designs import SeriesDesign
from nlroot.replication.exhibits.cells import Cell, Keys
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import (
    LEVELS,
    RejectionRule,
    pvalue_rules,
    rejection_rates,
)
from nlroot.replication.papers.heinen2011.chapter2 import departures, measures, processes

TESTED_POWERS = {0: "The test has the powers 3, 5 and 7.", 1: "The test has the powers 2 to 7."}
"""A table's note on the regression (2.14), for each location c."""

ROUNDING = 1e-9
"""The room that keeps a unit root, ψ + φ = 1, from counting as explosive through rounding."""


def declare(settings: Settings) -> list[Table]:
    """Return the four tables. The thesis's scenario one has c = 0, and scenario two c = 1."""
    return [
        size_table("table2_2", settings["table2_2"], c=0),
        size_table("table2_3", settings["table2_3"], c=1),
        power_table("table2_4", settings["table2_4"], c=0),
        power_table("table2_5", settings["table2_5"], c=1),
    ]


def size_table(name: str, section: Section, *, c: int) -> Table:
    """Declare Table 2.2 or 2.3, the rates at which the test (2.14) rejects an AR(1)."""

    def design(T: int, psi: float, c: int) -> SeriesDesign:
        measure = partial(measures.linearity_test, c=c)
        return SeriesDesign(processes.ar1(psi), T, measure, burn_in=section["burn_in"])

    grid = [{**keys, "c": c} for keys in section.grid("T", "psi")]
    labels = {f"alpha={alpha}": f"{alpha:.0%}" for alpha in LEVELS}
    return Table(
        name,
        f"Size of the linearity test for $c = {c}$, in per cent",
        compute=partial(rejection_rates, rules=pvalue_rules("lin_tstar"), unit=100),
        layout=Layout(("T",), ("psi", "alpha"), decimals=2, labels=labels),
        note=rf"An AR(1) with coefficient $\psi$. {TESTED_POWERS[c]}",
        experiments=(section.experiment(grid, design, block=50, nanoseconds=12),),
        departures=(departures.BURN_IN, departures.EXPANSION),
    )


def power_table(name: str, section: Section, *, c: int) -> Table:
    """Declare Table 2.4 or 2.5, the rates at which the test (2.14) rejects for the TSTAR (2.11).

    As described, φ is what the outer regime adds to ψ, so some processes explode and are not
    simulated. As reconstructed, φ is that regime's whole coefficient.
    """

    def design(
        *, T: int, reading: str, psi: float, phi: float, kappa: float, c: int
    ) -> SeriesDesign:
        if reading == "described":
            process = processes.unchecked_tstar(psi, phi, kappa, c=c)
        else:
            process = departures.tstar_with_outer_phi(psi, phi, kappa, c=c)
        measure = partial(measures.linearity_test, c=c)
        return SeriesDesign(process, T, measure, burn_in=section["burn_in"])

    grid = [{**keys, "c": c} for keys in section.grid("psi", "phi", "T", "kappa")]
    explosive = [keys for keys in grid if abs(keys["psi"] + keys["phi"]) > 1 + ROUNDING]
    points = [{**keys, "reading": "reconstructed"} for keys in grid]
    points += [{**keys, "reading": "described"} for keys in grid if keys not in explosive]
    experiment = section.experiment(
        points, design, aliases={"gamma": "kappa"}, block=100, nanoseconds=12
    )

    (rule,) = pvalue_rules("lin_tstar", levels=(0.05,))
    described = replace(rule, where={"reading": "described"})
    reconstructed = replace(
        rule, where={"reading": "reconstructed"}, reconstruction=(departures.OUTER_COEFFICIENT,)
    )
    undefined = [{**keys, **rule.keys} for keys in explosive]
    return Table(
        name,
        f"Power of the linearity test for $c = {c}$, in per cent",
        compute=partial(_powers, rules=[described, reconstructed], undefined=undefined),
        layout=Layout(("T", "kappa"), ("psi", "phi"), decimals=2),
        note=r"At 5%, against the TSTAR (2.11), which explodes where $\psi + \phi > 1$. "
        f"{TESTED_POWERS[c]}",
        experiments=(experiment,),
        departures=(departures.BURN_IN, departures.EXPANSION, departures.OUTER_COEFFICIENT),
    )


def _powers(
    inputs: Inputs, rules: Sequence[RejectionRule], undefined: Sequence[Keys]
) -> Iterator[Cell]:
    """Yield the simulated powers, and a cell with no value for each process that explodes."""
    yield from rejection_rates(inputs, rules, unit=100)
    note = "the process explodes: its outer coefficient ψ + φ exceeds 1"
    for keys in undefined:
        yield Cell(keys, basis="undefined", note=note)
