"""Testing the series in a file, as the command line and the workflow both do."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from nlroot.datasets.userfile.reader import read_series
from nlroot.errors import FileError, SeriesError
from nlroot.exhibits.cells import Cell
from nlroot.exhibits.layout import Layout
from nlroot.exhibits.markup import literal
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


def method_note(options: Mapping[str, Any]) -> str:
    """`options` are those of `unit_root_tests`."""
    removed = ", removed by GLS" * (options["detrend"] == "gls")
    sentences = [f"The alternatives are stationary around {AROUND[options['trend']]}{removed}."]
    if isinstance(options["lags"], str):
        sentences.append(f"Lags are chosen by {RULE_NAMES[options['lags']]}.")
    if options["grid"] == "wide":
        sentences.append("Thresholds run out to the 1% and 99% quantiles.")
    walks = "random walks tested in the same way"
    sentences.append(
        f"P-values are from {'a wild sieve bootstrap' if options['bootstrap'] else walks}."
    )
    return " ".join(sentences)


def warnings_of(rows: pd.DataFrame) -> list[str]:
    """Of one series, each once. One that applies to only some of the tests names them."""
    tests: dict[str, list[str]] = {}
    for row in rows.itertuples():
        for warning in row.warnings:
            tests.setdefault(warning, []).append(row.test)
    return [
        text if len(names) == len(rows) else f"{text} This concerns {', '.join(names)}."
        for text, names in tests.items()
    ]


def warning_notes(results: pd.DataFrame) -> list[str]:
    """As markup, for the foot of a table."""
    return [
        literal(f"Warning for {name}: {warning}")
        for name, rows in results.groupby("series", sort=False)
        for warning in warnings_of(rows)
    ]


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
