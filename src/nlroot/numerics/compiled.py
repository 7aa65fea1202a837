"""Numba compilation with a cache that cannot go stale.

Numba checks only the file that defines a function, so after an edit to a helper in another file
it would load old machine code. Each module's cache folder is therefore named after the hash of
everything that the module imports.
"""

import os
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba
import platformdirs
from numba.core.compiler_lock import global_compiler_lock

from nlroot.fingerprint import source_hash

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile a loop. Sums may be reordered so that they vectorise; NaN keeps its meaning."""
    return _compile(function, fastmath={"reassoc", "contract"})


def helper(function: Function) -> Function:
    """A kernel that neither allocates nor returns an array, and so needs no reference counts."""
    return _compile(function, fastmath={"reassoc", "contract"}, _nrt=False)


def template(function: Function) -> Function:
    """Code that takes a compiled function, pasted into each caller so that it can be cached."""
    return numba.njit(error_model="numpy", inline="always")(function)


def elementwise(function: Function) -> Function:
    """Compile a scalar formula, in the order written, into the loops that call it."""
    return _compile(function, fastmath={"contract"}, forceinline=True)


def _compile(function: Function, **options: Any) -> Function:
    compiled = numba.njit(error_model="numpy", nogil=True, **options)(function)
    if folder := _cache_folder(function.__module__):
        # Numba reads the setting once, here; the user's own functions keep theirs.
        previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        try:
            compiled.enable_caching()
        finally:
            numba.config.CACHE_DIR = previous
        compiled.compile = _one_at_a_time(compiled.compile, folder / f"{function.__name__}.lock")
    return compiled


def _one_at_a_time(compile_or_load: Callable[[Any], Any], lock: Path) -> Callable[[Any], Any]:
    """Jobs that start together wait for the first to compile, and then load its work."""

    def locked(signature: Any) -> Any:
        with global_compiler_lock, ExitStack() as held:
            # Without locks each job compiles for itself; Numba's writes are atomic.
            with suppress(ImportError, OSError):
                import fcntl

                fcntl.flock(held.enter_context(lock.open("w")), fcntl.LOCK_EX)
            return compile_or_load(signature)

    return locked


@cache
def _cache_folder(module: str) -> Path | None:
    """None where nothing can be written, since Numba would fall back on an unkeyed folder."""
    for root in _cache_roots():
        folder = root / f"{module}-{source_hash([module])}"
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            return folder
    return None


def _cache_roots() -> Iterator[Path]:
    yield Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("nlroot"))
    # For a read-only home. Cached code is run, so the folder must be ours alone.
    with suppress(OSError, AttributeError):
        private = Path(tempfile.gettempdir()) / f"nlroot-{os.getuid()}"
        private.mkdir(mode=0o700, exist_ok=True)
        status = private.lstat()
        if status.st_uid == os.getuid() and not status.st_mode & 0o077:
            yield private
