"""`nlroot diff`."""

import csv
from collections.abc import Iterable, Sequence
from itertools import groupby
from pathlib import Path

import click

from nlroot.errors import FileError, NlrootError
from nlroot.io.terminal import plain_table, printable
from nlroot.replication.judging.agreement import LARGE, ComparisonRow, agreement
from nlroot.replication.judging.comparison import COLUMNS
from nlroot.replication.report.terminal_counts import verdict_counts
from nlroot.support.csv_files import is_number, read_csv

_MOST_PAIRS_SHOWN = 20
_NUMERIC = ("published", "reproduced", "std_error", "replications", "failed", "tolerance")


def run_diff(
    paper: str | None, table: str | None, comparison: Path, against: Path | None, differing: bool
) -> bool:
    """Show a run beside print or beside another run. Return False if two runs disagree."""
    rows = _select(comparison, paper, table)
    if against:
        return _against(rows, _select(against, paper, table))
    if not paper and not differing:
        click.echo(
            f"{verdict_counts(rows)}\n\nName a paper, and perhaps a table, to see the cells."
        )
        return True

    shown = rows
    if differing:
        shown = [row for row in rows if row["verdict"] == "differs"]
    for (name, number), cells in groupby(shown, key=lambda row: (row["paper"], row["table"])):
        click.echo(f"{printable(name)} {printable(number)}\n{_cell_table(cells)}\n")
    click.echo(verdict_counts(rows))
    return True


def _cell_table(rows: Iterable[ComparisonRow]) -> str:
    lines = [("cell", "reading", "printed", "ours", "tolerance", "verdict")]
    for row in rows:
        ours = _short(row["reproduced"])
        tolerance = _short(row["tolerance"], digits=2)
        lines.append(
            (row["cell"], row["reading"], row["published"], ours, tolerance, row["verdict"])
        )
    return plain_table(lines, "<<>>><")


def _select(path: Path, paper: str | None, table: str | None) -> Sequence[ComparisonRow]:
    """Return a comparison's rows, of one paper and table if those are given."""
    rows = _read_comparison(path)
    for key, wanted in (("paper", paper), ("table", table)):
        if not wanted:
            continue
        known = dict.fromkeys(row[key] for row in rows)
        if wanted not in known:
            raise NlrootError(f"{path} has no {key} {wanted!r}; it has {', '.join(known)}")
        rows = [row for row in rows if row[key] == wanted]
    return rows


def _read_comparison(path: Path) -> list[dict[str, str]]:
    if not path.is_file():
        raise FileError(
            f"{path} does not exist; a run of the workflow writes results/comparison.csv"
        )
    try:
        rows = read_csv(path)
    except (ValueError, csv.Error) as error:
        raise FileError(f"{path} is not a comparison: {error}") from None
    if not rows or not set(COLUMNS) <= set(rows[0]):
        raise FileError(f"{path} is not a comparison: it needs rows with {', '.join(COLUMNS)}")
    for line, row in enumerate(rows, start=2):
        for column in _NUMERIC:
            if row[column] and not is_number(row[column]):
                raise FileError(
                    f"{path}: column {column!r}, row {line}: {row[column]!r} is not a number"
                )
    return rows


def _short(number: str, digits: int = 5) -> str:
    return f"{float(number):.{digits}g}" if number else ""


def _against(ours: Sequence[ComparisonRow], theirs: Sequence[ComparisonRow]) -> bool:
    """Show the cells in which two runs lie far apart, and tell whether chance allows that."""
    found = agreement(ours, theirs)
    if not found.pairs:
        raise NlrootError("the two runs have no computed cell in common")
    large = found.large
    if large:
        lines = [("table", "cell", "reading", "this run", "other", "s.e. apart")]
        for pair in large[:_MOST_PAIRS_SHOWN]:
            row = pair.ours
            table = f"{row['paper']}/{row['table']}"
            values = (_short(row["reproduced"]), _short(pair.theirs["reproduced"]))
            distance = f"{pair.distance:.1f}" if pair.simulated else "not simulated"
            lines.append((table, row["cell"], row["reading"], *values, distance))
        click.echo(plain_table(lines, "<<<>>>") + "\n")
    click.echo(
        f"{len(found.pairs)} cells compared; {found.one_sided} have a value in one run only.\n"
        f"{len(large)} are more than {LARGE} standard errors apart. "
        f"Chance allows {found.large_allowed}, none beyond {found.largest_allowed:.1f}."
    )
    if found.holds:
        click.echo("The runs agree.")
    else:
        click.echo("The runs disagree by more than chance allows.")
    return found.holds
