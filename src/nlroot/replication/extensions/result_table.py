"""The tests of a user's series as a table, for the workflow and for `nlroot test`."""

from collections.abc import Iterator

import pandas as pd

from nlroot.api.hypothesis_tests.from_file import stars, warnings_of
from nlroot.io.markup import literal
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.layout import Layout

CAPTION = "Unit root tests"
"""The caption of the table."""
LAYOUT = Layout(
    rows=("series", "test"),
    columns=("quantity",),
    decimals_for={"lags": 0, "nobs": 0, "p_value": 4},
    labels={"lags": "Lags", "nobs": "$n$", "critical_value": "5% critical value"},
    verbatim=("series",),
)
"""A row for each series and test."""
MARKS = "*, ** and *** mark a unit root rejected at 10%, 5% and 1%."
"""The sentence of the note that explains the stars."""


def warning_notes(results: pd.DataFrame) -> list[str]:
    """Return each series' warnings as markup, for the foot of the table."""
    notes = []
    for name, rows in results.groupby("series", sort=False):
        for warning in warnings_of(rows):
            notes.append(literal(f"Warning for {name}: {warning}"))
    return notes


def result_cells(results: pd.DataFrame) -> Iterator[Cell]:
    """Yield the five cells of each row of the results of `unit_root_tests`."""
    for row in results.itertuples():
        keys = {"series": str(row.series), "test": row.test}
        yield Cell({**keys, "quantity": "statistic"}, row.statistic, mark=stars(row.pvalue))
        yield Cell(
            {**keys, "quantity": "p_value"},
            row.pvalue,
            basis="simulated",
            std_error=row.pvalue_std_error,
        )
        yield Cell({**keys, "quantity": "critical_value"}, row.critical_5, basis="simulated")
        yield Cell({**keys, "quantity": "lags"}, row.lags)
        yield Cell({**keys, "quantity": "nobs"}, row.nobs)
