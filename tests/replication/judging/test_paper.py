"""The rows that the invented paper adds to a run's CSV files."""

import pytest
from invented_paper import invented_part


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
