"""A run's cells, or the printed ones, as the numbers that claims and findings look up."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from nlroot.core.numerics.summaries import binomial_error
from nlroot.replication.exhibits.cells import Cell, Keys, Reading, address, key_text
from nlroot.replication.exhibits.numbers import Number
from nlroot.replication.exhibits.published import WHOLE, Published
from nlroot.replication.judging.comparison import Comparison
from nlroot.support.csv_files import is_number

_NOT_KEYS = ("value", "std_error", "replications", "failed")


def our_numbers(
    name: str, cells: Sequence[Cell], published: Sequence[Published], reading: Reading
) -> list[Number]:
    """A cell without a reconstruction is as described in both readings."""
    chosen = {address(c.keys): c for r in ("described", reading) for c in cells if c.reading == r}
    unit = 100 if published and all(cell.unit == "rate" for cell in published) else 1
    printed = [
        _number(name, cell.keys, chosen.pop(address(cell.keys), Cell({})), unit)
        for cell in published
    ]
    others = (_number(name, cell.keys, cell, unit) for cell in chosen.values())
    return printed + [replace(number, extra=bool(published)) for number in others]


def printed_numbers(name: str, rows: Iterable[Comparison]) -> list[Number]:
    """With the paper's own Monte Carlo error. A doubtful cell has no value."""
    numbers = {}
    for row in rows:
        cell, place = row.published, address(row.published.keys)
        value = math.nan if cell.flag else float(cell.printed)
        count, error = cell.replications or row.ours.full_replications, 0.0
        if whole := WHOLE.get(cell.unit):
            value *= 100 / whole
            error = 100 * binomial_error(value / 100, count) if count and not cell.flag else 0.0
        numbers[place] = Number(name, _keys(cell.keys), value, error)
    return list(numbers.values())


def plotted_numbers(name: str, rows: Iterable[Mapping[str, str]]) -> list[Number]:
    """Of a simulated figure's CSV file."""
    return [
        Number(
            name,
            _keys({key: value for key, value in row.items() if key not in _NOT_KEYS}),
            float(row["value"] or "nan"),
            float(row["std_error"]) if is_number(row.get("std_error", "")) else 0.0,
        )
        for row in rows
    ]


def _number(name: str, keys: Keys, cell: Cell, unit: float) -> Number:
    return Number(
        name,
        _keys(keys),
        unit * cell.value,
        0.0 if math.isnan(cell.std_error) else unit * cell.std_error,
        cell.basis in ("data", "bootstrap"),
        bool(cell.stand_in),
    )


def _keys(keys: Keys) -> dict[str, str]:
    return {key: key_text(value) for key, value in keys.items() if value != ""}
