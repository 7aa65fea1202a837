"""Everything that the paper prints, and the tables that check its other statements."""

from nlroot.replication.exhibits.declarations import Exhibit
from nlroot.replication.papers.common.settings import Settings
from nlroot.replication.papers.ks2006 import application, bounded_grid, simulations
from nlroot.replication.papers.ks2006.theorems import tables as theorem_tables


def declare(settings: Settings) -> list[Exhibit]:
    """Return the paper's tables."""
    return [
        *simulations.declare(settings),
        bounded_grid.size_by_grid(settings["footnote9"]),
        application.results_table(),
        *theorem_tables.declare(settings),
    ]
