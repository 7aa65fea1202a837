"""The tables that we add to section 4: other windows, all 28 pairs, and two simpler models."""

import math
from collections.abc import Iterator
from statistics import median

import numpy as np

from nlroot.core.models.mrlstar import MrlstarSurface
from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.regression import variables
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.sup_tests import sup_lr
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.bbc2010 import departures, estimates, series
from nlroot.replication.papers.bbc2010.half_lives import outer_half_life
from nlroot.replication.papers.bbc2010.linear_tests import FIVE_PERCENT, andrews_bandwidth
from nlroot.replication.papers.bbc2010.nonlinear_tests import MARK_LEVELS
from nlroot.replication.papers.bbc2010.printed import TABLE8_PAIRS
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.empirical import significance

_WINDOW_LABELS = {
    "four": "4 lags",
    "automatic": "Automatic (Hobijn, Franses and Ooms)",
    "schwert": "$12 (T/100)^{1/4}$",
    "andrews": "Andrews",
}
# At this scale-free speed, every observation lies wholly in one regime.
_STEP_SPEED = 1e9


def table5_kpss_windows() -> Table:
    """Declare for how many pairs KPSS rejects stationarity, with each of four windows."""
    labels = {"window": "Window", "lags": "Median lags", "rejections": "Pairs rejected"}
    return Table(
        "table5_kpss_windows",
        f"Rejections of stationarity by KPSS among the {len(series.PAIRS)} pairs, by window",
        compute=_kpss_window_cells,
        layout=Layout(("window",), ("quantity",), decimals=0, labels=labels | _WINDOW_LABELS),
        note="At 5%, with a constant and a Bartlett window. Footnote 8 names Andrews' rule, and "
        f"most of the printed statistics are consistent with 4 lags. {series.SAMPLE_NOTE}",
        sources=series.SOURCES,
        printed=False,
        departures=(departures.BANDWIDTH, *departures.DATA),
    )


def _kpss_window_cells(inputs: Inputs) -> Iterator[Cell]:
    from arch.unitroot import KPSS  # slow to import

    rates = [series.real_rate(inputs.downloads, pair) for pair in series.PAIRS]
    for window in _WINDOW_LABELS:
        tests = [KPSS(y, lags=_kpss_lags(y, window)) for y in rates]
        rejecting = [test for test in tests if test.stat > FIVE_PERCENT["kpss"]]
        yield Cell({"window": window, "quantity": "lags"}, median(test.lags for test in tests))
        yield Cell({"window": window, "quantity": "rejections"}, len(rejecting))


def _kpss_lags(y: Floats, window: str) -> int | None:
    """Return the lags of a window for a de-meaned series. None asks arch for its automatic rule."""
    lags = {
        "four": 4,
        "automatic": None,
        "schwert": math.floor(12 * (len(y) / 100) ** 0.25),
        "andrews": andrews_bandwidth(y),
    }
    return lags[window]


def table6_all_pairs() -> Table:
    """Declare SupLR for all 28 pairs. Table 6 prints only the eleven for which it rejects."""
    labels = {"selected": "In Table 6", "other": "Not in Table 6"}
    return Table(
        "table6_all_pairs",
        "SupLR for every pair",
        compute=_all_pairs_cells,
        layout=Layout(("series",), ("test",), panel="group", decimals=2, labels=labels),
        note="De-meaned; -, * and ** mark significance at 15%, 10% and 5%, by the printed Table 2. "
        f"{series.SAMPLE_NOTE}",
        sources=series.SOURCES,
        printed=False,
        departures=departures.DATA,
    )


def _all_pairs_cells(inputs: Inputs) -> Iterator[Cell]:
    # Table 6 names two pairs the other way round, which changes the rate's sign but not SupLR.
    selected = [set(series.countries(pair)) for pair in series.SELECTED]
    others = [pair for pair in series.PAIRS if set(series.countries(pair)) not in selected]
    for group, pairs in (("selected", series.SELECTED), ("other", others)):
        for pair in pairs:
            y = series.real_rate(inputs.downloads, pair)
            statistic = float(sup_lr(Sample(y, trend="c", lags=1))[0])
            marks = {}
            for mark, alpha in MARK_LEVELS.items():
                marks[mark] = critical.bbc_table2("sup_lr", alpha, len(y))
            keys = {"group": group, "series": pair, "test": "sup_lr"}
            yield Cell(keys, statistic, mark=significance(statistic, marks, "upper"))


def table7_setar() -> Table:
    """Declare how much better than a SETAR the MR-LSTAR fits each pair of Table 7."""
    return Table(
        "table7_setar",
        "The gain of a smooth transition over an abrupt one",
        compute=_setar_cells,
        layout=Layout(("series",), ("quantity",), decimals=2, labels={"lr": "Likelihood ratio"}),
        note=r"$T \ln(S_0/S_1)$, where $S_0$ is the least sum of squares of the SETAR, which is "
        r"equation (17) with $\gamma = \infty$. $S_1$ is the least of $S_0$, the fit of Table 7 "
        f"and a grid of speeds and thresholds. {series.SAMPLE_NOTE}",
        sources=series.SOURCES,
        printed=False,
        departures=(departures.SEARCH, *departures.DATA),
    )


def _setar_cells(inputs: Inputs) -> Iterator[Cell]:
    for pair in series.SELECTED:
        y = series.real_rate(inputs.downloads, pair)
        yield Cell({"series": pair, "quantity": "lr"}, gain_over_setar(y))


def gain_over_setar(y: Floats) -> float:
    """Return the likelihood ratio of the best MR-LSTAR against the best SETAR, which it nests."""
    surface = MrlstarSurface(y, lags=1, trim=estimates.TRIM)
    # A SETAR's fit changes only where its threshold passes an observation, so we try every gap.
    distances = np.sort(surface.distances)
    midpoints = (distances[1:] + distances[:-1]) / 2
    _, lowest = surface.lower
    _, highest = surface.upper
    thresholds = np.unique(midpoints.clip(lowest, highest))
    log_speeds = np.full_like(thresholds, math.log(_STEP_SPEED))
    abrupt = surface.ssr(np.column_stack([log_speeds, thresholds])).min()

    residuals = estimates.fit_as_in_paper(y).residuals
    best = min(abrupt, surface.ssr(surface.candidates()).min(), residuals @ residuals)
    return len(residuals) * math.log(abrupt / best)


def table8_linear() -> Table:
    """Declare the half-lives of a linear model on the three series of Table 8."""
    return Table(
        "table8_linear",
        "Half-lives of a linear autoregression, in months",
        compute=_linear_cells,
        layout=Layout(rows=(), columns=("series",), decimals=0),
        note="An AR(2) with a constant, fitted by least squares. Its half-life is the same for "
        f"every shock and start. {series.SAMPLE_NOTE}",
        sources=series.SOURCES,
        printed=False,
        departures=(departures.HALF_LIFE, *departures.DATA),
    )


def _linear_cells(inputs: Inputs) -> Iterator[Cell]:
    for pair in TABLE8_PAIRS:
        yield Cell({"series": pair}, linear_half_life(series.real_rate(inputs.downloads, pair)))


def linear_half_life(y: Floats) -> float:
    """Return the half-life of Δy_t = μ + ρ y_{t-1} + a Δy_{t-1} + ε_t, fitted by least squares."""
    change, level, lagged = variables(Sample(y, lags=1))
    regressors = np.column_stack([np.ones_like(level), level, lagged[0]])
    _, rho, a = np.linalg.lstsq(regressors, change)[0]
    return outer_half_life({"a": float(a), "rho1": float(rho)})
