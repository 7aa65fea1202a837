"""Where a table's keys go on the page, and how its numbers are rounded."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from nlroot.io.markup import literal
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.labels import label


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
    verbatim: tuple[str, ...] = ()
    """Row levels whose values are a user's own names, never symbols."""

    def stub(self, level: str, value: str) -> str:
        return literal(value) if level in self.verbatim else label(value, self.labels)

    def number(self, cell: Cell) -> str:
        """The value as a plain string; empty where there is none."""
        if math.isnan(cell.value):
            return ""
        special = [count for name, count in self.decimals_for.items() if name in cell.keys.values()]
        decimals = special[0] if special else self.decimals
        return f"{cell.value:.1e}" if abs(cell.value) >= 1e5 else f"{cell.value:z.{decimals}f}"
