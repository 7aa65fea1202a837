"""Everything that the paper prints, and the settings that it used."""

from nlroot.exhibits.declarations import Exhibit
from nlroot.papers.kss2003 import application, simulations
from nlroot.papers.settings import Settings

_SIZES = [50, 100, 200]
_SPEEDS = [0.01, 0.05, 0.1, 1]
_POWER = {"replications": 20_000, "burn_in": 200, "T": _SIZES, "theta": _SPEEDS}

DEFAULTS = {
    "table1": {"replications": 50_000, "T": 1000},
    "table2": {"replications": 20_000, "T": _SIZES, "rho": [0, 0.5]},
    "table3": {**_POWER, "phi": [0], "gamma": [-1.5, -1, -0.5, -0.1]},
    "table4": {**_POWER, "phi": [0.1], "gamma": [-1.5, -1, -0.5]},
    "text3": {**_POWER, "T": [1000], "gamma": [-1]},
}


def declare(settings: Settings) -> list[Exhibit]:
    return [*simulations.declare(settings), *application.declare()]
