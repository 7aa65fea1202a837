import pytest
from harness import compared, computed, declared

from nlroot.replication.exhibits.cells import Cell


@pytest.mark.parametrize(
    ("paper", "table", "served"),
    [
        ("ks2006", "table5", 70),
        ("bbc2010", "table5", 63),
        ("bbc2010", "table6", 27),
        ("abg2011", "text6_2", 6),
    ],
)
def test_without_downloads_the_panel_serves_as_a_labelled_fallback(paper, table, served, tmp_path):
    rows = [row for row in compared(paper, table, tmp_path) if row.verdict != "no_data"]
    assert len(rows) == served
    assert all("fallback on" in row.note and row.ours.stand_in == "fallback" for row in rows)
    notes = [r.text for r in computed(declared(paper)[table], tmp_path) if not isinstance(r, Cell)]
    assert "no replication of print" in " ".join(notes)
