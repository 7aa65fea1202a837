"""`nlroot test` and `nlroot fit`."""

import json
import textwrap
from pathlib import Path
from typing import Any

import click
import pandas as pd

from nlroot.csv_files import csv_text
from nlroot.errors import NlrootError
from nlroot.inference import from_file
from nlroot.inference.fitting import fit
from nlroot.inference.progress import Progress
from nlroot.inference.unit_root import unit_root_tests
from nlroot.report.latex import latex_table
from nlroot.report.plain import plain_table, printable

JSON_KEYS = ["series", "test", "statistic", "pvalue", "lags", "nobs"]


def _read(options: dict[str, Any]) -> pd.DataFrame:
    """Takes the options for reading out of `options`."""
    reading = {
        key: options.pop(key)
        for key in ("path", "columns", "log", "sheet", "decimal", "date_order")
    }
    frame = from_file.read_testable(**reading)
    for note in frame.attrs["notes"]:
        click.echo(printable(f"{reading['path']}: {note}"), err=True)
    return frame


def run_tests(form: str, lags: str, **options: Any) -> None:
    frame = _read(options)
    rule = int(lags) if lags.removeprefix("-").isdecimal() else lags.lower()
    results = unit_root_tests(frame, lags=rule, progress=True, **options)
    note = (
        f"{from_file.method_note(options['trend'], rule, options['bootstrap'])} {from_file.MARKS}"
    )
    if form == "json":
        click.echo(json.dumps(results[JSON_KEYS].to_dict("records"), indent=1))
    elif form == "csv":
        click.echo(csv_text(list(results.columns), results.to_dict("records")), nl=False)
    elif form == "latex":
        cells = list(from_file.result_cells(results))
        click.echo(
            latex_table(cells, from_file.LAYOUT, from_file.CAPTION, "tab:unit-roots", [note]),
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
    return f"{printable(title)}\n{textwrap.indent(plain_table(lines, '<>>><'), '  ')}"


def run_fits(plot: Path | None, **options: Any) -> None:
    frame = _read(options)
    if plot and frame.shape[1] > 1:
        raise NlrootError("--plot needs one series; choose it with --column")
    for position, (name, column) in enumerate(frame.items()):
        with Progress(f"fitting {name!r}", shown=True):
            fitted = fit(column.dropna(), **options)
            checks = fitted.diagnostics()
            if plot:
                fitted.plot(plot)
        lines = [("Diagnostics", "statistic", "d.f.", "p-value")] + [
            (f"  {r.test}", f"{r.statistic:.3f}", str(r.dof), f"{r.pvalue:.4f}")
            for r in checks.itertuples()
        ]
        click.echo(
            "\n" * bool(position) + f"{printable(fitted.summary())}\n\n{plain_table(lines, '<>>>')}"
        )
