"""A folder that holds the workflow: writing it, bringing it up to date, and tidying it."""

import re
import shutil
from collections.abc import Collection, Iterator
from pathlib import Path

from nlroot.errors import ConfigError, NlrootError
from nlroot.pipeline import paths
from nlroot.support.files import atomic
from nlroot.support.locations import PROJECT

_OWN = ("config.yaml", "workflow/profiles", "examples")
"""Written once, and then the user's."""
_SHIPPED = (
    "Snakefile",
    "profiles",
    "workflow/rules",
    "workflow/schemas",
    "data/sources.csv",
    "data/published",
)
_BACKUP = Path("before-upgrade")


def write_workflow(folder: Path) -> None:
    """Nothing is overwritten."""
    files = list(_files((*_OWN, *_SHIPPED)))
    if taken := [file for file in files if (folder / file).exists()]:
        raise NlrootError(f"{folder / taken[0]} exists already; choose a new folder, or --upgrade")
    for file in files:
        _copy(PROJECT / file, folder / file)


def upgrade_workflow(folder: Path) -> Path | None:
    """Returns where the files that it replaced were put, if there were any."""
    if not (folder / "Snakefile").is_file():
        raise NlrootError(f"{folder} holds no workflow to upgrade")
    backups = (folder / f"{_BACKUP}-{number}" for number in range(1, 10_000))
    backup = next(path for path in backups if not path.exists())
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
    for path in (paths.SOURCES, paths.PUBLISHED / "index.csv"):
        if not path.is_file():
            raise ConfigError(
                f"{Path.cwd()} has no {path.as_posix()}; run the workflow in its own folder, or "
                "write one with `nlroot init DIR`"
            )


def upgrade_advice() -> list[str]:
    """For a folder from the first release, whose rules start a script for each job."""
    snakefile = Path("Snakefile")
    if not snakefile.is_file() or b"Runner" in snakefile.read_bytes():
        return []
    return [
        "This folder's workflow is from an earlier release. `nlroot init --upgrade .` brings the",
        "faster rules and progress, and shows the new contest and counts in config.shipped.yaml.",
    ]


def superseded_chunks(current: Collection[str]) -> list[Path]:
    """The folders of chunks whose identity no experiment has. Other seeds' are kept."""
    root = Path(paths.CHUNK).parents[2]
    named = (
        (path, re.fullmatch(r"([0-9a-f]{16})-seed\d+", path.name)) for path in root.glob("*/*")
    )
    return sorted(
        p for p, found in named if found and found[1] not in current and not p.is_symlink()
    )


def remove_chunks(folders: list[Path]) -> None:
    if any(Path(".snakemake/locks").glob("*")):
        raise NlrootError("a run is going; if it was killed, run `snakemake --unlock` first")
    for folder in folders:
        shutil.rmtree(folder)


def _files(parts: tuple[str, ...]) -> Iterator[Path]:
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
