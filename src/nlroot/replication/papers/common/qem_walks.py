"""The long random walks behind both abg2011's Table 1 and heinen2011's Table 2.6."""

from nlroot.core.processes.linear import RandomWalk
from nlroot.core.statistics.unit_root import qem
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.papers.common.settings import Section


def qem_walks(section: Section) -> Experiment:
    """Simulated once while the two papers' settings agree."""
    design = SeriesDesign(RandomWalk(), section["T"], Battery({"qem": qem}))
    return section.experiment([{}], lambda: design, name="qem_walks", block=10, nanoseconds=12)
