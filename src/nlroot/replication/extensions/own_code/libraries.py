"""Telling Python's own modules and the installed packages from a user's files."""

import sys
import sysconfig
from functools import cache
from importlib.machinery import PathFinder
from pathlib import Path

from nlroot.support import locations

# Some packages install their own tests or examples under such a name. No library imports those.
_STRAY_NAMES = ("test", "tests", "examples", "docs")


def is_library_file(path: Path) -> bool:
    """Say whether a file belongs to Python, to an installed package or to nlroot."""
    real_path = path.resolve()
    nlroot_folder = Path(locations.__file__).resolve().parents[1]
    return any(real_path.is_relative_to(folder) for folder in (nlroot_folder, *_library_folders()))


def is_library_module(name: str) -> bool:
    """Say whether Python or an installed package has a top-level module of this name."""
    if name in sys.stdlib_module_names or name == "nlroot":
        return True
    if name in _STRAY_NAMES:
        return False
    spec = PathFinder.find_spec(name, [str(folder) for folder in _library_folders()])
    # A folder without __init__.py has no origin, and gives way to any module of its name.
    return spec is not None and spec.origin is not None


@cache
def _library_folders() -> list[Path]:
    folders = [sysconfig.get_path(kind) for kind in ("stdlib", "purelib", "platlib")]
    for entry in sys.path:
        has_pythons_compiled_modules = Path(entry).name in ("lib-dynload", "DLLs")
        # Packages may also be installed for one user, or be put on PYTHONPATH, as clusters do.
        has_packages = any(Path(entry).glob("*.dist-info"))
        if has_pythons_compiled_modules or has_packages:
            folders.append(entry)
    return [Path(folder).resolve() for folder in folders]
