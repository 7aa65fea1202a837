"""The CSV that every output uses."""

import math

import pytest

from nlroot.errors import FileError
from nlroot.support.csv_files import csv_text, is_number, read_csv, write_csv


@pytest.mark.parametrize("text", ["12", "-1.", "+.25", "10.25", "1e5", "1.5E-10", "2e+3"])
def test_decimal_numbers_are_numbers(text):
    assert is_number(text)


@pytest.mark.parametrize("text", ["", ".", "-", "1e", "1+1", "1,5", " 1", "nan", "inf", "1_000"])
def test_other_text_is_no_number(text):
    assert not is_number(text)


def test_numbers_are_unrounded_and_only_missing_values_are_empty():
    rows = [{"b": 0.1 + 0.2, "a": 0, "c": 9}, {"a": None, "b": math.nan}, {"b": -math.inf}]
    assert csv_text(["a", "b"], rows) == "a,b\n0,0.30000000000000004\n,\n,-inf\n"


@pytest.mark.parametrize("text", ["=A1", "+A1", "-A1", "@A1", "\tA1", "'=A1", "''=A1"])
def test_text_that_looks_like_a_formula_is_protected_and_read_back_as_it_was(tmp_path, text):
    assert csv_text([text], [{text: text}]) == f"'{text}\n'{text}\n"
    write_csv(tmp_path / "a.csv", ["name"], [{"name": text}])
    assert read_csv(tmp_path / "a.csv") == [{"name": text}]


@pytest.mark.parametrize("text", ["-1.5", "+2", "a=1", "'tis", "Guégan"])
def test_other_text_is_written_and_read_unchanged(tmp_path, text):
    write_csv(tmp_path / "a.csv", ["name"], [{"name": text}])
    assert (tmp_path / "a.csv").read_bytes() == f"name\n{text}\n".encode()
    assert read_csv(tmp_path / "a.csv") == [{"name": text}]


def test_a_carriage_return_becomes_a_line_break_inside_its_field():
    assert csv_text(["a"], [{"a": "one\rtwo"}]) == 'a\n"one\ntwo"\n'


@pytest.mark.parametrize(
    ("content", "rows"),
    [
        (b"", []),
        (b"a,b\n", []),
        (b"\xef\xbb\xbfa,b\r\n\r\n1,2\r\n", [{"a": "1", "b": "2"}]),
        (b'a\n"one\r\ntwo"\n', [{"a": "one\r\ntwo"}]),
    ],
)
def test_an_empty_file_and_one_that_a_spreadsheet_saved_are_read(tmp_path, content, rows):
    (tmp_path / "a.csv").write_bytes(content)
    assert read_csv(tmp_path / "a.csv") == rows


@pytest.mark.parametrize(("row", "fields"), [("3", 1), ("3,4,5", 3)])
def test_a_row_of_the_wrong_length_is_named(tmp_path, row, fields):
    (tmp_path / "a.csv").write_text(f"a,b\n1,2\n{row}\n")
    with pytest.raises(FileError, match=f"a.csv: row 3 has {fields} fields, and the header 2"):
        read_csv(tmp_path / "a.csv")
