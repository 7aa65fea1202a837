"""Where compiled code is kept. A cache that is damaged, full or absent only costs time.

Numba checks only the file that defines a function, so after an edit to a helper in another file
it would load old machine code. Each module's folder is therefore named after the hash of
everything that the module reaches.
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

_PATIENCE = 120
"""Seconds to wait for another process's compilation."""


def keep_compiled(compiled: Any) -> None:
    function = compiled.py_func
    if not (folder := _folder(function.__module__)):
        return
    # Numba reads the setting once, here; the user's own functions keep theirs.
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        with suppress(OSError, RuntimeError):
            compiled._cache = _Forgiving(function)
    finally:
        numba.config.CACHE_DIR = previous
    compiled.compile = _one_at_a_time(compiled.compile, folder / f"{function.__name__}.lock")


class _Checked(IndexDataCacheFile):  # type: ignore[misc]
    """Each entry carries a checksum, since damaged machine code might well load and run."""

    def save(self, key: Any, data: Any) -> None:
        content = self._dump((key, data))
        super().save(key, (hashlib.sha256(content).digest(), content))

    def load(self, key: Any) -> Any:
        digest, content = super().load(key) or (None, b"")
        if hashlib.sha256(content).digest() != digest:
            return None
        stored, data = pickle.loads(content)
        return data if stored == key else None


class _Forgiving(FunctionCache):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self._cache_file.__class__ = _Checked

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:  # a damaged pickle fails in many ways
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, data: Any) -> None:
        with suppress(Exception):
            super().save_overload(signature, data)


def _one_at_a_time(compile_or_load: Callable[[Any], Any], lock: Path) -> Callable[[Any], Any]:
    """Jobs that start together wait for the first to compile, and then load its work."""

    def locked(signature: Any) -> Any:
        with global_compiler_lock, ExitStack() as held:
            # Without the lock each job compiles for itself; Numba's writes are atomic.
            with suppress(OSError, NotImplementedError, RuntimeError):
                held.enter_context(FileLock(lock, timeout=_PATIENCE))
            return compile_or_load(signature)

    return locked


@cache
def _folder(module: str) -> Path | None:
    """None where nothing can be written, or where the source has changed under this process."""
    name = f"{module}-{source_hash([module])}"
    for root in () if any_edited_when_read() else _roots():
        with suppress(OSError):
            (root / name).mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=root / name).close()
            return root / name
    return None


def _roots() -> Iterator[Path]:
    yield Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("nlroot"))
    # For a read-only home. Cached code is run, so the folder must be ours alone.
    with suppress(OSError, AttributeError):
        private = Path(tempfile.gettempdir()) / f"nlroot-{os.getuid()}"
        private.mkdir(mode=0o700, exist_ok=True)
        status = private.lstat()
        if status.st_uid == os.getuid() and not status.st_mode & 0o077:
            yield private
