"""`nlroot test`, and the reading that it shares with `nlroot fit`."""

import json
import textwrap
from typing import Any

import click
import pandas as pd

from nlroot.api.hypothesis_tests import from_file
from nlroot.api.hypothesis_tests.results import wrapped
from nlroot.cli.spelling import as_options
from nlroot.io.pandas_input.checks import place
from nlroot.io.terminal import plain_table, printable
from nlroot.io.userfile.contents import Contents
from nlroot.replication.extensions import result_table
from nlroot.replication.report.latex import latex_table
from nlroot.support.csv_files import csv_text

JSON_KEYS = ["series", "test", "statistic", "pvalue", "lags", "nobs", "warnings"]


def read_or_list(options: dict[str, Any]) -> Contents | None:
    """Takes the options for reading out of `options`. None if a list was all that was wanted."""
    path, listing = options.pop("path"), options.pop("listing")
    reading = {key: options.pop(key) for key in from_file.READING + from_file.SAMPLING}
    contents = from_file.read_testable(path, reading, listing)
    for note in contents.notes if listing else contents.remarks:
        click.echo(printable(f"{path}: {note}"), err=True)
    if not listing:
        return contents
    lines = [("series", "first", "last", "values", "")]
    for name, y in contents.series.items():
        lines.append((name, place(y.index, 0), place(y.index, -1), f"{len(y):,}", ""))
    lines += [(name, "", "", "", f"skipped {why}") for name, why in contents.skipped.items()]
    click.echo(plain_table(lines, "<<<><"))
    return None


def run_tests(form: str, lags: str, **options: Any) -> None:
    if not (contents := read_or_list(options)):
        return
    rule = int(lags) if lags.removeprefix("-").isdecimal() else lags
    results = from_file.run_on(contents, options | {"lags": rule}, progress=True)
    results["warnings"] = [tuple(map(as_options, texts)) for texts in results["warnings"]]
    note = f"{from_file.method_note(options | {'lags': rule})} {result_table.MARKS}"
    if form == "json":
        click.echo(json.dumps(results[JSON_KEYS].to_dict("records"), indent=1))
    elif form == "csv":
        rows = results.assign(warnings=results["warnings"].map(" ".join)).to_dict("records")
        click.echo(csv_text(list(results.columns), rows), nl=False)
    elif form == "latex":
        cells = list(result_table.result_cells(results))
        notes = [note, *result_table.warning_notes(results)]
        click.echo(
            latex_table(cells, result_table.LAYOUT, result_table.CAPTION, "tab:unit-roots", notes),
            nl=False,
        )
    else:
        blocks = [_block(rows) for _, rows in results.groupby("series", sort=False)]
        click.echo("\n\n".join([*blocks, textwrap.fill(note, 88)]))


def _block(rows: pd.DataFrame) -> str:
    first = rows.iloc[0]
    span = " to ".join(str(first[end]).removesuffix(" 00:00:00") for end in ("first", "last"))
    lags = f"{first['lags']} lag{'s' * int(first['lags'] != 1)}"
    title = f"{first['series']}: {span}, {lags}, {first['nobs']} observations used"
    lines = [("test", "statistic", "5% critical", "p-value", "")] + [
        (
            r.test,
            f"{r.statistic:.3f}",
            f"{r.critical_5:.3f}",
            f"{max(r.pvalue, 1e-4):.4f}",
            from_file.stars(r.pvalue),
        )
        for r in rows.itertuples()
    ]
    warned = (wrapped(printable(text), "  Warning: ") for text in from_file.warnings_of(rows))
    return "\n".join(
        [printable(title), textwrap.indent(plain_table(lines, "<>>><"), "  "), *warned]
    )
