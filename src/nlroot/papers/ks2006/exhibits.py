"""Everything that the paper prints."""

from nlroot.exhibits.declarations import Exhibit
from nlroot.papers.ks2006 import application, simulations
from nlroot.papers.settings import Settings


def declare(settings: Settings) -> list[Exhibit]:
    return [*simulations.declare(settings), application.TABLE5]
