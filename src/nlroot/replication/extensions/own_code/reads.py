"""Noticing the files that a user's code reads or imports, and that are in no hash.

Python reports each `open` to an audit hook. A file that compiled code opens by itself is missed.
"""

import inspect
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from importlib.util import source_from_cache
from pathlib import Path
from typing import Any

from nlroot.replication.extensions.own_code.compiled import COPIES
from nlroot.replication.extensions.own_code.libraries import is_library_file
from nlroot.replication.extensions.own_code.sources import Sources

_SYSTEM_FOLDERS = ("/dev", "/etc", "/proc", "/sys", "/usr/lib", "/usr/share", "/System")
# The caches of compiled code, which a function opens when it calls Numba or nlroot.
_CACHE_SUFFIXES = (".nbi", ".nbc", ".lock")
# A folder of a thousand undeclared files must not fill the terminal.
_MOST_WARNINGS = 5

_watching: list["UndeclaredReads"] = []


class UndeclaredReads:
    """Warns once of each file that a user's function reads, unless it is among its `sources`."""

    def __init__(self, reference: str, sources: Sources) -> None:
        self._reference = reference
        self._workflow_folder = Path.cwd()
        self._copies = COPIES.resolve()
        self._accounted_for = {path.resolve() for path in (*sources.code, *sources.declared)}
        self._seen: set[Path] = set()
        self._warnings = 0
        _install_hook()

    @contextmanager
    def watched(self) -> Iterator[None]:
        """Take the files that are opened during the block to be this function's."""
        _watching.append(self)
        try:
            yield
        finally:
            _watching.pop()

    def note_open(self, path: Path, flags: int) -> None:
        """Take note of a file that is about to be opened, with the flags of `os.open`."""
        # A function may open one file for every series, so this test comes first.
        if path in self._seen:
            return
        if flags & (os.O_WRONLY | os.O_CREAT):
            self._seen.add(path)  # what the code has written itself is no input
        elif not _is_library_being_imported():
            self._seen.add(path)
            self.note_read(path)

    def note_read(self, path: Path) -> None:
        """Warn of a file that is read, if an edit to it would go unnoticed."""
        if path.parent.name == "__pycache__" and path.suffix == ".pyc":
            path = Path(source_from_cache(path))
        path = path.resolve()
        if path in self._accounted_for or not _may_be_users(path):
            return
        if path.is_relative_to(self._copies):
            return
        self._accounted_for.add(path)
        self._warnings += 1
        if self._warnings > _MOST_WARNINGS:
            return

        if path.is_relative_to(self._workflow_folder):
            path = path.relative_to(self._workflow_folder)
        print(
            f"nlroot: warning: {self._reference} reads {path.as_posix()}, and an edit to that "
            f'would rerun nothing; add depends: ["{path.as_posix()}"] to its entry',
            file=sys.stderr,
        )


@cache
def _install_hook() -> None:
    """Install the audit hook. It cannot be removed, so a process gets it only once."""
    sys.addaudithook(_audit)


def _audit(event: str, arguments: tuple[Any, ...]) -> None:
    if event != "open" or not _watching:
        return
    file, _, flags = arguments
    if isinstance(file, int):  # the descriptor of a file that is open already
        return
    # An error raised here would pass for an error of the user's `open`.
    with suppress(OSError, ValueError, RuntimeError):
        _watching[-1].note_open(Path(os.fsdecode(file)).absolute(), flags)


def _may_be_users(path: Path) -> bool:
    """Say whether this is a file, and none of the system's, of a library's or of a cache."""
    if path.suffix in _CACHE_SUFFIXES or not path.is_file():
        return False
    if any(path.is_relative_to(Path(folder).resolve()) for folder in _SYSTEM_FOLDERS):
        return False
    return not is_library_file(path)


def _is_library_being_imported() -> bool:
    """Say whether the innermost import is a library's, which may read its settings and caches."""
    frame = inspect.currentframe()
    # Only what happens within the call of the user's code counts, and `loading` makes that call.
    while frame is not None and frame.f_globals.get("__name__") != f"{__package__}.loading":
        if frame.f_code.co_name == "<module>":
            return is_library_file(Path(frame.f_code.co_filename))
        frame = frame.f_back
    return False
