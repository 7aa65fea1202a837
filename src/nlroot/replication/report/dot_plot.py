"""Dot plots of probabilities."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from nlroot.io import plot_style
from nlroot.replication.exhibits.pictures import DotPlot

_MARKERS, _SMALLEST = "osD^v", 3e-4


def dot_plot(picture: DotPlot, numbers: pd.DataFrame) -> Figure:
    """The panels fill two columns."""
    parts = list(numbers.groupby(picture.panel, sort=False))
    halves = [half for half in (parts[: len(parts) * 3 // 5], parts[len(parts) * 3 // 5 :]) if half]
    heights = [[part[picture.row].nunique() + 1 for _, part in half] for half in halves]
    size = plot_style.WIDTH, 1.1 + 0.125 * max(map(sum, heights))
    figure = Figure(figsize=size, layout="constrained")
    columns = figure.add_gridspec(1, len(halves))
    for column, (half, ratios) in enumerate(zip(halves, heights, strict=True)):
        cells = columns[column].subgridspec(len(half), 1, height_ratios=ratios)
        for row, (name, part) in enumerate(half):
            axes = figure.add_subplot(cells[row])
            _panel(picture, axes, part)
            axes.set_title(picture.labels.get(name, name), loc="right", fontsize=8)
        axes.set_xlabel(picture.x_label)
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=5)
    return figure


def _panel(picture: DotPlot, axes: Axes, part: pd.DataFrame) -> None:
    rows, dots = (list(dict.fromkeys(part[key])) for key in (picture.row, picture.dot))
    values = part.pivot(index=picture.row, columns=picture.dot, values="value").loc[rows]
    places = range(len(rows))
    axes.barh(places, values[picture.bar], 0.8, color="0.88", label="Survives")
    dots.remove(picture.bar)
    for dot, marker, colour in zip(dots, _MARKERS, plot_style.COLOURS, strict=False):
        look: dict[str, Any] = {
            "markersize": 3.3,
            "markerfacecolor": "none",
            "markeredgewidth": 0.7,
        }
        label = picture.labels[dot]
        axes.plot(values[dot], places, marker, linestyle="", color=colour, label=label, **look)
    axes.set(xscale="log", xlim=(_SMALLEST, 1.2), ylim=(len(rows) - 0.4, -0.6))
    axes.set_xticks([0.001, 0.01, 0.1, 1], ["0.001", "0.01", "0.1", "1"], fontsize=7)
    axes.set_yticks(places, rows, fontsize=6.5)
    axes.minorticks_off()
    axes.tick_params(axis="y", length=0)
