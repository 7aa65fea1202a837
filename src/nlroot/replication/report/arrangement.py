"""Arranging tidy cells as a printed table, apart from how it is then typeset."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from nlroot.replication.exhibits.cells import Cell, Keys, shown_key
from nlroot.replication.exhibits.labels import heading, label
from nlroot.replication.exhibits.layout import Layout

Path = tuple[str, ...]


@dataclass(frozen=True)
class TableRow:
    """The first `repeated` labels are those of the row above."""

    labels: list[str]
    repeated: int
    cells: list[Cell | None]
    starts_group: bool

    @property
    def stubs(self) -> list[str]:
        return [""] * self.repeated + self.labels[self.repeated :]


@dataclass(frozen=True)
class Arrangement:
    """`header` has a line for each column level, of labels with the columns that they span."""

    stub_headings: list[str]
    header: list[list[tuple[str, int]]]
    panels: list[tuple[str, list[TableRow]]]

    def between(self, start: int, stop: int) -> "Arrangement":
        """Only these columns."""
        header = []
        for spans in self.header:
            owners = [index for index, (_, span) in enumerate(spans) for _ in range(span)]
            header.append([(spans[i][0], len(list(g))) for i, g in groupby(owners[start:stop])])
        panels = [
            (title, [replace(row, cells=row.cells[start:stop]) for row in rows])
            for title, rows in self.panels
        ]
        return Arrangement(self.stub_headings, header, panels)


def arrange(cells: Sequence[Cell], layout: Layout) -> Arrangement:
    side = (layout.panel, *layout.rows)
    placed = {(_path(cell.keys, side), _path(cell.keys, layout.columns)): cell for cell in cells}
    if len(placed) != len(cells):
        raise ValueError(f"{layout} puts two cells in one place")
    columns = _nested(column for _, column in placed)
    header = [
        [
            (heading(level, prefix[-1], layout.labels), len(list(group)))
            for prefix, group in groupby(column[: depth + 1] for column in columns)
        ]
        for depth, level in enumerate(layout.columns)
    ]
    panels = []
    for panel, paths in groupby(_nested(row for row, _ in placed), key=lambda path: path[0]):
        rows: list[TableRow] = []
        above: Path = ()
        for path in paths:
            labels = [layout.stub(*pair) for pair in zip(layout.rows, path[1:], strict=True)]
            repeated = sum(path[: depth + 1] == above[: depth + 1] for depth in range(1, len(path)))
            grouped = bool(above) and len(labels) > 1 and not repeated
            rows.append(
                TableRow(labels, repeated, [placed.get((path, c)) for c in columns], grouped)
            )
            above = path
        panels.append((heading(layout.panel, panel, layout.labels), rows))
    headings = [label(level, layout.labels) if " " not in level else "" for level in layout.rows]
    return Arrangement(headings, header, panels)


def _path(keys: Keys, levels: Iterable[str]) -> Path:
    return tuple(
        " ".join(shown_key(keys[key]) for key in level.split() if keys.get(key, "") != "")
        for level in levels
    )


def _nested(paths: Iterable[Path]) -> list[Path]:
    """The distinct paths, grouped level by level in order of first appearance."""
    distinct = list(dict.fromkeys(paths))
    first: dict[Path, int] = {}
    for path in distinct:
        for depth in range(len(path)):
            first.setdefault(path[: depth + 1], len(first))
    return sorted(distinct, key=lambda path: [first[path[: d + 1]] for d in range(len(path))])
