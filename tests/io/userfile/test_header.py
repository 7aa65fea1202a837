"""Which of the rows above a table name its columns."""

import numpy as np
import pytest

from nlroot.errors import FileError
from nlroot.io.userfile.grid import grid_of
from nlroot.io.userfile.header import find_header
from nlroot.io.userfile.table import kind_of


def header_of(above, data=("2001-01,1.5,2.5",), delimiter=","):
    """Find the header, given the rows above the data and those of the data."""
    grid = grid_of([row.split(",") for row in (*above, *data)], delimiter)
    body = np.arange(len(above), len(grid.rows))
    return find_header(grid, body, [kind_of(cell) for cell in grid.cells[-1]])


@pytest.mark.parametrize(
    ("above", "names", "rows"),
    [
        (["x,a \n b,c"], "x,a b,c", [0]),
        (["x,a,b", "y,,d"], "x,a,b", [0]),
        (["x,a,b", ",c,d"], ",c,d", [1]),
        (["y,,d"], "y,,d", [0]),
        (["x,a,b", "y,1,2"], "x,a,b", [0]),
        (["y,1,2"], "y,1,2", [0]),
        (["x,a,b", "date,1,2"], "date,1,2", [1]),
        (["x,a,b", "Release date,c,d"], "Release date,a,b", [0]),
        (["x,a,b", "date,,"], "date,a,b", [0]),
        (["date,,", "x,a,b", "period,,"], "period,a,b", [1]),
        (["x,a,b", "y,c,"], "x,a,b", [0]),
        (["x,a,b", "y,c,c"], "x,a,b", [0]),
        (["x,a,a", "date,,"], "date,a,a", [0]),
        (["title,,", "date,,"], "date,,", [1]),
        (["title,,", "subtitle,,"], ",,", [1]),
        (["x,a,", "y,c,c"], "y,c,c", [1]),
        (["x,a,b", "y,c,c", "z,,"], "x,a,b", [0]),
    ],
)
def test_the_names_and_the_rows_that_give_them(above, names, rows):
    header = header_of(above)
    assert (",".join(header.names), header.rows) == (names, rows)


@pytest.mark.parametrize(
    "word",
    [
        *("Unit", "PreUnit", "Einheit", "Source", "Quelle", "Footnote", "Next release"),
        *("Last update", "Frequency", "Multiplier", "Currency", "Transform", "Factors", "Type"),
        *("Publication", "Stand", "Decimals", "Dezimalstellen"),
    ],
)
def test_a_row_that_describes_the_series_gives_no_name_and_no_alias(word):
    header = header_of(["name,a,b", f"{word},c,d"])
    assert header.names == ["name", "a", "b"]
    assert header.aliases == [("name",), ("a",), ("b",)]


def test_aliases_come_from_rows_with_several_cells():
    header = header_of([",title,", ",A,B", "date,a,b"])
    assert header.aliases == [("date",), ("a", "A"), ("b", "B")]


@pytest.mark.parametrize(
    ("above", "names", "rows"),
    [
        ([",P,P,Q,R", ",UK,,US,", "x,a,b,a,b"], "x,UK a,UK b,US a,US b", [2, 1]),
        ([",UK,,US,", ",P,Q,P,Q", "x,a,b,a,b"], "x,UK a,UK b,US a,US b", [2, 0]),
        ([",UK,,US,", ",,,all,", "x,a,b,a,b"], "x,UK a,UK b,US a,US b", [2, 0]),
        ([",UK,,US,US", "x,a,b,a,"], "x,UK a,UK b,US a,US", [1, 0]),
        ([",UK,,US,", ",P,Q,P,Q", "x,a,a,a,a"], "x,UK P a,UK Q a,US P a,US Q a", [2, 1, 0]),
    ],
)
def test_rows_are_joined_only_as_far_as_they_tell_columns_apart(above, names, rows):
    header = header_of(above, ["2001-01,1,2,3,4"])
    assert (",".join(header.names), header.rows) == (names, rows)


def test_a_row_of_names_has_words_above_more_than_a_quarter_of_the_numbers():
    data = ["2001-01,1,2,3,4"]
    assert header_of(["x,a,b,c,d", "y,e,1,2,3"], data).rows == [0]
    assert header_of(["x,a,b,c,d", "y,e,f,2,3"], data).rows == [1]


def test_only_the_first_column_of_numbers_takes_a_times_name_from_another_row():
    header = header_of(["year,month", "date,b"], ["2001,1.5"])
    assert header.names == ["date", "b"]
    assert header_of(["year,", ",b"], ["2001,1.5"]).names == ["year", "b"]


def test_a_times_name_above_text_does_not_make_a_header():
    assert header_of(["x,a", "period,b", "y,c"], ["early,1.5"]).rows == [2]


@pytest.mark.parametrize(
    ("data", "delimiter"),
    [(["p,1.5,2.5", "q,3.5,4"], ","), (["p,1,2", "q,3,4"], " ")],
)
def test_a_header_that_starts_a_column_early_is_moved_right(data, delimiter):
    header = header_of(["title", "a,b"], data, delimiter)
    assert (header.names, header.rows) == (["", "a", "b"], [1])


@pytest.mark.parametrize(
    ("names", "data", "row"),
    [
        ("a,b", ["p,1,25", "q,3,5"], 2),
        ("a,b", ["p,1.5,2.5", "p,3.5,4.5"], 2),
        ("a,b", ["p,1.5", "q,3.5,4.5"], 3),
        ("date,b", ["2001-01,1.5,2.5", "2001-02,3.5,4.5"], 2),
        (",b", ["p,1.5,2.5", "q,3.5,4.5"], 2),
    ],
)
def test_other_long_rows_are_refused(names, data, row):
    with pytest.raises(FileError, match=f"row {row} has more fields than the header in row 1 "):
        header_of([names], data)


@pytest.mark.parametrize(
    ("delimiter", "name"),
    [(",", "comma"), (";", "semicolon"), (" ", "blank"), ("|", "bar"), ("\t", "tab")],
)
def test_the_refusal_names_the_delimiter(delimiter, name):
    with pytest.raises(FileError, match=f"a {name} inside a value"):
        header_of(["date,a"], delimiter=delimiter)


def test_a_workbooks_rows_may_be_longer_than_its_header():
    assert header_of(["a,b"], ["p,1.5,2.5"], delimiter="").names == ["a", "b", ""]


def test_an_unnamed_last_column_or_a_last_delimiter_is_no_split_value():
    assert header_of(["date,a,"]).names == ["date", "a", ""]
    assert header_of(["x,a"], ["p,1.5,", "q,2.5,"]).names == ["x", "a"]


@pytest.mark.parametrize(("between", "row"), [(29, 0), (30, 30)])
def test_names_lie_within_thirty_rows_of_the_data(between, row):
    assert header_of(["x,a,b", *["y,1,2"] * between]).rows == [row]


def test_a_first_column_of_numbers_needs_no_name_unless_it_is_the_only_one():
    assert header_of(["x,a", ",b"], ["2001,1.5"]).names == ["", "b"]
    assert header_of(["x,a", "date,"], ["2001-01,1.5"]).names == ["date", "a"]
