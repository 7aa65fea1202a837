"""Keeps a user's file, such as a `statistics.py` beside the Snakefile, from passing for a module.

Snakemake puts the workflow's folder first on the import path. This module must therefore import
nothing that Python has not loaded by then.
"""

import sys
from importlib.machinery import PathFinder
from pathlib import Path


def search_workflow_folder_last() -> None:
    """Move the workflow's folder to the end of the import path, where a user's rules find it."""
    # Snakemake may not have come to the Snakefile yet. It adds no folder that is there already.
    if Path("Snakefile").is_file() and str(Path.cwd()) not in sys.path:
        sys.path.append(str(Path.cwd()))
    others = _other_folders()
    sys.path[:] = others + [entry for entry in sys.path if entry not in others]


def shadowing_files() -> list[str]:
    """Return the files in the working folder that are named like a standard or installed module."""
    others = _other_folders()
    files = []
    for file in sorted([*Path().glob("*.py"), *Path().glob("*/__init__.py")]):
        module = file.parts[0].removesuffix(".py")
        if PathFinder.find_spec(module, others):
            files.append(file.as_posix())
    return files


def _other_folders() -> list[str]:
    return [entry for entry in sys.path if not _is_workflow_folder(Path(entry))]


def _is_workflow_folder(folder: Path) -> bool:
    try:
        return (folder / "Snakefile").is_file() or folder.samefile(".")
    except OSError:
        return False
