"""`nlroot init`."""

from pathlib import Path

from nlroot.errors import NlrootError
from nlroot.files import atomic
from nlroot.shipped import PROJECT

PARTS = ("Snakefile", "config.yaml", "workflow", "examples", "data/sources.csv", "data/published")


def copy_workflow(folder: Path) -> None:
    """Nothing is overwritten."""
    files = [
        path.relative_to(PROJECT)
        for part in PARTS
        for path in (PROJECT / part, *(PROJECT / part).rglob("*"))
        if path.is_file() and "__pycache__" not in path.parts
    ]
    if taken := [file for file in files if (folder / file).exists()]:
        raise NlrootError(f"{folder / taken[0]} exists already; choose a new folder")
    for file in files:
        with atomic(folder / file) as stream:
            stream.write((PROJECT / file).read_bytes())
