"""Readable names for the units of a long or wide table, such as its countries."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from nlroot.core.numerics.arrays import Integers
from nlroot.io.userfile.table import Column

_LONG_NAME = 45
"""Labels of more characters than this on average are descriptions, and poor as names."""


class UnitName(NamedTuple):
    """What one unit is called."""

    name: str
    """This is empty if no column names the unit."""
    aliases: tuple[str, ...]
    """All that the columns say about it."""


def name_units(columns: Sequence[Column], rows: Integers) -> list[UnitName]:
    """Return what the columns call the unit of each of these rows.

    A name joins the fewest columns that tell the units apart, with words before codes.
    """
    labels = {column: column.labels[rows].tolist() for column in columns}
    shown = _columns_to_show(labels, len(rows))
    units = []
    for unit in range(len(rows)):
        parts = [" ".join(labels[column][unit].split()) for column in shown]
        name = ", ".join(part for part in parts if part)
        aliases = tuple(labels[column][unit] for column in columns)
        units.append(UnitName(name, aliases))
    return units


def _columns_to_show(labels: dict[Column, list[str]], unit_count: int) -> list[Column]:
    """Return the columns that make up the names, in the table's order."""

    def count_names(columns: list[Column]) -> int:
        if not columns:
            return 1
        return len(set(zip(*(labels[column] for column in columns), strict=True)))

    best_first = sorted(labels, key=lambda column: _drawbacks(column, labels[column]))
    chosen: list[Column] = []
    for column in best_first:
        if count_names(chosen) == unit_count:
            break
        if count_names([*chosen, column]) > count_names(chosen):
            chosen.append(column)

    # A later column may have made an earlier one needless.
    for column in reversed(chosen.copy()):
        others = [other for other in chosen if other is not column]
        if count_names(others) == count_names(chosen):
            chosen = others

    if chosen:
        return [column for column in labels if column in chosen]
    # Nothing tells the units apart, or there is only one, so the best column of text will do.
    text_columns = [column for column in best_first if column.kind == "text"]
    return text_columns[:1]


def _drawbacks(column: Column, labels: list[str]) -> tuple[bool, bool, bool, bool]:
    """Return what speaks against a column as a source of names, with the gravest first."""
    is_not_text = column.kind != "text"
    has_blanks = "" in labels
    is_long = bool(np.mean([len(label) for label in labels]) > _LONG_NAME)
    in_capitals = [label for label in labels if label == label.upper()]
    are_codes = len(in_capitals) >= len(labels) / 2
    return is_not_text, has_blanks, is_long, are_codes
