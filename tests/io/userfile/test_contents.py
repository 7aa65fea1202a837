"""Picking series by name, and saying what became of the others."""

import numpy as np
import pytest

from nlroot.errors import FileError, SeriesError
from nlroot.io.userfile.builder import SeriesBuilder
from nlroot.io.userfile.contents import Contents, gather
from nlroot.io.userfile.table import Column, RawTable

CELLS = {
    "year": ["2001", "2002", "2003"],
    "gdp": ["1.5", "3.5", "2.5"],
    "GDP": ["", "4.5", ""],
    "gdp gap": ["1.5", "oops", "2.5"],
    "Rate [%]": ["1.5", "0.5", "2.5"],
    "A+B": ["2.5", "0.5", "1.5"],
    "flag": ["p", "q", "r"],
    "remark": ["s", "t", "u"],
}


def gathered(*wanted, check=None):
    columns = [Column(name, np.array(cells, object)) for name, cells in CELLS.items()]
    table = RawTable(columns, rows=np.array([5, 6, 7]))
    return gather(table, SeriesBuilder(), wanted=wanted, check=check)


@pytest.mark.parametrize(
    ("wanted", "names"),
    [
        (["GDP"], ["GDP"]),
        (["Gdp"], ["gdp", "GDP"]),
        (["rate [%]"], ["Rate [%]"]),
        (["a+b"], ["A+B"]),
        (["*a*+r*]"], ["Rate [%]"]),
        (["GDP", "g?p"], ["GDP", "gdp"]),
    ],
)
def test_an_exact_name_picks_one_series_and_a_pattern_all_that_fit(wanted, names):
    assert list(gathered(*wanted).series) == names


def test_a_faulty_series_is_skipped_unless_it_is_picked_alone():
    assert list(gathered("gdp*").skipped) == ["gdp gap"]
    with pytest.raises(FileError, match="'gdp gap', row 6"):
        gathered("*gap", "gdp")


def test_text_is_skipped_with_a_note_unless_it_is_asked_for():
    contents = gathered()
    assert contents.notes == ["skipped, with no numbers: columns 'flag', 'remark'"]
    assert list(contents.skipped) == ["gdp gap"]
    with pytest.raises(FileError, match="row 5: 'p' is not a number"):
        gathered("flag")


def test_a_failed_check_names_the_rows():
    def refuse(series):
        raise SeriesError("it is of no use")

    assert gathered("Gdp", check=refuse).skipped == {
        "gdp": "column 'gdp', rows 5 to 7: it is of no use",
        "GDP": "column 'GDP', row 6: it is of no use",
    }


@pytest.mark.parametrize(
    ("reasons", "message"),
    [
        ("", "has no column of numbers beside its dates"),
        ("a a", "a"),
        ("b a", "has no usable series: b; a"),
        ("a a b c d", "has no usable series: a; b; c"),
    ],
)
def test_without_a_series_the_first_three_different_reasons_are_given(reasons, message):
    with pytest.raises(FileError, match=f"^{message}$"):
        Contents(skipped=dict(enumerate(reasons.split()))).require_some()


@pytest.mark.parametrize(
    ("count", "last"), [(10, "skipped 9"), (11, "skipped 1 more; --list shows them all")]
)
def test_remarks_are_the_notes_and_then_ten_reasons(count, last):
    contents = Contents(notes=["a note"], skipped={n: str(n) for n in range(count)})
    assert contents.remarks[:2] == ["a note", "skipped 0"]
    assert contents.remarks[-1] == last
