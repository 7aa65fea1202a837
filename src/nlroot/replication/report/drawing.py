"""Drawing a figure's numbers as the picture that it declares."""

from collections.abc import Iterable
from pathlib import Path

import matplotlib.figure
import pandas as pd

from nlroot.io import plot_style
from nlroot.replication.exhibits.declarations import Figure
from nlroot.replication.exhibits.pictures import Chart, DotPlot
from nlroot.replication.report.charts import line_chart
from nlroot.replication.report.dot_plot import dot_plot
from nlroot.replication.report.heat_map import heat_map


def save_figure(
    declared: Figure, numbers: pd.DataFrame | None, note: str, files: Iterable[Path]
) -> None:
    """Draw the numbers with the note beneath, or say that there are none, and write each file."""
    with plot_style.standard_style():
        figure = plot_style.no_data() if numbers is None else _draw(declared, numbers)
        plot_style.add_note(figure, note)
        for file in files:
            plot_style.save(figure, file)


def _draw(declared: Figure, numbers: pd.DataFrame) -> matplotlib.figure.Figure:
    picture = declared.picture
    if callable(picture):
        picture, numbers = picture(numbers)
    if isinstance(picture, Chart):
        return line_chart(picture, numbers)
    if isinstance(picture, DotPlot):
        return dot_plot(picture, numbers)
    return heat_map(picture, numbers)
