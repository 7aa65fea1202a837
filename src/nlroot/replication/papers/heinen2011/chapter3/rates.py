"""The experiment and the table of rejection rates that all simulations of chapter 3 use."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from nlroot.core.numerics.summaries import mean
from nlroot.core.processes.base import Process
from nlroot.montecarlo.chunks import Simulation
from nlroot.montecarlo.designs import Measurements, SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.exhibits.labels import heading
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import RejectionRule, rejection_rates
from nlroot.replication.papers.heinen2011.chapter3 import departures
from nlroot.replication.papers.heinen2011.chapter3.pretest import Pretested


def pretested_experiment(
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


def rate_table(
    name: str,
    caption: str,
    experiment: Experiment,
    rules: Sequence[RejectionRule],
    *,
    columns: tuple[str, ...] = ("T",),
    panel: str = "",
    own_departures: tuple[Departure, ...] = (),
) -> Table:
    """Declare a table of the rules' rejection rates, with a row for each level."""
    return Table(
        name,
        f"{caption}, in per cent",
        compute=partial(_rates_and_notes, rules=rules),
        layout=Layout(("alpha",), columns, panel=panel, decimals=2),
        note="Only series for which linearity was rejected at 5% are kept.",
        experiments=(experiment,),
        departures=(departures.PRETEST, departures.FIT, *departures.GRADIENT, *own_departures),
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
