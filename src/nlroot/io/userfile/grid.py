"""A file as a rectangle of cells, whatever its format."""

import gzip
import zipfile
import zlib
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from nlroot.core.numerics.arrays import Integers
from nlroot.errors import FileError
from nlroot.io.userfile import delimited, workbook
from nlroot.io.userfile.numbers import looks_numeric
from nlroot.io.userfile.table import RawCell
from nlroot.support import limits
from nlroot.support.wording import listed

_ZIP, _OLD_WORKBOOK, _GZIP = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b"
_FAR, _STRAYS = 100, 5


@dataclass(frozen=True)
class CellGrid:
    """Without its empty rows and columns. `rows` and `places` number those kept, from 1.

    `lengths` counts each row's fields, empty ones included.
    """

    cells: NDArray[Any]
    rows: Integers
    places: Integers
    lengths: Integers
    delimiter: str = ""
    notes: list[str] = field(default_factory=list)


def load_grid(path: Path, sheet: str | None, decimal: str | None) -> CellGrid:
    if not path.is_file():
        raise FileError("is not a file" if path.exists() else "does not exist")
    limits.file_size(path.stat().st_size)
    with path.open("rb") as stream:
        start = stream.read(4)
    content = _unpacked(path, start)
    if content is None and start in (_ZIP, _OLD_WORKBOOK):
        return _workbook(path, sheet)
    if sheet is not None:
        raise FileError("is not a workbook, so it has no sheets")
    if path.suffix.lower() == ".dta":
        return _stata(path)
    text, notes = delimited.decode(path.read_bytes() if content is None else content)
    rows, delimiter = delimited.split(text, decimal)
    limits.cells(text.count("\n") + (text.count(delimiter) if delimiter != " " else 0))
    return _packed(rows, delimiter, notes)


def _unpacked(path: Path, start: bytes) -> bytes | None:
    """The text in a gzip file, or in a zip archive that has one file beside its metadata."""
    try:
        if start.startswith(_GZIP):
            with gzip.open(path) as stream:
                content = stream.read(limits.FILE_BYTES + 1)
            limits.file_size(len(content))
            return content
        if start == _ZIP and path.suffix.lower() == ".zip":
            with zipfile.ZipFile(path) as archive:
                parts = [p for p in archive.infolist() if "metadata" not in p.filename.lower()]
                if len(parts) != 1:
                    raise FileError(f"holds {len(parts)} files; unpack it, and name one")
                limits.file_size(parts[0].file_size)
                return archive.read(parts[0])
    except (EOFError, RuntimeError, gzip.BadGzipFile, zipfile.BadZipFile, zlib.error) as error:
        raise FileError(f"is a damaged archive: {error}") from None
    return None


def _packed(rows: Iterable[Any], delimiter: str, notes: list[str]) -> CellGrid:
    kept, used = [], set[int]()
    for number, row in enumerate(rows, start=1):
        if row.count("") < len(row):
            kept.append((number, row))
            if len(row) > len(used) or not used.issuperset(range(len(row))):
                used.update(place for place, cell in enumerate(row) if cell != "")
            limits.cells(0, len(used))
    if not kept:
        raise FileError("is empty")
    far = [
        i
        for i in range(max(len(kept) - _STRAYS, _STRAYS), len(kept))
        if kept[i][0] > kept[i - 1][0] + _FAR
    ]
    if far:
        notes = [*notes, f"skipped, far below the rest: row {listed(n for n, _ in kept[far[0] :])}"]
        del kept[far[0] :]
    places = np.array(sorted(used))
    limits.cells(len(kept) * len(places))
    cells = np.full((len(kept), len(places)), "", object)
    for line, (_, row) in zip(cells, kept, strict=True):
        count = np.searchsorted(places, len(row))
        line[:count] = row if count == len(row) else [row[place] for place in places[:count]]
    numbers, lengths = np.array([(number, len(row)) for number, row in kept]).T
    return CellGrid(cells, numbers, places + 1, lengths, delimiter, notes)


def _workbook(path: Path, sheet: str | None) -> CellGrid:
    try:
        sparse, names = workbook.is_sparse(path), workbook.sheet_names(path)
        if sheet is not None and sheet not in names:
            raise FileError(f"has no sheet {sheet!r}; it has {', '.join(names)}")
        filled = [sheet] if sheet is not None else names
        if len(filled) > 1:
            filled = [n for n in names if _holds_data(workbook.sheet_rows(path, n, sparse))]
        if len(filled) > 1:
            raise FileError(f"has data on the sheets {', '.join(filled)}; choose one with --sheet")
        name = (filled or names)[0]
        notes = [f"read the sheet {name!r}"] * (sheet is None and len(names) > 1)
        return _packed(workbook.sheet_rows(path, name, sparse), "", notes)
    except (FileError, OSError):
        raise
    except Exception as error:  # a damaged file fails in many ways inside the readers
        raise FileError(f"is not a readable workbook: {error}") from None


def _holds_data(rows: Iterable[list[RawCell]]) -> bool:
    """Numbers in ten rows, or twenty along one."""
    counts = [sum(map(looks_numeric, row[:200])) for row in islice(rows, 200)]
    return sum(map(bool, counts)) >= 10 or max(counts, default=0) >= 20


def _stata(path: Path) -> CellGrid:
    """A value with a label is that label, so that a category is never tested."""
    try:
        with pd.read_stata(path, iterator=True) as reader:
            frame = reader.read(convert_categoricals=False)
            labels = dict(zip(reader._varlist, reader._lbllist, strict=True))
            sets = reader.value_labels()
    except Exception as error:  # a damaged file fails in many ways inside the reader
        raise FileError(f"is not a readable Stata file: {error}") from None
    limits.cells(frame.size, frame.shape[1])
    for name, known in ((name, sets[key]) for name, key in labels.items() if key in sets):
        if frame[name].dropna().isin(known).mean() > 0.5:
            frame[name] = frame[name].astype(object).replace(known)
    rows = (list(map(workbook.as_cell, row)) for row in frame.astype(object).to_numpy())
    return _packed([list(frame.columns), *rows], "", [])
