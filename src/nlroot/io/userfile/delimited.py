"""Text files as rows of cells, whatever their encoding and delimiter."""

import codecs
import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Any

from nlroot.errors import FileError
from nlroot.io.userfile.numbers import looks_numeric

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_FORMATS = {
    r"<\?xml|<Workbook": "is XML, such as an XML spreadsheet; open it, and save it as xlsx or CSV",
    r"<!doctype html|<html|<table|<meta": "is a web page; if it holds the data, save them as CSV",
    r"\{\s*\"|\[\s*[\[{]": "is JSON; download the data as CSV",
    r"%PDF": "is a PDF; download the data as CSV",
}


def decode(content: bytes) -> tuple[str, list[str]]:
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


def split(text: str, decimal: str | None) -> tuple[Iterator[list[str]], str]:
    """The rows, and the delimiter."""
    text = re.sub(r"\r+\n|\r", "\n", text.rstrip("\0\x1a").replace("\ufeff", ""))
    for start, problem in _OTHER_FORMATS.items():
        if re.match(rf"\s*(?:{start})", text[:200], re.IGNORECASE):
            raise FileError(problem)
    if "\0" in text:
        raise FileError("is not text, a workbook or a Stata file")
    if declared := re.match(r'"?sep=(.)"?\n', text):
        delimiter, text = declared[1], text[declared.end() - 1 :]
    else:
        delimiter = _delimiter(text[:1_000_000], decimal)
    return _rows(text, delimiter), delimiter


def _rows(text: str, delimiter: str) -> Iterator[list[str]]:
    number = 1
    try:
        for row in _reader(text, delimiter):
            if len(row) and row[-1].count("\n") > 5:
                raise csv.Error("a quotation mark is never closed")
            yield [cell.strip() for cell in row]
            number += 1
    except csv.Error as error:
        raise FileError(f"row {number}: {error}") from None


def _reader(text: str, delimiter: str) -> Any:
    lines = (found[0] for found in re.finditer(r"[^\n]*\n|[^\n]+", text))
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != "\t")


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
