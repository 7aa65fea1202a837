"""What the empirical tables and figures share."""

from collections.abc import Iterable, Mapping

import pandas as pd

from nlroot.exhibits.cells import Cell, Keys
from nlroot.numerics.arrays import Tail

VINTAGE = "The data are recent public vintages, not the authors' own."


def significance(value: float, marks: Mapping[str, float], tail: Tail) -> str:
    """The first mark whose critical value is passed, so list the strictest level first."""
    sign = -1 if tail == "lower" else 1
    return next((mark for mark, bound in marks.items() if sign * value > sign * bound), "")


def fit_status(converged: object, at_bound: Iterable[str]) -> str:
    """What a reader must know about a search; empty if it ended inside its bounds."""
    problems = [] if converged else ["the search did not converge"]
    return "; ".join(problems + [f"{name} is at a bound" for name in at_bound])


def data_cell(keys: Keys, value: float, reconstruction: str = "", *notes: str) -> Cell:
    note = "; ".join(filter(None, [reconstruction, *notes]))
    return Cell(
        keys, float(value), "data", "reconstructed" if reconstruction else "described", note=note
    )


def tidy_series(series: pd.Series, **keys: str) -> pd.DataFrame:
    """A dated series as a figure's numbers, with `year` as a decimal for the time axis."""
    starts = series.index.start_time
    year = starts.year + (starts.month - 1) / 12
    return pd.DataFrame(
        {**keys, "period": series.index.astype(str), "year": year, "value": series.to_numpy()}
    )
