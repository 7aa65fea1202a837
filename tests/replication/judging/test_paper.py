"""The rows that the invented paper adds to a run's CSV files."""

from dataclasses import replace

import pytest
from invented_paper import CELLS, NO_CONSTANT, POWERS, invented_part, power, printed_power

from nlroot.replication.exhibits.departures import as_run


@pytest.fixture
def paper(tmp_path):
    return invented_part(tmp_path).judged


def test_each_cell_that_differs_has_a_row_with_its_finding(paper):
    rows = paper.finding_rows()
    assert [(row["table"], row["cell"], row["finding"], row["cause"]) for row in rows] == [
        ("table1", "T=50;test=df", "DF lacks its constant", "found"),
        ("table2", "country=italy;test=kss", "The lira was revised", "narrowed"),
        ("table1", "T=100;test=df", "Not looked into", "unknown"),
    ]


def test_a_departures_row_says_where_it_is_made_and_how_it_was_chosen(paper):
    (row,) = paper.departure_rows()
    expected = {
        "departure": "no_constant",
        "reading": "reconstructed",
        "exhibits": "table1",
        "ours": "DF has no constant",
        "chosen_by_fit": "yes",
        "candidates": 3,
    }
    assert {column: row[column] for column in expected} == expected


@pytest.mark.parametrize(
    ("changes", "deciding"),
    [
        ({"grade": "convincing"}, 40),
        ({"grade": "convincing", "flaw": "it is no valid test"}, 30),
        ({"grade": "plausible"}, 30),
    ],
)
def test_only_a_convincing_reconstruction_without_a_flaw_decides(paper, changes, deciding):
    table = replace(POWERS, departures=(replace(NO_CONSTANT, **changes),))
    paper = replace(paper, exhibits=[table], published={"table1": paper.published["table1"]})
    values = {
        name: each.one("table1", T=50, test="df").value for name, each in paper.numbers.items()
    }
    assert values == {"printed": 40, "described": 30, "reconstructed": 40, "deciding": deciding}
    assert paper.claims[0].rests_on_reconstruction == (deciding == 40)


def test_a_twin_is_in_per_cent_if_its_table_prints_fractions(paper):
    twin = replace(POWERS, name="table1_size_adjusted", printed=False)
    fraction = replace(printed_power(50, "kss", "0.5"), unit="rate")
    cells = {**CELLS, twin.name: [power(50, "kss", 0.25)]}
    paper = replace(paper, exhibits=[POWERS, twin], cells=cells, published={"table1": [fraction]})
    assert paper.numbers["deciding"].one(twin.name).value == 25


def test_a_reconstruction_counts_the_cells_that_it_repairs_and_breaks(paper):
    changed = [power(50, "kss", 10.0), power(100, "df", 90.0), power(200, "df", 80.0)]
    cells = CELLS["table1"] + [as_run(cell, (NO_CONSTANT,)) for cell in changed]
    (found,) = replace(paper, cells={**CELLS, "table1": cells}).reconstructions.values()
    assert (found.count, found.repaired, found.broken, found.reconstructed) == (4, 1, 1, 2)
