"""Text files as rows of cells, whatever their encoding and delimiter."""

import codecs
import csv
import re
from collections.abc import Iterator

from nlroot.errors import FileError
from nlroot.io.userfile.numbers import looks_numeric

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_OTHER_FORMATS = {
    r"<\?xml|<Workbook": "is XML, such as an XML spreadsheet; open it, and save it as xlsx or CSV",
    r"<!doctype html|<html|<table|<meta": "is a web page; if it holds the data, save them as CSV",
    r"\{\s*\"|\[\s*[\[{]": "is JSON; download the data as CSV",
    r"%PDF": "is a PDF; download the data as CSV",
}
"""How a file starts that is text but no table, and what its owner is told."""
_DELIMITERS = "\t;|,"
"""The delimiters in the order of trial. The comma is last, since it also occurs inside numbers."""

_BYTES_FOR_ENCODING = 2000
"""This many bytes at the start are looked at to recognise UTF-16 that has no byte-order mark."""
_ZERO_BYTE_SHARE = 0.25
"""A larger share of zero bytes means UTF-16, where every other byte of plain digits is zero."""
_CHARACTERS_FOR_FORMAT = 200
"""Another format shows within this many characters."""
_CHARACTERS_FOR_DELIMITER = 1_000_000
_LINES_FOR_DELIMITER = 500
"""The delimiter is chosen on the first lines, up to this many and to so many characters."""
_MOST_LINE_BREAKS = 5
"""A row's last cell with more line breaks than this has swallowed the rows that follow it."""
_SINGLE_NUMBER_SHARE = 0.8
"""A file may be one column with decimal commas if this share of its lines are like "1,5"."""


def decode(content: bytes) -> tuple[str, list[str]]:
    """Return the text of a file, and a note if its encoding had to be assumed."""
    encoding = _wide_encoding(content)
    if encoding:
        try:
            return content.decode(encoding), []
        except UnicodeDecodeError as error:
            raise FileError(f"is damaged {encoding} text: {error.reason}") from None
    try:
        return content.decode("utf-8-sig"), []
    except UnicodeDecodeError:
        # Digits are the same in every Windows code page, so only a name can come out wrong.
        note = "it is not UTF-8, so names are read as Windows-1252"
        return content.decode("cp1252", "replace"), [note]


def _wide_encoding(content: bytes) -> str | None:
    """Return the name of the encoding if it is UTF-16 or UTF-32."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    head = content[:_BYTES_FOR_ENCODING]
    if head.count(0) <= _ZERO_BYTE_SHARE * len(head):
        return None
    zeros_first = head[0::2].count(0)
    zeros_second = head[1::2].count(0)
    return "utf-16-le" if zeros_second > zeros_first else "utf-16-be"


def split(text: str, decimal: str | None) -> tuple[Iterator[list[str]], str]:
    """Return the rows of trimmed cells, and the delimiter. `decimal` is the user's decimal mark."""
    text = text.rstrip("\0\x1a")  # padding, and the end-of-file character of DOS
    text = text.replace("\ufeff", "")  # byte-order marks, also where files were joined
    text = re.sub(r"\r+\n|\r", "\n", text)
    _refuse_other_formats(text)
    declared = re.match(r'"?sep=(.)"?(?=\n)', text)
    if declared:
        delimiter = declared[1]
        text = text[declared.end() :]  # its line stays, empty, so that the rows keep their numbers
    else:
        delimiter = _find_delimiter(text, decimal)
    return _trimmed_rows(text, delimiter), delimiter


def _refuse_other_formats(text: str) -> None:
    for start, problem in _OTHER_FORMATS.items():
        if re.match(rf"\s*(?:{start})", text[:_CHARACTERS_FOR_FORMAT], re.IGNORECASE):
            raise FileError(problem)
    if "\0" in text:
        raise FileError("is not text, a workbook or a Stata file")


def _trimmed_rows(text: str, delimiter: str) -> Iterator[list[str]]:
    number = 1
    try:
        for row in _csv_rows(text, delimiter):
            if row and row[-1].count("\n") > _MOST_LINE_BREAKS:
                raise FileError(f"row {number}: a quotation mark is never closed")
            yield [cell.strip() for cell in row]
            number += 1
    except csv.Error as error:
        raise FileError(f"row {number}: {error}") from None


def _csv_rows(text: str, delimiter: str) -> Iterator[list[str]]:
    # `str.splitlines` would copy a large file, and would also split at form feeds and the like.
    lines = (match[0] for match in re.finditer(r"[^\n]*\n|[^\n]+", text))
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != "\t")


def _find_delimiter(text: str, decimal: str | None) -> str:
    """Return the first delimiter that splits most lines, or else a blank if blanks do.

    A file of one column gets the tab, which leaves its lines whole.
    """
    first_lines = text[:_CHARACTERS_FOR_DELIMITER].split("\n")[:_LINES_FOR_DELIMITER]
    lines = [line for line in first_lines if line.strip()]
    for delimiter in _DELIMITERS:
        if not _splits_most(lines, delimiter):
            continue
        if delimiter == "," and _is_one_column_with_decimal_commas(lines, decimal):
            continue
        return delimiter
    split_by_blanks = [line for line in lines if _ends_in_a_separate_number(line)]
    return " " if len(split_by_blanks) > len(lines) / 2 else "\t"


def _splits_most(lines: list[str], delimiter: str) -> bool:
    try:
        widths = [len(row) for row in _csv_rows("\n".join(lines), delimiter)]
    except csv.Error:
        return False
    return widths.count(1) < len(widths) / 2


def _ends_in_a_separate_number(line: str) -> bool:
    """Say whether blanks split the line into cells, of which the last is a number."""
    if looks_numeric(line.strip()):  # blanks also group thousands, as in "1 234,5"
        return False
    cells = line.split()
    return len(cells) > 1 and looks_numeric(cells[-1])


def _is_one_column_with_decimal_commas(lines: list[str], decimal: str | None) -> bool:
    """Say whether lines such as "1,5" hold one number with a decimal comma, and not two."""
    numeric = [
        index for index, line in enumerate(lines) if re.fullmatch(r"-?[\d.]+(,\d+)?", line.strip())
    ]
    if len(numeric) < _SINGLE_NUMBER_SHARE * len(lines):
        return False
    if not all(looks_numeric(lines[index].strip()) for index in numeric):
        return False
    if numeric[0] > 0:
        header = lines[numeric[0] - 1]
        return "," not in header
    if decimal is None:
        raise FileError(
            f"row 1: {lines[0]!r} may be one number or two; add a header, or give --decimal"
        )
    return decimal == ","
