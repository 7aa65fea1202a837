"""Table 7: the estimates of equation (17), with both kinds of standard error."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from nlroot.core.models.global_search import simplex
from nlroot.core.models.least_squares import LeastSquaresFit
from nlroot.core.models.mrlstar import MrlstarSurface
from nlroot.core.numerics.arrays import Floats
from nlroot.datasets.sources import Downloads
from nlroot.replication.exhibits.cells import Cell, Keys, Note
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.bbc2010 import departures, series
from nlroot.replication.papers.bbc2010.printed import ModelEstimates
from nlroot.replication.papers.common.empirical import fit_status

TRIM = 0.1
"""In section 4.3, λ leaves this share of the values of |y_{t-1}| on either side."""

# Section 4.3 has the grid 2.5, 5, ..., 25 for the scale-free speed, which is the slope of the
# logistic times the series' standard deviation.
_SPEEDS = 2.5 * np.arange(1, 11)
# The first steps of the simplex, in the log of the speed and in λ over the series' standard
# deviation. They are a rule of thumb.
_FIRST_STEPS = (0.3, 0.01)

# The columns of Table 7 whose parameters the library calls something else.
_COLUMN_OF = {"a1": "a", "gamma": "gamma_over_sd_y", "threshold": "lambda"}
_LABELS = {
    "gamma_over_sd_y": r"$\gamma/\sigma_y$",
    "share_lower": "Below",
    "share_middle": "Within",
    "estimate": "",
    "plain": "Plain",
    "white": "White",
}


def fit_as_in_paper(y: Floats) -> LeastSquaresFit:
    """Estimate equation (17) by the local search of section 4.3.

    Given γ and λ, least squares gives a, μ_1, μ_2, ρ_1 and ρ_2. So the sum of squared residuals is
    minimised over γ and λ alone, from the best point of a grid.
    """
    # A point of the surface is the log of the speed, and λ in standard deviations of y.
    surface = MrlstarSurface(y, lags=1, trim=TRIM)
    _, lowest_lambda = surface.lower
    _, highest_lambda = surface.upper
    distances = np.sort(surface.distances)
    lambdas = distances[(lowest_lambda <= distances) & (distances <= highest_lambda)]

    grid = np.array(list(product(np.log(_SPEEDS), lambdas)))
    start = grid[surface.ssr(grid).argmin()]
    point, converged = simplex(surface, start, np.array(_FIRST_STEPS))
    return replace(surface.fit(point), converged=converged)


def own_estimates(downloads: Downloads, pair: str) -> ModelEstimates:
    """Return our estimates of equation (17) for a pair, under the paper's letters."""
    fit = fit_as_in_paper(series.real_rate(downloads, pair))
    estimates = {**fit.parameters, "sigma": fit.sigma}
    estimates["a"] = estimates.pop("a1")
    estimates["lambda"] = estimates.pop("threshold")
    return estimates


def table7() -> Table:
    """Declare Table 7, the estimates of equation (17) for the eleven selected pairs."""
    return Table(
        "table7",
        "MR-LSTAR estimates",
        compute=_table7_cells,
        layout=Layout(
            rows=("series", "quantity"),
            columns=("parameter",),
            decimals_for={"gamma_over_sd_y": 0, "share_lower": 2, "share_middle": 2},
            labels=_LABELS,
        ),
        note=f"De-meaned. Standard errors are White's {series.FOR_HETEROSKEDASTIC_PAIRS}. "
        r"Below and Within are the shares of observations below $-\lambda$ and within "
        rf"$\pm\lambda$. {series.SAMPLE_NOTE}",
        sources=series.SOURCES,
        departures=(departures.SEARCH, *departures.DATA),
    )


def _table7_cells(inputs: Inputs) -> Iterator[Cell | Note]:
    """Yield each pair's estimates, and then a note for each problem that the searches met."""
    pairs_with: dict[str, list[str]] = {}
    for pair in series.SELECTED:
        y = series.real_rate(inputs.downloads, pair)
        fit = fit_as_in_paper(y)
        status = fit_status(fit.converged, fit.at_bound)
        yield from _row(pair, y, fit, status)
        if status:
            for problem in status.split("; "):
                pairs_with.setdefault(problem, []).append(pair)
    for problem, pairs in pairs_with.items():
        yield Note(f"{problem.capitalize()} for {', '.join(pairs)}.")


def _row(pair: str, y: Floats, fit: LeastSquaresFit, status: str) -> Iterator[Cell]:
    """Yield a pair's estimates with their standard errors, and the shares of two regimes."""
    lambda_ = fit.parameters["threshold"]
    estimates = {
        **fit.parameters,
        "sigma": fit.sigma,
        "share_lower": float(np.mean(y < -lambda_)),
        "share_middle": float(np.mean(abs(y) <= lambda_)),
    }
    std_errors = _std_errors(fit, robust=pair in series.HETEROSKEDASTIC)
    for name, estimate in estimates.items():
        keys: Keys = {"series": pair, "T": len(y), "parameter": _COLUMN_OF.get(name, name)}
        yield Cell({**keys, "quantity": "estimate"}, float(estimate), note=status)
        if name in std_errors:
            yield Cell({**keys, "quantity": "std_error"}, std_errors[name], note=status)


def _std_errors(fit: LeastSquaresFit, *, robust: bool) -> dict[str, float]:
    """Return the plain or White standard errors. As in the paper, γ has none."""
    std_errors = fit.std_errors(robust=robust)
    return {name: error for name, error in std_errors.items() if name in fit.gradient}


def table7_errors() -> Table:
    """Declare both kinds of standard error for every pair of Table 7, which prints only one."""
    return Table(
        "table7_errors",
        "Plain and White standard errors of the MR-LSTAR estimates",
        compute=_std_error_cells,
        layout=Layout(
            rows=("series", "kind"),
            columns=("parameter",),
            decimals=4,
            labels={**_LABELS, "kind": ""},
        ),
        note=series.SAMPLE_NOTE,
        sources=series.SOURCES,
        departures=(departures.SEARCH, *departures.DATA),
        printed=False,
    )


def _std_error_cells(inputs: Inputs) -> Iterator[Cell]:
    for pair in series.SELECTED:
        fit = fit_as_in_paper(series.real_rate(inputs.downloads, pair))
        for kind in ("plain", "white"):
            for name, error in _std_errors(fit, robust=kind == "white").items():
                keys = {"series": pair, "kind": kind, "parameter": _COLUMN_OF.get(name, name)}
                yield Cell(keys, error)
