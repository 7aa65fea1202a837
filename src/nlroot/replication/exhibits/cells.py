"""A cell is one number of a table, with the keys that locate it and what stands behind it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, fields
from pathlib import Path
from typing import Any, Literal

from nlroot.support.csv_files import is_number, read_csv, write_csv

Keys = Mapping[str, str | float]
Place = frozenset[tuple[str, str]]
Reading = Literal["described", "reconstructed"]
READINGS: tuple[Reading, ...] = ("described", "reconstructed")
Basis = Literal["simulated", "data", "bootstrap", "formula", "given", "undefined", "no_data"]
"""A bootstrap is simulated from real data, so it has a Monte Carlo error and a vintage."""
StandIn = Literal["", "substitute", "fallback"]
"""A substitute is another series than the paper's, or lacks over a tenth of its sample. A
fallback is what ships in a package, used when a source cannot be had."""
FALLBACK = "fallback on"
"""Every fallback cell has this in its note."""


@dataclass(frozen=True)
class Cell:
    """`full_replications` is the count at scale 1. `note` is plain text."""

    keys: Keys
    value: float = math.nan
    _: KW_ONLY
    basis: Basis = "data"
    reading: Reading = "described"
    std_error: float = math.nan
    replications: int | None = None
    failed: int | None = None
    full_replications: int | None = None
    mark: str = ""
    note: str = ""
    stand_in: StandIn = ""


@dataclass(frozen=True)
class Note:
    """A sentence for the foot of a table or figure that depends on the run. May hold `$math$`."""

    text: str


_FIELDS = [field.name for field in fields(Cell)][1:]


def key_text(value: str | float) -> str:
    """One spelling for each key, so that 1, 1.0 and "1.00" meet."""
    if isinstance(value, str) and not is_number(value):
        return value
    return f"{float(value):.12g}"


def shown_key(value: str | float) -> str:
    """Text stays as it is, even where it looks like a number."""
    return value if isinstance(value, str) else key_text(value)


def address(keys: Keys) -> Place:
    return frozenset((key, key_text(value)) for key, value in keys.items() if value != "")


def write_cells(path: Path, cells: Sequence[Cell]) -> None:
    keys = list(dict.fromkeys(key for cell in cells for key in cell.keys))
    rows = (
        {key: shown_key(value) for key, value in c.keys.items()}
        | {name: getattr(c, name) for name in _FIELDS}
        for c in cells
    )
    write_csv(path, keys + _FIELDS, rows)


def read_cells(path: Path) -> list[Cell]:
    cells = []
    for row in read_csv(path):
        values: dict[str, Any] = {name: row.pop(name, "") for name in _FIELDS}
        for name in ("value", "std_error"):
            values[name] = float(values[name] or "nan")
        for name in ("replications", "failed", "full_replications"):
            values[name] = int(values[name]) if values[name] else None
        cells.append(Cell({key: value for key, value in row.items() if value}, **values))
    return cells
