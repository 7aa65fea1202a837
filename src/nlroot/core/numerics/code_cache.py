"""Where compiled code is kept. A cache that is damaged, full or absent only costs time.

This does the job of Numba's `cache=True`, and differs from it in four ways:

1. Numba checks only the file that defines a function, so after an edit to a helper in another file
   it would load old machine code. Each module's folder is therefore named after the hash of
   everything that the module reaches, and of the compiler's settings, such as NUMBA_OPT.
2. Each entry carries a checksum.
3. An entry that cannot be read or written is compiled again, and raises nothing.
4. Jobs that start together compile a function once between them.

Numba has no public interface for these. This module chooses the folders and the locks, and
`numba_internals` has Numba use them.
"""

import hashlib
import os
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache, partial
from pathlib import Path
from typing import Any

import platformdirs
from filelock import FileLock

from nlroot.core.numerics import numba_internals
from nlroot.fingerprint import source_hash
from nlroot.support.source_files import any_edited_when_read

_LOCK_TIMEOUT = 120
"""Seconds to wait for another process's compilation."""

_GROUP_AND_OTHERS = 0o077
"""The permission bits that let anyone but the owner use a folder."""


def keep_compiled(compiled: Any, function: Callable[..., Any]) -> None:
    """Make the compiled form of a function store its machine code, if there is a folder for it."""
    folder = _folder(function.__module__, numba_internals.code_settings())
    if folder is None:
        return
    if numba_internals.cache_in(folder, compiled):
        lock = partial(_one_at_a_time, folder / f"{function.__name__}.lock")
        numba_internals.compile_within(lock, compiled)


@contextmanager
def _one_at_a_time(lock: Path) -> Iterator[None]:
    """Hold a lock, so that other jobs wait for the first to compile, and then load its work."""
    with ExitStack() as held:
        # Without the lock each job compiles for itself; Numba's writes are atomic.
        with suppress(OSError, NotImplementedError, RuntimeError):
            held.enter_context(FileLock(lock, timeout=_LOCK_TIMEOUT))
        yield


@cache
def _folder(module: str, settings: str) -> Path | None:
    """Return the folder for the machine code that these settings of the compiler make of a module.

    There is none where nothing can be written, or where the source has changed under this process.
    """
    settings_hash = hashlib.sha256(settings.encode()).hexdigest()[:8]
    name = f"{module}-{source_hash([module])}-{settings_hash}"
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
