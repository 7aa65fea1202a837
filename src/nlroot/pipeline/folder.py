"""A folder that holds the workflow: writing it, bringing it up to date, and tidying it."""

import re
import shutil
from collections.abc import Collection, Iterator
from pathlib import Path

from nlroot.errors import ConfigError, NlrootError
from nlroot.pipeline import paths
from nlroot.support.files import atomic
from nlroot.support.locations import PROJECT

# These are written once, and are then the user's.
_OWN = ("config.yaml", "workflow/profiles", "examples")
# These are renewed by an upgrade.
_SHIPPED = (
    "Snakefile",
    "profiles",
    "workflow/rules",
    "workflow/schemas",
    "data/sources.csv",
    "data/published",
)
_CHUNK_FOLDER = re.compile(r"(?P<identity>[0-9a-f]{16})-seed\d+")


def write_workflow(folder: Path) -> None:
    """Copy the workflow into the folder, unless that would overwrite a file."""
    files = list(_files((*_OWN, *_SHIPPED)))
    taken = [file for file in files if (folder / file).exists()]
    if taken:
        raise NlrootError(f"{folder / taken[0]} exists already; choose a new folder, or --upgrade")
    for file in files:
        _copy(PROJECT / file, folder / file)


def upgrade_workflow(folder: Path) -> Path | None:
    """Renew the folder's rules, and return where the replaced files were put, if any were."""
    if not (folder / "Snakefile").is_file():
        raise NlrootError(f"{folder} holds no workflow to upgrade")
    backup = _unused_backup(folder)
    for file in _files(_SHIPPED):
        if _differs(folder, file):
            if (folder / file).exists():
                _copy(folder / file, backup / file)
            _copy(PROJECT / file, folder / file)
    for file in _files(_OWN):
        if not (folder / file).exists():
            _copy(PROJECT / file, folder / file)
    if _differs(folder, Path("config.yaml")):
        _copy(PROJECT / "config.yaml", folder / "config.shipped.yaml")
    return backup if backup.exists() else None


def require_workflow() -> None:
    """Raise unless the working folder holds a workflow."""
    for path in (paths.SOURCES, paths.PUBLISHED / "index.csv"):
        if not path.is_file():
            raise ConfigError(
                f"{Path.cwd()} has no {path.as_posix()}; run the workflow in its own folder, or "
                "write one with `nlroot init DIR`"
            )


def upgrade_advice() -> list[str]:
    """Advise an upgrade to a folder of the first release, which starts a script for each job."""
    snakefile = Path("Snakefile")
    # The Snakefile of every later release names one of these classes.
    if not snakefile.is_file() or re.search(b"Runner|Hooks", snakefile.read_bytes()):
        return []
    return [
        "This folder's workflow is from an earlier release. `nlroot init --upgrade .` brings the",
        "faster rules and progress, and shows the new contest and counts in config.shipped.yaml.",
    ]


def superseded_chunks(current: Collection[str]) -> list[Path]:
    """Return the folders of chunks whose identity is not `current`. Other seeds' are kept."""
    all_chunks = Path(paths.CHUNK).parents[2]
    superseded = []
    for folder in sorted(all_chunks.glob("*/*")):
        name = _CHUNK_FOLDER.fullmatch(folder.name)
        if name and name["identity"] not in current and not folder.is_symlink():
            superseded.append(folder)
    return superseded


def remove_chunks(folders: list[Path]) -> None:
    """Remove these folders of chunks, unless a run may be using them."""
    if any(Path(".snakemake/locks").glob("*")):
        raise NlrootError("a run is going; if it was killed, run `snakemake --unlock` first")
    for folder in folders:
        shutil.rmtree(folder)


def _unused_backup(folder: Path) -> Path:
    number = 1
    while (folder / f"before-upgrade-{number}").exists():
        number += 1
    return folder / f"before-upgrade-{number}"


def _files(parts: tuple[str, ...]) -> Iterator[Path]:
    """Yield the shipped files in these files and folders, relative to the project."""
    for part in parts:
        for path in (PROJECT / part, *(PROJECT / part).rglob("*")):
            if path.is_file() and "__pycache__" not in path.parts:
                yield path.relative_to(PROJECT)


def _differs(folder: Path, file: Path) -> bool:
    return (
        not (folder / file).is_file()
        or (folder / file).read_bytes() != (PROJECT / file).read_bytes()
    )


def _copy(origin: Path, target: Path) -> None:
    with atomic(target) as stream:
        stream.write(origin.read_bytes())
