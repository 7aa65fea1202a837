"""A run's cells, or the printed ones, as the numbers that claims and findings look up."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from nlroot.replication.exhibits.cells import (
    READINGS,
    REAL_DATA_BASES,
    Cell,
    Keys,
    Place,
    key_text,
    place_of,
)
from nlroot.replication.exhibits.numbers import Number
from nlroot.replication.exhibits.published import CERTAINTY, Published
from nlroot.support.csv_files import is_number

# Every other column of a figure's CSV file is a key.
_VALUE_COLUMNS = ("value", "std_error", "replications", "failed")


def our_numbers(
    name: str, cells: Sequence[Cell], published: Sequence[Published], factor: float = 1
) -> list[Number]:
    """Return a table's numbers, times `factor`. A reconstructed cell hides the described one.

    Each printed place has a number, without a value if we did not compute it. The cells that the
    paper does not print follow them.
    """
    remaining: dict[Place, Cell] = {}
    for reading in READINGS:
        remaining |= {place_of(cell.keys): cell for cell in cells if cell.reading == reading}
    is_printed = len(published) > 0
    numbers = []
    for printed in published:
        cell = remaining.pop(place_of(printed.keys), Cell({}))
        numbers.append(_our_number(name, printed.keys, cell, factor))
    for cell in remaining.values():
        number = _our_number(name, cell.keys, cell, factor)
        numbers.append(replace(number, extra=is_printed))
    return numbers


def per_cent_factor(published: Sequence[Published]) -> float:
    """Return 100 for a table that prints rates as fractions, since claims take them in per cent."""
    if published and all(printed.unit == "rate" for printed in published):
        return 100
    return 1


def printed_numbers(name: str, published: Iterable[Published]) -> list[Number]:
    """Return a table's printed numbers, with rates in per cent.

    They have no Monte Carlo error, since we ask only whether a sentence describes its table. A
    flagged cell has no value.
    """
    return [_printed_number(name, printed) for printed in published]


def plotted_numbers(name: str, rows: Iterable[Mapping[str, str]]) -> list[Number]:
    """Return the numbers in the rows of a simulated figure's CSV file."""
    numbers = []
    for row in rows:
        keys = {column: text for column, text in row.items() if column not in _VALUE_COLUMNS}
        value = float(row["value"]) if row["value"] else math.nan
        error = float(row["std_error"]) if is_number(row.get("std_error", "")) else 0.0
        numbers.append(Number(name, _spelt_keys(keys), value, error))
    return numbers


def _our_number(name: str, keys: Keys, cell: Cell, factor: float) -> Number:
    error = 0.0 if math.isnan(cell.std_error) else factor * cell.std_error
    return Number(
        name,
        _spelt_keys(keys),
        factor * cell.value,
        error,
        own_data=cell.basis in REAL_DATA_BASES,
        stand_in=bool(cell.stand_in),
    )


def _printed_number(name: str, printed: Published) -> Number:
    keys = _spelt_keys(printed.keys)
    if printed.flag:
        return Number(name, keys, math.nan)
    value = float(printed.printed)
    if printed.unit not in CERTAINTY:
        return Number(name, keys, value)
    return Number(name, keys, value * (100 / CERTAINTY[printed.unit]))


def _spelt_keys(keys: Keys) -> dict[str, str]:
    """Return the keys that are not empty, each in its one spelling."""
    return {key: key_text(value) for key, value in keys.items() if value != ""}
