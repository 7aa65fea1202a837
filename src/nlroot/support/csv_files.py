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
    return bool(_NUMBER.fullmatch(text))


def csv_text(columns: Sequence[str], rows: Iterable[Mapping[str, object]]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(_field, columns))
    writer.writerows([_field(row.get(column)) for column in columns] for row in rows)
    return text.getvalue()


def write_csv(path: Path, columns: Sequence[str], rows: Iterable[Mapping[str, object]]) -> None:
    write_text(path, csv_text(columns, rows))


def read_csv(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as stream:
        header, *rows = [row for row in csv.reader(stream) if row] or [[]]
    for line, row in enumerate(rows, start=2):
        if len(row) != len(header):
            raise FileError(
                f"{path}: row {line} has {len(row)} fields, and the header {len(header)}"
            )
    return [dict(zip(header, map(_text, row), strict=True)) for row in rows]


def _field(value: object) -> str:
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return ""
    if not isinstance(value, str):
        return str(value)
    text = value.replace("\r", "\n")
    return f"'{text}" if _FORMULA.match(text) and not is_number(text) else text


def _text(field: str) -> str:
    return field[1:] if field.startswith("'") and _FORMULA.match(field) else field
