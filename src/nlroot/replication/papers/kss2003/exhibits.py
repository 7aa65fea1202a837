"""Everything that the paper prints, and the tables that check its other statements."""

from nlroot.replication.exhibits.declarations import Exhibit
from nlroot.replication.papers.common.settings import Settings
from nlroot.replication.papers.kss2003 import application, detrended, joint_test, simulations
from nlroot.replication.papers.kss2003.theorems import consistency, limits


def declare(settings: Settings) -> list[Exhibit]:
    """Return the paper's tables and figures."""
    return [
        *simulations.declare(settings),
        *application.declare(),
        *joint_test.declare(settings),
        detrended.trending_rates(),
        *limits.declare(settings),
        *consistency.declare(settings),
    ]
