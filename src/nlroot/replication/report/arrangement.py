"""Arranging a table's cells in rows and columns, apart from how they are then typeset."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

from nlroot.replication.exhibits.cells import Cell, Keys, shown_key
from nlroot.replication.exhibits.labels import heading, label
from nlroot.replication.exhibits.layout import Layout

LevelValues = tuple[str, ...]
"""The value of each level of a row or column, the outermost first. A row's first is its panel."""


class HeaderSpan(NamedTuple):
    """A heading, with the number of columns that it stands over."""

    text: str
    width: int


@dataclass(frozen=True)
class TableRow:
    """One row of a table."""

    labels: list[str]
    """The markup of its value in each row level."""
    repeated: int
    """How many of the labels, from the left, are those of the row above."""
    cells: list[Cell | None]
    """The cell in each column, or None where the table has a gap."""
    starts_group: bool
    """Whether the outermost of several levels changes here, so that a space goes above it."""

    @property
    def stubs(self) -> list[str]:
        """Return the labels at the left of the row, with the repeated ones blank."""
        blanks = [""] * self.repeated
        return blanks + self.labels[self.repeated :]


class TablePanel(NamedTuple):
    """Rows under a common title, which is empty in a table without panels."""

    title: str
    rows: list[TableRow]


@dataclass(frozen=True)
class Arrangement:
    """A table ready to be typeset. All its text is markup."""

    stub_headings: list[str]
    """The heading of each row level."""
    header: list[list[HeaderSpan]]
    """A line of headings for each column level, the outermost first."""
    panels: list[TablePanel]

    @property
    def column_count(self) -> int:
        """Return how many columns of numbers it has."""
        return len(self.header[-1])

    @property
    def rows(self) -> list[TableRow]:
        """Return the rows of all its panels."""
        return [row for panel in self.panels for row in panel.rows]

    def cells_in(self, column: int) -> list[Cell]:
        """Return the cells of one column, without its gaps."""
        entries = [row.cells[column] for row in self.rows]
        return [cell for cell in entries if cell is not None]

    def between(self, start: int, stop: int) -> "Arrangement":
        """Return the table with only the columns from `start` to just before `stop`."""
        header = [_spans_between(spans, start, stop) for spans in self.header]
        panels = []
        for panel in self.panels:
            rows = [replace(row, cells=row.cells[start:stop]) for row in panel.rows]
            panels.append(TablePanel(panel.title, rows))
        return Arrangement(self.stub_headings, header, panels)


def arrange(cells: Sequence[Cell], layout: Layout) -> Arrangement:
    """Place the cells of one reading in the rows, columns and panels of this layout."""
    placed = {}
    for cell in cells:
        row = _level_values(cell.keys, (layout.panel, *layout.rows))
        column = _level_values(cell.keys, layout.columns)
        if (row, column) in placed:
            raise ValueError(f"{layout} puts two cells in one place")
        placed[row, column] = cell
    rows = _nested(row for row, _ in placed)
    columns = _nested(column for _, column in placed)

    panels = []
    for panel, its_rows in groupby(rows, key=lambda row: row[0]):
        title = heading(layout.panel, panel, layout.labels)
        panels.append(TablePanel(title, _table_rows(its_rows, columns, placed, layout)))
    stub_headings = [_stub_heading(level, layout) for level in layout.rows]
    return Arrangement(stub_headings, _header(columns, layout), panels)


def _level_values(keys: Keys, levels: Iterable[str]) -> LevelValues:
    values = []
    for level in levels:
        present = [key for key in level.split() if keys.get(key, "") != ""]
        values.append(" ".join(shown_key(keys[key]) for key in present))
    return tuple(values)


def _nested(rows_or_columns: Iterable[LevelValues]) -> list[LevelValues]:
    """Return the distinct rows or columns, grouped level by level in order of first appearance."""
    distinct = list(dict.fromkeys(rows_or_columns))
    first_appearance: dict[LevelValues, int] = {}
    for position, values in enumerate(distinct):
        for group in _groups_of(values):
            first_appearance.setdefault(group, position)

    def order(values: LevelValues) -> list[int]:
        return [first_appearance[group] for group in _groups_of(values)]

    return sorted(distinct, key=order)


def _groups_of(values: LevelValues) -> list[LevelValues]:
    """Return the groups that a row or column is in: (a, b, c) is in (a,), (a, b) and (a, b, c)."""
    return [values[:depth] for depth in range(1, len(values) + 1)]


def _header(columns: Sequence[LevelValues], layout: Layout) -> list[list[HeaderSpan]]:
    header = []
    for depth, level in enumerate(layout.columns):
        groups = [_groups_of(column)[depth] for column in columns]
        spans = []
        for group, members in groupby(groups):
            text = heading(level, group[-1], layout.labels)
            spans.append(HeaderSpan(text, width=len(list(members))))
        header.append(spans)
    return header


def _stub_heading(level: str, layout: Layout) -> str:
    """Return the heading of a row level. One that joins several keys has none."""
    if " " in level:
        return ""
    return label(level, layout.labels)


def _table_rows(
    rows: Iterable[LevelValues],
    columns: Sequence[LevelValues],
    placed: Mapping[tuple[LevelValues, LevelValues], Cell],
    layout: Layout,
) -> list[TableRow]:
    """Return the rows of one panel."""
    table_rows = []
    above: LevelValues = ()
    for row in rows:
        values = row[1:]  # without the panel
        labels = [
            layout.stub(level, value) for level, value in zip(layout.rows, values, strict=True)
        ]
        repeated = _shared_levels(values, above)
        cells = [placed.get((row, column)) for column in columns]
        starts_group = above != () and len(labels) > 1 and repeated == 0
        table_rows.append(TableRow(labels, repeated, cells, starts_group))
        above = values
    return table_rows


def _shared_levels(row: LevelValues, above: LevelValues) -> int:
    """Return in how many levels, from the outermost, a row agrees with the one above."""
    shared = 0
    for value, value_above in zip(row, above, strict=False):
        if value != value_above:
            break
        shared += 1
    return shared


def _spans_between(spans: Sequence[HeaderSpan], start: int, stop: int) -> list[HeaderSpan]:
    """Return a line of headings, cut to the columns from `start` to just before `stop`."""
    kept = []
    left = 0
    for span in spans:
        right = left + span.width
        overlap = min(right, stop) - max(left, start)
        if overlap > 0:
            kept.append(HeaderSpan(span.text, overlap))
        left = right
    return kept
