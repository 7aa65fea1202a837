"""Tables 4.1 and 4.2: size and power of the bootstrap likelihood-ratio test."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from nlroot.core.processes.base import Process
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import pvalue_rules, rejection_rates
from nlroot.replication.papers.heinen2011.chapter4 import departures, processes
from nlroot.replication.papers.heinen2011.chapter4.designs import Bootstrapped

BATCH_SIZE = 50
"""Under the null, this many bootstrap draws usually show that the test cannot reject."""


def declare(settings: Settings) -> list[Table]:
    """Return Tables 4.1 and 4.2, and the power against equation (4.21) as printed."""
    return [
        size_table(settings["table4_1"]),
        power_table(settings["table4_2"]),
        literal_power_table(settings["table4_2"], settings["table4_2_literal"]),
    ]


def size_table(section: Section) -> Table:
    """Declare Table 4.1, the rates at which the test rejects a true ESTAR (4.20)."""
    parameters = {name: section[name] for name in ("psi", "phi", "gamma", "c")}
    estar = partial(processes.estar, **parameters)
    return _table("table4_1", "Size", section, estar, nanoseconds=1180)


def power_table(section: Section) -> Table:
    """Declare Table 4.2, the rates at which it rejects the ESTAR for a switching mean (4.7)."""
    msar = partial(processes.msar, **_switching_parameters(section))
    # The test nearly always rejects here, so the bootstrap could seldom stop early.
    table = _table(
        "table4_2", "Power", section, msar, batch_size=section["draws"], nanoseconds=1180
    )
    return replace(table, departures=(*table.departures, departures.SWITCHING_MEAN))


def literal_power_table(section: Section, literal: Section) -> Table:
    """Declare Table 4.2 for equation (4.21) as printed. `literal` sets its replications and T."""
    merged = literal.with_defaults(section)
    process = partial(processes.literal_msar, **_switching_parameters(section))
    table = _table("table4_2_literal", "Power", merged, process, nanoseconds=1180)
    return replace(
        table,
        caption="Power of the bootstrap test against equation (4.21) as printed, in per cent",
        note=f"We take that equation for a misprint. {table.note}",
        printed=False,
    )


def _switching_parameters(section: Section) -> dict[str, float]:
    return {name: section[name] for name in ("mu1", "mu2", "phi", "p11", "p22")}


def _table(
    name: str,
    rate_name: str,
    section: Section,
    make_process: Callable[[], Process],
    *,
    batch_size: int = BATCH_SIZE,
    nanoseconds: float,
) -> Table:
    # The process is made inside the design, where a bad parameter is reported by its key.
    def design(T: int) -> Bootstrapped:
        return Bootstrapped(
            process=make_process(),
            length=T,
            burn_in=section["burn_in"],
            bootstrap_draws=section["draws"],
            batch_size=batch_size,
        )

    experiment = section.experiment(section.grid("T"), design, block=5, nanoseconds=nanoseconds)
    return Table(
        name,
        f"{rate_name} of the bootstrap test of ESTAR against Markov switching, in per cent",
        compute=_rates_and_failures,
        layout=Layout(("alpha",), ("T",), decimals=1),
        note=f"The test has {section['draws']} bootstrap draws.",
        experiments=(experiment,),
        departures=(departures.ESTAR_SEARCH, departures.MARKOV_STARTS),
    )


def _rates_and_failures(inputs: Inputs) -> Iterator[Cell | Note]:
    yield from rejection_rates(inputs, pvalue_rules("lr_boot"), unit=100)
    simulation = inputs.simulation
    failed = sum(simulation.values(point, "failed_draws").sum() for point in simulation.points)
    yield Note(
        f"In all, {failed:,.0f} bootstrap draws exploded or had a failed fit, and are left out."
    )
