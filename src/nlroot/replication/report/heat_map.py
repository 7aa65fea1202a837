"""Heat maps of percentages. Their sizes are rules of thumb."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from nlroot.io import plot_style
from nlroot.replication.exhibits.cells import key_text
from nlroot.replication.exhibits.labels import heading
from nlroot.replication.exhibits.pictures import HeatMap

# In inches: the height of one row, and that of a panel's title and column labels together.
_ROW_HEIGHT = 0.11
_MARGIN_HEIGHT = 0.65

# Above this percentage the colour is dark, and the number is written in white.
_DARK_ABOVE = 58
# With this many columns, their labels are set in smaller type.
_MANY_COLUMNS = 19


def heat_map(picture: HeatMap, numbers: pd.DataFrame) -> Figure:
    """Draw the numbers as this heat map, with its panels one above another."""
    rows = list(numbers[picture.row].unique())
    columns = list(numbers[picture.column].unique())
    panels = list(numbers.groupby(picture.panel, sort=False))
    height = _MARGIN_HEIGHT + _ROW_HEIGHT * len(rows)
    figure, all_axes = plot_style.panels(len(panels), columns=1, height=height)
    for axes, (name, points) in zip(all_axes, panels, strict=True):
        grid = points.pivot(index=picture.row, columns=picture.column, values="value")
        _draw_cells(axes, grid.loc[rows, columns])
        _label_cells(axes, rows, columns)
        axes.set_title(heading(picture.panel, key_text(name), {}))
    return figure


def _draw_cells(axes: Axes, grid: pd.DataFrame) -> None:
    """Colour each cell and write its number on it, so that colour is never needed to read it."""
    values = grid.to_numpy()
    axes.imshow(values, cmap="Blues", vmin=0, vmax=100, aspect="auto")
    for (y, x), value in np.ndenumerate(values):
        colour = "white" if value > _DARK_ABOVE else "black"
        axes.text(x, y, f"{value:.0f}", ha="center", va="center", fontsize=6.5, color=colour)


def _label_cells(axes: Axes, rows: list[str], columns: list[str]) -> None:
    """Label the rows and the columns, with no ticks and no frame."""
    one_word_a_line = [name.replace(" ", "\n") for name in columns]
    column_font_size = 6.5 if len(columns) < _MANY_COLUMNS else 5.5
    axes.set_xticks(range(len(columns)), one_word_a_line, fontsize=column_font_size)
    axes.set_yticks(range(len(rows)), rows, fontsize=7)
    axes.tick_params(length=0)
    for spine in axes.spines.values():
        spine.set_visible(False)
