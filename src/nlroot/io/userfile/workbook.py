"""A workbook's sheets as rows of cells.

Calamine reads them quickly, but it stores a sheet's whole rectangle. One stray cell far from the
rest could so exhaust the memory, and such a sparse workbook is read with openpyxl.
"""

import datetime
import math
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any

import pandas as pd
from python_calamine import CalamineWorkbook

from nlroot.io.userfile.table import RawCell
from nlroot.support import limits

_CELL_REFERENCE = re.compile(rb' r="([A-Z]{1,3})(\d+)"')
"""A cell's column and row in the XML of a sheet, as in `<c r="AB12">`."""
_CHEAP_AREA = 2_000_000
"""A sheet's whole rectangle is cheap to store up to this many cells."""
_MOST_AREA_PER_CELL = 2
"""A larger rectangle is sparse if its area is more than this many times the number of cells."""
_XML_SIZE_FACTOR = 2
"""The XML inside a workbook may be this many times as large as a text file may."""
_BLOCK_BYTES = 4 * 1024 * 1024
_LONGEST_TAG_BYTES = 1000


def as_cell(value: Any) -> RawCell:
    """Return a finite number as a float, a missing value as "", and anything else as text."""
    if isinstance(value, str):
        return value.strip()
    if value is None or value is pd.NaT or value is pd.NA:
        return ""
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, bool) or not isinstance(value, int | float) or math.isinf(value):
        return str(value)
    return "" if math.isnan(value) else float(value)


def sheet_names(path: Path) -> list[str]:
    """Return the names of the sheets, in the workbook's order."""
    with path.open("rb") as stream:
        return CalamineWorkbook.from_filelike(stream).sheet_names


def is_sparse(path: Path) -> bool:
    """Say whether a stray cell lies far from the rest, and refuse a workbook that is too large."""
    if not zipfile.is_zipfile(path):  # the older xls format
        return False
    with zipfile.ZipFile(path) as archive:
        unpacked_bytes = sum(part.file_size for part in archive.infolist())
        limits.file_size(unpacked_bytes // _XML_SIZE_FACTOR)
        sheets = [name for name in archive.namelist() if re.search(r"sheets/.*xml$", name)]
        extents = [_area_and_cell_count(archive, name) for name in sheets]
    return any(area > max(_CHEAP_AREA, _MOST_AREA_PER_CELL * count) for area, count in extents)


def sheet_rows(path: Path, name: str, sparse: bool) -> Iterator[list[RawCell]]:
    """Yield the cells of each row of a sheet, from its first row."""
    with path.open("rb") as stream:
        if sparse:
            from openpyxl import load_workbook  # imported late, since few workbooks need it

            sheet = load_workbook(stream, read_only=True, data_only=True)[name]
            sheet.reset_dimensions()  # or every row would be padded to the stray cell's column
            rows = sheet.iter_rows(values_only=True)
        else:
            sheet = CalamineWorkbook.from_filelike(stream).get_sheet_by_name(name)
            rows = sheet.to_python(skip_empty_area=False)
        for row in rows:
            if row.count("") == len(row):
                yield []
            else:
                yield [as_cell(value) for value in row]


def _area_and_cell_count(archive: zipfile.ZipFile, name: str) -> tuple[int, int]:
    """Return the area that a sheet's cells span and their number, from a scan of its XML."""
    last_column = 0
    last_row = 0
    count = 0
    with archive.open(name) as stream:
        for block in _blocks_of_whole_tags(stream):
            references = _CELL_REFERENCE.findall(block)
            for letters in {letters for letters, _ in references}:
                last_column = max(last_column, _column_number(letters))
            for digits in {digits for _, digits in references}:
                last_row = max(last_row, int(digits))
            count += len(references)
            limits.cells(count)
    return last_column * last_row, count


def _column_number(letters: bytes) -> int:
    """Return 1 for A, 26 for Z, 27 for AA and so on."""
    number = 0
    for letter in letters:
        number = 26 * number + letter - ord("A") + 1
    return number


def _blocks_of_whole_tags(stream: IO[bytes]) -> Iterator[bytes]:
    """Yield the XML in blocks that end where a tag starts, so that no reference is cut in two."""
    while block := stream.read(_BLOCK_BYTES):
        rest = b""
        while len(rest) < _LONGEST_TAG_BYTES and not rest.endswith(b"<"):
            byte = stream.read(1)
            if not byte:
                break
            rest += byte
        yield block + rest
