"""Long and wide tables, as LaTeX breaks them over pages."""

import re

import pytest

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.report.latex import latex_table


def floats(cells, layout):
    text = latex_table(cells, layout, caption="Power", label="tab:power", notes=["A note."])
    return text.split(r"\begin{table}")[1:]


def entries(page):
    return [float(number) for number in re.findall(r"& \$(\d+\.\d+)\$", page)]


def one_column(rows, **keys):
    return [Cell({"T": T, "test": "kss", **keys}, T) for T in range(rows)]


@pytest.mark.parametrize(("rows", "lengths"), [(42, [42]), (43, [42, 1]), (90, [42, 42, 6])])
def test_a_long_table_keeps_its_rows_in_order_and_its_note_for_the_end(rows, lengths):
    pages = floats(one_column(rows), Layout(("T",), ("test",)))
    assert [len(entries(page)) for page in pages] == lengths
    assert entries("".join(pages)) == list(range(rows))
    assert [page for page in pages if "A note." in page] == pages[-1:]
    assert [page for page in pages if r"\label{tab:power}" in page] == pages[:1]


@pytest.mark.parametrize(("rows", "lengths"), [(20, [40]), (21, [21, 21])])
def test_a_panel_that_does_not_fit_starts_a_new_page(rows, lengths):
    cells = one_column(rows, case=1) + one_column(rows, case=2)
    pages = floats(cells, Layout(("T",), ("test",), "case"))
    assert [len(entries(page)) for page in pages] == lengths
    assert "Case 2" in pages[-1]


def test_a_group_that_runs_over_the_page_is_named_again():
    first, second = floats(one_column(44, country="japan"), Layout(("country", "T"), ("test",)))
    assert first.count("Japan") == 1
    assert "Japan & $42$ & $42.000$ \\\\\n & $43$ & $43.000$ \\\\" in second


def test_a_wide_table_is_cut_between_groups_of_columns():
    cells = [
        Cell({"T": 50, "case": case, "k": k}, 10 * case + k)
        for case, columns in ((1, 6), (2, 9))
        for k in range(columns)
    ]
    first, second = floats(cells, Layout(("T",), ("case", "k")))
    assert entries(first) == list(range(10, 16))
    assert entries(second) == list(range(20, 29))
    assert r"\multicolumn{6}{c}{Case 1}" in first
    assert r"\multicolumn{9}{c}{Case 2}" in second
    assert r"\cmidrule(lr){2-10}" in second
    assert "$50$ & " in second


@pytest.mark.parametrize(
    ("rows", "columns", "size"),
    [
        (27, 1, "small"),
        (28, 1, "footnotesize"),
        (1, 12, "small"),
        (1, 13, "footnotesize"),
        (1, 14, "scriptsize"),
    ],
)
def test_the_type_shrinks_as_the_table_grows(rows, columns, size):
    """An entry is 4.68 digits wide, and a column needs 2.5 points either side, out of 338."""
    cells = [Cell({"T": T, "k": k}, 0.5) for T in range(rows) for k in range(columns)]
    (page,) = floats(cells, Layout(("T",), ("k",), labels={f"k={k}": "a" for k in range(columns)}))
    assert rf"\{size}\setlength" in page


def test_a_long_outer_heading_counts_towards_the_width():
    cells = [Cell({"T": 50, "case": case, "k": "a"}, 0.5) for case in range(4)]
    long_headings = {f"case={case}": "a" * 18 for case in range(4)}
    (plain,) = floats(cells, Layout(("T",), ("case", "k")))
    (crowded,) = floats(cells, Layout(("T",), ("case", "k"), labels=long_headings))
    assert r"\small\setlength" in plain
    assert r"\scriptsize\setlength" in crowded
