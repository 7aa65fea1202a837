"""The picture of a monitor's detector and boundary."""

from pathlib import Path

import matplotlib
import pandas as pd
from matplotlib.figure import Figure

from nlroot.api.plotting import save_if_asked, time_axis
from nlroot.io import plot_style
from nlroot.io.markup import literal


def plot_monitor(
    title: str, detector: pd.Series, boundary: pd.Series, path: str | Path | None
) -> Figure:
    """Plot the detector beside its boundary, and save the figure if a path is given."""
    with matplotlib.rc_context(plot_style.STYLE):
        figure, (axes,) = plot_style.panels(1, columns=1, height=2.5)
        axes.plot(time_axis(detector), detector.to_numpy(), label="Detector")
        axes.plot(time_axis(boundary), boundary.to_numpy(), label="Boundary")
        axes.legend()
        axes.set_title(literal(title))
        save_if_asked(figure, path)
    return figure
