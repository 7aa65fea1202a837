"""How well a sample identifies the speed γ, in the ESTAR and in the MT-STAR.

Both models are Δy_t = φ y_{t-1} G(y_{t-1}) + ε_t, as in equations (6) and (36). We take the
standard error of γ from the information matrix at the true parameters. That needs no search, so no
starting value or bound of ours affects it.
"""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import median
from nlroot.core.processes.base import Process
from nlroot.core.processes.nonlinear import star
from nlroot.montecarlo.designs import Measurements, SeriesDesign
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.abg2011.simulations import mt_star
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import simulated_cell


def estar_gradient(y: Floats, phi: float, gamma: float) -> list[Floats]:
    """Return the derivatives of φ y [1 - exp(-γ y²)] by φ and by γ."""
    inner = np.exp(-gamma * y * y)
    return [y * (1 - inner), phi * y * y * y * inner]


def mt_star_gradient(y: Floats, phi: float, gamma: float, k: float) -> list[Floats]:
    """Return the derivatives of φ y [1 - (1 + y² + ky)^(-γ)] by φ, by k and by γ."""
    base = 1 + y * y + k * y
    log_base = np.log(base)
    inner = np.exp(-gamma * log_base)
    return [y * (1 - inner), phi * gamma * y * y * inner / base, phi * y * log_base * inner]


def speed_errors(
    paths: Floats, gradient: Callable[[Floats], list[Floats]], sigma: float
) -> Measurements:
    """Return the standard error of the gradient's last parameter, for each series.

    It is σ √[(X'X)⁻¹] at that parameter, where X holds the derivatives. If X = QR, this is σ over
    the last diagonal element of R.
    """
    derivatives = np.stack(gradient(paths[:, :-1]), axis=-1)
    triangles = np.asarray(np.linalg.qr(derivatives, mode="r"))
    return {"error": sigma / np.abs(triangles[:, -1, -1])}


def standard_errors(section: Section) -> Table:
    """Declare our table of the standard error of γ, when each model generates its own series."""

    def design(model: str, sigma: float, phi: float, gamma: float, k: float) -> SeriesDesign:
        process: Process
        if model == "estar":
            process = star("exponential", phi=phi, gamma=gamma, sigma=sigma)
            gradient = partial(estar_gradient, phi=phi, gamma=gamma)
        else:
            process = mt_star(1, phi, gamma, k, sigma)
            gradient = partial(mt_star_gradient, phi=phi, gamma=gamma, k=k)
        measure = partial(speed_errors, gradient=gradient, sigma=sigma)
        return SeriesDesign(process, section["T"], measure, burn_in=section["burn_in"])

    grid = []
    for keys in section.grid("sigma", "phi", "gamma"):
        grid.append({**keys, "model": "estar", "k": 0})
        grid += [{**keys, "model": "mtstar", "k": k} for k in section["k"]]
    return Table(
        "identification",
        "The standard error of the speed of transition",
        compute=_median_cells,
        layout=Layout(("phi", "gamma"), ("model", "k"), panel="sigma", decimals=2),
        note=rf"Medians over samples of $T = {section['T']}$, after a burn-in of "
        rf"{section['burn_in']}. The standard error of $\gamma$ comes from the information matrix "
        r"at the true parameters. Both models have $\psi = 1$ and $c = 0$, and estimate $\phi$ "
        r"and $\gamma$. The MT-STAR also estimates $k$.",
        experiments=(section.experiment(grid, design, block=50, nanoseconds=60),),
        printed=False,
    )


def _median_cells(inputs: Inputs) -> Iterator[Cell]:
    simulation = inputs.simulation
    for point in simulation.points:
        yield simulated_cell(simulation, point.keys, median(simulation.values(point, "error")))
