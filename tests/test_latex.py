import pytest

from nlroot.exhibits.cells import Cell
from nlroot.exhibits.departures import Departure
from nlroot.exhibits.layout import Layout
from nlroot.exhibits.markup import literal
from nlroot.report.grid import arrange
from nlroot.report.latex import latex_table
from nlroot.report.latex_text import escape, typeset


def test_text_stays_text():
    assert typeset(literal(r"GDP_%&$ \x $") + " $y_t$") == r"GDP\_\%\&\$ \textbackslash{}x \$ $y_t$"
    assert escape("[é] θ 円") == r"{[}\'{e}{]} $\theta$ (U+5186)"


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


def test_each_reading_has_its_float_and_failures_are_stated():
    cells = [
        Cell({"T": 50, "test": "eg"}, -0.5, "simulated", replications=100, failed=3, mark="*"),
        Cell({"T": 50, "test": "eg"}, 0.25, "simulated", "reconstructed"),
    ]
    words = {"name": "", "where": "", "text": "", "why": ""}
    made = [
        Departure(kind="open", ours="a burn-in", **words),
        Departure(kind="contradiction", ours="5% off", candidates=3, flaw="no test", **words),
    ]
    text = latex_table(cells, Layout(("T",), ("test",)), "Size", "tab:size", ["A note."], made)
    first, second = text.split(r"\end{table}")[:2]
    assert "$-0.500$" in first
    assert "A note. Left open by the text: a burn-in. 100 replications. Up to 3 " in first
    assert "$0.250$" in second
    assert r"our inference: 5\% off (best fit of 3). Beware: no test." in second


def test_a_long_table_continues():
    cells = [Cell({"T": T, "test": "eg"}, T) for T in range(60)]
    text = latex_table(cells, Layout(("T",), ("test",)), "Size", "tab:size", [])
    assert text.count(r"\begin{table}") == 2
    assert "Size (continued)" in text
    assert all(f"${T}.000$" in text for T in range(60))
