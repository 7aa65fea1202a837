"""A grid drops what is empty, and remembers where the rest lay in the file."""

import pytest

from nlroot.errors import FileError
from nlroot.io.userfile.grid import grid_of
from nlroot.support import limits


def test_rows_and_columns_keep_their_numbers():
    grid = grid_of([[], ["", "a"], ["", ""], ["", "b", "", "c", ""]], ";", ["a note"])
    assert grid.cells.tolist() == [["a", ""], ["b", "c"]]
    assert grid.rows.tolist() == [2, 4]
    assert grid.columns.tolist() == [2, 4]
    assert grid.lengths.tolist() == [2, 5]
    assert (grid.delimiter, grid.notes) == (";", ["a note"])


@pytest.mark.parametrize(
    ("above", "empty", "below", "strays"),
    [
        (5, 100, 1, "106"),
        (5, 99, 1, None),
        (4, 100, 1, None),
        (8, 100, 5, "109, 110, 111, 112, 113"),
        (8, 100, 6, None),
    ],
)
def test_a_few_rows_far_below_the_rest_are_skipped(above, empty, below, strays):
    grid = grid_of([["1"]] * above + [[]] * empty + [["2"]] * below)
    if strays:
        assert grid.notes == [f"skipped, far below the rest: row {strays}"]
        assert len(grid.cells) == len(grid.rows) == above
    else:
        assert grid.notes == []
        assert len(grid.cells) == above + below


@pytest.mark.parametrize(("limit", "problem"), [("COLUMNS", "2 columns"), ("CELLS", "2 cells")])
def test_too_large_a_grid_is_refused(monkeypatch, limit, problem):
    monkeypatch.setattr(limits, limit, 2)
    assert grid_of([["a", "b"]]).cells.shape == (1, 2)
    with pytest.raises(FileError, match=f"more than {problem}"):
        grid_of([["a", "b", "c"]])
