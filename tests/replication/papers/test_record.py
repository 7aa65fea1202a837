"""The real data still give the numbers in record/, which the docs quote."""

import detail_pinning
import pinning
import pytest
from checkout import ROOT

from nlroot.datasets import rates
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.published import read_published
from nlroot.replication.extensions.robustness import APPLICATIONS
from nlroot.replication.judging.comparison import compare
from nlroot.support.csv_files import read_csv

ARITHMETIC = 1e-6
SEARCHES = 0.01
"""A search ends at a slightly different point on another processor, and its errors follow it."""
FITTED = ("kss2003/table5", "bbc2010/table7", "heinen2011/")
# This fit is a step between two observations. The threshold's standard error, over 500, then grows
# exponentially with the point at which the search ends.
UNDETERMINED = ("series=BEF/DEM;T=304;parameter=lambda;quantity=std_error", "described", "value")


def printed_empirical_tables():
    found = []
    for paper, name in pinning.tables():
        table = pinning.exhibits(paper)[name]
        if table.printed and table.sources:
            found.append((paper, name))
    return found


@pytest.fixture(scope="module")
def recorded_comparison():
    return read_csv(ROOT / "record/comparison.csv")


@pytest.mark.parametrize(("paper", "table"), printed_empirical_tables())
def test_the_cells_that_need_no_simulation_are_the_recorded_ones(
    paper, table, downloads, recorded_comparison
):
    recorded = {}
    for row in recorded_comparison:
        if (row["paper"], row["table"]) == (paper, table) and not row["replications"]:
            place = (row["cell"], row["reading"])
            recorded[*place, "value"] = float(row["reproduced"] or "nan")
            recorded[*place, "at a bound"] = row["note"].count("at a bound")

    results = detail_pinning.empirical_results(paper, table, downloads)
    cells = [result for result in results if isinstance(result, Cell)]
    ours = {}
    for row in compare(read_published(ROOT / "data/published", paper, table), cells):
        if not row.ours.replications:
            place = (row.published.name, row.ours.reading)
            ours[*place, "value"] = row.ours.value
            ours[*place, "at a bound"] = row.note.count("at a bound")

    ours.pop(UNDETERMINED, None)
    recorded.pop(UNDETERMINED, None)
    precision = SEARCHES if f"{paper}/{table}".startswith(FITTED) else ARITHMETIC
    assert recorded
    assert ours == pytest.approx(recorded, rel=precision, abs=1e-6, nan_ok=True)


@pytest.mark.parametrize("paper", APPLICATIONS)
def test_the_rejections_have_the_recorded_levels_and_samples(paper, downloads):
    recorded = {}
    for row in read_csv(ROOT / "record/robustness.csv"):
        if row["paper"] == paper:
            rejection = (row["table"], row["kind"], row["series"], row["test"], row["stand_in"])
            shown = float(row["value"]) if row["check"] == "level" else row["note"]
            recorded.setdefault(rejection, {})[row["check"]] = shown

    ours = {}
    for rejected in APPLICATIONS[paper].rejected(downloads):
        span = rates.span(rejected.series)
        for test, level in rejected.levels.items():
            rejection = (rejected.table, rejected.kind, rejected.label, test, rejected.stand_in)
            ours[rejection] = {
                "level": level,
                "finite": span,
                "bootstrap": span,
                "maic": span,
                "extended": rates.span(rejected.onward),
            }
    assert ours == recorded
