"""A file as a rectangle of cells, whatever its format."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nlroot.core.numerics.arrays import Integers
from nlroot.errors import FileError
from nlroot.support import limits
from nlroot.support.wording import listed

_FAR_ROWS = 100
"""A row that lies more than this many rows below the one before it may be a stray."""
_MOST_STRAYS = 5
"""Only so many rows at the end can be strays, and only below at least as many others."""


@dataclass(frozen=True)
class CellGrid:
    """The cells of a file, without its empty rows and columns. An empty cell is ""."""

    cells: NDArray[Any]
    rows: Integers
    """The number that each row has in the file, from 1."""
    columns: Integers
    """The number that each column has in the file, from 1."""
    lengths: Integers
    """How many fields each row has in the file, empty ones included."""
    delimiter: str = ""
    """The delimiter of a text file. It is empty for other formats."""
    notes: list[str] = field(default_factory=list)


def grid_of(rows: Iterable[list[Any]], delimiter: str = "", notes: Sequence[str] = ()) -> CellGrid:
    """Return the grid of these rows, which may differ in length. `notes` are passed on with it."""
    numbers, filled_rows, used_columns = _filled_rows(rows)
    if not filled_rows:
        raise FileError("is empty")
    notes = list(notes)
    first_stray = _first_stray(numbers)
    if first_stray is not None:
        notes.append(f"skipped, far below the rest: row {listed(numbers[first_stray:])}")
        numbers = numbers[:first_stray]
        filled_rows = filled_rows[:first_stray]

    places = np.array(sorted(used_columns))
    limits.cells(len(filled_rows) * len(places))  # refuses a grid that is too large to hold
    cells = np.full((len(filled_rows), len(places)), "", object)
    for index, row in enumerate(filled_rows):
        width = np.searchsorted(places, len(row))  # how many of the used columns the row reaches
        if width == len(row):
            cells[index, :width] = row
        else:
            cells[index, :width] = [row[place] for place in places[:width]]
    return CellGrid(
        cells,
        rows=np.array(numbers),
        columns=places + 1,
        lengths=np.array([len(row) for row in filled_rows]),
        delimiter=delimiter,
        notes=notes,
    )


def _filled_rows(rows: Iterable[list[Any]]) -> tuple[list[int], list[list[Any]], set[int]]:
    """Return the numbers and cells of the rows that are not empty, and the columns in use."""
    numbers = []
    filled_rows = []
    used_columns: set[int] = set()
    for number, row in enumerate(rows, start=1):
        if row.count("") == len(row):
            continue
        numbers.append(number)
        filled_rows.append(row)
        # Most rows can add no column, and this test is quicker than looking at their cells.
        if not used_columns.issuperset(range(len(row))):
            used_columns.update(place for place, cell in enumerate(row) if cell != "")
            limits.cells(0, columns=len(used_columns))  # refuses too wide a file early
    return numbers, filled_rows, used_columns


def _first_stray(numbers: list[int]) -> int | None:
    """Return the position from which the last few rows lie far below the rest, if they do."""
    earliest = max(len(numbers) - _MOST_STRAYS, _MOST_STRAYS)
    for index in range(earliest, len(numbers)):
        if numbers[index] - numbers[index - 1] > _FAR_ROWS:
            return index
    return None
