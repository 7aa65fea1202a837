"""The four simulations of section 5.3, one for each transformation and range of σ.

The grids of σ are our choice.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import Estimate, mean, median
from nlroot.core.processes.linear import RandomWalk
from nlroot.montecarlo.designs import Measurements, SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.heinen2011.chapter5 import departures, measures

LABELS = {
    "delta": r"$\hat\delta$",
    "std_error": r"s.e.($\hat\delta$)",
    "t": r"$\hat t_{\mathrm{KSS}}$",
}
"""The markup of each measured column."""


@dataclass(frozen=True, kw_only=True)
class Transformation:
    """A wrong transformation of the walk z_t. `formula` is its markup."""

    name: str
    formula: str
    measure: Callable[..., Measurements]
    departures: tuple[Departure, ...]


EXPONENTIAL = Transformation(
    name="Exponential",
    formula=r"\exp(z_t)",
    measure=measures.on_exponential,
    departures=(departures.ERROR_ROOT,),
)
"""The level is tested, though the logarithm has the unit root."""

LOGARITHM = Transformation(
    name="Logarithm",
    formula=r"\ln|z_t|",
    measure=measures.on_logarithm,
    departures=(departures.ERROR_ROOT, departures.MODULUS),
)
"""The logarithm is tested, though the level has the unit root."""


@dataclass(frozen=True, kw_only=True)
class Study:
    """One transformation over one range of σ, with what its figures share.

    `average` summarises the replications at one σ, and `log_x` puts σ on a logarithmic axis.
    """

    experiment: Experiment
    title: str
    note: str
    departures: tuple[Departure, ...]
    average: Callable[[Floats], Estimate]
    log_x: bool


def exponential_small(section: Section) -> Study:
    """Return the study of Theorem 5.2.1(i): y_t = exp(z_t) as σ falls."""
    return _study(section, "small", EXPONENTIAL, np.geomspace(1e-4, 1, 33))


def exponential_large(section: Section) -> Study:
    """Return the study of Theorem 5.2.1(ii): y_t = exp(z_t) as σ grows.

    As in the thesis it takes medians, because extreme estimates would dominate the means.
    """
    sigmas = np.linspace(1, 10, 19)
    return _study(section, "large", EXPONENTIAL, sigmas, average=median, log_x=False)


def logarithm_small(section: Section) -> Study:
    """Return the study of Theorem 5.2.2(i): y_t = ln|z_t| as σ falls."""
    return _study(section, "log_small", LOGARITHM, np.geomspace(1e-6, 1, 37))


def logarithm_large(section: Section) -> Study:
    """Return the study of Theorem 5.2.2(ii): y_t = ln|z_t| as σ grows."""
    return _study(section, "log_large", LOGARITHM, np.geomspace(0.01, 100, 41))


def _study(
    section: Section,
    name: str,
    transformation: Transformation,
    sigmas: Floats,
    *,
    average: Callable[[Floats], Estimate] = mean,
    log_x: bool = True,
) -> Study:
    T = section["T"]

    def design(sigma: float) -> SeriesDesign:
        return SeriesDesign(RandomWalk(), T, partial(transformation.measure, sigma=sigma))

    # Three significant digits give each σ a short key.
    grid = [{"sigma": float(f"{sigma:.3g}")} for sigma in sigmas]
    return Study(
        experiment=section.experiment(grid, design, name=f"{section.path}.{name}", nanoseconds=40),
        title=f"{transformation.name} of a random walk",
        note=f"$y_t = {transformation.formula}$ for a Gaussian random walk $z_t$ from zero; "
        f"$T = {T}$.",
        departures=transformation.departures,
        average=average,
        log_x=log_x,
    )
