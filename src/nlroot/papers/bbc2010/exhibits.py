"""Everything that the paper prints, and the settings that it used.

Its Figure 1 is out of scope: it shows another author's equilibrium model.
"""

from nlroot.exhibits.declarations import Exhibit
from nlroot.papers.bbc2010 import application, half_lives, illustrations, simulations
from nlroot.papers.settings import Settings

_SIZES = [200, 300, 400]

DEFAULTS = {
    "table1": {"replications": 10_000, "T": 10_000},
    "table2": {"replications": 10_000, "T": _SIZES, "a": 0.3},
    "table3": {"replications": 5000, "burn_in": 200, "T": _SIZES, "a": 0.3},
    "table4": {
        "replications": 1000,
        "burn_in": 200,
        "T": _SIZES,
        "a": 0.3,
        "rho1": [-0.05, -0.1, -0.3],
        "lambda": [2, 10],
        "gamma": [10, 200],
    },
    "table8": {"replications": 5000, "T": 100},
}


def declare(settings: Settings) -> list[Exhibit]:
    return [
        *simulations.declare(settings),
        *application.TABLES,
        *half_lives.declare(settings["table8"]),
        *illustrations.FIGURES,
    ]
