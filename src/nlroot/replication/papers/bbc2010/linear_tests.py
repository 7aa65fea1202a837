"""Table 5, and the other standard tests that the paper runs before its own.

statsmodels and arch are slow to import, so each function imports them when it is called.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.regression import variables
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.unit_root import adf
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import as_run
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.bbc2010 import departures, series
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.empirical import (
    PANEL_NOTE,
    VINTAGE,
    as_fallback,
    significance,
)

FIVE_PERCENT = {
    "adf": critical.DF_250[0.05][2],
    "pp": critical.DF_250[0.05][2],
    "kpss": critical.KPSS[0.05][2],
}
"""The critical values at the foot of Table 5. They are those of case 2, with a constant."""

_BARTLETT_CONSTANT = 1.1447  # of the optimal bandwidth in Andrews (1991)
_LAYOUT = Layout(
    rows=("series",),
    columns=("test",),
    decimals=2,
    labels={"white": "White", "engle": "Engle", "pagan": "Breusch-Pagan"},
)
_TESTS_NOTE = (
    "With a constant; ADF has one lag, and PP and KPSS Bartlett windows by Andrews' rule. * marks "
    f"evidence of stationarity at 5%: ADF or PP below ${FIVE_PERCENT['adf']}$, or KPSS below "
    f"${FIVE_PERCENT['kpss']}$."
)


def andrews_bandwidth(residuals: Floats) -> int:
    """Return the lags of a Bartlett window by the AR(1) plug-in rule of Andrews (1991).

    They are 1.1447 (α T)^(1/3), rounded down. Here α = 4ρ² / (1 - ρ²)², and ρ is the slope of the
    T residuals on their first lag.
    """
    T = len(residuals)
    previous = residuals[:-1]
    rho = residuals[1:] @ previous / (previous @ previous)
    alpha = 4 * rho**2 / (1 - rho**2) ** 2
    width = _BARTLETT_CONSTANT * (alpha * T) ** (1 / 3)
    return min(math.floor(width), T - 2)


def pp_window(y: Floats) -> int:
    """Return Andrews' lags for PP, whose residuals are those of y_t on a constant and y_{t-1}."""
    from statsmodels.regression.linear_model import OLS

    regressors = np.column_stack([np.ones(len(y) - 1), y[:-1]])
    return andrews_bandwidth(OLS(y[1:], regressors).fit().resid)


def unit_root_tests(y: Floats, windows: dict[str, int] | None = None) -> dict[str, float]:
    """Return the three statistics of section 4.1, each with a constant.

    ADF has one lagged difference (footnote 8). `windows` gives the lags of PP and KPSS, which
    otherwise follow Andrews' rule.
    """
    from arch.unitroot import KPSS, PhillipsPerron

    if windows is None:
        windows = {"pp": pp_window(y), "kpss": andrews_bandwidth(y - y.mean())}
    return {
        "adf": float(adf(Sample(y, trend="c", lags=1))[0]),
        "pp": PhillipsPerron(y, lags=windows["pp"]).stat,
        "kpss": KPSS(y, lags=windows["kpss"]).stat,
    }


def heteroskedasticity_pvalues(y: Floats) -> dict[str, float]:
    """Return the p-values of the three tests of homoskedasticity that section 4.2 names.

    They test the residuals of the ADF regression, of Δy_t on a constant, y_{t-1} and Δy_{t-1}.
    """
    from statsmodels.regression.linear_model import OLS
    from statsmodels.stats.diagnostic import het_arch, het_breuschpagan, het_white

    change, level, lagged = variables(Sample(y, lags=1))
    regressors = np.column_stack([np.ones_like(level), level, lagged[0]])
    residuals = OLS(change, regressors).fit().resid
    # The second of the results of het_white and het_breuschpagan is the LM test's p-value.
    return {
        "white": het_white(residuals, regressors)[1],
        "engle": het_arch(residuals, nlags=1, result_object=True).lmpval,
        "pagan": het_breuschpagan(residuals, regressors)[1],
    }


def table5() -> Table:
    """Declare Table 5, the ADF, PP and KPSS statistics of the 28 pairs."""
    return Table(
        "table5",
        "Tests of I(1) and I(0)",
        compute=_table5_cells,
        layout=_LAYOUT,
        note=f"{_TESTS_NOTE} {series.SAMPLE_NOTE}",
        decisions=Decisions(FIVE_PERCENT, lower=("adf", "pp")),
        sources=series.SOURCES,
        departures=(
            departures.BANDWIDTH,
            *departures.DATA,
            departures.SAMPLE_ENDS,
            departures.SHORT_WINDOWS,
        ),
    )


def _table5_cells(inputs: Inputs) -> Iterator[Cell | Note]:
    if not inputs.downloads.has(series.SOURCES):
        for pair, y in series.packaged_rates(series.PAIRS).items():
            for cell in _row(pair, y):
                yield as_fallback(cell)
        yield PANEL_NOTE
        return

    for pair in series.PAIRS:
        yield from _row(pair, series.real_rate(inputs.downloads, pair))

        y_as_run = series.real_rate(inputs.downloads, pair, departures.table5_last_month(pair))
        for cell in _row(pair, y_as_run, departures.table5_windows(pair)):
            reconstruction = departures.table5_reconstruction(pair, str(cell.keys["test"]))
            if reconstruction:
                yield as_run(cell, reconstruction)


def _row(pair: str, y: Floats, windows: dict[str, int] | None = None) -> Iterator[Cell]:
    """Yield a pair's three statistics. For each, a low value earns the star of stationarity."""
    for test, statistic in unit_root_tests(y, windows).items():
        mark = significance(statistic, {"*": FIVE_PERCENT[test]}, "lower")
        yield Cell({"series": pair, "test": test}, float(statistic), mark=mark)


def table5_to_2000() -> Table:
    """Declare the tests of Table 5 with Andrews' windows, on samples that all end in 2000."""
    return Table(
        "table5_to_2000",
        "Tests of I(1) and I(0), with every sample ending in September 2000",
        compute=_cells_to_2000,
        layout=_LAYOUT,
        note=f"{_TESTS_NOTE} Beside the reconstruction of Table 5, this shows what its short "
        f"windows alone do. The euro continues the legacy currencies. {VINTAGE}",
        sources=series.SOURCES,
        printed=False,
        departures=(departures.BANDWIDTH, departures.UK_PRICES),
    )


def _cells_to_2000(inputs: Inputs) -> Iterator[Cell]:
    for pair in series.PAIRS:
        yield from _row(pair, series.real_rate(inputs.downloads, pair, departures.OLDER_END))


def table6_heteroskedasticity() -> Table:
    """Declare the tests of homoskedasticity by which section 4.2 chooses its robust statistics."""
    return Table(
        "table6_heteroskedasticity",
        "Tests of homoskedasticity: $p$-values",
        compute=_heteroskedasticity_cells,
        layout=replace(_LAYOUT, decimals=3),
        note="For the residuals of the ADF regression; Engle's test has one lag. * marks 5%. "
        f"{series.SAMPLE_NOTE}",
        sources=series.SOURCES,
        printed=False,
        departures=departures.DATA,
    )


def _heteroskedasticity_cells(inputs: Inputs) -> Iterator[Cell]:
    for pair in series.PAIRS:
        y = series.real_rate(inputs.downloads, pair)
        for test, pvalue in heteroskedasticity_pvalues(y).items():
            mark = "*" if pvalue < 0.05 else ""
            yield Cell({"series": pair, "test": test}, pvalue, mark=mark)
