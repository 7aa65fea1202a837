"""What a figure shows, as plain data. The package `report` draws it.

A figure's numbers are a data frame with a row for each point, and the plotted number in the column
`value`. A picture names the other columns, and says what each does. Labels are markup: plain text
in which mathematics stands between dollar signs.
"""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field


@dataclass(frozen=True)
class Chart:
    """A line chart of the column `value` against another.

    For example, `Chart("theta", "Speed", "Power", panel="T", line="test")` draws power against θ,
    with a panel for each sample size and a line for each test.
    """

    x: str
    """The column on the horizontal axis. One named "year" gets an axis of whole years."""
    x_label: str
    y_label: str
    panel: str = ""
    """The column whose values get a panel each, if any."""
    line: str = ""
    """The column whose values get a line each, if any."""
    _: KW_ONLY
    columns: int = 2
    """How many panels stand side by side."""
    same_scale: bool = False
    """Whether the panels share their vertical axis."""
    reference: float | None = None
    """The height of a thin horizontal line, such as zero or a test's level."""
    log_x: bool = False
    log_y: bool = False
    y_range: tuple[float, float] | None = None
    """The ends of the vertical axis, if they are not to follow the numbers."""
    labels: Mapping[str, str] = field(default_factory=dict)
    """The markup of a panel or a line, where it is not the one in `labels.LABELS`."""
    own_axes: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    """By panel, its own x and y labels, which it has in place of a title."""
    x_labels: Mapping[str, str] = field(default_factory=dict)
    """By panel, its own x label, which it has as well as its title."""
    shaded_above: Mapping[str, float] = field(default_factory=dict)
    """By line, a level. The background is shaded where that line lies above it."""
    events: Mapping[str, str] = field(default_factory=dict)
    """The columns that are 1 where a vertical line goes, each with that line's label."""


@dataclass(frozen=True)
class HeatMap:
    """A grid of the percentages in the column `value`, each written on a colour of its depth."""

    panel: str
    """The column whose values get a grid each."""
    row: str
    """The column that holds the markup of each number's row."""
    column: str
    """The column that holds the markup of each number's column."""


@dataclass(frozen=True)
class DotPlot:
    """The probabilities in the column `value` on a log scale, several to a row."""

    panel: str
    """The column whose values get a panel each."""
    row: str
    """The column that holds the label of each number's row."""
    dot: str
    """The column whose values get a marker each."""
    bar: str
    """The value of `dot` that is drawn as a shaded bar in place of a marker, such as a level."""
    x_label: str
    labels: Mapping[str, str]
    """The markup of each marker, and of any panel whose name is not its title."""


Picture = Chart | HeatMap | DotPlot
"""Any form that a figure can take."""
