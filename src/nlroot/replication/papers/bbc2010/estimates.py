"""Table 7, with both kinds of standard error."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from nlroot.core.models.global_search import simplex
from nlroot.core.models.least_squares import LeastSquaresFit
from nlroot.core.models.mrlstar import SPEED_BOUNDS, MrlstarSurface
from nlroot.core.numerics.arrays import Floats
from nlroot.replication.exhibits.cells import Cell, Keys, Note
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.bbc2010.printed import PAPER_NAMES
from nlroot.replication.papers.bbc2010.series import (
    DATA,
    HETEROSKEDASTIC,
    ROBUST,
    SAMPLE,
    SELECTED,
    SOURCES,
    real_rate,
)
from nlroot.replication.papers.common.empirical import fit_status

SPEEDS = 2.5 * np.arange(1, 11)
"""The paper's grid for gamma times the series' standard deviation."""
TRIM = 0.1
"""The threshold leaves this share of the observations on either side."""
SEARCH = Departure(
    name="local_search",
    kind="open",
    where="section 4.3",
    text="A constrained Newton search starts from the best point of a grid. γ has no upper bound.",
    ours="one simplex search starts from the best point of the paper's grid, with the scale-free "
    f"speed between {SPEED_BOUNDS[0]:g} and {SPEED_BOUNDS[1]:g}",
    why="The text describes a local search. The global maximum is often elsewhere, and the "
    "library's fit finds that.",
    candidates=3,
)
LABELS = {
    "gamma_over_sd_y": r"$\gamma/\sigma_y$", "share_lower": "Below", "share_middle": "Within",
    "estimate": "", "plain": "Plain", "white": "White",
}  # fmt: skip


def fit_as_in_paper(y: Floats) -> LeastSquaresFit:
    surface = MrlstarSurface(y, 1, TRIM)
    distances = np.sort(surface.distances)
    thresholds = distances[(surface.lower[1] <= distances) & (distances <= surface.upper[1])]
    grid = np.array(list(product(np.log(SPEEDS), thresholds)))
    point, converged = simplex(surface, grid[surface.ssr(grid).argmin()], np.array([0.3, 0.01]))
    return replace(surface.fit(point), converged=converged)


def _estimates(inputs: Inputs) -> Iterator[Cell | Note]:
    problems: dict[str, list[str]] = {}
    for pair in SELECTED:
        y = real_rate(inputs.downloads, pair)
        fit = fit_as_in_paper(y)
        status = fit_status(fit.converged, fit.at_bound)
        threshold = fit.parameters["threshold"]
        shares = {
            "share_lower": float(np.mean(y < -threshold)),
            "share_middle": float(np.mean(abs(y) <= threshold)),
        }
        errors = fit.std_errors(robust=pair in HETEROSKEDASTIC)
        for name, value in {**fit.parameters, "sigma": fit.sigma, **shares}.items():
            keys: Keys = {"series": pair, "T": len(y), "parameter": PAPER_NAMES.get(name, name)}
            yield Cell({**keys, "quantity": "estimate"}, float(value), note=status)
            if name in fit.gradient:
                yield Cell({**keys, "quantity": "std_error"}, errors[name], note=status)
        for problem in filter(None, status.split("; ")):
            problems.setdefault(problem, []).append(pair)
    for problem, pairs in problems.items():
        yield Note(f"{problem.capitalize()} for {', '.join(pairs)}.")


def _both_errors(inputs: Inputs) -> Iterator[Cell]:
    for pair in SELECTED:
        fit = fit_as_in_paper(real_rate(inputs.downloads, pair))
        for kind in ("plain", "white"):
            for name, error in fit.std_errors(robust=kind == "white").items():
                if name in fit.gradient:
                    keys = {"series": pair, "kind": kind, "parameter": PAPER_NAMES.get(name, name)}
                    yield Cell(keys, error)


TABLES = [
    Table(
        "table7",
        "MR-LSTAR estimates",
        compute=_estimates,
        layout=Layout(
            ("series", "quantity"),
            ("parameter",),
            decimals_for={"gamma_over_sd_y": 0, "share_lower": 2, "share_middle": 2},
            labels=LABELS,
        ),
        note="De-meaned. Standard errors are White's "
        rf"{ROBUST}. Below and Within are the shares of observations below $-\lambda$ and within "
        rf"$\pm\lambda$. {SAMPLE}",
        sources=SOURCES,
        departures=(SEARCH, *DATA),
    ),
    Table(
        "table7_errors",
        "Plain and White standard errors of the MR-LSTAR estimates",
        compute=_both_errors,
        layout=Layout(
            ("series", "kind"), ("parameter",), decimals=4, labels={**LABELS, "kind": ""}
        ),
        note=SAMPLE,
        sources=SOURCES,
        departures=(SEARCH, *DATA),
        printed=False,
    ),
]
