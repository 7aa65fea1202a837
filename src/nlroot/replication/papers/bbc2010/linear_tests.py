"""Table 5, and the other standard tests that the paper runs before its own."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.regression import variables
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.unit_root import adf
from nlroot.datasets.rates import LAST_MONTH_BEFORE_EURO
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Departure, as_run
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.bbc2010.series import (
    DATA,
    PAIRS,
    SAMPLE,
    SOURCES,
    UK_PRICES,
    UPDATED,
    packaged_rates,
    real_rate,
    replaced_by_euro,
)
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.empirical import PANEL_NOTE, VINTAGE, on_panel, significance

FIVE_PERCENT = {
    "adf": critical.DF_250[0.05][2],
    "pp": critical.DF_250[0.05][2],
    "kpss": critical.KPSS[0.05][2],
}
OLDER_END, FIXED_WINDOWS = "2000-09", {"pp": 1, "kpss": 4}
BANDWIDTH = Departure(
    name="bandwidth",
    kind="open",
    where="footnote 8",
    text="The Bartlett windows follow Andrews (1991).",
    ours="each window comes from the AR(1) rule on that test's own residuals",
    why="It is Andrews' usual rule.",
)
SAMPLE_ENDS = Departure(
    name="sample_ends",
    kind="contradiction",
    where="section 4",
    text="A pair with a currency that the euro replaced ends in 1998-12, and any other in 2009-12.",
    ours=f"all but GBP/USD, CAD/GBP and the pairs of two euro members end in {OLDER_END}",
    why="Those dates give the ADF statistics.",
    candidates=6,
)
SHORT_WINDOWS = Departure(
    name="short_windows",
    kind="contradiction",
    where="footnote 8",
    text="The Bartlett windows follow Andrews (1991).",
    ours="but for GBP/USD and CAD/GBP, PP has 1 lag and KPSS 4",
    why="They were chosen on the six dollar pairs, and the other twenty prefer the same.",
    candidates=39,
    flaw="with so short a window, KPSS rejects for persistent stationary series too",
)


def andrews_bandwidth(errors: Floats) -> int:
    """The lags of a Bartlett window by the AR(1) plug-in rule of Andrews (1991)."""
    rho = errors[1:] @ errors[:-1] / (errors[:-1] @ errors[:-1])
    width = 1.1447 * (4 * rho**2 / (1 - rho**2) ** 2 * len(errors)) ** (1 / 3)
    return min(math.floor(width), len(errors) - 2)


def autoregression_errors(y: Floats) -> Floats:
    from statsmodels.regression.linear_model import OLS

    return OLS(y[1:], np.column_stack([np.ones(len(y) - 1), y[:-1]])).fit().resid


def unit_root_tests(y: Floats, windows: dict[str, int] | None = None) -> dict[str, float]:
    from arch.unitroot import KPSS, PhillipsPerron

    windows = windows or {
        "pp": andrews_bandwidth(autoregression_errors(y)),
        "kpss": andrews_bandwidth(y - y.mean()),
    }
    return {
        "adf": float(adf(Sample(y, "c", 1))[0]),
        "pp": PhillipsPerron(y, lags=windows["pp"]).stat,
        "kpss": KPSS(y, lags=windows["kpss"]).stat,
    }


def heteroskedasticity_pvalues(y: Floats) -> dict[str, float]:
    """For the residuals of the augmented Dickey-Fuller regression."""
    from statsmodels.regression.linear_model import OLS
    from statsmodels.stats.diagnostic import het_arch, het_breuschpagan, het_white

    change, level, lagged = variables(Sample(y, lags=1))
    design = np.column_stack([np.ones_like(level), level, lagged[0]])
    errors = OLS(change, design).fit().resid
    return {
        "white": het_white(errors, design)[1],
        "engle": het_arch(errors, nlags=1, result_object=True).lmpval,
        "pagan": het_breuschpagan(errors, design)[1],
    }


def _cells(pair: str, y: Floats, windows: dict[str, int] | None = None) -> Iterator[Cell]:
    for test, value in unit_root_tests(y, windows).items():
        mark = significance(value, {"*": FIVE_PERCENT[test]}, "lower")
        yield Cell({"series": pair, "test": test}, float(value), mark=mark)


def _table5(inputs: Inputs) -> Iterator[Cell | Note]:
    if not inputs.downloads.has(SOURCES):
        for pair, y in packaged_rates(PAIRS).items():
            yield from map(on_panel, _cells(pair, y))
        yield PANEL_NOTE
        return
    for pair in PAIRS:
        yield from _cells(pair, real_rate(inputs.downloads, pair))
        if pair in UPDATED:
            y, windows = real_rate(inputs.downloads, pair), None
        else:
            last = LAST_MONTH_BEFORE_EURO if replaced_by_euro(pair) == 2 else OLDER_END
            y, windows = real_rate(inputs.downloads, pair, last), FIXED_WINDOWS
        for cell in _cells(pair, y, windows):
            yield as_run(cell, (SAMPLE_ENDS, SHORT_WINDOWS))


def _to_2000(inputs: Inputs) -> Iterator[Cell]:
    for pair in PAIRS:
        yield from _cells(pair, real_rate(inputs.downloads, pair, OLDER_END))


def _heteroskedasticity(inputs: Inputs) -> Iterator[Cell]:
    for pair in PAIRS:
        for test, pvalue in heteroskedasticity_pvalues(real_rate(inputs.downloads, pair)).items():
            yield Cell({"series": pair, "test": test}, pvalue, mark="*" * int(pvalue < 0.05))


_LABELS = {"white": "White", "engle": "Engle", "pagan": "Breusch-Pagan"}
_BY_TEST = Layout(("series",), ("test",), decimals=2, labels=_LABELS)
_TESTS = (
    "With a constant; ADF has one lag, and PP and KPSS Bartlett windows by Andrews' rule. * marks "
    f"evidence of stationarity at 5%: ADF or PP below ${FIVE_PERCENT['adf']}$, or KPSS below "
    f"${FIVE_PERCENT['kpss']}$."
)
TABLES = [
    Table(
        "table5",
        "Tests of I(1) and I(0)",
        compute=_table5,
        layout=_BY_TEST,
        note=f"{_TESTS} {SAMPLE}",
        decisions=Decisions(FIVE_PERCENT, ("adf", "pp")),
        sources=SOURCES,
        departures=(BANDWIDTH, *DATA, SAMPLE_ENDS, SHORT_WINDOWS),
    ),
    Table(
        "table5_to_2000",
        "Tests of I(1) and I(0), with every sample ending in September 2000",
        compute=_to_2000,
        layout=_BY_TEST,
        note=f"{_TESTS} Beside the reconstruction of Table 5, this shows what its short windows alone "
        f"do. The euro continues the legacy currencies. {VINTAGE}",
        sources=SOURCES,
        printed=False,
        departures=(BANDWIDTH, UK_PRICES),
    ),
    Table(
        "table6_heteroskedasticity",
        "Tests of homoskedasticity: $p$-values",
        compute=_heteroskedasticity,
        layout=replace(_BY_TEST, decimals=3),
        note=f"For the residuals of the ADF regression; Engle's test has one lag. * marks 5%. {SAMPLE}",
        sources=SOURCES,
        printed=False,
        departures=DATA,
    ),
]
