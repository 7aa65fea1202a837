"""The cells of a workbook, and whether a stray one makes it sparse."""

import datetime
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest

from nlroot.errors import FileError
from nlroot.io.userfile import workbook
from nlroot.support import limits


@pytest.mark.parametrize(
    ("value", "cell"),
    [
        (" a ", "a"),
        (None, ""),
        (pd.NaT, ""),
        (pd.NA, ""),
        (np.nan, ""),
        (datetime.datetime(2001, 2, 3, 4), "2001-02-03T04:00:00"),
        (datetime.time(4), "04:00:00"),
        (True, "True"),
        (-np.inf, "-inf"),
        (3, 3.0),
    ],
)
def test_only_a_finite_number_stays_a_number(value, cell):
    found = workbook.as_cell(value)
    assert (found, type(found)) == (cell, type(cell))


def with_cells(path, references):
    """Write an archive with an empty sheet, and one that has a cell at each reference."""
    cells = "".join(f'<c r="{reference}"/>' for reference in references.split())
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("xl/worksheets/sheet1.xml", "")
        archive.writestr("xl/worksheets/sheet2.xml", cells)
        archive.writestr("xl/calcChain.xml", '<c r="ZZZ999999"/>')
    return path


@pytest.mark.parametrize("block_bytes", [7, 1000])
@pytest.mark.parametrize(
    ("references", "is_sparse"),
    [("A1 ALL2000", False), ("A1 ALL2001", True), ("ALM1 A2000 B2", True)],
)
def test_a_sheet_is_sparse_beyond_two_million_places(
    tmp_path, monkeypatch, block_bytes, references, is_sparse
):
    # Column ALL is the thousandth.
    monkeypatch.setattr(workbook, "_BLOCK_BYTES", block_bytes)
    assert workbook.is_sparse(with_cells(tmp_path / "a.xlsx", references)) == is_sparse


@pytest.mark.parametrize(("references", "is_sparse"), [("A1 A2 B3", False), ("A1 A2 A7", True)])
def test_a_large_sheet_is_not_sparse_if_half_is_filled(
    tmp_path, monkeypatch, references, is_sparse
):
    monkeypatch.setattr(workbook, "_CHEAP_AREA", 1)
    monkeypatch.setattr(workbook, "_BLOCK_BYTES", 7)
    assert workbook.is_sparse(with_cells(tmp_path / "a.xlsx", references)) == is_sparse


def test_a_workbook_in_the_old_format_is_never_sparse(tmp_path):
    (tmp_path / "a.xls").write_bytes(b"\xd0\xcf\x11\xe0")
    assert not workbook.is_sparse(tmp_path / "a.xls")


@pytest.mark.parametrize(("limit", "least"), [("CELLS", 3), ("FILE_BYTES", 25)])
def test_a_large_workbook_is_refused_before_it_is_read(tmp_path, monkeypatch, limit, least):
    path = with_cells(tmp_path / "a.xlsx", "A1 A2 A3")  # 51 bytes of XML
    monkeypatch.setattr(limits, limit, least)
    assert not workbook.is_sparse(path)
    monkeypatch.setattr(limits, limit, least - 1)
    with pytest.raises(FileError, match="the limit"):
        workbook.is_sparse(path)


def test_a_sparse_sheet_gives_values_and_is_not_padded(tmp_path):
    book = openpyxl.Workbook()
    sheet = book.create_sheet("Data")
    sheet["A1"] = 1.5
    sheet["A2"] = "=1+1"  # no program has computed its value
    sheet["C4"] = "x"
    book.save(tmp_path / "a.xlsx")
    rows = workbook.sheet_rows(tmp_path / "a.xlsx", "Data", sparse=True)
    assert list(rows) == [[1.5], [""], [], ["", "", "x"]]
