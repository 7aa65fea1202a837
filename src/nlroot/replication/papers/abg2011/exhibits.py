"""Everything that the paper prints."""

from nlroot.replication.exhibits.declarations import Exhibit
from nlroot.replication.papers.abg2011 import application, simulations
from nlroot.replication.papers.common.settings import Settings


def declare(settings: Settings) -> list[Exhibit]:
    """Return the paper's tables and figures."""
    return [*simulations.declare(settings), *application.declare()]
