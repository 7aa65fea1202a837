"""Everything that the paper prints, and the settings that it used."""

from nlroot.exhibits.declarations import Exhibit
from nlroot.papers.ks2006 import application, simulations
from nlroot.papers.settings import Settings

_POWER = {
    "replications": 1000,
    "burn_in": 200,
    "T": [100, 200],
    "r": [0.15, 0.9, 1.65, 2.4, 3.15, 3.9],
}

DEFAULTS = {
    "table1": {"replications": 50_000, "T": 5000},
    "table2": {"replications": 1000, "T": [100, 200], "rho": [0, 0.3]},
    "table3": {**_POWER, "phi1": 0.9, "phi2": 0.9},
    "table4": {**_POWER, "phi1": 0.85, "phi2": 0.95},
    "footnote8": {"replications": 1000, "T": 100},
}


def declare(settings: Settings) -> list[Exhibit]:
    return [*simulations.declare(settings), application.TABLE5]
