"""How well a sample identifies the speed γ, in the ESTAR and in the MT-STAR.

Both models are Δy_t = φ y_{t-1} G(y_{t-1}) + ε_t, as in equations (6) and (36). We take the
standard error of γ from the information matrix at the true parameters. That needs no search, so no
starting value or bound of ours affects it.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common import information
from nlroot.replication.papers.common.settings import Section

_SHAPES = {"estar": "exponential", "mtstar": "t"}
_ESTIMATED = {"estar": ("phi", "speed"), "mtstar": ("phi", "speed", "k")}


def standard_errors(section: Section) -> Table:
    """Declare our table of the standard error of γ, when each model generates its own series."""
    grid = []
    for keys in section.grid("sigma", "phi", "gamma"):
        grid.append({**keys, "model": "estar", "k": 0})
        grid += [{**keys, "model": "mtstar", "k": k} for k in section["k"]]
    for keys in grid:
        information.require_admissible(_star(**keys), section.path)
    return Table(
        "identification",
        "The asymptotic standard error of the speed of transition",
        compute=partial(_errors, grid=grid, T=section["T"]),
        layout=Layout(("phi", "gamma"), ("model", "k"), panel="sigma", decimals=2),
        note=rf"The standard error of $\gamma$ for $T = {section['T']}$ comes from the information "
        r"matrix at the true parameters. Both models have $\psi = 1$ and $c = 0$, and estimate "
        r"$\phi$ and $\gamma$. The MT-STAR also estimates $k$.",
        printed=False,
    )


def _star(
    model: str, phi: float, gamma: float, sigma: float, k: float
) -> information.StationaryStar:
    return information.StationaryStar(_SHAPES[model], 1, phi, gamma, sigma, k)


def _errors(inputs: Inputs, grid: Sequence[Mapping[str, Any]], T: int) -> Iterator[Cell]:
    for keys in grid:
        deviations = information.asymptotic_deviations(_star(**keys), _ESTIMATED[keys["model"]])
        yield Cell(keys, deviations["speed"] / math.sqrt(T), basis="formula")
