"""No table changes unnoticed. After an intended change, run `make pins` and read the diff."""

import pinning
import pytest
from checkout import ROOT

from nlroot.replication.papers.catalogue import PAPERS
from nlroot.support.csv_files import read_csv

ARITHMETIC = 2e-6
SEARCHES = 1e-3
"""A search ends at a slightly different point on another processor."""
FITTED = {
    "kss2003": ("table5",),
    "bbc2010": ("table7", "table8_own"),
    "heinen2011": ("table2_1", "text2_4", "table4_", "figure2_5", "table3_"),
}
# This invented series is fitted with a step that falls between two observations. The threshold's
# standard error, over 700, then grows exponentially with the point at which the search ends.
UNDETERMINED = {
    "series=FRF/ITL;T=304;parameter=lambda;quantity=std_error": 0.02,
    "series=FRF/ITL;kind=white;parameter=lambda": 0.02,
}


def precision(paper, name):
    return SEARCHES if name.startswith(FITTED.get(paper, ())) else ARITHMETIC


def assert_pinned(rows, pins, precision_of):
    assert [row[:2] for row in rows] == [pin[:2] for pin in pins]
    moved = [
        (row, pin[2:])
        for row, pin in zip(rows, pins, strict=True)
        if row[2:] != pytest.approx(pin[2:], rel=precision_of(row[0]), abs=1e-9, nan_ok=True)
    ]
    assert not moved, f"{len(moved)} of {len(rows)} moved, first {moved[0]}"


@pytest.mark.parametrize(("paper", "name"), pinning.tables())
def test_values_errors_and_tolerances_are_the_pinned_ones(paper, name):
    rows = pinning.table_rows(paper, name)
    usual = precision(paper, name)
    assert_pinned(rows, pinning.read_pins(paper, name), lambda cell: UNDETERMINED.get(cell, usual))


@pytest.mark.parametrize("paper", PAPERS)
def test_the_simulated_statistics_are_the_pinned_ones(paper):
    assert_pinned(
        pinning.measured_rows(paper),
        pinning.read_pins(paper, "measured"),
        lambda column: precision(paper, column.removeprefix(f"{paper}.")),
    )


@pytest.mark.parametrize("name", ["plotted", "judged"])
@pytest.mark.parametrize("paper", PAPERS)
def test_figures_claims_and_scores_are_the_pinned_ones(paper, name):
    assert_pinned(
        pinning.SUMMARIES[name](paper), pinning.read_pins(paper, name), lambda _: SEARCHES
    )


def test_every_printed_cell_is_pinned():
    for table in read_csv(ROOT / "data/published/index.csv"):
        assert (table["paper"], table["table"]) in pinning.tables()
        pins = pinning.read_pins(table["paper"], table["table"])
        assert sum(reading == "described" for _, reading, *_ in pins) >= int(table["cells"])
