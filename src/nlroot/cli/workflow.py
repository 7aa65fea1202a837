"""`nlroot init` and `nlroot prune`."""

import copy
from pathlib import Path

import click
import yaml

from nlroot.errors import ConfigError


def run_init(folder: Path, upgrade: bool) -> None:
    """Write the workflow into a folder, or renew the one that is there."""
    from nlroot.pipeline.folder import upgrade_workflow, write_workflow

    if not upgrade:
        write_workflow(folder)
        click.echo(f"Wrote the workflow to {folder}. There, run: nlroot run")
        return
    backup = upgrade_workflow(folder)
    if backup:
        click.echo(f"The files that were replaced are in {backup}.")
    else:
        click.echo("It is up to date.")
    if (folder / "config.shipped.yaml").exists():
        click.echo("Your config.yaml is unchanged. Compare it with config.shipped.yaml.")


def run_prune(configfiles: tuple[Path, ...], dry_run: bool) -> None:
    """Remove the simulations that config.yaml does not use, alone or with one of `configfiles`."""
    from nlroot.pipeline.folder import remove_chunks, require_workflow, superseded_chunks
    from nlroot.pipeline.plan import Plan

    require_workflow()
    given = _settings(Path("config.yaml"))
    current = Plan(given, dry=True).current_identities()
    for path in configfiles:
        current |= Plan(_merged(given, _settings(path)), dry=True).current_identities()
    folders = superseded_chunks(current)
    size = 0
    for folder in folders:
        size += sum(file.stat().st_size for file in folder.iterdir())
    if not dry_run:
        remove_chunks(folders)
    verb = "Would remove" if dry_run else "Removed"
    click.echo(f"{verb} {len(folders)} superseded simulations, of {size / 1e6:,.0f} MB.")


def _settings(path: Path) -> dict[str, object]:
    try:
        settings = yaml.safe_load(path.read_bytes()) or {}
    except yaml.YAMLError as error:
        raise ConfigError(f"{path} is not valid YAML: {error}") from None
    if not isinstance(settings, dict):
        raise ConfigError(f"{path} must hold keys with their values")
    return settings


def _merged(first: dict[str, object], second: dict[str, object]) -> dict[str, object]:
    """Combine two configurations as Snakemake's --configfile does."""
    from snakemake.utils import update_config

    merged = copy.deepcopy(first)
    update_config(merged, second)
    return merged
