"""Dot plots of probabilities. Their sizes are rules of thumb."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from nlroot.io import plot_style
from nlroot.replication.exhibits.pictures import DotPlot

_MARKERS = ("o", "s", "D", "^", "v")
_PROBABILITY_RANGE = (3e-4, 1.2)
_TICKS = (0.001, 0.01, 0.1, 1)

# In inches: the height of one row, and that of the legend and the axis together.
_ROW_HEIGHT = 0.125
_MARGIN_HEIGHT = 1.1

_NamedPanel = tuple[str, pd.DataFrame]


def dot_plot(picture: DotPlot, numbers: pd.DataFrame) -> Figure:
    """Draw the numbers as this dot plot. The panels fill two columns, and share one legend."""
    columns = _in_columns(list(numbers.groupby(picture.panel, sort=False)))
    heights = [_panel_heights(picture, panels) for panels in columns]
    tallest_column = max(sum(panel_heights) for panel_heights in heights)
    height = _MARGIN_HEIGHT + _ROW_HEIGHT * tallest_column
    figure = Figure(figsize=(plot_style.WIDTH, height), layout="constrained")
    grid = figure.add_gridspec(1, len(columns))
    for column, panels in enumerate(columns):
        slots = grid[column].subgridspec(len(panels), 1, height_ratios=heights[column])
        for row, (name, points) in enumerate(panels):
            axes = figure.add_subplot(slots[row])
            _draw_panel(picture, axes, points)
            axes.set_title(picture.labels.get(name, name), loc="right", fontsize=8)
        lowest_panel = figure.axes[-1]
        lowest_panel.set_xlabel(picture.x_label)
    handles, labels = figure.axes[-1].get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside upper center", ncols=5)
    return figure


def _in_columns(panels: list[_NamedPanel]) -> list[list[_NamedPanel]]:
    """Put the first three fifths of the panels on the left, and the rest on the right."""
    on_the_left = len(panels) * 3 // 5
    if on_the_left == 0:
        return [panels]
    return [panels[:on_the_left], panels[on_the_left:]]


def _panel_heights(picture: DotPlot, panels: list[_NamedPanel]) -> list[int]:
    """Return the height of each panel in rows, with one for its title."""
    return [points[picture.row].nunique() + 1 for _, points in panels]


def _draw_panel(picture: DotPlot, axes: Axes, points: pd.DataFrame) -> None:
    rows = list(points[picture.row].unique())
    dots = [dot for dot in points[picture.dot].unique() if dot != picture.bar]
    values = points.pivot(index=picture.row, columns=picture.dot, values="value").loc[rows]
    positions = range(len(rows))
    axes.barh(positions, values[picture.bar], height=0.8, color="0.88", label="Survives")
    for dot, marker, colour in zip(dots, _MARKERS, plot_style.COLOURS, strict=False):
        axes.plot(
            values[dot],
            positions,
            marker=marker,
            linestyle="",
            color=colour,
            label=picture.labels[dot],
            markersize=3.3,
            markerfacecolor="none",
            markeredgewidth=0.7,
        )
    # The vertical axis runs downwards, so that the first row is at the top.
    axes.set(xscale="log", xlim=_PROBABILITY_RANGE, ylim=(len(rows) - 0.4, -0.6))
    axes.set_xticks(_TICKS, [str(tick) for tick in _TICKS], fontsize=7)
    axes.set_yticks(positions, rows, fontsize=6.5)
    axes.minorticks_off()
    axes.tick_params(axis="y", length=0)
