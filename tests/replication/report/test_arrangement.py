import pytest

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.report.arrangement import arrange


def test_cells_are_nested_whatever_their_order():
    cells = [
        Cell({"T": T, "test": test, "case": case}, T + case)
        for test in ("kss", "df")
        for case in (1, 2)
        for T in (50, 100)
    ]
    grid = arrange(cells[:-1], Layout(("T",), ("case", "test")))
    assert grid.header == [[("Case 1", 2), ("Case 2", 2)], [("KSS", 1), ("DF", 1)] * 2]
    ((_, rows),) = grid.panels
    assert [cell and cell.value for cell in rows[1].cells] == [101, 101, 102, None]
    with pytest.raises(ValueError, match="two cells in one place"):
        arrange(cells, Layout(("T",), ("case",)))
