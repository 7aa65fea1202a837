"""The printed numbers, as transcribed in data/published."""

import statistics
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from nlroot.support.csv_files import read_csv
from nlroot.support.locations import PROJECT

WHOLE = {"rate": 1.0, "percent": 100.0}
"""What certainty is in each unit of a rejection rate."""


@dataclass(frozen=True)
class Published:
    keys: dict[str, str]
    printed: str
    unit: str
    mark: str
    flag: str
    note: str
    replications: int | None
    last_digit: float

    @property
    def name(self) -> str:
        return ";".join(f"{key}={value}" for key, value in self.keys.items())


def read_published(folder: Path, paper: str, table: str) -> list[Published]:
    index = {(row["paper"], row["table"]): row for row in read_csv(folder / "index.csv")}
    stated = index[paper, table]["replications"]
    rows = read_csv(folder / paper / f"{table}.csv")
    rates = [row for row in rows if row["unit"] in WHOLE and row["printed"] and not _certain(row)]
    cells = []
    for row in rows:
        # Among entries such as 0.997, "1.0" stands for 1.000 and not for anything above 0.95.
        peers = rates if _certain(row) and rates else [row]
        digit = statistics.mode(last_digit(peer["printed"] or "0") for peer in peers)
        names = list(row)
        split = names.index("printed")
        cells.append(
            Published(
                keys={name: row[name] for name in names[:split] if row[name]},
                replications=int(stated) if stated else None,
                last_digit=digit,
                **{name: row[name] for name in names[split:]},
            )
        )
    return cells


def shipped_cells(paper: str, table: str) -> list[Published]:
    """The clean cells, from the package's own copy."""
    return [c for c in read_published(PROJECT / "data/published", paper, table) if not c.flag]


def printed_values(
    paper: str, table: str, *keys: str, **where: str
) -> dict[tuple[str, ...], float]:
    """The printed numbers that a paper's own design feeds back, by the values of `keys`."""
    return {
        tuple(cell.keys[key] for key in keys): float(cell.printed)
        for cell in read_published(PROJECT / "data/published", paper, table)
        if where.items() <= cell.keys.items()
    }


def _certain(row: dict[str, str]) -> bool:
    return bool(row["printed"]) and float(row["printed"]) == WHOLE.get(row["unit"])


def last_digit(printed: str) -> float:
    return 10.0 ** int(Decimal(printed).as_tuple().exponent)
