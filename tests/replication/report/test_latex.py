from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.report.latex import latex_table


def test_each_reading_has_its_float_and_failures_are_stated():
    cells = [
        Cell(
            {"T": 50, "test": "eg"}, -0.5, basis="simulated", replications=100, failed=3, mark="*"
        ),
        Cell({"T": 50, "test": "eg"}, 0.25, basis="simulated", reading="reconstructed"),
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
