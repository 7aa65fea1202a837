"""Tables 3.1 to 3.9: size and power of the misspecification tests."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from nlroot.core.numerics.summaries import mean
from nlroot.core.processes.base import Process
from nlroot.montecarlo.chunks import Simulation
from nlroot.montecarlo.designs import Measurements, SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import READINGS, Cell, Note
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.exhibits.labels import heading
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import RejectionRule, pvalue_rules, rejection_rates
from nlroot.replication.papers.heinen2011.chapter3 import departures, measures, processes
from nlroot.replication.papers.heinen2011.chapter3.pretest import Pretested

ALTERNATIVES = {
    "tstar": processes.THREE_REGIMES,
    "lstar": processes.LSTAR,
    "estar": processes.ESTAR,
}
"""The process in each panel of Table 3.6."""


def declare(settings: Settings) -> list[Table]:
    """Return the tables of section 3.6. All that simulate equation (3.33) share one experiment."""
    every_test = ("lm_lstar", "lm_serial", "lm_remaining", "lm_constancy", "wrong_model")
    null = _experiment(
        settings["table3_1"],
        lambda: processes.TSTAR,
        partial(measures.pvalues, tests=every_test),
        nanoseconds=500,
    )
    return [
        *lstar_tables(null, settings["table3_2"]),
        as_fitted_table(settings["table3_2_as_fitted"]),
        *serial_tables(null, settings["table3_4"]),
        *remaining_tables(null, settings["table3_6"]),
        *constancy_tables(null, settings["table3_9"]),
    ]


def lstar_tables(null: Experiment, section: Section) -> list[Table]:
    """Declare Tables 3.1 and 3.2, the size and power of the test against LSTAR (3.11)."""
    alternative = _experiment(
        section,
        lambda: processes.LSTAR,
        partial(measures.pvalues, tests=("lm_lstar",)),
        nanoseconds=150,
    )
    rules = pvalue_rules("lm_lstar")
    return [
        _table("table3_1", "Size of the test against LSTAR", null, rules),
        _table("table3_2", "Power of the test against LSTAR", alternative, rules),
    ]


def as_fitted_table(section: Section) -> Table:
    """Declare Table 3.2 for the gradient of the estimated parameters, which is not in print."""
    alternative = _experiment(
        section, lambda: processes.LSTAR, measures.against_lstar_as_fitted, nanoseconds=150
    )
    caption = "Power of the test against LSTAR with the gradient of the estimated parameters alone"
    table = _table("table3_2_as_fitted", caption, alternative, pvalue_rules("lm_lstar"))
    return replace(table, printed=False, departures=(departures.PRETEST, departures.FIT))


def serial_tables(null: Experiment, section: Section) -> list[Table]:
    """Declare Tables 3.3 and 3.4, the size and power of the test of serial independence (3.15)."""
    alternative = _experiment(
        section,
        partial(processes.CorrelatedErrors, processes.TSTAR),
        partial(measures.pvalues, tests=("lm_serial",)),
        variants={"rho": section["rho"]},
        nanoseconds=200,
    )
    rules = []
    for q in measures.SERIAL_ORDERS:
        rules += pvalue_rules("lm_serial", measured=f"lm_serial{q}", q=q)
    test = "the test of serial independence"
    return [
        _table("table3_3", f"Size of {test}", null, rules, columns=("T", "q")),
        _table("table3_4", f"Power of {test}", alternative, rules, columns=("T", "q"), panel="rho"),
    ]


def remaining_tables(null: Experiment, section: Section) -> list[Table]:
    """Declare Tables 3.5 to 3.7, the size and power of the test for a third regime (3.23)."""
    alternatives = _experiment(
        section,
        lambda dgp: ALTERNATIVES[dgp],
        partial(measures.pvalues, tests=("lm_remaining",)),
        variants={"dgp": list(ALTERNATIVES)},
        nanoseconds=300,
    )
    tstar_fitted = pvalue_rules("lm_remaining")
    lstar_fitted = pvalue_rules("lm_remaining", measured="wrong_model")
    test = "the test of no remaining nonlinearity"
    table = partial(_table, own_departures=(departures.SECOND_DELAY, departures.DEGREES_OF_FREEDOM))
    return [
        table("table3_5", f"Size of {test}", null, tstar_fitted),
        table("table3_6", f"Power of {test}", alternatives, tstar_fitted, panel="dgp"),
        table("table3_7", f"Power of {test} with an LSTAR fitted", null, lstar_fitted),
    ]


def constancy_tables(null: Experiment, section: Section) -> list[Table]:
    """Declare Tables 3.8 and 3.9, the size and power of the test of parameter constancy (3.29)."""

    def drifting(reading: str) -> Process:
        if reading == "described":
            return processes.DriftingTstar(steps_before_drift=section["burn_in"])
        return processes.DriftingTstar(steps_before_drift=0)

    alternative = _experiment(
        section,
        drifting,
        partial(measures.pvalues, tests=("lm_constancy",)),
        variants={"reading": READINGS},
        nanoseconds=100,
    )
    slopes_only = pvalue_rules("lm_constancy")
    with_intercepts = pvalue_rules("lm_constancy", measured="with_intercepts")

    size_reconstruction = (departures.DRIFTING_INTERCEPTS,)
    size_rules = slopes_only + [
        replace(rule, reconstruction=size_reconstruction) for rule in with_intercepts
    ]
    # Under the alternative, each reading has its own process too.
    power_reconstruction = (departures.BURN_IN_CLOCK, departures.DRIFTING_INTERCEPTS)
    power_rules = [replace(rule, where={"reading": "described"}) for rule in slopes_only]
    power_rules += [
        replace(rule, where={"reading": "reconstructed"}, reconstruction=power_reconstruction)
        for rule in with_intercepts
    ]
    return [
        _table(
            "table3_8",
            "Size of the test of parameter constancy",
            null,
            size_rules,
            own_departures=(departures.DEGREES_OF_FREEDOM, *size_reconstruction),
        ),
        _table(
            "table3_9",
            "Power of the test of parameter constancy",
            alternative,
            power_rules,
            own_departures=(departures.DEGREES_OF_FREEDOM, *power_reconstruction),
        ),
    ]


def _experiment(
    section: Section,
    process: Callable[..., Process],
    measure: Callable[..., Measurements],
    *,
    variants: Mapping[str, Sequence[Any]] | None = None,
    nanoseconds: float,
) -> Experiment:
    """Return the experiment that measures pre-tested series at each T of the section.

    `variants` lists the values of each argument of `process`, if it has any.
    """

    def design(T: int, **variant: Any) -> Pretested:
        return Pretested(SeriesDesign(process(**variant), T, measure, burn_in=section["burn_in"]))

    if variants is None:
        variants = {}
    with_variants = Section(section.path, {**section.values, **variants})
    grid = with_variants.grid(*variants, "T")
    return section.experiment(grid, design, block=100, nanoseconds=nanoseconds)


def _table(
    name: str,
    caption: str,
    experiment: Experiment,
    rules: Sequence[RejectionRule],
    *,
    columns: tuple[str, ...] = ("T",),
    panel: str = "",
    own_departures: tuple[Departure, ...] = (),
) -> Table:
    return Table(
        name,
        f"{caption}, in per cent",
        compute=partial(_rates_and_notes, rules=rules),
        layout=Layout(("alpha",), columns, panel=panel, decimals=2),
        note="Only series for which linearity was rejected at 5% are kept.",
        experiments=(experiment,),
        departures=(departures.PRETEST, departures.FIT, departures.WHOLE_GRADIENT, *own_departures),
    )


def _rates_and_notes(inputs: Inputs, rules: Sequence[RejectionRule]) -> Iterator[Cell | Note]:
    yield from rejection_rates(inputs, rules, unit=100)
    simulation = inputs.simulation
    yield Note(f"By sample size, that pre-test kept {_kept_shares(simulation)}.")
    at_bound = max(mean(simulation.values(point, "at_bound")).value for point in simulation.points)
    yield Note(f"Up to {at_bound:.0%} of a design's TSTAR fits end at a bound for the speed.")


def _kept_shares(simulation: Simulation) -> str:
    """List the share of series that pass the pre-test at each T, for each process."""
    shares_by_variant: dict[str, list[str]] = {}
    for point in simulation.points:
        variant = ""
        for key, value in point.keys.items():
            if key != "T":
                variant += f" ({heading(key, str(value), {})})"
        share = 1 / mean(simulation.values(point, "drawn")).value
        shares_by_variant.setdefault(variant, []).append(f"{share:.0%}")
    groups = [", ".join(shares) + variant for variant, shares in shares_by_variant.items()]
    return "; ".join(groups)
