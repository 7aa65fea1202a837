"""Tables 4.1 and 4.2: size and power of the bootstrap likelihood-ratio test."""

from collections.abc import Callable, Iterator
from functools import partial

from nlroot.exhibits.cells import Cell, Note
from nlroot.exhibits.declarations import Inputs, Table
from nlroot.exhibits.layout import Layout
from nlroot.papers.heinen2011.chapter4.designs import Bootstrapped
from nlroot.papers.settings import Section, Settings
from nlroot.papers.simulated import pvalue_rules, rejection_rates
from nlroot.processes.base import Process
from nlroot.processes.markov import MarkovSwitching
from nlroot.processes.nonlinear import star


def declare(settings: Settings) -> list[Table]:
    corrected = (
        r"Equation (4.21) is read as $y_t - \mu_{s_t} = \phi (y_{t-1} - \mu_{s_{t-1}}) + "
        r"\varepsilon_t$, the model (4.7) that the text describes. "
    )
    return [
        _table("table4_1", "Size", settings["table4_1"], partial(star, "exponential"), ""),
        _table("table4_2", "Power", settings["table4_2"], MarkovSwitching, corrected),
    ]


def _table(
    name: str, what: str, section: Section, process: Callable[..., Process], note: str
) -> Table:
    def design(T: int) -> Bootstrapped:
        counts = ("replications", "draws", "burn_in", "T")
        parameters = {key: value for key, value in section.values.items() if key not in counts}
        return Bootstrapped(process(**parameters), T, section["burn_in"], section["draws"])

    return Table(
        name,
        f"{what} of the bootstrap test of ESTAR against Markov switching, in per cent",
        _cells,
        Layout(("alpha",), ("T",), decimals=1),
        rf"{note}{section['draws']} bootstrap draws. The ESTAR search is local, from $\gamma = 1$ "
        "and $c = 1$; the Markov-switching fit is the best of four starts.",
        (section.experiment(section.grid("T"), design, block=5, nanoseconds=2300),),
    )


def _cells(inputs: Inputs) -> Iterator[Cell | Note]:
    yield from rejection_rates(inputs, pvalue_rules("lr_boot"), unit=100)
    simulation = inputs.simulation
    failed = sum(simulation.values(point, "failed_draws").sum() for point in simulation.points)
    yield Note(
        f"In all, {failed:,.0f} bootstrap draws exploded or had a failed fit, and are left out."
    )
