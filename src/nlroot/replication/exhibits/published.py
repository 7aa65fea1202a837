"""The printed numbers, as transcribed in data/published. Its README describes the files."""

import statistics
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from decimal import Decimal
from pathlib import Path

from nlroot.errors import FileError
from nlroot.replication.exhibits.cells import Place, place_of
from nlroot.support.csv_files import is_number, read_csv

CERTAINTY = {"rate": 1.0, "percent": 100.0}
"""The value of a rejection rate of 100%, in each unit that a rate is printed in."""

_COLUMNS = ("printed", "unit", "mark", "flag", "note")
_FLAGS = ("", "ocr", "suspect")


@dataclass(frozen=True)
class Published:
    """One number as a paper prints it."""

    keys: dict[str, str]
    """The keys of its row that are not empty, as they are written there."""
    printed: str
    """The number as text, so that trailing zeros survive. It is empty if it could not be read."""
    unit: str
    """What kind of number it is, such as "rate", "percent", "statistic" or "p_value"."""
    _: KW_ONLY
    mark: str = ""
    """The printed significance mark."""
    flag: str = ""
    """Empty if it is clean, "ocr" if the scan is illegible, or "suspect" if it looks misprinted."""
    note: str = ""
    """Why it is flagged, or that it was taken from the running text."""
    replications: int | None = None
    """The paper's replication count for this table, if it states one."""
    last_digit: float
    """The place value of the last digit that it is rounded to, such as 0.01."""

    @property
    def name(self) -> str:
        """Return its name in results/comparison.csv, such as "case=1;alpha=0.01;test=kss"."""
        return ";".join(f"{key}={value}" for key, value in self.keys.items())


def read_published(folder: Path, paper: str, table: str) -> list[Published]:
    """Return every printed number of a table, from a folder laid out like data/published.

    This is for the comparison with print. A computation reads them through a `PrintedTable`.
    """
    replications = _stated_replications(folder, paper, table)
    return read_table(folder / paper / f"{table}.csv", replications)


def read_table(file: Path, replications: int | None = None) -> list[Published]:
    """Return the printed numbers in one file, or raise if a row is malformed."""
    rows = _read_rows(file, _COLUMNS)
    _require_usable_rows(file, rows)
    digit_of_rates = _usual_digit_of_rates(rows)
    cells = []
    for row in rows:
        if _is_certain_rate(row) and digit_of_rates is not None:
            # Among entries such as 0.997, "1.0" stands for 1.000 and not for anything above 0.95.
            digit = digit_of_rates
        else:
            digit = last_digit(row["printed"] or "0")
        cell = Published(
            _keys_of(row),
            row["printed"],
            row["unit"],
            mark=row["mark"],
            flag=row["flag"],
            note=row["note"],
            replications=replications,
            last_digit=digit,
        )
        cells.append(cell)
    return cells


def last_digit(printed: str) -> float:
    """Return the place value of a number's last printed digit.

    >>> last_digit("-2.50"), last_digit("12")
    (0.01, 1.0)
    """
    exponent = Decimal(printed).as_tuple().exponent
    return 10.0 ** int(exponent)


def _read_rows(file: Path, columns: Sequence[str]) -> list[dict[str, str]]:
    """Return the rows of a file that must have these columns, with no spaces around a field."""
    try:
        rows = read_csv(file)
    except UnicodeDecodeError:
        raise FileError(f"{file} is not in UTF-8; save it again in that encoding") from None
    if not rows:
        raise FileError(f"{file} has no rows")
    for column in columns:
        if column not in rows[0]:
            raise FileError(f"{file} has no column {column!r}; its fields are separated by commas")
    return [{column: text.strip() for column, text in row.items()} for row in rows]


def _require_usable_rows(file: Path, rows: Sequence[Mapping[str, str]]) -> None:
    """Raise unless each row has keys of its own, a known flag, and a number or the flag "ocr"."""
    first_lines: dict[Place, int] = {}
    for line, row in enumerate(rows, start=2):
        printed = row["printed"]
        place = place_of(_keys_of(row))
        if place in first_lines:
            problem = f"has the same keys as row {first_lines[place]}"
        elif row["flag"] not in _FLAGS:
            problem = f"has the flag {row['flag']!r}; allowed: ocr, suspect, or none"
        elif printed and not is_number(printed):
            problem = f"has {printed!r} in the column printed, which is not a number like -2.93"
        elif not printed and row["flag"] != "ocr":
            problem = "has nothing in the column printed, which only a row with the flag ocr may"
        else:
            first_lines[place] = line
            continue
        raise FileError(f"{file}: row {line} {problem}")


def _stated_replications(folder: Path, paper: str, table: str) -> int | None:
    """Return the count of replications that the index gives for a table, if it gives one."""
    index = folder / "index.csv"
    for row in _read_rows(index, ("paper", "table", "replications")):
        if (row["paper"], row["table"]) != (paper, table):
            continue
        stated = row["replications"]
        if not stated:
            return None
        if not stated.isdecimal() or int(stated) == 0:
            raise FileError(
                f"{index} gives {stated!r} replications for {paper}/{table}, which is not a count "
                "like 50000"
            )
        return int(stated)
    raise FileError(f"{index} has no row for {paper}/{table}")


def _keys_of(row: Mapping[str, str]) -> dict[str, str]:
    """Return the fields before the column `printed` that are not empty."""
    keys = {}
    for column, text in row.items():
        if column == "printed":
            break
        if text:
            keys[column] = text
    return keys


def _usual_digit_of_rates(rows: Sequence[Mapping[str, str]]) -> float | None:
    """Return the commonest last digit of a table's rates other than 100%, if it has any."""
    digits = []
    for row in rows:
        if row["unit"] in CERTAINTY and row["printed"] and not _is_certain_rate(row):
            digits.append(last_digit(row["printed"]))
    return statistics.mode(digits) if digits else None


def _is_certain_rate(row: Mapping[str, str]) -> bool:
    """Tell whether the row is a rate that is printed as 100%."""
    if not row["printed"]:
        return False
    return float(row["printed"]) == CERTAINTY.get(row["unit"])
