"""How a table or figure is declared. The workflow needs nothing else to build it.

A declaration names a function, and all that the function may use:

>>> def squares(inputs):
...     for x in (1, 2, 3):
...         yield Cell({"x": x, "quantity": "square"}, x**2, basis="formula")
>>> layout = Layout(rows=("x",), columns=("quantity",), decimals=0)
>>> table = Table("squares", "Values of $x^2$", compute=squares, layout=layout, printed=False)

Declarations are hashed, to tell when an output is stale, and pickled for the workers. So each
function in one is defined at module level, or is a `partial` of such a function over plain data.
"""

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
from nlroot.replication.exhibits.stages import Stage

if TYPE_CHECKING:
    import pandas as pd  # slow to import, and only named here


@dataclass(frozen=True)
class Inputs:
    """All that the `compute` function of a table or figure may use."""

    simulations: Mapping[str, Simulation]
    """The stored replications of its experiments, by the experiment's name."""
    downloads: Downloads
    """Those of its sources that this run has."""
    seed: int
    """The root seed, for the short simulations that depend on data, such as a bootstrap."""
    scale: float
    """The factor on the replication counts of those short simulations."""
    tables: Mapping[str, Sequence[Cell]] = field(default_factory=dict)
    """The cells of the tables that a figure is drawn from, by name."""

    @property
    def simulation(self) -> Simulation:
        """Return the stored replications of the first experiment declared."""
        return next(iter(self.simulations.values()))


@dataclass(frozen=True)
class Table:
    """A table, which is written to results/<paper>/<name>.csv and .tex."""

    name: str
    """A printed table has its name in data/published, such as "table3"."""
    caption: str
    """Text that may hold mathematics between dollar signs."""
    _: KW_ONLY
    compute: Callable[[Inputs], Iterable[Cell | Note]]
    """Yields the cells of both readings, and any notes that depend on the run."""
    layout: Layout
    note: str = ""
    """The first note at the foot, which may hold mathematics too."""
    experiments: tuple[Experiment, ...] = ()
    """The Monte Carlo experiments that must be run first."""
    sources: tuple[str, ...] = ()
    """The data files that it reads, as they are named in data/sources.csv."""
    files: tuple[str, ...] = ()
    """The paths of a user's own files that it reads."""
    printed: bool = True
    """Whether data/published holds its numbers, so that it is compared with print."""
    decisions: Decisions | None = None
    """How its tests are decided, if the scorecard is to count which decisions hold."""
    departures: tuple[Departure, ...] = ()
    """Where it does not simply follow the paper's text."""
    stage: Stage | None = None
    """Its stage of the study, if that is not the one which `stage_of` infers from its inputs."""


@dataclass(frozen=True)
class Figure:
    """A figure, which is written to figures/<paper>/<name>.pdf and .png.

    The fields that it shares with `Table` have the same meaning.
    """

    name: str
    caption: str
    _: KW_ONLY
    compute: Callable[[Inputs], Iterable[pd.DataFrame | Note]]
    """Yields the plotted numbers in pieces, which are joined and also saved as CSV.

    A piece has a row for each point, with the plotted number in the column `value`.
    """
    picture: Picture | Callable[[pd.DataFrame], tuple[Picture, pd.DataFrame]]
    """How they are drawn. If that depends on the numbers, it is a function of them.

    The function returns the picture and the numbers to draw.
    """
    note: str = ""
    experiments: tuple[Experiment, ...] = ()
    sources: tuple[str, ...] = ()
    files: tuple[str, ...] = ()
    departures: tuple[Departure, ...] = ()
    tables: tuple[str, ...] = ()
    """The names of the tables of its paper whose cells it needs."""
    stage: Stage | None = None


Exhibit = Table | Figure
"""Anything that a paper shows and the workflow builds."""


def stage_of(exhibit: Exhibit) -> Stage | None:
    """Return the stage that an exhibit declares, or else the one that its inputs imply.

    An illustration or a table of formulas has no inputs, and belongs to no stage.
    """
    if exhibit.stage is not None:
        return exhibit.stage
    if exhibit.sources or exhibit.files:
        return Stage.APPLICATIONS
    if exhibit.experiments:
        return Stage.SIZE_POWER
    return None
