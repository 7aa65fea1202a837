"""Reading the file that `nlroot test` or `nlroot fit` is given."""

from typing import Any

import click

from nlroot.api.hypothesis_tests import from_file
from nlroot.io.pandas_input.checks import describe_position
from nlroot.io.terminal import plain_table, printable
from nlroot.io.userfile.contents import Contents


def read_or_list(options: dict[str, Any]) -> Contents | None:
    """Return the file's series, or with --list print them and return None.

    The options for reading are taken out of `options`.
    """
    path = options.pop("path")
    listing = options.pop("listing")
    reading = {key: options.pop(key) for key in from_file.READING + from_file.SAMPLING}
    contents = from_file.read_testable(path, reading, listing)
    # The remarks also name the skipped series, which a list shows in its table.
    notes = contents.notes if listing else contents.remarks
    for note in notes:
        click.echo(printable(f"{path}: {note}"), err=True)
    if listing:
        click.echo(_list_of_series(contents))
        return None
    return contents


def _list_of_series(contents: Contents) -> str:
    lines = [("series", "first", "last", "values", "")]
    for name, y in contents.series.items():
        lines.append(
            (name, describe_position(y.index, 0), describe_position(y.index, -1), f"{len(y):,}", "")
        )
    for name, reason in contents.skipped.items():
        lines.append((name, "", "", "", f"skipped {reason}"))
    return plain_table(lines, "<<<><")
