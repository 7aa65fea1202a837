"""Everything that the thesis prints.

Figures 6.2 and 6.3 are out of scope: they are sketches for a proof.
"""

from nlroot.replication.exhibits.declarations import Exhibit
from nlroot.replication.papers.common.settings import Settings
from nlroot.replication.papers.heinen2011.chapter2 import exhibits as exhibits2
from nlroot.replication.papers.heinen2011.chapter3 import application as application3
from nlroot.replication.papers.heinen2011.chapter3 import simulations as simulations3
from nlroot.replication.papers.heinen2011.chapter4 import application as application4
from nlroot.replication.papers.heinen2011.chapter4 import simulations as simulations4
from nlroot.replication.papers.heinen2011.chapter5 import figures as figures5
from nlroot.replication.papers.heinen2011.chapter5 import theorems as theorems5
from nlroot.replication.papers.heinen2011.chapter6 import (
    alarms,
    delays,
    detection,
    estimated_memory,
    limit_sizes,
    scales,
    sizes,
)
from nlroot.replication.papers.heinen2011.chapter6 import application as application6
from nlroot.replication.papers.heinen2011.chapter6.theorems import consistency, distribution


def declare(settings: Settings) -> list[Exhibit]:
    """Return the tables and figures of all chapters, in the order of the report."""
    return [
        # Chapter 2
        *exhibits2.declare(settings),
        # Chapter 3
        *simulations3.declare(settings),
        *application3.declare(settings["figure3_3"]),
        # Chapter 4
        *simulations4.declare(settings),
        *application4.declare(settings["table4_3"]),
        # Chapter 5
        *figures5.declare(settings["figure5_1"]),
        *theorems5.declare(settings["figure5_1"]),
        # Chapter 6
        distribution.distribution_table(settings["theorem6_2_1"]),
        consistency.consistency_table(settings["theorem6_2_1_consistency"]),
        *sizes.declare(settings),
        *limit_sizes.declare(settings["table6_3_limit_scale"]),
        estimated_memory.exact_scale_table(settings["table6_3_limit_scale"]),
        *delays.declare(settings),
        *detection.declare(settings),
        scales.scales_table(settings["table6_2"], settings["boundaries"]),
        *application6.declare(settings["text6_4"]),
        alarms.alarms_table(settings["text6_4"]),
    ]
