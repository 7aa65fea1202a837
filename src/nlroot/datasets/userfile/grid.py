"""A file as rows of cells, whatever its format, encoding and delimiter."""

import codecs
import csv
import datetime
import io
import math
import re
import zipfile
from collections import Counter
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any

import pandas as pd
from python_calamine import CalamineError, CalamineWorkbook

from nlroot.datasets.userfile.numbers import looks_numeric
from nlroot.errors import FileError

LARGEST_BYTES = 200_000_000
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
Cell = str | float
"""Trimmed text, or a number that the file itself stores as one."""


@dataclass(frozen=True)
class Grid:
    rows: list[list[Cell]]
    delimiter: str = ""
    notes: list[str] = field(default_factory=list)


def load_grid(path: Path, sheet: str | None, decimal: str | None) -> Grid:
    if not path.is_file():
        raise FileError("is not a file" if path.exists() else "does not exist")
    _refuse_large(path.stat().st_size)
    with path.open("rb") as stream:
        start = stream.read(4)
    if start in _WORKBOOKS:
        return _workbook(path, sheet)
    if sheet is not None:
        raise FileError("is not a workbook, so it has no sheets")
    if path.suffix.lower() == ".dta":
        return _stata(path)
    return _delimited(path.read_bytes(), decimal)


def _refuse_large(size: int, limit: int = LARGEST_BYTES) -> None:
    if size > limit:
        raise FileError(f"holds {size / 1e6:,.0f} MB, and the limit is {limit / 1e6:,.0f} MB")


def _cell(value: Any) -> Cell:
    if value is None or value is pd.NaT or (isinstance(value, float) and math.isnan(value)):
        return ""
    if isinstance(value, datetime.date):
        return value.isoformat()
    number = isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value)
    return float(value) if number else str(value).strip()


def _workbook(path: Path, sheet: str | None) -> Grid:
    try:
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive:
                _refuse_large(sum(part.file_size for part in archive.infolist()), 5 * LARGEST_BYTES)
        with path.open("rb") as stream:
            book = CalamineWorkbook.from_filelike(stream)
            if sheet is not None and sheet not in book.sheet_names:
                raise FileError(f"has no sheet {sheet!r}; it has {', '.join(book.sheet_names)}")
            sheets = {
                name: [
                    list(map(_cell, row)) for row in book.get_sheet_by_name(name).to_python(False)
                ]
                for name in (book.sheet_names if sheet is None else [sheet])
            }
    except (CalamineError, zipfile.BadZipFile) as error:
        raise FileError(f"is not a readable workbook: {error}") from None
    filled = [
        n for n, rows in sheets.items() if sum(any(map(looks_numeric, r)) for r in rows[:200]) >= 10
    ]
    if len(filled) > 1:
        raise FileError(f"has data on the sheets {', '.join(filled)}; choose one with --sheet")
    name = (filled or list(sheets))[0]
    return Grid(sheets[name], notes=[f"read the sheet {name!r}"] * (len(sheets) > 1))


def _stata(path: Path) -> Grid:
    try:
        frame = pd.read_stata(path, convert_categoricals=False)
    except Exception as error:  # a damaged file fails in many ways inside the reader
        raise FileError(f"is not a readable Stata file: {error}") from None
    rows = [list(map(_cell, row)) for row in frame.astype(object).itertuples(index=False)]
    return Grid([list(frame.columns), *rows])


def _decode(content: bytes) -> tuple[str, list[str]]:
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    head = content[:2000]
    if not marked and head.count(0) > len(head) / 4:
        marked = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        return content.decode(marked or "utf-8-sig"), []
    except UnicodeDecodeError as error:
        if marked:
            raise FileError(f"is damaged {marked} text: {error.reason}") from None
    # Digits are the same in every Windows code page, so only a name can come out wrong.
    return content.decode("cp1252", "replace"), [
        "it is not UTF-8, so names are read as Windows-1252"
    ]


def _delimited(content: bytes, decimal: str | None) -> Grid:
    text, notes = _decode(content)
    text = re.sub(r"\r+\n|\r", "\n", text.rstrip("\0\x1a").replace("\ufeff", ""))
    if "\0" in text:
        raise FileError("is not text, a workbook or a Stata file")
    if declared := re.match(r'"?sep=(.)"?\n', text):
        delimiter, text = declared[1], text[declared.end() - 1 :]
    else:
        delimiter = _delimiter(text[:200_000], decimal)
    reader = _reader(text, delimiter)
    try:
        rows: list[list[Cell]] = []
        for row in reader:
            if len(row) and row[-1].count("\n") > 5:
                raise csv.Error("a quotation mark is never closed")
            rows.append([cell.strip() for cell in row])
    except csv.Error as error:
        raise FileError(f"row {len(rows) + 1}: {error}") from None
    return Grid(rows, delimiter, notes)


def _reader(text: str, delimiter: str) -> Any:
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != "\t")


def _delimiter(sample: str, decimal: str | None) -> str:
    """The first of tab, semicolon, bar and comma that splits most lines; else blanks, or none."""
    lines = [line for line in islice(sample.split("\n"), 500) if line.strip()]
    for delimiter in "\t;|,":
        try:
            widths = Counter(map(len, _reader("\n".join(lines), delimiter)))
        except csv.Error:
            continue
        if widths[1] < widths.total() / 2 and not (
            delimiter == "," and _one_column(lines, decimal)
        ):
            return delimiter
    # Blanks also group thousands, as in "1 234,5".
    split = [line.split() for line in lines if not looks_numeric(line.strip())]
    columns = sum(len(parts) > 1 and looks_numeric(parts[-1]) for parts in split)
    return " " if columns > len(lines) / 2 else "\t"


def _one_column(lines: list[str], decimal: str | None) -> bool:
    """Whether lines such as "1,5" hold one number with a decimal comma, and not two."""
    numeric = [
        index for index, line in enumerate(lines) if re.fullmatch(r"-?[\d.]+(,\d+)?", line.strip())
    ]
    if len(numeric) < 0.8 * len(lines) or not all(looks_numeric(lines[i].strip()) for i in numeric):
        return False
    if numeric[0] > 0:
        return "," not in lines[numeric[0] - 1]
    if decimal is None:
        raise FileError(
            f"row 1: {lines[0]!r} may be one number or two; add a header, or give --decimal"
        )
    return decimal == ","
