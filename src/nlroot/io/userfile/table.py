"""A table of named columns, from a file or a DataFrame, before anything is known of its layout."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from nlroot.core.numerics.arrays import Integers
from nlroot.io.dates.indexes import label_text
from nlroot.io.dates.spellings import is_written_date
from nlroot.io.userfile.numbers import is_missing, looks_numeric

RawCell = str | float
"""Trimmed text, or a number that the file itself stores as one."""
CellKind = Literal["date", "number", "text", "missing"]
"""What a cell holds. A date that could be a number, such as 1973, counts as a number."""

_NUMBER_WITH_UNIT = re.compile(r"[$€£¥] ?-?\d[\d.,]*|-?\d[\d.,]* ?(?:[$€£¥]|[A-Za-z]{1,3})")
_ZERO_DECIMALS = re.compile(r"^(\d+)[.,]0+$")
_SAMPLED_CELLS = 500
"""About this many of a column's cells decide its kind."""
_ONE_CELL_IN = 5
"""A column holds numbers or dates if one filled cell in so many does.

The share is low so that text among numbers is reported, and the column not just skipped as text.
"""


@dataclass(frozen=True, eq=False)
class Column:
    """The cells under one name. Two columns are equal only if they are the same object."""

    name: str
    cells: NDArray[Any]
    aliases: tuple[str, ...] = ()
    """What other rows of the header call it."""

    @cached_property
    def kind(self) -> CellKind:
        """Return the usual kind of the cells."""
        filled = self.cells[self.cells != ""]
        return usual_kind(even_sample(filled, _SAMPLED_CELLS))

    @cached_property
    def labels(self) -> NDArray[Any]:
        """Return the cells as text, with 1973.0 as 1973."""
        codes, distinct = pd.factorize(self.cells, use_na_sentinel=False)
        texts = [_ZERO_DECIMALS.sub(r"\1", label_text(cell)) for cell in distinct]
        return np.array(texts, object)[codes]

    @cached_property
    def codes(self) -> Integers:
        """Return a number for each cell, from 0, that is equal where the cells are."""
        codes, _ = pd.factorize(self.cells, use_na_sentinel=False)
        return codes

    @property
    def distinct_count(self) -> int:
        """Count the different cells."""
        return int(self.codes.max()) + 1


@dataclass(frozen=True)
class RawTable:
    """The columns of data, without the titles, header and footnotes around them."""

    columns: list[Column]
    rows: Integers
    """The number of each row in the file."""
    empty_rows: list[int] = field(default_factory=list)
    """The numbers of the rows inside the table at which a stretch of empty rows starts."""


def kind_of(cell: RawCell) -> CellKind:
    """Return what one cell holds."""
    if is_missing(cell):
        return "missing"
    if looks_numeric(cell):
        return "number"
    if is_written_date(cell):
        return "date"
    return "text"


def usual_kind(cells: Iterable[RawCell]) -> CellKind:
    """Return the kind of a column with these cells. A number with a unit counts as a number."""
    counts: Counter[CellKind] = Counter()
    for cell, count in Counter(cells).items():
        kind = kind_of(cell)
        if kind == "text" and _NUMBER_WITH_UNIT.fullmatch(str(cell)):
            kind = "number"
        counts[kind] += count
    present = counts.total() - counts["missing"]
    if not present:
        return "missing"
    enough = present / _ONE_CELL_IN
    # Dates come first, since the years among them look like numbers.
    if counts["date"] >= enough:
        return "date"
    if counts["number"] >= enough:
        return "number"
    return "text"


def even_sample(values: Any, count: int) -> Any:
    """Return about `count` of the values, at even steps from the first to the end."""
    step = len(values) // count
    if step % 2 == 0:  # an odd step sees both of two kinds of row that alternate
        step += 1
    return values[::step]
