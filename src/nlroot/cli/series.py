"""`nlroot test` and `nlroot fit`."""

import json
import math
import textwrap
from pathlib import Path
from typing import Any

import click
import pandas as pd

from nlroot.cli.spelling import as_options
from nlroot.csv_files import csv_text
from nlroot.datasets.userfile.contents import Contents
from nlroot.errors import NlrootError
from nlroot.inference import from_file
from nlroot.inference.fitted import Fitted
from nlroot.inference.fitting import fit
from nlroot.inference.inputs import place
from nlroot.inference.progress import Progress
from nlroot.inference.results import wrapped
from nlroot.report.latex import latex_table
from nlroot.report.plain import plain_table, printable

JSON_KEYS = ["series", "test", "statistic", "pvalue", "lags", "nobs", "warnings"]


def _read(options: dict[str, Any]) -> Contents | None:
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
    if not (contents := _read(options)):
        return
    rule = int(lags) if lags.removeprefix("-").isdecimal() else lags
    results = from_file.run_on(contents, options | {"lags": rule}, progress=True)
    results["warnings"] = [tuple(map(as_options, texts)) for texts in results["warnings"]]
    note = f"{from_file.method_note(options | {'lags': rule})} {from_file.MARKS}"
    if form == "json":
        click.echo(json.dumps(results[JSON_KEYS].to_dict("records"), indent=1))
    elif form == "csv":
        rows = results.assign(warnings=results["warnings"].map(" ".join)).to_dict("records")
        click.echo(csv_text(list(results.columns), rows), nl=False)
    elif form == "latex":
        cells = list(from_file.result_cells(results))
        notes = [note, *from_file.warning_notes(results)]
        click.echo(
            latex_table(cells, from_file.LAYOUT, from_file.CAPTION, "tab:unit-roots", notes),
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


def run_fits(plot: Path | None, half_life: bool, **options: Any) -> None:
    if not (contents := _read(options)):
        return
    if plot and len(contents.series) > 1:
        raise NlrootError("--plot needs one series; choose it with --column")
    for position, (name, column) in enumerate(contents.series.items()):
        with Progress(f"fitting {name!r}", shown=True):
            fitted = fit(column, **options)
            summary, checks = fitted.summary(), fitted.diagnostics()
            if plot:
                fitted.plot(plot)
        lines = [("Diagnostics", "statistic", "d.f.", "p-value")] + [
            (f"  {r.test}", f"{r.statistic:.3f}", str(r.dof), f"{r.pvalue:.4f}")
            for r in checks.itertuples()
        ]
        click.echo(
            "\n" * bool(position)
            + f"{printable(as_options(summary))}\n\n{plain_table(lines, '<>>>')}"
        )
        if half_life:
            click.echo(f"\n{_half_life(fitted)}")


def _half_life(fitted: Fitted) -> str:
    estimate, (low, high) = fitted.half_life(), fitted.half_life_interval()
    upper = f"to {high:g}" if math.isfinite(high) else "up, with no upper limit"
    return f"A shock of one sigma halves in {estimate:g} periods (95% from {low:g} {upper})."
