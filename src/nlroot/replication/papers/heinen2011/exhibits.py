"""Everything that the thesis prints.

Figures 6.2 and 6.3 are out of scope: they are sketches for a proof.
"""

from nlroot.replication.exhibits.declarations import Exhibit
from nlroot.replication.papers.common.settings import Settings
from nlroot.replication.papers.heinen2011.chapter2 import application as application2
from nlroot.replication.papers.heinen2011.chapter2 import estimation, illustrations
from nlroot.replication.papers.heinen2011.chapter2 import simulations as simulations2
from nlroot.replication.papers.heinen2011.chapter3 import application as application3
from nlroot.replication.papers.heinen2011.chapter3 import simulations as simulations3
from nlroot.replication.papers.heinen2011.chapter4 import application as application4
from nlroot.replication.papers.heinen2011.chapter4 import simulations as simulations4
from nlroot.replication.papers.heinen2011.chapter5 import figures as figures5
from nlroot.replication.papers.heinen2011.chapter6 import application as application6
from nlroot.replication.papers.heinen2011.chapter6 import simulations as simulations6


def declare(settings: Settings) -> list[Exhibit]:
    return [
        *estimation.declare(settings),
        *simulations2.declare(settings),
        *application2.EXHIBITS,
        *illustrations.FIGURES,
        *simulations3.declare(settings),
        *application3.declare(settings["figure3_3"]),
        *simulations4.declare(settings),
        *application4.declare(settings["table4_3"]),
        *figures5.declare(settings["figure5_1"]),
        *simulations6.declare(settings),
        *application6.declare(settings["text6_4"]),
    ]
