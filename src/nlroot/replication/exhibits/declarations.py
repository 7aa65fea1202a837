"""How a table or figure is declared. The workflow needs nothing else to build it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING

from nlroot.datasets.sources import Downloads
from nlroot.montecarlo.chunks import Simulation
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Picture

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Inputs:
    """What a table or figure may use: its experiments by name, and its sources.

    The seed and scale are for the short simulations that depend on data, such as a bootstrap.
    """

    simulations: Mapping[str, Simulation]
    downloads: Downloads
    seed: int
    scale: float
    tables: Mapping[str, Sequence[Cell]] = field(default_factory=dict)

    @property
    def simulation(self) -> Simulation:
        """That of the first experiment declared."""
        return next(iter(self.simulations.values()))


@dataclass(frozen=True)
class Table:
    """`compute` is a module-level function, or a `partial` of one over plain data.

    `sources` are named in data/sources.csv, and `files` are a user's own. A table is `printed` if
    data/published holds its numbers.
    """

    name: str
    caption: str
    _: KW_ONLY
    compute: Callable[[Inputs], Iterable[Cell | Note]]
    layout: Layout
    note: str = ""
    experiments: tuple[Experiment, ...] = ()
    sources: tuple[str, ...] = ()
    files: tuple[str, ...] = ()
    printed: bool = True
    decisions: Decisions | None = None
    departures: tuple[Departure, ...] = ()


@dataclass(frozen=True)
class Figure:
    """`compute` yields the plotted numbers in tidy pieces, which are also saved as CSV.

    A `picture` that depends on the numbers is a function, which returns it and what to draw.
    `tables` names those of its paper whose cells it needs.
    """

    name: str
    caption: str
    _: KW_ONLY
    compute: Callable[[Inputs], Iterable[pd.DataFrame | Note]]
    picture: Picture | Callable[[pd.DataFrame], tuple[Picture, pd.DataFrame]]
    note: str = ""
    experiments: tuple[Experiment, ...] = ()
    sources: tuple[str, ...] = ()
    files: tuple[str, ...] = ()
    departures: tuple[Departure, ...] = ()
    tables: tuple[str, ...] = ()


Exhibit = Table | Figure
