"""The long random walks behind both abg2011's Table 1 and heinen2011's Table 2.6."""

from nlroot.core.processes.linear import RandomWalk
from nlroot.core.statistics.unit_root import qem
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.papers.common.settings import Section


def qem_walks(section: Section) -> Experiment:
    """Return the experiment that measures QEM on random walks of T values.

    It has one name for both papers, so it is simulated once while their settings agree.
    """
    walks = SeriesDesign(RandomWalk(), section["T"], Battery({"qem": qem}))
    return section.single_experiment(walks, name="qem_walks", block=10, nanoseconds=12)
