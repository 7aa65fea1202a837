"""What the library's plots share: their time axis, and saving them."""

from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from nlroot.errors import require
from nlroot.io import plot_style

FORMATS = (".png", ".pdf", ".svg")
"""The endings of the files to which a plot can be saved."""


def time_axis(data: pd.Series | pd.DataFrame) -> Any:
    """Return the index in a form that Matplotlib can draw, which periods are not."""
    if isinstance(data.index, pd.PeriodIndex):
        return data.index.to_timestamp()
    return data.index


def save_if_asked(figure: Figure, path: str | Path | None) -> None:
    """Save the figure in the format that the path's ending names, unless the path is None."""
    if path is None:
        return
    known_format = Path(path).suffix.lower() in FORMATS
    require(known_format, "plot", str(path), f"a name ending in {', '.join(FORMATS)}")
    plot_style.save(figure, Path(path))
