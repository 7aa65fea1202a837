"""The picture of a monitor's detector and boundary."""

from pathlib import Path

import matplotlib
import pandas as pd
from matplotlib.figure import Figure

from nlroot.api.plotting import saved, time_axis
from nlroot.io import plot_style
from nlroot.io.markup import literal


def plot_monitor(
    title: str, detector: pd.Series, boundary: pd.Series, path: str | Path | None
) -> Figure:
    with matplotlib.rc_context(plot_style.STYLE):
        figure, (axes,) = plot_style.panels(1, 1, 2.5)
        for values, label in ((detector, "Detector"), (boundary, "Boundary")):
            axes.plot(time_axis(values), values.to_numpy(), label=label)
        axes.legend()
        axes.set_title(literal(title))
        return saved(figure, path)
