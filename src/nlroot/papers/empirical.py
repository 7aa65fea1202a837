"""What the empirical tables and figures share."""

from collections.abc import Mapping

import pandas as pd

from nlroot.montecarlo.summaries import Tail


def significance(value: float, marks: Mapping[str, float], tail: Tail) -> str:
    """The first mark whose critical value is passed, so list the strictest level first."""
    passed = (
        m for m, bound in marks.items() if (value < bound if tail == "lower" else value > bound)
    )
    return next(passed, "")


def tidy_series(series: pd.Series, **keys: str) -> pd.DataFrame:
    """A dated series as a figure's numbers, with `year` as a decimal for the time axis."""
    starts = series.index.start_time
    year = starts.year + (starts.month - 1) / 12
    return pd.DataFrame(
        {**keys, "period": series.index.astype(str), "year": year, "value": series.to_numpy()}
    )
