"""Everything that the paper prints.

Its Figure 1 is out of scope: it shows another author's equilibrium model.
"""

from nlroot.exhibits.declarations import Exhibit
from nlroot.papers.bbc2010 import application, half_lives, illustrations, simulations
from nlroot.papers.settings import Settings


def declare(settings: Settings) -> list[Exhibit]:
    return [
        *simulations.declare(settings),
        *application.TABLES,
        *half_lives.declare(settings["table8"]),
        *illustrations.FIGURES,
    ]
