"""A table of named columns, from a file or a DataFrame, before anything is known of its layout."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from nlroot.core.numerics.arrays import Integers
from nlroot.io.dates.indexes import label_text
from nlroot.io.dates.spellings import is_written_date
from nlroot.io.userfile.numbers import is_missing, looks_numeric

RawCell = str | float
"""Trimmed text, or a number that the file itself stores as one."""
_WITH_UNIT = re.compile(r"[$€£¥] ?-?\d[\d.,]*|-?\d[\d.,]* ?(?:[$€£¥]|[A-Za-z]{1,3})")
_SAMPLED = 500


@dataclass(frozen=True, eq=False)
class Column:
    """`aliases` are what other rows of the header call it."""

    name: str
    cells: NDArray[Any]
    aliases: tuple[str, ...] = ()

    @cached_property
    def kind(self) -> str:
        """What most of its cells hold: "date", "number", "text" or "missing"."""
        return usual_kind(spread(self.cells[self.cells != ""], _SAMPLED))

    @cached_property
    def labels(self) -> NDArray[Any]:
        """The cells as text."""
        codes, distinct = pd.factorize(self.cells, use_na_sentinel=False)
        texts = (re.sub(r"^(\d+)[.,]0+$", r"\1", label_text(cell)) for cell in distinct)
        return np.array(list(texts), object)[codes]

    @cached_property
    def codes(self) -> Integers:
        """Equal where the cells are."""
        return pd.factorize(self.cells, use_na_sentinel=False)[0]


@dataclass(frozen=True)
class RawTable:
    """`rows` are the file's row numbers, and `blanks` those of empty rows inside the table."""

    columns: list[Column]
    rows: Integers
    blanks: list[int] = field(default_factory=list)


def kind_of(cell: RawCell) -> str:
    if is_missing(cell):
        return "missing"
    return "number" if looks_numeric(cell) else "date" if is_written_date(cell) else "text"


def usual_kind(cells: Iterable[RawCell]) -> str:
    """A fifth of numbers, even with units, make a number column, so that its text is reported."""
    counts: Counter[str] = Counter()
    for cell, count in Counter(cells).items():
        kind = kind_of(cell)
        counts["number" if kind == "text" and _WITH_UNIT.fullmatch(str(cell)) else kind] += count
    present = counts.total() - counts["missing"]
    kind = "date" if counts["date"] >= min(counts["number"], present / 5) else "number"
    kind = kind if counts["date"] else "number"
    return "missing" if not present else kind if counts[kind] >= present / 5 else "text"


def spread(values: Any, count: int) -> Any:
    """About so many of them, from all over."""
    return values[:: max(1, len(values) // count) | 1]
