"""Everything that the paper prints."""

from nlroot.replication.exhibits.declarations import Exhibit
from nlroot.replication.papers.common.settings import Settings
from nlroot.replication.papers.ks2006 import application, simulations


def declare(settings: Settings) -> list[Exhibit]:
    """Return the paper's tables."""
    return [*simulations.declare(settings), application.results_table()]
