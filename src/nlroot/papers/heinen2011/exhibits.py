"""Everything that the thesis prints, and the settings that it used.

Figures 6.2 and 6.3 are out of scope: they are sketches for a proof.
"""

from typing import Any

from nlroot.exhibits.declarations import Exhibit
from nlroot.papers import qem_walks
from nlroot.papers.heinen2011.chapter2 import application as application2
from nlroot.papers.heinen2011.chapter2 import estimation, illustrations
from nlroot.papers.heinen2011.chapter2 import simulations as simulations2
from nlroot.papers.heinen2011.chapter3 import application as application3
from nlroot.papers.heinen2011.chapter3 import simulations as simulations3
from nlroot.papers.heinen2011.chapter4 import application as application4
from nlroot.papers.heinen2011.chapter4 import simulations as simulations4
from nlroot.papers.heinen2011.chapter5 import figures as figures5
from nlroot.papers.heinen2011.chapter6 import application as application6
from nlroot.papers.heinen2011.chapter6 import simulations as simulations6
from nlroot.papers.settings import Settings

_TSTAR = {"replications": 50_000, "burn_in": 100, "kappa": [0.5, 0.8, 1]}
_ESTIMATION = {"replications": 5000, "burn_in": 100, "T": 500, "gamma": [0.5, 0.8, 1.5]}
_LINEAR = {
    "replications": 50_000,
    "burn_in": 100,
    "T": [100, 200, 500, 1000, 5000],
    "psi": [0.3, 0.5, 0.8],
}
_NONLINEAR = {**_TSTAR, "T": [200, 500, 1000], "psi": [0.3], "phi": [0.5, 0.6, 0.7, 0.8, 0.9]}
_UNIT_ROOT = {**_TSTAR, "phi": [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95]}
_CHECKS = {"replications": 50_000, "burn_in": 500, "T": [300, 500, 1000]}
_BOOTSTRAP = {"replications": 1000, "draws": 200, "burn_in": 100, "T": [100, 200, 300, 400]}
_MONITOR = {"replications": 10_000, "T": 250, "d": [0.1, 0.2, 0.3, 0.4], "tau": [4, 6, 8]}

DEFAULTS: dict[str, dict[str, Any]] = {
    "table2_1": {**_ESTIMATION, "sigma": [0.1, 0.5]},
    "table2_2": _LINEAR,
    "table2_3": _LINEAR,
    "table2_4": _NONLINEAR,
    "table2_5": _NONLINEAR,
    "table2_6": qem_walks.DEFAULTS,
    "table2_7": {"replications": 50_000, "T": [100, 200, 500, 1000, 5000, 10_000, 50_000]},
    "table2_8": {**_UNIT_ROOT, "T": 200},
    "table2_9": {**_UNIT_ROOT, "T": 100, "sigma": 0.1},
    "table2_10": {**_UNIT_ROOT, "T": 500, "sigma": 0.1},
    "figure2_5": {**_ESTIMATION, "sigma": [0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5]},
    "figure2_6": {
        "replications": 50_000,
        "burn_in": 100,
        "T": 200,
        "sigma": [0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5],
    },
    "table3_1": _CHECKS,
    "table3_2": _CHECKS,
    "table3_4": {**_CHECKS, "rho": [0.2, 0.4, 0.6]},
    "table3_6": _CHECKS,
    "table3_9": _CHECKS,
    "figure3_3": {"replications": 5000, "T": 150},
    "table4_1": {**_BOOTSTRAP, "psi": 0.95, "phi": -0.55, "gamma": 1, "c": 1},
    "table4_2": {**_BOOTSTRAP, "mu1": 1, "mu2": 5, "phi": 0.85, "p11": 0.9, "p22": 0.9},
    "table4_3": {"replications": 500},
    "figure5_1": {"replications": 5000, "T": 100},
    "table6_1": {**_MONITOR, "h": [0.25, 0.5, 1]},
    "table6_2": {**_MONITOR, "h": [0.5, 0.75, 1]},
    "table6_6": {
        "replications": 10_000,
        "T": 250,
        "d0": [0.1, 0.2, 0.3, 0.4],
        "d1": [0.6, 0.8, 1],
        "tau": [2, 4, 6],
        "h": [0.25, 0.5, 0.75],
    },
    "boundaries": {"replications": 20_000},
}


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
        *application6.declare(settings["boundaries"]),
    ]
