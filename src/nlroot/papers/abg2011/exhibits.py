"""Everything that the paper prints, and the settings that it used."""

from nlroot.exhibits.declarations import Exhibit
from nlroot.papers import qem_walks
from nlroot.papers.abg2011 import application, simulations
from nlroot.papers.settings import Settings

DEFAULTS = {
    "table1": qem_walks.DEFAULTS,
    "critical_values": {"replications": 100_000, "T": 10_000},
    "table2": {"replications": 50_000, "T": [50, 100, 150, 200, 500, 1000, 5000, 10_000]},
    "table4": {
        "replications": 50_000,
        "burn_in": 200,
        "T": [100, 200, 500, 1000],
        "phi": [-0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05],
        "gamma": [0.8],
        "sigma": [1, 0.1],
        "k": [0, 4],
    },
}


def declare(settings: Settings) -> list[Exhibit]:
    return [*simulations.declare(settings), *application.EXHIBITS]
