"""Tables 4.1 and 4.2: size and power of the bootstrap likelihood-ratio test."""

from collections.abc import Callable, Iterator
from functools import partial

from nlroot.core.processes.base import Process
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import pvalue_rules, rejection_rates
from nlroot.replication.papers.heinen2011.chapter4 import departures, processes
from nlroot.replication.papers.heinen2011.chapter4.designs import Bootstrapped


def declare(settings: Settings) -> list[Table]:
    """Return Tables 4.1 and 4.2."""
    return [size_table(settings["table4_1"]), power_table(settings["table4_2"])]


def size_table(section: Section) -> Table:
    """Declare Table 4.1, the rates at which the test rejects a true ESTAR (4.20)."""
    parameters = {name: section[name] for name in ("psi", "phi", "gamma", "c")}
    return _table("table4_1", "Size", section, partial(processes.estar, **parameters))


def power_table(section: Section) -> Table:
    """Declare Table 4.2, the rates at which it rejects the ESTAR for a switching mean (4.7)."""
    parameters = {name: section[name] for name in ("mu1", "mu2", "phi", "p11", "p22")}
    return _table(
        "table4_2",
        "Power",
        section,
        partial(processes.msar, **parameters),
        own_departures=(departures.SWITCHING_MEAN,),
    )


def _table(
    name: str,
    rate_name: str,
    section: Section,
    make_process: Callable[[], Process],
    *,
    own_departures: tuple[Departure, ...] = (),
) -> Table:
    # The process is made inside the design, where a bad parameter is reported by its key.
    def design(T: int) -> Bootstrapped:
        return Bootstrapped(
            process=make_process(),
            length=T,
            burn_in=section["burn_in"],
            bootstrap_draws=section["draws"],
        )

    return Table(
        name,
        f"{rate_name} of the bootstrap test of ESTAR against Markov switching, in per cent",
        compute=_rates_and_failures,
        layout=Layout(("alpha",), ("T",), decimals=1),
        note=f"{section['draws']} bootstrap draws.",
        experiments=(section.experiment(section.grid("T"), design, block=5, nanoseconds=900),),
        departures=(departures.ESTAR_SEARCH, departures.MARKOV_STARTS, *own_departures),
    )


def _rates_and_failures(inputs: Inputs) -> Iterator[Cell | Note]:
    yield from rejection_rates(inputs, pvalue_rules("lr_boot"), unit=100)
    simulation = inputs.simulation
    failed = sum(simulation.values(point, "failed_draws").sum() for point in simulation.points)
    yield Note(
        f"In all, {failed:,.0f} bootstrap draws exploded or had a failed fit, and are left out."
    )
