"""The printed numbers, as transcribed in data/published. Its README describes the files."""

import statistics
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from decimal import Decimal
from pathlib import Path

from nlroot.support.csv_files import read_csv
from nlroot.support.locations import PROJECT

CERTAINTY = {"rate": 1.0, "percent": 100.0}
"""The value of a rejection rate of 100%, in each unit that a rate is printed in."""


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
    """Return every printed number of a table, from a folder laid out like data/published."""
    replications = _stated_replications(folder, paper, table)
    rows = read_csv(folder / paper / f"{table}.csv")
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


def shipped_cells(paper: str, table: str) -> list[Published]:
    """Return a table's printed numbers that have no flag, from the package's own copy."""
    cells = read_published(PROJECT / "data/published", paper, table)
    return [cell for cell in cells if not cell.flag]


def printed_values(
    paper: str, table: str, *keys: str, **where: str
) -> dict[tuple[str, ...], float]:
    """Return printed numbers that a paper's own design feeds back, such as its critical values.

    `where` selects the cells, and each is stored under its values of `keys`:

    >>> printed_values("kss2003", "table1", "case", "alpha", test="kss")["2", "0.05"]
    -2.93
    """
    values = {}
    for cell in read_published(PROJECT / "data/published", paper, table):
        if all(cell.keys.get(key) == wanted for key, wanted in where.items()):
            place = tuple(cell.keys[key] for key in keys)
            values[place] = float(cell.printed)
    return values


def last_digit(printed: str) -> float:
    """Return the place value of a number's last printed digit.

    >>> last_digit("-2.50"), last_digit("12")
    (0.01, 1.0)
    """
    exponent = Decimal(printed).as_tuple().exponent
    return 10.0 ** int(exponent)


def _stated_replications(folder: Path, paper: str, table: str) -> int | None:
    index = {(row["paper"], row["table"]): row for row in read_csv(folder / "index.csv")}
    stated = index[paper, table]["replications"]
    return int(stated) if stated else None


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
