"""Opening a text file, an archive, a workbook or a Stata file as a grid of cells.

The calls to `limits` refuse a file that is too large, before the work that it would cause.
"""

import gzip
import zipfile
import zlib
from collections.abc import Iterable
from itertools import islice
from pathlib import Path

from nlroot.errors import FileError
from nlroot.io.userfile import delimited, stata, workbook
from nlroot.io.userfile.grid import CellGrid, grid_of
from nlroot.io.userfile.numbers import looks_numeric
from nlroot.io.userfile.table import RawCell
from nlroot.support import limits

# The bytes with which each format starts. An xlsx workbook is a zip archive.
_ZIP = b"PK\x03\x04"
_XLS = b"\xd0\xcf\x11\xe0"
_GZIP = b"\x1f\x8b"

_SHEET_CORNER = 200
"""So many rows and columns of a sheet are looked at to see whether it holds data."""
_FEWEST_ROWS_WITH_NUMBERS = 10
"""A sheet holds data if this many rows have a number. A sheet of notes has a few as well."""
_FEWEST_NUMBERS_IN_ROW = 20
"""A sheet also holds data if one row has this many numbers, as in a wide table."""


def load_grid(path: Path, sheet: str | None, decimal: str | None) -> CellGrid:
    """Return the cells of a file, whose format is told by its first bytes and its suffix."""
    if not path.exists():
        raise FileError("does not exist")
    if not path.is_file():
        raise FileError("is not a file")
    limits.file_size(path.stat().st_size)
    with path.open("rb") as stream:
        signature = stream.read(4)
    content = _unpacked(path, signature)
    if content is None and signature in (_ZIP, _XLS):
        return _workbook_grid(path, sheet)
    if sheet is not None:
        raise FileError("is not a workbook, so it has no sheets")
    if path.suffix.lower() == ".dta":
        return _stata_grid(path)
    if content is None:
        content = path.read_bytes()
    text, notes = delimited.decode(content)
    del content  # a large file should not be held twice while its rows are split
    rows, delimiter = delimited.split(text, decimal)
    cell_count = text.count("\n")
    if delimiter != " ":  # blanks also pad the columns, so they do not count cells
        cell_count += text.count(delimiter)
    limits.cells(cell_count)
    return grid_of(rows, delimiter, notes)


def _unpacked(path: Path, signature: bytes) -> bytes | None:
    """Return the file inside a gzip file or a zip archive, or None if this is neither."""
    try:
        if signature.startswith(_GZIP):
            return _gzip_content(path)
        if signature == _ZIP and path.suffix.lower() == ".zip":
            return _zip_content(path)
    except (EOFError, RuntimeError, gzip.BadGzipFile, zipfile.BadZipFile, zlib.error) as error:
        raise FileError(f"is a damaged archive: {error}") from None
    return None


def _gzip_content(path: Path) -> bytes:
    with gzip.open(path) as stream:
        content = stream.read(limits.FILE_BYTES + 1)  # one byte more shows that it is too large
    limits.file_size(len(content))
    return content


def _zip_content(path: Path) -> bytes:
    """Return the one file that the archive has beside its metadata."""
    with zipfile.ZipFile(path) as archive:
        parts = [part for part in archive.infolist() if "metadata" not in part.filename.lower()]
        if len(parts) != 1:
            raise FileError(f"holds {len(parts)} files; unpack it, and name one")
        limits.file_size(parts[0].file_size)
        return archive.read(parts[0])


def _workbook_grid(path: Path, sheet: str | None) -> CellGrid:
    try:
        sparse = workbook.is_sparse(path)
        names = workbook.sheet_names(path)
        notes = []
        if sheet is not None:
            if sheet not in names:
                raise FileError(f"has no sheet {sheet!r}; it has {', '.join(names)}")
        elif len(names) > 1:
            sheet = _only_sheet_with_data(path, names, sparse)
            notes.append(f"read the sheet {sheet!r}")
        else:
            sheet = names[0]
        return grid_of(workbook.sheet_rows(path, sheet, sparse), notes=notes)
    except (FileError, OSError):
        raise
    except Exception as error:  # a damaged file fails in many ways inside the readers
        raise FileError(f"is not a readable workbook: {error}") from None


def _only_sheet_with_data(path: Path, names: list[str], sparse: bool) -> str:
    """Return the name of the sheet that holds data, or of the first if none seems to."""
    with_data = [name for name in names if _holds_data(workbook.sheet_rows(path, name, sparse))]
    if len(with_data) > 1:
        raise FileError(f"has data on the sheets {', '.join(with_data)}; choose one with --sheet")
    return with_data[0] if with_data else names[0]


def _holds_data(rows: Iterable[list[RawCell]]) -> bool:
    rows_with_numbers = 0
    for row in islice(rows, _SHEET_CORNER):
        numbers = [cell for cell in row[:_SHEET_CORNER] if looks_numeric(cell)]
        if len(numbers) >= _FEWEST_NUMBERS_IN_ROW:
            return True
        if numbers:
            rows_with_numbers += 1
    return rows_with_numbers >= _FEWEST_ROWS_WITH_NUMBERS


def _stata_grid(path: Path) -> CellGrid:
    """Return the cells of a Stata file, under the names of its variables."""
    frame = stata.read_table(path)
    rows = [list(frame.columns)]
    for values in frame.astype(object).to_numpy():
        rows.append([workbook.as_cell(value) for value in values])
    return grid_of(rows)
