"""Everything that the paper prints, and our checks of what it states without numbers."""

from nlroot.replication.exhibits.declarations import Exhibit
from nlroot.replication.papers.abg2011 import application, identification, linearity, simulations
from nlroot.replication.papers.abg2011.theorems import proposition, theorem
from nlroot.replication.papers.common.settings import Settings


def declare(settings: Settings) -> list[Exhibit]:
    """Return the paper's tables and figures."""
    return [
        *simulations.declare(settings),
        *application.declare(),
        linearity.size(settings["linearity_size"]),
        identification.standard_errors(settings["identification"]),
        *proposition.declare(settings),
        *theorem.declare(settings),
    ]
