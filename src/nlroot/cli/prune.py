"""`nlroot prune`."""

import copy
import sys
from pathlib import Path

import click
import yaml

from nlroot.errors import ConfigError
from nlroot.pipeline.folder import prune
from nlroot.pipeline.folder.creation import require_workflow
from nlroot.pipeline.plan import Plan


def run_prune(configfiles: tuple[Path, ...], dry_run: bool, yes: bool) -> None:
    """List the simulations that no result or configuration needs, and remove them if allowed."""
    planned = _planned_identities(configfiles)
    try:
        survey = prune.survey_chunks(planned)
    except prune.UnreadableRecordError as error:
        if yes and not dry_run:
            raise
        click.echo(f"{error}.", err=True)
        return

    _list(survey)
    superseded = survey.superseded
    if dry_run:
        click.echo(f"Would remove {_total(superseded)}.")
    elif not superseded:
        click.echo("There is nothing to remove.")
    elif yes or _user_agrees(superseded):
        click.echo(f"Removed {_total(prune.remove_chunks(superseded, planned))}.")
    else:
        click.echo(f"Nothing was removed. `nlroot prune --yes` removes {_total(superseded)}.")


def _list(survey: prune.Survey) -> None:
    click.echo(f"Simulations that the results or the configuration need: {len(survey.needed)}.")
    if survey.of_other_environment:
        click.echo("Kept too, since a run with other versions of the packages may be unfinished:")
    for folder in survey.of_other_environment:
        click.echo(f"  {folder.as_posix()}")

    if survey.superseded:
        click.echo("Needed by neither:")
    for simulation in survey.superseded:
        line = f"{simulation.size / 1e6:9,.2f} MB  {simulation.folder.as_posix()}"
        if simulation.awaits_result:
            line += "  *"
        click.echo(line)
    if any(simulation.awaits_result for simulation in survey.superseded):
        click.echo("* Its experiment has had no result since, so a stopped run may have made it.")
        click.echo("  To keep it, finish that run first, or give its settings with --configfile.")


def _total(simulations: list[prune.Superseded]) -> str:
    size = sum(simulation.size for simulation in simulations)
    return f"{len(simulations)} superseded simulations, of {size / 1e6:,.0f} MB"


def _user_agrees(simulations: list[prune.Superseded]) -> bool:
    """Ask whether to remove them. Where nobody can see the question and answer it, that is a no."""
    if not _at_terminal():
        return False
    prune.refuse_during_run()
    try:
        answer = input(f"Remove {_total(simulations)}? [y/N] ")
    except EOFError:
        click.echo()
        return False
    return answer.strip().lower() in ("y", "yes")


def _at_terminal() -> bool:
    return all(stream is not None and stream.isatty() for stream in (sys.stdin, sys.stdout))


def _planned_identities(configfiles: tuple[Path, ...]) -> set[str]:
    """Return the identities that config.yaml calls for, alone or with one of `configfiles`."""
    require_workflow()
    config = Path("config.yaml")
    given = _settings(config) if config.exists() else {}  # as the Snakefile does
    planned = Plan(given).current_identities()
    for path in configfiles:
        planned |= Plan(_merged(given, _settings(path))).current_identities()
    return planned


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
