"""Keeping a user's `@njit(cache=True)` from loading stale machine code.

Numba keeps a function's machine code by the path of its source, and notices no edit to any other
file, although the values that the function uses are compiled in. So a source that may ask for the
cache is compiled under the path of a copy, which is new whenever the function's digest is.
"""

import hashlib
from pathlib import Path

from nlroot.support.files import atomic

COPIES = Path(".snakemake/own_code")
"""Where the copies are, in the workflow's folder."""


class CompiledPaths:
    """The paths under which the sources of the function with this digest are compiled."""

    def __init__(self, digest: str) -> None:
        self._folder = COPIES.resolve() / digest

    def of(self, file: Path, source: bytes) -> Path:
        """Return the path for one file. Most keep their own, which tracebacks then show."""
        if b"cache" not in source:
            return file
        version = hashlib.sha256(bytes(file) + source).hexdigest()[:16]
        copy = self._folder / version / file.name
        if not copy.exists():
            with atomic(copy) as stream:
                stream.write(source)
        return copy
