"""A cell is one number of a table, with the keys that locate it and what stands behind it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, fields
from pathlib import Path
from typing import Any, Literal

from nlroot.support.csv_files import is_number, read_csv, write_csv

Keys = Mapping[str, str | float]
"""What locates a number in its table, such as `{"T": 100, "test": "kss"}`.

A key whose value is the empty string counts as absent.
"""

Place = frozenset[tuple[str, str]]
"""Keys in a form that can be compared and hashed. `place_of` makes one."""

Reading = Literal["described", "reconstructed"]
"""The method in the paper's text, or what we infer was run where that contradicts it."""

READINGS: tuple[Reading, ...] = ("described", "reconstructed")
"""Both readings, in the order in which they are shown."""

Basis = Literal["simulated", "data", "bootstrap", "formula", "given", "undefined", "no_data"]
"""Where a number comes from, which decides how it is compared with print.

- `simulated`: from a Monte Carlo experiment, so it has a standard error.
- `data`: from real data, so it depends on their vintage.
- `bootstrap`: simulated from real data, so it has both a standard error and a vintage.
- `formula`: calculated exactly, as a chi-squared quantile is.
- `given`: the paper fixes or cites it, so there is nothing to compare.
- `undefined`: the method has no value there.
- `no_data`: the source could not be had, or the cell is outside the configured grid.
"""

REAL_DATA_BASES: tuple[Basis, ...] = ("data", "bootstrap")
"""The bases of the numbers that depend on the vintage of real data."""

StandIn = Literal["", "substitute", "fallback"]
"""What stands in for the paper's data, if anything.

A substitute is another series than the paper's, or lacks over a tenth of its sample. A fallback is
what ships in a package, used when a source cannot be had.
"""

FALLBACK_NOTE = "fallback on"
"""The words that every fallback cell has in its note."""


@dataclass(frozen=True)
class Cell:
    """One number that we computed for a table, in one reading.

    For example, `Cell({"country": "japan", "test": "kss"}, -3.5, mark="*")` is a statistic on real
    data that rejects.
    """

    keys: Keys
    """In a printed table, these are the keys of the number's row in data/published."""
    value: float = math.nan
    """The number, unrounded and in the paper's unit. It is NaN where there is none."""
    _: KW_ONLY
    basis: Basis = "data"
    reading: Reading = "described"
    std_error: float = math.nan
    """The Monte Carlo standard error of a simulated value."""
    replications: int | None = None
    """How many replications were run."""
    failed: int | None = None
    """How many of the replications gave no value, and are left out of the estimate."""
    full_replications: int | None = None
    """The count at scale 1, which stands for the paper's own where the paper states none."""
    mark: str = ""
    """The significance mark, in the paper's own convention."""
    note: str = ""
    """Plain text that joins the cell's note in results/comparison.csv."""
    stand_in: StandIn = ""


@dataclass(frozen=True)
class Note:
    """A sentence for the foot of a table or figure that depends on the run."""

    text: str
    """It may hold mathematics between dollar signs."""


# In a table's CSV file, these columns follow the keys.
_FIELDS = [field.name for field in fields(Cell) if field.name != "keys"]


def key_text(value: str | float) -> str:
    """Return the one spelling of a key's value, so that equal numbers compare equal.

    >>> key_text(1), key_text(1.0), key_text("1.00"), key_text("kss")
    ('1', '1', '1', 'kss')
    """
    if isinstance(value, str) and not is_number(value):
        return value
    return f"{float(value):.12g}"


def shown_key(value: str | float) -> str:
    """Return a key's value as it is shown. Text stays as it is, even if it looks like a number.

    >>> shown_key(1.0), shown_key("1.00")
    ('1', '1.00')
    """
    return value if isinstance(value, str) else key_text(value)


def place_of(keys: Keys) -> Place:
    """Return the place that these keys locate, whatever their order and spelling.

    >>> place_of({"T": 50, "test": "kss"}) == place_of({"test": "kss", "T": "50.0", "case": ""})
    True
    """
    return frozenset((key, key_text(value)) for key, value in keys.items() if value != "")


def write_cells(path: Path, cells: Sequence[Cell]) -> None:
    """Write a table's CSV file, with a row for each cell."""
    key_columns = list(dict.fromkeys(key for cell in cells for key in cell.keys))
    write_csv(path, key_columns + _FIELDS, map(_row_of, cells))


def read_cells(path: Path) -> list[Cell]:
    """Return the cells of a table's CSV file. Their keys come back as text."""
    return [_cell_of(row) for row in read_csv(path)]


def _row_of(cell: Cell) -> dict[str, object]:
    row: dict[str, object] = {key: shown_key(value) for key, value in cell.keys.items()}
    for name in _FIELDS:
        row[name] = getattr(cell, name)
    return row


def _cell_of(row: Mapping[str, str]) -> Cell:
    keys = {name: text for name, text in row.items() if text and name not in _FIELDS}
    # A file from an earlier release may lack a column.
    values: dict[str, Any] = {name: row.get(name, "") for name in _FIELDS}
    for name in ("value", "std_error"):
        values[name] = float(values[name]) if values[name] else math.nan
    for name in ("replications", "failed", "full_replications"):
        values[name] = int(values[name]) if values[name] else None
    return Cell(keys, **values)
