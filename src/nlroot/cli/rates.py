"""`nlroot rates`."""

from pathlib import Path
from typing import Any

import click

from nlroot.api.exchange_rates import real_exchange_rates
from nlroot.support.files import write_text


def run_rates(countries: tuple[str, ...], output: Path | None, **options: Any) -> None:
    frame = real_exchange_rates(",".join(countries), **options)
    kept = [f"kept the reply as {s['file']}" for s in frame.attrs["sources"] if "file" in s]
    for note in [*frame.attrs["notes"], *kept]:
        click.echo(note, err=True)
    text = frame.to_csv(lineterminator="\n")
    if output:
        write_text(output, text)
    else:
        click.echo(text, nl=False)
