"""Numba compilation with a cache that cannot go stale.

Numba checks only the file that defines a function, so after an edit to a helper in another file
it would load old machine code. Each module's cache folder is therefore named after the hash of
everything that the module imports.
"""

import os
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba
import platformdirs

from nlroot.fingerprint import source_hash

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile a loop. Sums may be reordered so that they vectorise; NaN keeps its meaning."""
    return _compile(function, fastmath={"reassoc", "contract"})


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
    return compiled


@cache
def _cache_folder(module: str) -> Path | None:
    """None where nothing can be written, since Numba would fall back on an unkeyed folder."""
    root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("nlroot")
    folder = Path(root) / f"{module}-{source_hash([module])}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder
