"""Finding the table in a grid, between its title rows and its footnotes.

Rows are referred to by their index in the grid. `grid.rows` turns that into a number in the file.
"""

import re

import numpy as np

from nlroot.core.numerics.arrays import Integers
from nlroot.errors import FileError
from nlroot.io.dates.indexes import label_text
from nlroot.io.dates.spellings import TIME_NAME
from nlroot.io.userfile.grid import CellGrid
from nlroot.io.userfile.header import LEADING_COLUMNS, Header, find_header, row_as_names
from nlroot.io.userfile.table import (
    CellKind,
    Column,
    RawCell,
    RawTable,
    even_sample,
    kind_of,
    usual_kind,
)
from nlroot.io.userfile.wide import period_places
from nlroot.support.wording import listed

_SUMMARY_WORD = re.compile("total|sum|mean|average", re.IGNORECASE)
_TOP_ROWS = 60
"""A header lies within this many rows."""
_SAMPLED_CELLS = 500_000
"""About this many cells decide the kinds of the columns, so a wider file gives fewer rows."""
_FEWEST_SAMPLED_ROWS = 50
_MOST_SAMPLED_ROWS = 1000
_CELLS_OF_A_CLEAN_ROW = 2
"""A row is surely data if so many cells fit, such as a date and a number, and none misfits."""


def find_table(grid: CellGrid) -> tuple[RawTable, list[str]]:
    """Return the table in a grid, and a note on the rows that were left out, if there are any."""
    header, body = _header_and_body(grid)
    if len(body) == 0:
        raise FileError("has no rows of data")
    columns = []
    for place, cells in enumerate(grid.cells[body].T):
        name = header.names[place]
        if not name and (cells == "").all():
            continue
        name = name or f"column{grid.columns[place]}"
        columns.append(Column(name, cells, header.aliases[place]))
    rows = grid.rows[body]
    # The grid lacks the file's empty rows, so they show as row numbers that it does not have.
    empty_rows = np.setdiff1d(rows[:-1] + 1, grid.rows).tolist()

    notes = []
    skipped = np.delete(grid.rows, [*body, *header.rows])
    if len(skipped):
        noun = "row" if len(skipped) == 1 else "rows"
        notes.append(f"skipped as titles, codes or footnotes: {noun} {listed(skipped)}")
    return RawTable(columns, rows, empty_rows), notes


def _header_and_body(grid: CellGrid) -> tuple[Header, Integers]:
    """Return the header, and the indexes of the rows of data."""
    index = _row_of_periods(grid)
    if index is None:
        kinds = _column_kinds(grid)
        body = _BodyFinder(grid, kinds).find()
        return find_header(grid, body, kinds), body
    # In a wide table, the data are the rows below the periods that have something under one.
    names = row_as_names(grid, index)
    is_filled = (grid.cells[:, period_places(names)] != "").any(axis=1)
    is_below = grid.rows > grid.rows[index]
    return Header.without_aliases(names, [index]), np.flatnonzero(is_filled & is_below)


def _row_of_periods(grid: CellGrid) -> int | None:
    """Return the first row, if any, that names periods along a wide table."""
    for index, row in enumerate(grid.cells[:_TOP_ROWS]):
        if period_places([label_text(cell) for cell in row]):
            return index
    return None


def _column_kinds(grid: CellGrid) -> list[CellKind]:
    width = grid.cells.shape[1]
    row_count = int(np.clip(_SAMPLED_CELLS // width, _FEWEST_SAMPLED_ROWS, _MOST_SAMPLED_ROWS))
    return [usual_kind(cells) for cells in even_sample(grid.cells, row_count).T]


def _is_year(cell: RawCell) -> bool:
    return bool(re.fullmatch(r"[12]\d{3}", label_text(cell)))


class _BodyFinder:
    """A search for the rows of data, which are those whose cells are of their columns' kinds.

    Only columns of dates and numbers are looked at, since a title fits a column of text as well.
    """

    def __init__(self, grid: CellGrid, kinds: list[CellKind]) -> None:
        if "number" not in kinds:
            raise FileError("has no column of numbers")
        self._cells = grid.cells
        self._row_numbers = grid.rows
        self._kinds = kinds
        self._typed = [place for place, kind in enumerate(kinds) if kind in ("date", "number")]
        self._time_place = self._find_time_place()

    def find(self) -> Integers:
        """Return the indexes of the rows of data."""
        every_row = range(len(self._cells))
        start = next((index for index in every_row if self._can_start(index)), 0)
        last = next((index for index in reversed(every_row) if self._has_fit(index)), start)
        stop = self._start_of_footnotes(last + 1)
        rows = np.arange(start, stop)
        if self._time_place is None:
            return rows
        return np.setdiff1d(rows, self._headings_and_totals(start, stop))

    def _find_time_place(self) -> int | None:
        """Return the first leading column that holds dates or is named as time, if there is one."""
        for place in self._typed[:LEADING_COLUMNS]:
            if self._kinds[place] == "date":
                return place
            if any(TIME_NAME.fullmatch(str(cell)) for cell in self._cells[:_TOP_ROWS, place]):
                return place
        return None

    def _can_start(self, index: int) -> bool:
        """Say whether a row is clean, or whether both it and the next have a cell that fits."""
        if self._time_place is not None:
            label = str(self._time_cell(index))
            if not any(map(str.isdigit, label)):  # a row of codes, or a header of numbers
                return False
        if self._is_clean(index):
            return True
        following = min(index + 1, len(self._cells) - 1)
        return self._has_fit(index) and self._has_fit(following)

    def _start_of_footnotes(self, stop: int) -> int:
        """Return where the footnotes start among the rows before `stop`, or else `stop`.

        Below an empty row that follows the last clean one, a few stray numbers are footnotes too.
        """
        backwards = reversed(range(len(self._cells)))
        last_clean = next((index for index in backwards if self._is_clean(index)), stop)
        after_empty_row = np.flatnonzero(np.diff(self._row_numbers[:stop]) > 1) + 1
        footnotes = min(after_empty_row[after_empty_row > last_clean], default=stop)
        if self._time_place is not None and self._kinds[self._time_place] == "date":
            kinds_below = [kind_of(self._time_cell(index)) for index in range(footnotes, stop)]
            if "date" in kinds_below:  # the data go on
                return stop
        return footnotes

    def _headings_and_totals(self, start: int, stop: int) -> list[int]:
        """Return the headings between two parts of the table, and the last rows of totals.

        They have no date. Any other row without one stays, so that its fault is reported.
        """
        labels = self._cells[start:stop, self._time_place]
        non_dates = {label for label in set(labels) if kind_of(label) not in ("date", "number")}
        undated = {index for index, label in enumerate(labels, start) if label in non_dates}
        last_dated = stop - 1
        while last_dated in undated:
            last_dated -= 1
        dropped = []
        for index in undated:
            is_heading = not self._has_fit(index)
            is_total = index > last_dated and self._is_named_as_summary(index)
            if is_heading or is_total:
                dropped.append(index)
        return dropped

    def _is_named_as_summary(self, index: int) -> bool:
        """Say whether a row has only words for its date, or starts with a word such as "total"."""
        if re.fullmatch(r"\D+", str(self._time_cell(index))):
            return True
        return bool(_SUMMARY_WORD.match(str(self._cells[index, 0])))

    def _has_fit(self, index: int) -> bool:
        """Say whether any cell of a row is of its column's kind."""
        return any(self._fits(index))

    def _is_clean(self, index: int) -> bool:
        """Say whether enough cells of a row are of their column's kind, and none is of another."""
        fits = self._fits(index)
        return all(fits) and len(fits) >= min(_CELLS_OF_A_CLEAN_ROW, len(self._typed))

    def _fits(self, index: int) -> list[bool]:
        """Return for each cell of a row that is not missing whether it is of its column's kind."""
        fits = []
        for place in self._typed:
            cell = self._cells[index, place]
            kind = kind_of(cell)
            if kind == "missing":
                continue
            # A year is a number, but it fits among dates too.
            is_year = kind == "number" and place == self._time_place and _is_year(cell)
            fits.append(kind == self._kinds[place] or is_year)
        return fits

    def _time_cell(self, index: int) -> RawCell:
        assert self._time_place is not None
        return self._cells[index, self._time_place]
