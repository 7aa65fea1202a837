"""`nlroot init`."""

from pathlib import Path

from nlroot.errors import NlrootError
from nlroot.files import atomic

PARTS = ("Snakefile", "config.yaml", "workflow", "data/sources.csv", "data/published")
_PACKAGE = Path(__file__).parents[1]


def copy_workflow(folder: Path) -> None:
    """From the copy inside a wheel, or from the checkout. Nothing is overwritten."""
    origin = _PACKAGE / "project" if (_PACKAGE / "project").is_dir() else _PACKAGE.parents[1]
    files = [
        path.relative_to(origin)
        for part in PARTS
        for path in (origin / part, *(origin / part).rglob("*"))
        if path.is_file() and "__pycache__" not in path.parts
    ]
    if taken := [file for file in files if (folder / file).exists()]:
        raise NlrootError(f"{folder / taken[0]} exists already; choose a new folder")
    for file in files:
        with atomic(folder / file) as stream:
            stream.write((origin / file).read_bytes())
