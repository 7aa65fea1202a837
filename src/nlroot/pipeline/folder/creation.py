"""A folder that holds the workflow: writing it, and recognising it."""

import re
from pathlib import Path

from nlroot.errors import ConfigError, NlrootError
from nlroot.pipeline import paths
from nlroot.pipeline.folder import shipped


def write_workflow(folder: Path) -> None:
    """Copy the workflow into the folder, unless that would overwrite a file."""
    files = shipped.shipped_files()
    taken = [file for file in files if (folder / file).exists()]
    if taken:
        raise NlrootError(f"{folder / taken[0]} exists already; choose a new folder, or --upgrade")
    for file in files:
        shipped.install(file, folder / file)
    shipped.write_record(folder)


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
