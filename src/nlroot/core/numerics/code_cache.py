"""Where compiled code is kept. A cache that is damaged, full or absent only costs time.

This does the job of Numba's `cache=True`, and differs from it in four ways:

1. Numba checks only the file that defines a function, so after an edit to a helper in another file
   it would load old machine code. Each module's folder is therefore named after the hash of
   everything that the module reaches (`_folder`).
2. Each entry carries a checksum (`_ChecksummedFile`).
3. An entry that cannot be read or written is compiled again, and raises nothing (`_TolerantCache`).
4. Jobs that start together compile a function once between them (`_one_at_a_time`).

Numba has no public interface for these, so this module relies on its internals: `numba.core`, a
compiled function's `_cache` and `compile`, and a cache's `_cache_file` and `_dump`. Look here first
if a new version of Numba breaks the import. tests/core/numerics/test_code_cache.py exercises them.
"""

import hashlib
import os
import pickle
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
import platformdirs
from filelock import FileLock
from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.core.compiler_lock import global_compiler_lock

from nlroot.fingerprint import source_hash
from nlroot.support.source_files import any_edited_when_read

_LOCK_TIMEOUT = 120
"""Seconds to wait for another process's compilation."""

_GROUP_AND_OTHERS = 0o077
"""The permission bits that let anyone but the owner use a folder."""


def keep_compiled(compiled: Any) -> None:
    """Make a Numba function store its machine code on disk, if there is a folder for it."""
    function = compiled.py_func
    folder = _folder(function.__module__)
    if folder is None:
        return
    # Numba reads the setting once, here; the user's own functions keep theirs.
    previous = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder)
    try:
        with suppress(OSError, RuntimeError):
            compiled._cache = _TolerantCache(function)
    finally:
        numba.config.CACHE_DIR = previous
    compiled.compile = _one_at_a_time(compiled.compile, folder / f"{function.__name__}.lock")


class _ChecksummedFile(IndexDataCacheFile):  # type: ignore[misc]
    """Numba's files with a checksum on each entry, since damaged machine code might well run."""

    def save(self, key: Any, data: Any) -> None:
        """Store the pickled key and code beside their checksum."""
        content = self._dump((key, data))
        super().save(key, (hashlib.sha256(content).digest(), content))

    def load(self, key: Any) -> Any:
        """Return the stored code, or None if it is absent, damaged or for another key."""
        entry = super().load(key)
        if not entry:
            return None
        checksum, content = entry
        if hashlib.sha256(content).digest() != checksum:
            return None
        stored_key, data = pickle.loads(content)
        return data if stored_key == key else None


class _TolerantCache(FunctionCache):  # type: ignore[misc]
    """Numba's cache of one function, in which a failure counts as a missing entry."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        # Numba has just built this object, and takes no argument for its class.
        self._cache_file.__class__ = _ChecksummedFile

    def load_overload(self, signature: Any, context: Any) -> Any:
        """Return the code for these argument types, or None to have Numba compile it."""
        try:
            return super().load_overload(signature, context)
        except Exception:  # a damaged pickle fails in many ways
            with suppress(OSError):
                self.flush()  # empties the index, so that the new code can be saved
            return None

    def save_overload(self, signature: Any, data: Any) -> None:
        """Store the code for these argument types, if the disk allows it."""
        with suppress(Exception):
            super().save_overload(signature, data)


def _one_at_a_time(compile_or_load: Callable[[Any], Any], lock: Path) -> Callable[[Any], Any]:
    """Wrap `compile_or_load` so that jobs wait for the first to compile, and then load its work."""

    def locked(signature: Any) -> Any:
        with global_compiler_lock, ExitStack() as held:
            # Without the lock each job compiles for itself; Numba's writes are atomic.
            with suppress(OSError, NotImplementedError, RuntimeError):
                held.enter_context(FileLock(lock, timeout=_LOCK_TIMEOUT))
            return compile_or_load(signature)

    return locked


@cache
def _folder(module: str) -> Path | None:
    """Return the folder for a module's machine code.

    There is none where nothing can be written, or where the source has changed under this process.
    """
    name = f"{module}-{source_hash([module])}"
    if any_edited_when_read():
        return None
    for root in _roots():
        folder = root / name
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()  # raises unless we can write there
            return folder
    return None


def _roots() -> Iterator[Path]:
    """Yield the places where the cache may be kept, the preferred one first."""
    yield Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("nlroot"))
    # For a read-only home. Cached code is run, so the folder must be ours alone.
    with suppress(OSError, AttributeError):  # Windows has no os.getuid
        private = Path(tempfile.gettempdir()) / f"nlroot-{os.getuid()}"
        private.mkdir(mode=0o700, exist_ok=True)
        status = private.lstat()
        if status.st_uid == os.getuid() and not status.st_mode & _GROUP_AND_OTHERS:
            yield private
