"""Everything that the paper prints."""

from nlroot.replication.exhibits.declarations import Exhibit
from nlroot.replication.papers.common.settings import Settings
from nlroot.replication.papers.kss2003 import application, simulations


def declare(settings: Settings) -> list[Exhibit]:
    """Return the paper's tables and figures."""
    return [*simulations.declare(settings), *application.declare()]
