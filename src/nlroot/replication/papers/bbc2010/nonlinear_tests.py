"""Table 6: the tests of a unit root and of linearity against the MR-LSTAR.

`measures` has the formulas of SupLR and SupLRh. LML, from section 4.2, is the Lagrange multiplier
statistic of β_2 = β_3 = 0 in

    Δy_t = a Δy_{t-1} + β_0 + β_1 y_{t-1} + β_2 y²_{t-1} + β_3 y³_{t-1} + e_t

It is χ²(2) for a stationary linear series. Its robust form is the T m' V⁻¹ m of Appendix B, with
the scores of this regression.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from scipy.special import chdtri

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.linearity import lml
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.sup_tests import sup_lr, sup_lrh, sup_lrh_uncentred
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Reconstruction
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.bbc2010 import departures, series
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.empirical import (
    PANEL_NOTE,
    as_fallback,
    data_cell,
    significance,
)

MARK_LEVELS = {"**": 0.05, "*": 0.1, "-": 0.15}
"""The significance level of each mark in Table 6, with the strictest first."""


def lml_critical_value(alpha: float) -> float:
    """Return the value that a χ²(2) variable exceeds with probability `alpha`."""
    return float(chdtri(2, alpha))


def _critical_value(test: str, alpha: float, T: int) -> float:
    if test == "lml":
        return lml_critical_value(alpha)
    return critical.bbc_table2(test, alpha, T)


def table6() -> Table:
    """Declare Table 6, the SupLR, SupLRh and LML statistics of the eleven selected pairs."""
    five_percent = {}
    for test, pair in product(("sup_lr", "sup_lrh", "lml"), series.SELECTED):
        five_percent[f"{test}/{pair}"] = _critical_value(test, 0.05, series.sample_size(pair))
    return Table(
        "table6",
        "Unit root and linearity tests against the MR-LSTAR",
        compute=_table6_cells,
        layout=Layout(rows=("series",), columns=("test",), decimals=2, labels={"lml": "LML"}),
        note="De-meaned; -, * and ** mark significance at 15%, 10% and 5%, by the printed Table 2 "
        rf"and by $\chi^2(2)$. LML is corrected {series.FOR_HETEROSKEDASTIC_PAIRS}. "
        f"{series.SAMPLE_NOTE}",
        decisions=Decisions(five_percent),
        sources=series.SOURCES,
        departures=(*departures.DATA, departures.CENTRED, departures.WRONG_VARIANCE),
    )


def _table6_cells(inputs: Inputs) -> Iterator[Cell | Note]:
    if not inputs.downloads.has(series.SOURCES):
        for pair, y in series.packaged_rates(series.SELECTED).items():
            for cell in _row(pair, y):
                if cell.reading == "described":
                    yield as_fallback(cell)
        yield PANEL_NOTE
        return

    for pair in series.SELECTED:
        yield from _row(pair, series.real_rate(inputs.downloads, pair))


def _row(pair: str, y: Floats) -> Iterator[Cell]:
    """Yield a pair's statistics in both readings, each with its mark of significance."""
    sample = Sample(y, trend="c", lags=1)
    heteroskedastic = pair in series.HETEROSKEDASTIC
    statistics: list[tuple[str, float, Reconstruction]] = [
        ("sup_lr", sup_lr(sample)[0], ()),
        ("sup_lrh", sup_lrh_uncentred(sample)[0], ()),
        ("sup_lrh", sup_lrh(sample)[0], (departures.CENTRED,)),
        ("lml", lml(y, robust=heteroskedastic), ()),
    ]
    if heteroskedastic:
        statistics.append(("lml", departures.lml_as_run(y), (departures.WRONG_VARIANCE,)))

    for test, statistic, reconstruction in statistics:
        marks = {mark: _critical_value(test, alpha, len(y)) for mark, alpha in MARK_LEVELS.items()}
        cell = data_cell({"series": pair, "test": test}, statistic, reconstruction)
        yield replace(cell, mark=significance(statistic, marks, "upper"))
