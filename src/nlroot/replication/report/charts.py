"""Line charts from tidy numbers: the form that nearly every figure takes."""

from collections.abc import Iterator
from itertools import cycle

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from nlroot.io import plot_style
from nlroot.replication.exhibits.cells import shown_key
from nlroot.replication.exhibits.labels import heading
from nlroot.replication.exhibits.pictures import Chart


def line_chart(chart: Chart, numbers: pd.DataFrame) -> Figure:
    parts = list(_split(chart, numbers, chart.panel))
    columns = min(chart.columns, len(parts))
    height = 1.45 if columns > 2 else 2.5 if len(parts) == columns else 1.7
    figure, panels = plot_style.panels(len(parts), columns, height, sharey=chart.same_scale)
    for axes, (name, title, rows) in zip(panels, parts, strict=True):
        _plot(chart, axes, rows)
        if chart.log_x:
            axes.set_xscale("log")
        if chart.log_y:
            axes.set_yscale("log")
        if chart.y_range:
            axes.set_ylim(chart.y_range)
        if chart.x == "year":
            plot_style.year_axis(axes, numbers["year"].min(), numbers["year"].max())
        if name in chart.own_axes:
            axes.set(xlabel=chart.own_axes[name][0], ylabel=chart.own_axes[name][1])
        else:
            axes.set(title=title, xlabel=chart.x_labels.get(name, ""))
    _label(chart, figure)
    return figure


def _plot(chart: Chart, axes: Axes, rows: pd.DataFrame) -> None:
    lines = list(_split(chart, rows, chart.line))
    for name, label, points in lines:
        x, y = points[chart.x], points["value"]
        width = 0.8 if len(points) > 150 and chart.x == "year" else None
        axes.plot(x, y, label=label if len(lines) > 1 else "", linewidth=width)
        if name in chart.shaded_above:
            shaded = (y > chart.shaded_above[name]).astype(float)
            axes.fill_between(x, 0, shaded, step="mid", color="0.88", lw=0, zorder=-1)
    if chart.reference is not None:
        plot_style.reference_line(axes, chart.reference)
    for (column, label), dashes in zip(chart.events.items(), cycle((":", "-.", "--"))):
        for x in rows.loc[rows[column] == 1, chart.x]:
            axes.axvline(x, color="0.2", linestyle=dashes, linewidth=0.8, label=label)


def _label(chart: Chart, figure: Figure) -> None:
    first, *others = figure.axes
    if not others and not chart.own_axes:
        first.set(xlabel=first.get_xlabel() or chart.x_label, ylabel=chart.y_label)
    elif not chart.own_axes:
        figure.supylabel(chart.y_label, fontsize="medium")
        if chart.x_label:
            figure.supxlabel(chart.x_label, fontsize="medium")
    lines = {line.get_label(): line for axes in figure.axes for line in axes.lines}
    named = {str(label): line for label, line in lines.items() if not str(label).startswith("_")}
    if len(named) > 1 or (named and chart.events):
        figure.legend(named.values(), named, loc="outside upper center", ncols=min(len(named), 6))


def _split(
    chart: Chart, numbers: pd.DataFrame, key: str
) -> Iterator[tuple[str, str, pd.DataFrame]]:
    """Each value of the column `key`, with its title and its rows."""
    if not key:
        yield "", "", numbers
        return
    for value, rows in numbers.groupby(key, sort=False):
        yield value, heading(key, shown_key(value), chart.labels), rows
