"""Opening archives, workbooks and Stata files, and refusing what cannot be opened."""

import gzip
import zipfile

import openpyxl
import pandas as pd
import pytest

from nlroot import read_series
from nlroot.errors import FileError
from nlroot.io.userfile import delimited
from nlroot.io.userfile.loading import load_grid
from nlroot.support import limits


def zipped(path, **files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return path


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_a_path_must_be_a_file(tmp_path):
    with pytest.raises(FileError, match=r"absent\.csv does not exist"):
        read_series(tmp_path / "absent.csv")
    with pytest.raises(FileError, match="is not a file"):
        read_series(tmp_path)


def test_a_file_that_cannot_be_read_is_named(read, monkeypatch):
    def refuse(content):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(delimited, "decode", refuse)
    with pytest.raises(FileError, match=r"data\.csv cannot be read: Permission denied"):
        read("x")


def test_a_text_file_has_no_sheets(read):
    with pytest.raises(FileError, match="is not a workbook, so it has no sheets"):
        read(["x", "1.5"], sheet="Data")


def test_an_archive_holds_one_file_beside_its_metadata(tmp_path):
    path = zipped(tmp_path / "a.ZIP", Metadata_Country="a,b", data="c,d")
    assert load_grid(path, None, None).cells.tolist() == [["c", "d"]]
    with pytest.raises(FileError, match="holds 2 files; unpack it"):
        load_grid(zipped(path, one="a", two="b"), None, None)
    with pytest.raises(FileError, match="holds 0 files"):
        load_grid(zipped(path, metadata="a"), None, None)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("cut.gz", gzip.compress(b"1,2\n" * 9, mtime=0)[:-9]),
        ("header.gz", b"\x1f\x8b" + b"x" * 20),
        ("body.gz", gzip.compress(b"1", mtime=0)[:10] + b"\xff" * 20),
        ("cut.zip", b"PK\x03\x04 and no more"),
    ],
    ids=["cut gzip", "gzip header", "gzip body", "cut zip"],
)
def test_a_damaged_archive_is_refused(tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(FileError, match="is a damaged archive"):
        load_grid(tmp_path / name, None, None)


def test_an_old_workbook_is_known_by_its_first_bytes(read):
    with pytest.raises(FileError, match="is not a readable workbook"):
        read(b"\xd0\xcf\x11\xe0 and no more")


def test_the_limit_on_bytes_holds_for_what_is_unpacked(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 500)
    (tmp_path / "a.gz").write_bytes(gzip.compress(b"a" * 501))
    for path in (tmp_path / "a.gz", zipped(tmp_path / "a.zip", data="a" * 501)):
        with pytest.raises(FileError, match="MB, and the limit is"):
            load_grid(path, None, None)


def test_delimiters_count_towards_the_limit_on_cells_unless_they_are_blanks(read, monkeypatch):
    monkeypatch.setattr(limits, "CELLS", 8)
    assert read(["a     b", "1.5     2.5", "3.5     4.5"]).shape == (2, 2)
    with pytest.raises(FileError, match="more than 8 cells"):
        read(["a,,,", "1.5,,,", "3.5,,,"])


@pytest.mark.parametrize(
    ("rows", "chosen"),
    [([[1]] * 10, "b"), ([[1]] * 9 + [["word"]], "a"), ([[1] * 20], "b"), ([[1] * 19], "a")],
)
def test_the_sheet_with_enough_numbers_is_read_or_else_the_first(tmp_path, rows, chosen):
    path = workbook(tmp_path / "a.xlsx", a=[["notes"]], b=rows)
    assert load_grid(path, None, None).notes == [f"read the sheet '{chosen}'"]


def test_an_only_sheet_needs_no_note_and_an_unknown_one_is_refused(tmp_path):
    path = workbook(tmp_path / "a.xlsx", Data=[[], [None, "x"]])
    grid = load_grid(path, None, None)
    assert (grid.notes, grid.rows.tolist(), grid.columns.tolist()) == ([], [2], [2])
    with pytest.raises(FileError, match=r"^has no sheet 'data'; it has Data$"):
        load_grid(path, "data", None)


@pytest.mark.parametrize(
    ("values", "cells"), [([1, 7, 1, None], ["peg", 7, "peg"]), ([1, 7, 7, 1], [1, 7, 7, 1])]
)
def test_a_stata_variable_shows_its_labels_if_most_values_have_one(tmp_path, values, cells):
    path = tmp_path / "a.DTA"
    table = pd.DataFrame({"x": values}, dtype=float)
    table.to_stata(path, write_index=False, value_labels={"x": {1: "peg"}})
    assert load_grid(path, None, None).cells[:, 0].tolist() == ["x", *cells]


def test_a_damaged_stata_file_is_refused(tmp_path):
    (tmp_path / "a.dta").write_text("x\n1.5")
    with pytest.raises(FileError, match="is not a readable Stata file"):
        load_grid(tmp_path / "a.dta", None, None)
