"""What the library's plots share: their time axis, and saving them."""

from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from nlroot.errors import require
from nlroot.io import plot_style

FORMATS = (".png", ".pdf", ".svg")


def time_axis(series: pd.Series) -> Any:
    index = series.index
    return index.to_timestamp() if isinstance(index, pd.PeriodIndex) else index


def saved(figure: Figure, path: str | Path | None) -> Figure:
    if path is not None:
        require(
            Path(path).suffix.lower() in FORMATS,
            "plot",
            str(path),
            f"a name ending in {', '.join(FORMATS)}",
        )
        plot_style.save(figure, Path(path))
    return figure
