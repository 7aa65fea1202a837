"""Where a table's keys go on the page, and how its numbers are rounded."""

import math
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field

from nlroot.io.markup import literal
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.labels import label

# A number this large is written with an exponent, which keeps its column narrow.
_EXPONENT_FROM = 1e5


@dataclass(frozen=True)
class Layout:
    """Which keys run down the side of a table, across its top, and from panel to panel.

    `Layout(rows=("T",), columns=("case", "test"))` gives this table:

               Case 1      Case 2
          T   KSS   DF    KSS   DF
         50    .     .     .     .
        100    .     .     .     .

    Each entry of `rows` and `columns` is a level, the outermost first. A level is usually one key.
    One such as "test parameter" joins keys of which a cell has only some. The values of a level
    stand in the order in which the cells first have them.
    """

    rows: tuple[str, ...]
    columns: tuple[str, ...]
    panel: str = ""
    """The level whose values split the rows into titled panels, if any."""
    _: KW_ONLY
    decimals: int = 3
    decimals_for: Mapping[str, int] = field(default_factory=dict)
    """Other decimals for the cells in which some key has this value, as in `{"p_value": 4}`."""
    labels: Mapping[str, str] = field(default_factory=dict)
    """The markup of a level or a value, where it is not the one in `labels.LABELS`."""
    verbatim: tuple[str, ...] = ()
    """The row levels whose values are a user's own names, never symbols."""

    def stub(self, level: str, value: str) -> str:
        """Return the markup that stands at the left of a row for this value of a level."""
        if level in self.verbatim:
            return literal(value)
        return label(value, self.labels)

    def number(self, cell: Cell) -> str:
        """Return the cell's rounded value as plain text, which is empty if it has none."""
        if math.isnan(cell.value):
            return ""
        if abs(cell.value) >= _EXPONENT_FROM:
            return f"{cell.value:.1e}"
        # The "z" drops the minus sign of a number that rounds to zero.
        return f"{cell.value:z.{self._decimals_of(cell)}f}"

    def _decimals_of(self, cell: Cell) -> int:
        for value, decimals in self.decimals_for.items():
            if value in cell.keys.values():
                return decimals
        return self.decimals
