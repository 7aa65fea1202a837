"""What a figure shows, as plain data. `report` draws it."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Chart:
    """Plots the column `value` against `x`, split into panels and lines by two more columns."""

    x: str
    x_label: str
    y_label: str
    panel: str = ""
    line: str = ""
    columns: int = 2
    same_scale: bool = False
    reference: float | None = None
    log_x: bool = False
    log_y: bool = False
    y_range: tuple[float, float] | None = None
    labels: Mapping[str, str] = field(default_factory=dict)
    own_axes: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    """Gives a panel its own x and y labels in place of a title."""
    x_labels: Mapping[str, str] = field(default_factory=dict)
    """Gives a panel its own x label beside its title."""
    shaded_above: Mapping[str, float] = field(default_factory=dict)
    """Shades the background where a line lies above a level."""
    events: Mapping[str, str] = field(default_factory=dict)
    """Names the columns that are 1 where a vertical line goes, with that line's label."""


@dataclass(frozen=True)
class HeatMap:
    """Of the percentages in the column `value`. The columns `row` and `column` hold markup."""

    panel: str
    row: str
    column: str


@dataclass(frozen=True)
class DotPlot:
    """Probabilities on a log scale, a marker for each `dot`. The dot named `bar` is shaded."""

    panel: str
    row: str
    dot: str
    bar: str
    x_label: str
    labels: Mapping[str, str]


Picture = Chart | HeatMap | DotPlot
