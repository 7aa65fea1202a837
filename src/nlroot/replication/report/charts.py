"""Line charts: the form that nearly every figure takes. Its sizes are rules of thumb."""

from itertools import cycle
from typing import NamedTuple

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from nlroot.io import plot_style
from nlroot.replication.exhibits.cells import shown_key
from nlroot.replication.exhibits.labels import heading
from nlroot.replication.exhibits.pictures import Chart

# The height of a panel in inches: among more than two columns, in a single row, and otherwise.
_NARROW_PANEL_HEIGHT = 1.45
_SINGLE_ROW_HEIGHT = 2.5
_USUAL_PANEL_HEIGHT = 1.7

# A time series with more points than this is drawn with a thin line.
_MANY_POINTS = 150
_THIN_LINE = 0.8

_EVENT_DASHES = (":", "-.", "--")
_MOST_LEGEND_COLUMNS = 6


class _Subset(NamedTuple):
    """The points of one panel or line, which have the value `name` in some column."""

    name: str
    title: str
    points: pd.DataFrame


def line_chart(chart: Chart, numbers: pd.DataFrame) -> Figure:
    """Draw the numbers as this chart, with its panels and lines in the order of the rows."""
    panels = _split(chart, numbers, chart.panel)
    columns = min(chart.columns, len(panels))
    height = _panel_height(len(panels), columns)
    figure, all_axes = plot_style.panels(len(panels), columns, height, sharey=chart.same_scale)
    for axes, panel in zip(all_axes, panels, strict=True):
        _draw_lines(chart, axes, panel.points)
        _draw_events(chart, axes, panel.points)
        _set_scales(chart, axes, numbers)
        _label_panel(chart, axes, panel)
    _label_shared_axes(chart, figure)
    _add_legend(chart, figure)
    return figure


def _split(chart: Chart, numbers: pd.DataFrame, column: str) -> list[_Subset]:
    """Return the points that have each value of a column, or all together if none is named."""
    if not column:
        return [_Subset(name="", title="", points=numbers)]
    subsets = []
    for name, points in numbers.groupby(column, sort=False):
        title = heading(column, shown_key(name), chart.labels)
        subsets.append(_Subset(name, title, points))
    return subsets


def _panel_height(panel_count: int, columns: int) -> float:
    if columns > 2:
        return _NARROW_PANEL_HEIGHT
    if panel_count == columns:
        return _SINGLE_ROW_HEIGHT
    return _USUAL_PANEL_HEIGHT


def _draw_lines(chart: Chart, axes: Axes, points: pd.DataFrame) -> None:
    """Draw a panel's lines, with their shading and the reference line."""
    lines = _split(chart, points, chart.line)
    for line in lines:
        x = line.points[chart.x]
        y = line.points["value"]
        is_long_series = chart.x == "year" and len(x) > _MANY_POINTS
        width = _THIN_LINE if is_long_series else None
        label = line.title if len(lines) > 1 else ""
        axes.plot(x, y, label=label, linewidth=width)
        if line.name in chart.shaded_above:
            # The shading reaches from 0 to 1 where the line is above its level.
            top = (y > chart.shaded_above[line.name]).astype(float)
            axes.fill_between(x, 0, top, step="mid", color="0.88", linewidth=0, zorder=-1)
    if chart.reference is not None:
        plot_style.reference_line(axes, chart.reference)


def _draw_events(chart: Chart, axes: Axes, points: pd.DataFrame) -> None:
    for (column, label), dashes in zip(chart.events.items(), cycle(_EVENT_DASHES)):
        for x in points.loc[points[column] == 1, chart.x]:
            axes.axvline(x, color="0.2", linestyle=dashes, linewidth=_THIN_LINE, label=label)


def _set_scales(chart: Chart, axes: Axes, numbers: pd.DataFrame) -> None:
    """Set a panel's scales. `numbers` are the whole figure's, so all panels span the same years."""
    if chart.log_x:
        axes.set_xscale("log")
        low, high = axes.get_xlim()
        if high > 10 * low:
            # A power of ten is then in view, and labels between the powers would collide.
            axes.tick_params(axis="x", which="minor", labelbottom=False)
    if chart.log_y:
        axes.set_yscale("log")
    if chart.y_range:
        axes.set_ylim(chart.y_range)
    if chart.x == "year":
        plot_style.year_axis(axes, numbers["year"].min(), numbers["year"].max())


def _label_panel(chart: Chart, axes: Axes, panel: _Subset) -> None:
    if panel.name in chart.own_axes:
        x_label, y_label = chart.own_axes[panel.name]
        axes.set(xlabel=x_label, ylabel=y_label)
    else:
        axes.set(title=panel.title, xlabel=chart.x_labels.get(panel.name, ""))


def _label_shared_axes(chart: Chart, figure: Figure) -> None:
    """Write the chart's axis labels once, unless its panels have their own."""
    if chart.own_axes:
        return
    if len(figure.axes) == 1:
        (axes,) = figure.axes
        if not axes.get_xlabel():
            axes.set_xlabel(chart.x_label)
        axes.set_ylabel(chart.y_label)
        return
    figure.supylabel(chart.y_label, fontsize="medium")
    if chart.x_label:
        figure.supxlabel(chart.x_label, fontsize="medium")


def _add_legend(chart: Chart, figure: Figure) -> None:
    """Add one legend for all panels, if there are lines to tell apart or events to name."""
    labelled = {}
    for axes in figure.axes:
        for line in axes.lines:
            label = str(line.get_label())
            # Matplotlib gives a line without a label one that starts with an underscore.
            if not label.startswith("_"):
                labelled[label] = line
    if len(labelled) > 1 or (labelled and chart.events):
        columns = min(len(labelled), _MOST_LEGEND_COLUMNS)
        figure.legend(labelled.values(), labelled.keys(), loc="outside upper center", ncols=columns)
