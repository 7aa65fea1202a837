"""CSV as every output uses it: UTF-8, unrounded numbers, and text that stays text."""

import csv
import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from nlroot.errors import FileError
from nlroot.support.files import write_text

_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
# A spreadsheet would run a field that starts like this; it hides a leading apostrophe.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def is_number(text: str) -> bool:
    """Tell whether the text is a plain decimal number, with or without an exponent."""
    return bool(_NUMBER.fullmatch(text))


def csv_text(columns: Sequence[str], rows: Iterable[Mapping[str, object]]) -> str:
    """Return the rows as CSV under a header. A missing value is an empty field."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(_field, columns))
    for row in rows:
        writer.writerow([_field(row.get(column)) for column in columns])
    return text.getvalue()


def write_csv(path: Path, columns: Sequence[str], rows: Iterable[Mapping[str, object]]) -> None:
    """Write the rows to a CSV file, atomically."""
    write_text(path, csv_text(columns, rows))


def read_csv(path: Path) -> list[dict[str, str]]:
    """Return the rows of a CSV file by column, as `write_csv` was given their text."""
    with path.open(encoding="utf-8-sig", newline="") as stream:
        lines = [row for row in csv.reader(stream) if row]
    if not lines:
        return []
    header, *rows = lines
    for line, row in enumerate(rows, start=2):
        if len(row) != len(header):
            raise FileError(
                f"{path}: row {line} has {len(row)} fields, and the header {len(header)}"
            )
    return [dict(zip(header, map(_text, row), strict=True)) for row in rows]


def _field(value: object) -> str:
    """Return the value as a field that no spreadsheet would run as a formula."""
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return ""
    if not isinstance(value, str):
        return str(value)
    text = value.replace("\r", "\n")
    if _FORMULA.match(text) and not is_number(text):
        return f"'{text}"
    return text


def _text(field: str) -> str:
    """Undo `_field`'s protection against formulas."""
    if field.startswith("'") and _FORMULA.match(field):
        return field[1:]
    return field
