"""Table 6, and the size of its linearity test."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from scipy.special import chdtri

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.linearity import lml
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.sup_tests import sup_lr, sup_lrh, sup_lrh_uncentred
from nlroot.montecarlo.designs import SeriesDesign
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Departure, Reconstruction
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.bbc2010 import series
from nlroot.replication.papers.bbc2010.lml_variance import LevelVariance, lml_as_run, three_forms
from nlroot.replication.papers.bbc2010.simulations import CENTRED
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.empirical import PANEL_NOTE, data_cell, on_panel, significance
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import RejectionRule, rejection_rates

MARK_LEVELS = {"**": 0.05, "*": 0.1, "-": 0.15}
WRONG_VARIANCE = Departure(
    name="wrong_variance",
    kind="contradiction",
    where="section 4.2 and Appendix B",
    text="The robust LML is the scores' sum, weighted by the inverse of their covariance.",
    ours="the robust LML weights the scores by White's covariance of the slopes, not its inverse",
    why="Only this gives the size of the seven printed statistics. A break in the data does not.",
    candidates=13,
    flaw="that LML rejects a linear model far too often where the variance grows with the level",
)


def declare(section: Section) -> list[Table]:
    bounds = {
        f"{test}/{pair}": _critical_value(test, 0.05, series.sample_size(pair))
        for test in ("sup_lr", "sup_lrh", "lml")
        for pair in series.SELECTED
    }
    table6 = Table(
        "table6",
        "Unit root and linearity tests against the MR-LSTAR",
        compute=_table6,
        layout=Layout(("series",), ("test",), decimals=2, labels={"lml": "LML"}),
        note="De-meaned; -, * and ** mark significance at 15%, 10% and 5%, by the printed Table 2 and "
        rf"by $\chi^2(2)$. LML is corrected {series.ROBUST}. {series.SAMPLE}",
        decisions=Decisions(bounds),
        sources=series.SOURCES,
        departures=(*series.DATA, CENTRED, WRONG_VARIANCE),
    )
    return [table6, _size(section)]


def _critical_value(test: str, alpha: float, T: int) -> float:
    return float(chdtri(2, alpha)) if test == "lml" else critical.bbc_table2(test, alpha, T)


def _table6(inputs: Inputs) -> Iterator[Cell | Note]:
    if inputs.downloads.has(series.SOURCES):
        for pair in series.SELECTED:
            yield from _cells(pair, series.real_rate(inputs.downloads, pair))
    else:
        for pair, y in series.packaged_rates(series.SELECTED).items():
            yield from (on_panel(cell) for cell in _cells(pair, y) if cell.reading == "described")
        yield PANEL_NOTE


def _cells(pair: str, y: Floats) -> Iterator[Cell]:
    sample, robust = Sample(y, "c", 1), pair in series.HETEROSKEDASTIC
    statistics: list[tuple[str, float, Reconstruction]] = [
        ("sup_lr", sup_lr(sample)[0], ()),
        ("sup_lrh", sup_lrh_uncentred(sample)[0], ()),
        ("sup_lrh", sup_lrh(sample)[0], (CENTRED,)),
        ("lml", lml(y, robust=robust), ()),
    ]
    if robust:
        statistics.append(("lml", lml_as_run(y), (WRONG_VARIANCE,)))
    for test, value, rule in statistics:
        marks = {mark: _critical_value(test, alpha, len(y)) for mark, alpha in MARK_LEVELS.items()}
        cell = data_cell({"series": pair, "test": test}, value, rule)
        yield replace(cell, mark=significance(value, marks, "upper"))


def _size(section: Section) -> Table:
    def design(growth: float) -> SeriesDesign:
        process = LevelVariance(section["root"], growth)
        return SeriesDesign(process, section["T"], three_forms, section["burn_in"])

    forms = {"plain": "Uncorrected", "robust": "Appendix B", "as_run": "As reconstructed"}
    bound = _critical_value("lml", 0.05, section["T"])
    return Table(
        "table6_size",
        "Size of the linearity test LML at 5%, in per cent",
        compute=partial(
            rejection_rates,
            rules=[RejectionRule({"form": f}, f, bound, "upper") for f in forms],
            unit=100,
        ),
        layout=Layout(("growth",), ("form",), decimals=1, labels=forms | {"growth": "$g$"}),
        note=f"A linear AR(1) with root {section['root']} and error variance $1 + g y_{{t-1}}^2$; "
        f"$T = {section['T']}$.",
        experiments=(section.experiment(section.grid("growth"), design, nanoseconds=600),),
        printed=False,
    )
