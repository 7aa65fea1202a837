"""Tables 4.1 and 4.2: size and power of the bootstrap likelihood-ratio test."""

from collections.abc import Callable, Iterator
from functools import partial

from nlroot.core.processes.base import Process
from nlroot.core.processes.markov import MarkovSwitching
from nlroot.core.processes.nonlinear import star
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import pvalue_rules, rejection_rates
from nlroot.replication.papers.heinen2011.chapter4.designs import Bootstrapped

SEARCH = Departure(
    name="estar_search",
    kind="open",
    where="section 4.3.2",
    text="It does not say how the ESTAR's likelihood is maximised.",
    ours="the ESTAR search is local, from γ = 1 and c = 1, which are Table 4.1's true values",
    why="A global search makes the test oversized. No user knows the true values.",
    candidates=3,
)
STARTS = Departure(
    name="markov_starts",
    kind="open",
    where="sections 4.3 and 4.4",
    text="It does not say how the switching model's likelihood is maximised.",
    ours="the switching fit is the best of four starts",
    why="That likelihood often has several peaks.",
)
SWITCHING_MEAN = Departure(
    name="switching_mean",
    kind="typo",
    where="equation (4.21)",
    text="The process adds the last state's mean inside the autoregression, and lacks this one's.",
    ours="the process is the switching-mean model (4.7)",
    why="The text describes that model. As printed, the test has no power.",
    candidates=3,
)


def declare(settings: Settings) -> list[Table]:
    estar = partial(star, "exponential")
    return [
        _table("table4_1", "Size", settings["table4_1"], estar),
        _table("table4_2", "Power", settings["table4_2"], MarkovSwitching, SWITCHING_MEAN),
    ]


def _table(
    name: str, what: str, section: Section, process: Callable[..., Process], *departures: Departure
) -> Table:
    def design(T: int) -> Bootstrapped:
        counts = ("replications", "draws", "burn_in", "T")
        parameters = {key: value for key, value in section.values.items() if key not in counts}
        return Bootstrapped(process(**parameters), T, section["burn_in"], section["draws"])

    return Table(
        name,
        f"{what} of the bootstrap test of ESTAR against Markov switching, in per cent",
        compute=_cells,
        layout=Layout(("alpha",), ("T",), decimals=1),
        note=f"{section['draws']} bootstrap draws.",
        experiments=(section.experiment(section.grid("T"), design, block=5, nanoseconds=900),),
        departures=(SEARCH, STARTS, *departures),
    )


def _cells(inputs: Inputs) -> Iterator[Cell | Note]:
    yield from rejection_rates(inputs, pvalue_rules("lr_boot"), unit=100)
    simulation = inputs.simulation
    failed = sum(simulation.values(point, "failed_draws").sum() for point in simulation.points)
    yield Note(
        f"In all, {failed:,.0f} bootstrap draws exploded or had a failed fit, and are left out."
    )
