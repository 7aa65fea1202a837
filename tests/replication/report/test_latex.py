from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.report.latex import count_notes, latex_table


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
    layout = Layout(("T",), ("test",))
    text = latex_table(
        cells, layout, caption="Size", label="tab:size", notes=["A note."], departures=made
    )
    first, second = text.split(r"\end{table}")[:2]
    assert "$-0.500$" in first
    assert "A note. Left open by the text: a burn-in. 100 replications. Up to 3 " in first
    assert "$0.250$" in second
    assert r"our inference: 5\% off (best fit of 3). Beware: no test." in second


def test_a_long_table_continues():
    cells = [Cell({"T": T, "test": "eg"}, T) for T in range(60)]
    text = latex_table(cells, Layout(("T",), ("test",)), caption="Size", label="tab:size", notes=[])
    assert text.count(r"\begin{table}") == 2
    assert "Size (continued)" in text
    assert all(f"${T}.000$" in text for T in range(60))


def test_a_small_table_line_by_line():
    cells = [
        Cell({"country": "japan", "T": 50, "case": 1, "test": "kss"}, -3.5, mark="ab"),
        Cell({"country": "japan", "T": 50, "case": 1, "test": "df"}, 250_000),
        Cell({"country": "japan", "T": 100, "case": 1, "test": "kss"}, -1),
        Cell({"country": "italy", "T": 100, "case": 1, "test": "df"}),
    ]
    layout = Layout(("country", "T"), ("case", "test"), decimals=1)
    lines = latex_table(cells, layout, caption="Tests", label="tab:tests", notes=[]).splitlines()
    assert lines[5:-3] == [
        r"\small\setlength{\tabcolsep}{6.0pt}",
        r"\begin{tabular}{@{}llrr@{}}",
        r"\toprule",
        r" &  & \multicolumn{2}{c}{Case 1} \\",
        r"\cmidrule(lr){3-4}",
        r"Country & $T$ & \multicolumn{1}{c}{KSS} & \multicolumn{1}{c}{DF} \\",
        r"\midrule",
        r"Japan & $50$ & $-3.5$\makebox[0.8em][l]{\textsuperscript{ab}} & $2.5{\cdot}10^{5}$ \\",
        r" & $100$ & $-1.0$\makebox[0.8em][l]{\textsuperscript{}} &  \\",
        r"\addlinespace[2pt]",
        r"Italy & $100$ &  & -- \\",
    ]


def test_the_notes_give_every_replication_count_and_the_most_failures():
    cells = [Cell({}, replications=2000, failed=1), Cell({}, replications=500, failed=7), Cell({})]
    assert count_notes(cells) == [
        "500 or 2,000 replications.",
        "Up to 7 of a cell's gave no value and are left out.",
    ]


def test_each_reading_counts_only_its_own_replications_and_failures():
    keys = {"T": 50, "test": "eg"}
    cells = [
        Cell(keys, 0.5, basis="simulated", replications=1000),
        Cell(keys, 0.25, basis="simulated", reading="reconstructed", replications=200, failed=7),
    ]
    text = latex_table(cells, Layout(("T",), ("test",)), caption="Size", label="tab:s", notes=[])
    described, reconstructed = text.split(r"\end{table}")[:2]
    assert "Note:} 1,000 replications.}" in described
    assert "as described. 200 replications. Up to 7 of a cell's" in reconstructed
