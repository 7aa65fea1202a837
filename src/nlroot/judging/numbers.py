"""A run's cells, or the printed ones, as the numbers that claims and findings look up."""

import math
from collections.abc import Iterable, Mapping, Sequence

from nlroot.csv_files import is_number
from nlroot.exhibits.cells import Cell, Keys, Place, Reading, address
from nlroot.exhibits.numbers import Number
from nlroot.exhibits.published import WHOLE, Published
from nlroot.judging.comparison import Comparison
from nlroot.montecarlo.summaries import binomial_error

_NOT_KEYS = ("value", "std_error", "replications", "failed")


def our_numbers(
    name: str, cells: Sequence[Cell], published: Sequence[Published], reading: Reading
) -> list[Number]:
    """A printed table keeps the paper's own grid, whatever was configured.

    A cell without a reconstruction is as described in both readings.
    """
    chosen = {address(c.keys): c for r in ("described", reading) for c in cells if c.reading == r}
    units = {address(cell.keys): 100 / WHOLE.get(cell.unit, 100) for cell in published}
    return [
        _number(name, place, chosen.get(place, Cell({})), unit)
        for place, unit in (units or dict.fromkeys(chosen, 1)).items()
    ]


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
        numbers[place] = Number(name, _keys(place, cell.keys), value, error)
    return list(numbers.values())


def plotted_numbers(name: str, rows: Iterable[Mapping[str, str]]) -> list[Number]:
    """Of a simulated figure's CSV file."""
    return [
        Number(
            name,
            _keys(address({k: v for k, v in row.items() if k not in _NOT_KEYS}), row),
            float(row["value"] or "nan"),
            float(row["std_error"]) if is_number(row.get("std_error", "")) else 0.0,
        )
        for row in rows
    ]


def _number(name: str, place: Place, cell: Cell, unit: float) -> Number:
    return Number(
        name,
        _keys(place, cell.keys),
        unit * cell.value,
        0.0 if math.isnan(cell.std_error) else unit * cell.std_error,
        cell.basis in ("data", "bootstrap"),
        bool(cell.stand_in),
    )


def _keys(place: Place, order: Keys) -> dict[str, str]:
    keys = dict(sorted(place))
    return {key: keys[key] for key in order if key in keys} | keys
