"""Everything that the paper prints."""

from nlroot.replication.exhibits.declarations import Exhibit
from nlroot.replication.papers.common.settings import Settings
from nlroot.replication.papers.ks2006 import application, extra_sizes, simulations
from nlroot.replication.papers.ks2006.theorems import tables as theorem_tables


def declare(settings: Settings) -> list[Exhibit]:
    """Return the paper's tables."""
    return [
        *simulations.declare(settings),
        *extra_sizes.declare(settings),
        application.results_table(),
        *theorem_tables.declare(settings),
    ]
