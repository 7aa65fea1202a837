"""Testing the series in a file, as the command line and the workflow both do."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd

from nlroot.datasets.userfile.reader import read_series
from nlroot.errors import FileError, SeriesError
from nlroot.exhibits.cells import Cell
from nlroot.exhibits.layout import Layout
from nlroot.inference.inputs import as_series
from nlroot.inference.results import LEVELS
from nlroot.inference.unit_root import AROUND, RULE_NAMES

CAPTION = "Unit root tests"
LAYOUT = Layout(
    ("series", "test"),
    ("quantity",),
    decimals_for={"lags": 0, "nobs": 0, "p_value": 4},
    labels={"lags": "Lags", "nobs": "$n$", "critical_value": "5% critical value"},
    verbatim=("series",),
)
MARKS = "*, ** and *** mark a unit root rejected at 10%, 5% and 1%."


def read_testable(path: str | Path, **options: Any) -> pd.DataFrame:
    """`read_series`, with every column checked before any long work starts."""
    frame = read_series(path, **options)
    for name, (first, last) in frame.attrs["rows"].items():
        try:
            as_series(frame[name].dropna().rename(None))
        except SeriesError as error:
            raise FileError(f"{path}: column {name!r}, rows {first} to {last}: {error}") from None
    return frame


def stars(pvalue: float) -> str:
    return "*" * sum(pvalue <= alpha for alpha in LEVELS.values())


def method_note(trend: str, lags: int | str, bootstrap: bool) -> str:
    chosen = f"Lags are chosen by {RULE_NAMES[lags]}. " if isinstance(lags, str) else ""
    source = "a wild sieve bootstrap" if bootstrap else "random walks tested in the same way"
    alternatives = f"The alternatives are stationary around {AROUND[trend]}."
    return f"{alternatives} {chosen}P-values are from {source}."


def result_cells(results: pd.DataFrame) -> Iterator[Cell]:
    for row in results.itertuples():
        keys = {"series": str(row.series), "test": row.test}
        yield Cell({**keys, "quantity": "statistic"}, row.statistic, mark=stars(row.pvalue))
        yield Cell(
            {**keys, "quantity": "p_value"}, row.pvalue, "simulated", std_error=row.pvalue_std_error
        )
        yield Cell({**keys, "quantity": "critical_value"}, row.critical_5, "simulated")
        yield Cell({**keys, "quantity": "lags"}, row.lags)
        yield Cell({**keys, "quantity": "nobs"}, row.nobs)
