"""Everything that the paper prints.

Its Figure 1 is out of scope: it shows another author's equilibrium model.
"""

from nlroot.replication.exhibits.declarations import Exhibit
from nlroot.replication.papers.bbc2010 import (
    diagnosis,
    estimates,
    half_lives,
    illustrations,
    linear_tests,
    nonlinear_tests,
    simulations,
)
from nlroot.replication.papers.common.settings import Settings


def declare(settings: Settings) -> list[Exhibit]:
    return [
        *simulations.declare(settings),
        diagnosis.declare(settings["table4_diagnosis"]),
        *linear_tests.TABLES,
        *nonlinear_tests.declare(settings["table6_size"]),
        *estimates.TABLES,
        *half_lives.declare(settings["table8"]),
        *illustrations.FIGURES,
    ]
