"""The encoding, the delimiter and the rows of a text file."""

import codecs

import pytest

from nlroot.errors import FileError
from nlroot.io.userfile.delimited import decode, split


def rows_of(text, decimal=None):
    rows, _ = split(text, decimal)
    return list(rows)


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (codecs.BOM_UTF32_BE, "utf-32-be"),
    ],
)
def test_unicode_is_read_without_a_note(mark, encoding):
    assert decode(mark + "為替".encode(encoding)) == ("為替", [])


def test_utf_16_needs_no_mark_if_over_a_quarter_of_the_bytes_are_zero():
    assert decode("為替123".encode("utf-16-le")) == ("為替123", [])
    assert decode(b"123\0") == ("123\0", [])


def test_other_bytes_are_read_as_windows_text_with_a_note():
    note = "it is not UTF-8, so names are read as Windows-1252"
    assert decode(b"\x80 \xe9 \x81") == ("€ é \ufffd", [note])


def test_damaged_utf_16_is_refused():
    with pytest.raises(FileError, match="is damaged utf-16 text: truncated"):
        decode("abc".encode("utf-16")[:-1])


@pytest.mark.parametrize("declaration", ["sep=:", '"sep=:"'])
def test_a_declared_delimiter_is_used_and_its_line_counts_as_a_row(read, declaration):
    frame = read([declaration, "year:x", "2001:1.5", "2002:3.5", "2003:2.5"])
    assert frame["x"].tolist() == [1.5, 3.5, 2.5]
    assert frame.attrs == {"notes": [], "rows": {"x": (3, 5)}}


@pytest.mark.parametrize(
    "text",
    ["a,b\r\r\n1,2", "a,b\n1,2\x1a", "a,b\n1,2\0\0", "a,b\n\ufeff1,2", 'a , "b"\n1 , 2'],
)
def test_what_programs_leave_in_a_file_is_no_part_of_its_cells(text):
    assert rows_of(text) == [["a", "b"], ["1", "2"]]


@pytest.mark.parametrize(
    ("text", "delimiter"),
    [
        ("a\tb;c|d,e", "\t"),
        ("b;c|d,e", ";"),
        ("c|d,e", "|"),
        ("a;b\nc;d\ntitle", ";"),
        ("a;b\ntitle", "\t"),
        ("a;b\n \n \n \n", ";"),
        ("a 1\nb 2\ntitle", " "),
        ("a 1\ntitle", "\t"),
        ("a b\nc d", "\t"),
        (" 1 234,5x\n 1 234\n 2 345", "\t"),
        ("title\nx\n" + "1,5\n" * 8, "\t"),
        ("title\nx\n" + "1,5\n" * 7, ","),
        ("title\nx,y\n" + "1,5\n" * 8, ","),
        ("x,y\n" + "1,5\n" * 8, ","),
        ("x\n" + " -1,5 \n" * 8, "\t"),
        ("1.5,2\n2.5,3", ","),
    ],
)
def test_the_delimiter_is_the_first_that_splits_most_lines(text, delimiter):
    assert split(text, None)[1] == delimiter


def test_a_doubtful_comma_is_shown_in_the_first_row():
    with pytest.raises(FileError, match="row 1: '1,5' may be one number or two"):
        split("1,5\n2,5", None)


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("<Workbook>", "is XML"),
        ("\n <TABLE>", "is a web page"),
        ("<html>", "is a web page"),
        ("<meta>", "is a web page"),
        ("[ {", "is JSON"),
        ("[[1]]", "is JSON"),
        ("%PDF-1.4", "is a PDF"),
    ],
)
def test_other_formats_are_named(text, problem):
    with pytest.raises(FileError, match=problem):
        split(text, None)


def test_a_cell_may_have_five_line_breaks():
    start = 'sep=,\na,b\n1,"2'
    assert rows_of(start + "\n3" * 5)[-1] == ["1", "2\n3\n3\n3\n3\n3"]
    with pytest.raises(FileError, match="row 3: a quotation mark is never closed"):
        rows_of(start + "\n3" * 6)


def test_an_endless_cell_is_refused_by_its_row():
    with pytest.raises(FileError, match="row 2: field larger"):
        rows_of("a\n" + "b" * 140_000)
