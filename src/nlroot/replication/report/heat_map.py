"""Heat maps of percentages."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from nlroot.io import plot_style
from nlroot.replication.exhibits.cells import key_text
from nlroot.replication.exhibits.labels import heading
from nlroot.replication.exhibits.pictures import HeatMap


def heat_map(picture: HeatMap, numbers: pd.DataFrame) -> Figure:
    """Each cell shows its number, so colour is never needed to read it."""
    panel, row, column = picture.panel, picture.row, picture.column
    rows, columns = (list(dict.fromkeys(numbers[key])) for key in (row, column))
    figure, panels = plot_style.panels(numbers[panel].nunique(), 1, 0.65 + 0.11 * len(rows))
    for axes, (title, part) in zip(panels, numbers.groupby(panel, sort=False), strict=True):
        values = part.pivot(index=row, columns=column, values="value").loc[rows, columns].to_numpy()
        axes.imshow(values, cmap="Blues", vmin=0, vmax=100, aspect="auto")
        for (y, x), value in np.ndenumerate(values):
            colour = "white" if value > 58 else "black"
            axes.text(x, y, f"{value:.0f}", ha="center", va="center", fontsize=6.5, color=colour)
        stacked = [name.replace(" ", "\n") for name in columns]
        axes.set_xticks(range(len(columns)), stacked, fontsize=6.5 if len(columns) < 19 else 5.5)
        axes.set_yticks(range(len(rows)), rows, fontsize=7)
        axes.set_title(heading(panel, key_text(title), {}))
        axes.tick_params(length=0)
        axes.spines[:].set_visible(False)
    return figure
