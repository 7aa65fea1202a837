"""Bringing a folder from `nlroot init` up to date, without losing a user's edits."""

from dataclasses import dataclass
from pathlib import Path

from nlroot.errors import NlrootError
from nlroot.pipeline.folder import shipped
from nlroot.pipeline.folder.shipped import Edit
from nlroot.support.files import copy_file

SHIPPED_CONFIG = Path("config.shipped.yaml")
"""Where an upgrade puts the shipped configuration, if the user's differs from it."""
_CONFIG = Path("config.yaml")


@dataclass(frozen=True)
class Upgrade:
    """What an upgrade did. The files' paths are relative to the workflow's folder."""

    replaced: dict[Path, Edit]
    backup: Path
    """The folder that holds the replaced files. It exists only if there are any."""
    added: list[Path]
    obsolete: dict[Path, Edit]
    """Files of an earlier version. They stay, since a user's own rules may need them."""
    config_differs: bool


def upgrade_workflow(folder: Path) -> Upgrade:
    """Renew the folder's rules and data, keeping a copy of each file that is replaced."""
    if not (folder / "Snakefile").is_file():
        raise NlrootError(f"{folder} holds no workflow to upgrade")
    upgrade = _plan_upgrade(folder)

    # Nothing is replaced until all the copies are safe.
    for file in upgrade.replaced:
        copy_file(folder / file, upgrade.backup / file)
    try:
        for file in [*upgrade.added, *upgrade.replaced]:
            if file != SHIPPED_CONFIG:
                shipped.install(file, folder / file)
        if upgrade.config_differs:
            shipped.install(_CONFIG, folder / SHIPPED_CONFIG)
        shipped.write_record(folder)
    except OSError as error:
        message = f"{error}. The upgrade is unfinished, so mend that and run it again"
        if upgrade.replaced:
            message += f". Your files as they were, with any edits, are in {upgrade.backup}"
        raise NlrootError(message) from error
    return upgrade


def _plan_upgrade(folder: Path) -> Upgrade:
    originals = shipped.Originals(folder)
    files = shipped.shipped_files()
    added = []
    replaced = {}
    for file in files:
        if not (folder / file).exists():
            added.append(file)
        elif not shipped.belongs_to_user(file) and not shipped.is_current(folder, file):
            replaced[file] = originals.edit_of(file)

    config_differs = _CONFIG not in added and not shipped.is_current(folder, _CONFIG)
    if config_differs and _has_another_shipped_config(folder):
        replaced[SHIPPED_CONFIG] = Edit.PERHAPS  # no record says what an upgrade wrote there

    obsolete = {}
    for file in originals.files():
        if file not in files and not shipped.belongs_to_user(file):
            obsolete[file] = originals.edit_of(file)

    return Upgrade(
        replaced=replaced,
        backup=_unused_backup(folder),
        added=added,
        obsolete=obsolete,
        config_differs=config_differs,
    )


def _has_another_shipped_config(folder: Path) -> bool:
    """Tell whether an earlier upgrade left a shipped configuration that differs from today's."""
    earlier = folder / SHIPPED_CONFIG
    return earlier.is_file() and not shipped.is_copy_of(_CONFIG, earlier)


def _unused_backup(folder: Path) -> Path:
    number = 1
    while (folder / f"before-upgrade-{number}").exists():
        number += 1
    return folder / f"before-upgrade-{number}"
