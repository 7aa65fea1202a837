"""Cells give these very numbers, or an error that names the row."""

import numpy as np
import pytest

from nlroot.errors import FileError
from nlroot.io.userfile.numbers import evident_mark, find_sentinels, is_missing, parse_numbers
from nlroot.io.userfile.table import usual_kind


def parse(cells, mark=None, delimiter=","):
    rows = range(1, len(cells) + 1)
    return parse_numbers(cells, rows, title="x", mark=mark, delimiter=delimiter).tolist()


def test_flags_and_typography_are_removed():
    cells = ["1.5 ep", "1.5p", "1.5 (e)", "1.5**", "−1.5", "1'234.5", "１.５", "15e-1"]
    assert parse(cells, ".") == [1.5, 1.5, 1.5, 1.5, -1.5, 1234.5, 1.5, 1.5]
    assert parse(["1.234,5 %", "2,5%"], ",") == [1234.5, 2.5]


@pytest.mark.parametrize(
    ("cells", "problem"),
    [
        (["1", "1.5 bn"], "is not a number$"),
        (["1", "1e999"], "is too large"),
        (["1%", "2"], "differs from the rest in its % sign"),
    ],
)
def test_a_doubtful_number_is_refused(cells, problem):
    with pytest.raises(FileError, match=f"x, row 2: .*{problem}"):
        parse(cells, ".")


@pytest.mark.parametrize(
    ("cells", "delimiter"),
    [(["1.234", "999"], ","), (["1.234", "2.345"], ";"), (["1,234", "2,345"], ";")],
)
def test_a_mark_before_three_digits_is_decimal_where_the_file_shows_it(cells, delimiter):
    assert parse(cells, delimiter=delimiter)[0] == 1.234


@pytest.mark.parametrize(
    ("cells", "delimiter"),
    [(["1.234", "999"], ";"), (["1,234", "999"], ";"), (["1,234", "2,345"], ",")],
)
def test_a_mark_before_three_digits_is_otherwise_ambiguous(cells, delimiter):
    with pytest.raises(FileError, match="is ambiguous"):
        parse(cells, delimiter=delimiter)


def test_most_of_the_clear_cells_settle_the_mark():
    assert evident_mark(["1,5", "2,5", "3.5", "1.234", "1.234"]) == ","
    assert evident_mark(["1,5", "3.5"]) == "."
    assert evident_mark(["1,234", "7"]) is None


def test_a_code_is_missing_only_far_from_the_values():
    assert find_sentinels(np.array([-999, -599.0])).tolist() == [True, False]
    assert find_sentinels(np.array([-999, -600.0])).tolist() == [False, False]


@pytest.mark.parametrize(
    ("cells", "kind"),
    [
        ("1 a b c d NA", "number"),
        ("1 a b c d e", "text"),
        ("$1 2€", "number"),
        ("2001Q1 2002 2003 2004 2005", "date"),
        ("2001Q1 2002 2003 2004 2005 2006", "number"),
        ("NA ..", "missing"),
    ],
)
def test_a_fifth_of_the_cells_give_a_column_its_kind(cells, kind):
    assert usual_kind(cells.split()) == kind


@pytest.mark.parametrize(
    "cell",
    [
        *(".", "..", "...", "....", "…", "-", "--", "---", "–", "—", "−", ":"),
        *("x", "*", "**", "***", "?"),
        *("NA", "N/A", "n.a.", "n.a", "NaN", "ND", "n/d", "n.d.", "NC", "(NA)", "<NA>", "NULL"),
        *("None", "missing", "#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NUM!", "#NAME?", "#NV"),
        *("#WERT!", ":c", ": @C", ": bcd", np.nan),
    ],
)
def test_the_ways_of_writing_a_missing_value(cell):
    assert is_missing(cell)


@pytest.mark.parametrize(
    "cell", ["1\u00a0234", "1\u2009234", "1’234", "+1,234.", "1234r", ".1234E4"]
)
def test_other_ways_of_writing_a_number(cell):
    assert parse([cell], ".") == [1234]


@pytest.mark.parametrize("cell", ["0,123", "1234,567", "1,23", "1.5 m", ": 15", "1.5****"])
def test_what_is_nearly_a_number_is_refused(cell):
    with pytest.raises(FileError, match="is not a number"):
        parse([cell], ".")


def test_a_message_quotes_forty_characters():
    with pytest.raises(FileError, match=f"'{'a' * 40}' is not a number"):
        parse(["a" * 50], ".")


def test_only_written_numbers_count_when_the_mark_is_assumed():
    assert parse(["1,234", 7.0, "n.a.", "2,345"], delimiter=";")[:2] == [1.234, 7]
    with pytest.raises(FileError, match="row 2: '1,234' is ambiguous"):
        parse(["999", "1,234", "2,345"], delimiter=";")
    with pytest.raises(FileError, match="is ambiguous"):
        parse(["1,234", "2.345"], delimiter=";")


@pytest.mark.parametrize("code", [-99.99, -999, -999.9, -9999, -99999])
def test_each_code_for_a_missing_value(code):
    assert find_sentinels(np.array([code, -50.0])).tolist() == [True, False]


def test_of_two_codes_the_one_nearer_to_the_values_decides():
    assert not find_sentinels(np.array([-9999, -99.99, -70])).any()
