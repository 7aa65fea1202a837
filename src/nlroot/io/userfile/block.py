"""Finding the table in a grid, between its title rows and its footnotes."""

import re
from collections import Counter

import numpy as np

from nlroot.core.numerics.arrays import Integers
from nlroot.errors import FileError
from nlroot.io.dates.indexes import label_text
from nlroot.io.dates.spellings import TIME_NAME
from nlroot.io.userfile.grid import CellGrid
from nlroot.io.userfile.header import name_columns
from nlroot.io.userfile.table import Column, RawTable, kind_of, spread, usual_kind
from nlroot.io.userfile.wide import period_places
from nlroot.support.wording import listed

_TOTAL = re.compile("total|sum|mean|average", re.IGNORECASE)
_TOP = 60
"""A header lies within this many rows."""


def find_table(grid: CellGrid) -> tuple[RawTable, list[str]]:
    """With a note of the rows that were left out."""
    header = _header_of_periods(grid)
    if header is None:
        sampled = spread(grid.cells, int(np.clip(500_000 // grid.cells.shape[1], 50, 1000)))
        kinds = [usual_kind(column) for column in sampled.T]
        body = _Body(grid, kinds).rows()
        names, aliases, used = name_columns(grid, body, kinds)
    else:
        names, used = [" ".join(label_text(c).split()) for c in grid.cells[header]], [header]
        filled = (grid.cells[:, period_places(names)] != "").any(axis=1)
        body, aliases = np.flatnonzero(filled & (grid.rows > grid.rows[header])), [()] * len(names)
    cells, rows = grid.cells[body], grid.rows[body]
    if not len(body):
        raise FileError("has no rows of data")
    columns = [
        Column(name or f"column{place}", column, others)
        for name, place, column, others in zip(names, grid.places, cells.T, aliases, strict=True)
        if name or (column != "").any()
    ]
    blanks = np.setdiff1d(rows[:-1] + 1, grid.rows).tolist()
    skipped = np.delete(grid.rows, [*body, *used])
    note = f"skipped as titles, codes or footnotes: row{'s' * (len(skipped) > 1)} {listed(skipped)}"
    return RawTable(columns, rows, blanks), [note] * bool(len(skipped))


def _header_of_periods(grid: CellGrid) -> int | None:
    """The first row, if any, that names periods along a wide table."""
    for index, row in enumerate(grid.cells[:_TOP]):
        if period_places(list(map(label_text, row))):
            return index
    return None


class _Body:
    """The rows whose cells are of their columns' kinds."""

    def __init__(self, grid: CellGrid, kinds: list[str]) -> None:
        if "number" not in kinds:
            raise FileError("has no column of numbers")
        self._grid, self._kinds = grid, kinds
        self._typed = [place for place, kind in enumerate(kinds) if kind in ("date", "number")]
        top = grid.cells[:_TOP]
        self._clock = next(
            (
                place
                for place in self._typed[:5]
                if kinds[place] == "date" or any(map(TIME_NAME.fullmatch, map(str, top[:, place])))
            ),
            None,
        )

    def rows(self) -> Integers:
        count, numbers = len(self._grid.cells), self._grid.rows
        start = next((i for i in range(count) if self._starts(i)), 0)
        stop = next((i for i in reversed(range(count)) if self._fit(i)[0]), start) + 1
        # Below an empty row, a few stray numbers are footnotes too.
        last_whole = next((i for i in reversed(range(count)) if self._whole(i)), stop)
        breaks = np.flatnonzero(np.diff(numbers[:stop]) > 1) + 1
        footnotes = min(breaks[breaks > last_whole], default=stop)
        dated = self._clock is not None and self._kinds[self._clock] == "date"
        if not (dated and any(self._dated(i) for i in range(footnotes, stop))):
            stop = footnotes
        rows = np.arange(start, stop)
        if self._clock is None:
            return rows
        # A heading between two parts, or a last row of totals or counts, has no date.
        labels = self._grid.cells[start:stop, self._clock]
        undated = {label for label in set(labels) if kind_of(label) not in ("date", "number")}
        odd = [i for i, label in enumerate(labels, start) if label in undated]
        last = max(set(range(stop - len(odd) - 1, stop)) - set(odd))
        named = {i for i in odd if i > last and self._sums_up(i)}
        return np.setdiff1d(rows, [i for i in odd if not self._fit(i)[0] or i in named])

    def _sums_up(self, index: int) -> bool:
        row = list(map(str, self._grid.cells[index]))
        return bool(re.fullmatch(r"\D+", row[self._clock or 0]) or _TOTAL.match(row[0]))

    def _starts(self, index: int) -> bool:
        label = "0" if self._clock is None else str(self._grid.cells[index, self._clock])
        if not any(map(str.isdigit, label)):  # a row of codes, or a header of numbers
            return False
        following = min(index + 1, len(self._grid.cells) - 1)
        return self._whole(index) or bool(self._fit(index)[0] and self._fit(following)[0])

    def _dated(self, index: int) -> bool:
        return kind_of(self._grid.cells[index, self._clock or 0]) == "date"

    def _fit(self, index: int) -> tuple[int, int]:
        """How many of a row's cells are of their column's kind, and how many are of another."""
        found: Counter[bool] = Counter()
        for place in self._typed:
            if (kind := kind_of(self._grid.cells[index, place])) != "missing":
                year = kind == "number" and place == self._clock and self._is_year(index)
                found[kind == self._kinds[place] or year] += 1
        return found[True], found[False]

    def _is_year(self, index: int) -> bool:
        return bool(re.fullmatch(r"[12]\d{3}", label_text(self._grid.cells[index, self._clock])))

    def _whole(self, index: int) -> bool:
        right, wrong = self._fit(index)
        return not wrong and right >= min(2, len(self._typed))
