"""Arranging tidy cells as a printed table, apart from how it is then typeset."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from nlroot.report.cells import Cell, Keys, key_text
from nlroot.report.csv_files import is_number
from nlroot.report.labels import label

Path = tuple[str, ...]


@dataclass(frozen=True)
class Layout:
    """Which keys run down the side, across the top, and from panel to panel.

    A level such as "test parameter" joins keys of which a cell has only some. `labels` overrides
    the markup of a level or value, and `decimals_for` the decimals of cells with a key's value.
    """

    rows: tuple[str, ...]
    columns: tuple[str, ...]
    panel: str = ""
    decimals: int = 3
    decimals_for: Mapping[str, int] = field(default_factory=dict)
    labels: Mapping[str, str] = field(default_factory=dict)

    def label(self, name: str) -> str:
        return self.labels[name] if name in self.labels else label(name)

    def heading(self, level: str, value: str) -> str:
        """A number needs its key beside it; a name speaks for itself."""
        if not is_number(value) or f"{level}={value}" in self.labels:
            return self.labels.get(f"{level}={value}") or self.label(value)
        name = self.label(level)
        return f"{name[:-1]} = {value}$" if name.endswith("$") else f"{name} {value}"

    def number(self, cell: Cell) -> str:
        """The value as a plain string; empty where there is none."""
        if math.isnan(cell.value):
            return ""
        special = [count for name, count in self.decimals_for.items() if name in cell.keys.values()]
        decimals = special[0] if special else self.decimals
        return f"{cell.value:.1e}" if abs(cell.value) >= 1e5 else f"{cell.value:z.{decimals}f}"


@dataclass(frozen=True)
class Row:
    """`stubs` leaves out a label that the row above already shows."""

    stubs: list[str]
    cells: list[Cell | None]
    starts_group: bool


@dataclass(frozen=True)
class Grid:
    """`header` has a line for each column level, of labels with the columns that they span."""

    stub_headings: list[str]
    header: list[list[tuple[str, int]]]
    panels: list[tuple[str, list[Row]]]


def arrange(cells: Sequence[Cell], layout: Layout) -> Grid:
    side = (layout.panel, *layout.rows)
    placed = {(_path(cell.keys, side), _path(cell.keys, layout.columns)): cell for cell in cells}
    if len(placed) != len(cells):
        raise ValueError(f"{layout} puts two cells in one place")
    columns = _nested(column for _, column in placed)
    header = [
        [
            (layout.heading(level, prefix[-1]), len(list(group)))
            for prefix, group in groupby(column[: depth + 1] for column in columns)
        ]
        for depth, level in enumerate(layout.columns)
    ]
    panels = []
    for panel, paths in groupby(_nested(row for row, _ in placed), key=lambda path: path[0]):
        rows: list[Row] = []
        above: Path = ()
        for path in paths:
            stubs = [
                "" if path[: depth + 1] == above[: depth + 1] else layout.label(path[depth])
                for depth in range(1, len(path))
            ]
            grouped = bool(above) and len(stubs) > 1 and path[1] != above[1]
            rows.append(Row(stubs, [placed.get((path, column)) for column in columns], grouped))
            above = path
        panels.append((layout.heading(layout.panel, panel), rows))
    headings = [layout.label(level) if " " not in level else "" for level in layout.rows]
    return Grid(headings, header, panels)


def _path(keys: Keys, levels: Iterable[str]) -> Path:
    def text(value: str | float) -> str:
        return value if isinstance(value, str) else key_text(value)

    return tuple(
        " ".join(text(keys[key]) for key in level.split() if keys.get(key, "") != "")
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
