"""`nlroot init`."""

from pathlib import Path

import click

from nlroot.pipeline.folder.creation import write_workflow
from nlroot.pipeline.folder.shipped import Edit
from nlroot.pipeline.folder.upgrade import SHIPPED_CONFIG, Upgrade, upgrade_workflow

_MARKS = {
    Edit.NO: "",
    Edit.YES: "  (edited by you)",
    Edit.PERHAPS: "  (perhaps edited: the version that wrote it is unknown)",
}


def run_init(folder: Path, upgrade: bool) -> None:
    """Write the workflow into a folder, or renew the one that is there."""
    if upgrade:
        _report(upgrade_workflow(folder))
    else:
        write_workflow(folder)
        click.echo(f"Wrote the workflow to {folder}. There, run: nlroot run")


def _report(upgrade: Upgrade) -> None:
    if not upgrade.replaced and not upgrade.added:
        click.echo("It is up to date.")
    _list("Added:", dict.fromkeys(upgrade.added, Edit.NO))
    _list("No longer used, and left for you to delete:", upgrade.obsolete)
    _list("Replaced:", upgrade.replaced)
    if upgrade.replaced:
        click.echo(f"The files that were replaced are in {upgrade.backup}.")

    edited = [file for file, edit in upgrade.replaced.items() if edit is not Edit.NO]
    if edited:
        click.echo("Your changes to the marked files apply only if you carry them over from there.")
    if any(file.is_relative_to("data") for file in edited):
        click.echo("Until you do, runs use the printed numbers and addresses that nlroot ships.")
    if upgrade.config_differs:
        click.echo(f"Your config.yaml is unchanged. Compare it with {SHIPPED_CONFIG}.")


def _list(heading: str, files: dict[Path, Edit]) -> None:
    if files:
        click.echo(heading)
    for file, edit in files.items():
        click.echo(f"  {file.as_posix()}{_MARKS[edit]}")
