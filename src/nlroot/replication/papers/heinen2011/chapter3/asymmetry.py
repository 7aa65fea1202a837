"""The asymmetry (3.32) of the German TSTAR's responses, for every history in the sample.

Section 3.7 does not say on which history Figure 3.4 is conditioned. The model has order 1, so a
history is one value, and the expectations can be computed on a grid with no Monte Carlo error.
"""

from collections.abc import Iterator

import numpy as np

from nlroot.core.models.star import fit_star
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.regimes import Regimes
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common.empirical import data_cell
from nlroot.replication.papers.heinen2011 import germany
from nlroot.replication.papers.heinen2011.departures import DEMEANED_TSTAR, GERMAN_RATE

HORIZON = 150
"""The last month of the responses in section 3.7."""

GRID_POINTS = 1001
"""The number of values at which the conditional expectations are kept."""

GRID_WIDTH = 3
"""The grid reaches this many times as far from zero as the series does."""


def asymmetry_table() -> Table:
    """Declare the table of the largest asymmetry over the horizons of Figure 3.4."""
    labels = {
        "histories": "Histories",
        "average": "Average over all months",
        "extreme": "Most asymmetric month",
        "shock": r"$\delta / \hat\sigma$",
    }
    return Table(
        "text3_7",
        r"The largest asymmetry of the responses, in per cent of $\hat\sigma$",
        compute=_largest_asymmetries,
        layout=Layout(("histories",), ("shock",), decimals=2, labels=labels),
        note=rf"A cell is the largest $|GIRF(\delta) + GIRF(-\delta)|$ within {HORIZON} months. "
        f"The errors have the distribution of the centred residuals. {germany.DATA_NOTE}",
        sources=germany.SOURCES,
        printed=False,
        departures=(GERMAN_RATE, DEMEANED_TSTAR),
    )


def _largest_asymmetries(inputs: Inputs) -> Iterator[Cell]:
    for reconstruction in germany.RECONSTRUCTIONS:
        y = germany.real_rate(inputs, demeaned=DEMEANED_TSTAR in reconstruction).to_numpy()
        fits = fit_star(y, germany.TSTAR)
        process = fits.process()
        errors = fits.residuals[0] - fits.residuals[0].mean()
        for size in (1, 2):
            by_history = asymmetries(process, y, errors, size * process.sigma)
            curves = {"average": by_history.mean(axis=1), "extreme": by_history}
            for histories, values in curves.items():
                largest = 100 * np.abs(values).max() / process.sigma
                yield data_cell({"histories": histories, "shock": size}, largest, reconstruction)


def asymmetries(process: Regimes, histories: Floats, errors: Floats, shock: float) -> Floats:
    """Return ASYM(n, δ, ω) with a row for each horizon n from 0, and a column for each history ω.

    With f the conditional mean and m_n(x) = E[y_{t+n} | y_t = x], equation (3.32) is

        m_n(f(ω) + δ) + m_n(f(ω) - δ) - 2 m_{n+1}(ω),

    where m_0(x) = x, and m_{n+1}(x) is the mean of m_n(f(x) + ε) over the `errors` ε.
    """
    grid = GRID_WIDTH * np.abs(histories).max() * np.linspace(-1, 1, GRID_POINTS)
    after_grid = _conditional_mean(process, grid)
    after_history = _conditional_mean(process, histories)
    # Interpolation is much quicker for sorted values.
    successors = after_grid[:, None] + np.sort(errors)

    rows = []
    expected = grid
    for _ in range(HORIZON + 1):
        after_rise = np.interp(after_history + shock, grid, expected)
        after_fall = np.interp(after_history - shock, grid, expected)
        expected = np.interp(successors, grid, expected).mean(axis=1)
        baseline = np.interp(histories, grid, expected)
        rows.append(after_rise + after_fall - 2 * baseline)
    return np.array(rows)


def _conditional_mean(process: Regimes, values: Floats) -> Floats:
    no_errors = np.zeros((len(values), 1))
    return process.extend(values[:, None], no_errors)[:, 0]
