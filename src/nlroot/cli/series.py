"""`nlroot test`."""

import json
import textwrap
from typing import Any

import click
import pandas as pd

from nlroot.api.hypothesis_tests import from_file
from nlroot.api.hypothesis_tests.results import wrapped
from nlroot.cli.reading import read_or_list
from nlroot.cli.spelling import as_options
from nlroot.io.pandas_input.checks import without_midnight
from nlroot.io.terminal import plain_table, printable
from nlroot.replication.extensions import result_table
from nlroot.replication.report.latex import latex_table
from nlroot.support.csv_files import csv_text

_JSON_KEYS = ["series", "test", "statistic", "pvalue", "lags", "nobs", "warnings"]
_LINE_WIDTH = 88
# A smaller p-value could be printed as zero.
_SMALLEST_PVALUE = 0.0001


def run_tests(form: str, **options: Any) -> None:
    """Test each series in the file, and print the results in the given format.

    `options` are those for reading the file, and those of `unit_root_tests`.
    """
    contents = read_or_list(options)
    if contents is None:
        return
    if options["lags"].removeprefix("-").isdecimal():
        options["lags"] = int(options["lags"])
    results = from_file.run_on_contents(contents, options, progress=True)
    results["warnings"] = [tuple(map(as_options, texts)) for texts in results["warnings"]]
    note = f"{from_file.method_note(options)} {result_table.MARKS}"

    if form == "json":
        click.echo(json.dumps(results[_JSON_KEYS].to_dict("records"), indent=1))
    elif form == "csv":
        click.echo(_csv(results), nl=False)
    elif form == "latex":
        click.echo(_latex(results, note), nl=False)
    else:
        blocks = [_block(rows) for _, rows in results.groupby("series", sort=False)]
        click.echo("\n\n".join([*blocks, textwrap.fill(note, _LINE_WIDTH)]))


def _csv(results: pd.DataFrame) -> str:
    joined = results.assign(warnings=results["warnings"].map(" ".join))
    return csv_text(list(joined.columns), joined.to_dict("records"))


def _latex(results: pd.DataFrame, note: str) -> str:
    return latex_table(
        list(result_table.result_cells(results)),
        result_table.LAYOUT,
        caption=result_table.CAPTION,
        label="tab:unit-roots",
        notes=[note, *result_table.warning_notes(results)],
    )


def _block(rows: pd.DataFrame) -> str:
    """Lay out one series' results for a terminal: a title, a line for each test, and warnings."""
    table = [("test", "statistic", "5% critical", "p-value", "")]
    for row in rows.itertuples():
        pvalue = max(row.pvalue, _SMALLEST_PVALUE)
        numbers = (f"{row.statistic:.3f}", f"{row.critical_5:.3f}", f"{pvalue:.4f}")
        table.append((row.test, *numbers, from_file.stars(row.pvalue)))

    parts = [printable(_title(rows.iloc[0])), textwrap.indent(plain_table(table, "<>>><"), "  ")]
    for warning in from_file.warnings_of(rows):
        parts.append(wrapped(printable(warning), "  Warning: "))
    return "\n".join(parts)


def _title(row: pd.Series) -> str:
    first = without_midnight(row["first"])
    last = without_midnight(row["last"])
    lags = "1 lag" if row["lags"] == 1 else f"{row['lags']} lags"
    return f"{row['series']}: {first} to {last}, {lags}, {row['nobs']} observations used"
