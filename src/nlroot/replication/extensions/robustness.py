"""Whether the papers' printed rejections survive what we would ask of a user's."""

import math
from collections.abc import Iterator

import pandas as pd

from nlroot.api.hypothesis_tests.procedure import default_replications
from nlroot.core.numerics.summaries import binomial_error
from nlroot.datasets import rates
from nlroot.datasets.sources import MissingSourceError
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.labels import label
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import DotPlot
from nlroot.replication.exhibits.robustness import (
    SURVIVES,
    TABLE_NAME,
    survival_sentence,
    survivals,
)
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.extensions.retests import can_be_extended, pvalues_by_check
from nlroot.replication.papers.abg2011 import rejections as abg2011
from nlroot.replication.papers.bbc2010 import rejections as bbc2010
from nlroot.replication.papers.catalogue import PAPERS
from nlroot.replication.papers.common.rejections import Rejected
from nlroot.replication.papers.heinen2011 import rejections as heinen2011
from nlroot.replication.papers.ks2006 import rejections as ks2006
from nlroot.replication.papers.kss2003 import rejections as kss2003

APPLICATIONS = {
    "kss2003": kss2003,
    "ks2006": ks2006,
    "bbc2010": bbc2010,
    "abg2011": abg2011,
    "heinen2011": heinen2011,
}
"""Each paper's module of printed rejections, which has `SOURCES` and `rejected(downloads)`.

That function raises if it lacks a file that it cannot do without. It does not turn to the packaged
panel, as some of the papers' tables do, since the panel has no later data to extend a sample with.
"""

_LABELS = {
    "level": "Level",
    "finite": "Finite sample",
    "bootstrap": "Bootstrap",
    "maic": "MAIC",
    "extended": "Extended",
    **PAPERS,
}


def _table(inputs: Inputs) -> Iterator[Cell | Note]:
    """Yield the checks of every paper whose data are at hand, and then the notes on them."""
    replications = default_replications(bootstrap=True, scale=inputs.scale)
    cells: list[Cell] = []
    last_years = set()
    substitutes = []
    left_out = []
    for paper, application in APPLICATIONS.items():
        try:
            # A paper is checked whole or not at all, since its claims count the survivors.
            rejections = list(application.rejected(inputs.downloads))
        except MissingSourceError:
            left_out.append(paper)
            continue
        for rejected in rejections:
            cells += _rows(paper, rejected, replications, inputs.seed)
            if can_be_extended(rejected):
                last_years.add(rejected.onward.index[-1].year)
            if rejected.stand_in:
                substitutes.append(f"{rejected.label} ({paper})")

    yield from cells
    if last_years:
        yield Note(f"Extended samples end between {min(last_years)} and {max(last_years)}.")
    if substitutes:
        yield Note(f"Substitute or short series: {'; '.join(substitutes)}.")
    if left_out:
        yield Note(f"Not checked, for want of their data: {', '.join(left_out)}.")
    if cells:
        yield Note(survival_sentence(survivals(cells)))


def _rows(paper: str, rejected: Rejected, replications: int, seed: int) -> Iterator[Cell]:
    """Yield the printed level and the p-value of each check, for each test that rejects."""
    by_check = pvalues_by_check(rejected, replications, seed)
    for test, level in rejected.levels.items():
        keys = {
            "paper": paper,
            "table": rejected.table,
            "kind": rejected.kind,
            "series": rejected.label,
            "test": test,
        }
        yield Cell({**keys, "check": "level"}, level, basis="given", stand_in=rejected.stand_in)
        for check, pvalues in by_check.items():
            pvalue = pvalues.get(test, math.nan)
            defined = not math.isnan(pvalue)
            sample = rejected.onward if check == "extended" else rejected.series
            yield Cell(
                {**keys, "check": check},
                pvalue,
                basis="bootstrap" if defined else "undefined",
                std_error=binomial_error(pvalue, replications) if defined else math.nan,
                replications=replications,
                failed=0,
                mark=SURVIVES if pvalue <= level else "",
                note=rates.span(sample),
                stand_in=rejected.stand_in,
            )


def _table_as_frame(inputs: Inputs) -> Iterator[pd.DataFrame]:
    cells = inputs.tables[TABLE_NAME]
    if cells:
        yield pd.DataFrame({**cell.keys, "value": cell.value} for cell in cells)


def _dot_plot(numbers: pd.DataFrame) -> tuple[DotPlot, pd.DataFrame]:
    """Return a plot with a row for each series and test, and its numbers."""
    test_labels = numbers["test"].map(lambda test: label(test, {}))
    plot = DotPlot(
        panel="paper", row="row", dot="check", bar="level", x_label="$p$-value", labels=_LABELS
    )
    return plot, numbers.assign(row=numbers["series"] + ": " + test_labels)


def _sources() -> tuple[str, ...]:
    """Return the files that any of the papers reads, each once."""
    files: list[str] = []
    for application in APPLICATIONS.values():
        files += application.SOURCES
    return tuple(dict.fromkeys(files))


_NOTE = (
    "Every unit-root rejection printed in the applications, tested on our data as its paper "
    "describes. Heinen prints no statistics, so his series has the form of his ESTAR. "
    "Finite sample: Gaussian walks of the same length, with the "
    "paper's lags. Bootstrap: the wild sieve bootstrap instead. MAIC: the walks, with lags by the "
    "modified AIC. Extended: the bootstrap, on all later data; the euro continues the legacy "
    "currencies. The level is the paper's, or 5% where it claims more."
)
_CAPTION = "Do the printed rejections survive?"
EXHIBITS: list[Exhibit] = [
    Table(
        TABLE_NAME,
        _CAPTION,
        compute=_table,
        layout=Layout(
            rows=("series", "test"),
            columns=("check",),
            panel="paper",
            decimals_for={"level": 2},
            labels=_LABELS,
        ),
        note=f"{_NOTE} Entries are $p$-values, and {SURVIVES} marks survival.",
        sources=_sources(),
        printed=False,
    ),
    Figure(
        TABLE_NAME,
        _CAPTION,
        compute=_table_as_frame,
        picture=_dot_plot,
        note=f"{_NOTE} A rejection survives a check whose marker lies on the shaded bar.",
        tables=(TABLE_NAME,),
        stage=Stage.APPLICATIONS,
    ),
]
"""The table of the checks, and the figure that is drawn from it."""
