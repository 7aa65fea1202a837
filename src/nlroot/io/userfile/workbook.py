"""A workbook's sheets as rows of cells."""

import datetime
import math
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd
from python_calamine import CalamineWorkbook

from nlroot.io.userfile.table import RawCell
from nlroot.support import limits

_REFERENCE = re.compile(rb' r="([A-Z]{1,3})(\d+)"')
_DENSE = 2_000_000
"""Calamine stores a sheet's whole rectangle, which is cheap up to this many cells."""


def as_cell(value: Any) -> RawCell:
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
    with path.open("rb") as stream:
        return CalamineWorkbook.from_filelike(stream).sheet_names


def is_sparse(path: Path) -> bool:
    """Whether a stray cell lies far from the rest. Refuses a workbook with too many cells."""
    if not zipfile.is_zipfile(path):
        return False
    with zipfile.ZipFile(path) as archive:
        limits.file_size(sum(part.file_size for part in archive.infolist()) // 2)
        extents = [
            _extent(archive, n) for n in archive.namelist() if re.search(r"sheets/.*xml$", n)
        ]
    return any(area > max(_DENSE, 2 * cells) for area, cells in extents)


def sheet_rows(path: Path, name: str, sparse: bool) -> Iterator[list[RawCell]]:
    with path.open("rb") as stream:
        if sparse:
            from openpyxl import load_workbook  # slower, but it stores nothing for an empty cell

            sheet = load_workbook(stream, read_only=True, data_only=True)[name]
            sheet.reset_dimensions()
            rows = sheet.iter_rows(values_only=True)
        else:
            rows = CalamineWorkbook.from_filelike(stream).get_sheet_by_name(name).to_python(False)
        for row in rows:
            yield list(map(as_cell, row)) if row and row.count("") < len(row) else []


def _extent(archive: zipfile.ZipFile, name: str) -> tuple[int, int]:
    """The area that a sheet's cells span, and their number."""
    widest, longest, count = b"", 0, 0
    with archive.open(name) as stream:
        while block := stream.read(1 << 22):
            block += _up_to_a_tag(stream)
            if found := _REFERENCE.findall(block):
                letters, numbers = zip(*found, strict=True)
                widest = max(widest, *set(letters), key=lambda text: (len(text), text))
                longest, count = max(longest, *map(int, set(numbers))), count + len(found)
                limits.cells(count)
    width = sum((letter - 64) * 26**place for place, letter in enumerate(widest[::-1]))
    return width * longest, count


def _up_to_a_tag(stream: Any) -> bytes:
    """So that no cell's reference is cut in two."""
    rest = b""
    while len(rest) < 1000 and not rest.endswith(b"<") and (byte := stream.read(1)):
        rest += byte
    return rest
