"""`nlroot rates`."""

from pathlib import Path
from typing import Any

import click

from nlroot.api.exchange_rates import real_exchange_rates
from nlroot.support.files import write_text


def run_rates(countries: tuple[str, ...], output: Path | None, **options: Any) -> None:
    """Write the real exchange rates as CSV, and their notes to standard error."""
    frame = real_exchange_rates(",".join(countries), **options)
    for note in frame.attrs["notes"]:
        click.echo(note, err=True)
    for source in frame.attrs["sources"]:
        if "file" in source:
            click.echo(f"kept the reply as {source['file']}", err=True)
    text = frame.to_csv(lineterminator="\n")
    if output:
        write_text(output, text)
    else:
        click.echo(text, nl=False)
