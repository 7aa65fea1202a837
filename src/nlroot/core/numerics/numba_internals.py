"""Everything that nlroot takes from Numba outside its documented interface.

All but the last of these only save time, and each is looked up before it is used:

    What we use                               What is lost if Numba drops it
    options that are private or recent        some speed of the loops, or of their compilation
    the classes of the cache, and its folder  the cache, so that each process compiles for itself
    `compile` and the compiler's lock         the waiting, so that jobs may compile side by side
    the classes of the compiler and its code  last digits that do not depend on what ran earlier

Look here first when trying a new version of Numba. The tests of this module remove each name.
"""

import hashlib
import os
import pickle
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

# The settings that change the machine code. Each is also a variable NUMBA_<name> of the
# environment, except that NUMBA_DEBUGINFO sets DEBUGINFO_DEFAULT.
_CODE_SETTINGS = (
    "BOUNDSCHECK",
    "CPU_FEATURES",
    "CPU_NAME",
    "DEBUG_JIT",
    "DEBUG_NRT",
    "DEBUGINFO",
    "DEBUGINFO_DEFAULT",
    "DISABLE_INTEL_SVML",
    "ENABLE_AVX",
    "ENABLE_PROFILING",
    "EXTEND_VARIABLE_LIFETIMES",
    "LLVM_REFPRUNE_FLAGS",
    "LLVM_REFPRUNE_PASS",
    "LOOP_VECTORIZE",
    "OPT",
    "SLP_VECTORIZE",
)


def _find(module: str, name: str) -> Any:
    """Return what one of Numba's modules has under this name, or None."""
    try:
        return getattr(import_module(module), name, None)
    except ImportError:
        return None


def _option(name: str, value: bool) -> dict[str, bool]:
    """Return this option of `njit` as keyword arguments, or none if Numba does not know it."""
    known_options = _find("numba.core.cpu", "CPUTargetOptions")
    if hasattr(known_options, name):
        return {name: value}
    return {}


NO_REFERENCE_COUNTS = _option("_nrt", False)
"""Spares a function that allocates nothing the counting of references to its arrays."""
NO_C_WRAPPER = _option("no_cfunc_wrapper", True)
"""Spares the compiler a wrapper through which C could call the function."""
ALWAYS_INLINE = _option("forceinline", True)
"""Has LLVM copy the function into its callers, so that their loops can vectorise."""


@cache
def private_callees() -> dict[str, Any]:
    """Return the option of `njit` that makes a function run its own copies of those that it calls.

    Numba copies each callee into its caller's machine code and optimises it again, which may
    reorder its sums. All copies have one name, so without this option a process runs whichever it
    met first: the original if it compiled the caller, and otherwise the first caller's copy.
    """
    try:
        return {"pipeline_class": _compiler_class(_private_library_class())}
    except AttributeError:
        return {}


def code_settings() -> str:
    """Describe all that decides which machine code Numba makes of a given source."""
    # Numba also takes settings from a file, and reads the environment again when it compiles.
    config = _find("numba", "config")
    settings: list[object] = [NO_REFERENCE_COUNTS, NO_C_WRAPPER, ALWAYS_INLINE]
    settings.append(bool(private_callees()))
    for name in _CODE_SETTINGS:
        settings.append((name, getattr(config, name, None), os.environ.get(f"NUMBA_{name}")))
    return repr(settings)


def cache_in(folder: Path, compiled: Any) -> bool:
    """Make a Numba function keep its machine code in this folder, and tell whether it will."""
    try:
        function_cache = _new_cache(folder, compiled.py_func)
        # Anywhere else, the code would be loaded even after an edit to a function that it calls.
        if not Path(function_cache.cache_path).is_relative_to(folder):
            return False
        compiled._cache = function_cache
    except Exception:  # internals may change in any way
        return False
    return True


def compile_within(lock: Callable[[], AbstractContextManager[object]], compiled: Any) -> None:
    """Make a Numba function hold `lock()` while it compiles its code or loads it."""
    compile_or_load = getattr(compiled, "compile", None)
    compiler_lock = _find("numba.core.compiler_lock", "global_compiler_lock")
    if compile_or_load is None or not isinstance(compiler_lock, AbstractContextManager):
        return

    def locked(*arguments: Any, **keywords: Any) -> Any:
        # Numba's lock comes first, or two threads could each hold the lock that the other needs.
        with compiler_lock, lock():
            return compile_or_load(*arguments, **keywords)

    with suppress(AttributeError):
        compiled.compile = locked


def _new_cache(folder: Path, function: Callable[..., Any]) -> Any:
    config = _find("numba", "config")
    # Numba reads the setting once, here; the user's own functions keep theirs.
    previous = config.CACHE_DIR
    config.CACHE_DIR = str(folder)
    try:
        return _tolerant_cache_class()(function)
    finally:
        config.CACHE_DIR = previous


def _base_class(module: str, name: str, methods: tuple[str, ...]) -> Any:
    """Return one of Numba's classes, and raise unless it has the methods that we build on."""
    base = _find(module, name)
    for method in methods:
        if not hasattr(base, method):
            raise AttributeError(f"Numba has no {name}.{method}")
    return base


@cache
def _checksummed_file_class() -> Any:
    base = _base_class("numba.core.caching", "IndexDataCacheFile", ("save", "load", "_dump"))

    class ChecksummedFile(base):  # type: ignore[misc, valid-type]
        """Numba's files with a checksum on each entry, since damaged code might well run."""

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

    return ChecksummedFile


@cache
def _tolerant_cache_class() -> Any:
    base = _base_class(
        "numba.core.caching", "FunctionCache", ("load_overload", "save_overload", "flush")
    )

    class TolerantCache(base):  # type: ignore[misc, valid-type]
        """Numba's cache of one function, in which a failure counts as a missing entry."""

        def __init__(self, function: Callable[..., Any]) -> None:
            super().__init__(function)
            # Numba has just built this object, and takes no argument for its class.
            self._cache_file.__class__ = _checksummed_file_class()
            self.settings_of_folder = code_settings()

        def load_overload(self, *arguments: Any, **keywords: Any) -> Any:
            """Return the code for some argument types, or None to have Numba compile it."""
            try:
                return super().load_overload(*arguments, **keywords)
            except Exception:  # a damaged pickle fails in many ways
                with suppress(Exception):
                    self.flush()  # empties the index, so that the new code can be saved
                return None

        def save_overload(self, *arguments: Any, **keywords: Any) -> None:
            """Store the code if the disk allows it, unless a setting was changed on the way."""
            if code_settings() != self.settings_of_folder:
                return
            with suppress(Exception):
                super().save_overload(*arguments, **keywords)

    return TolerantCache


def _private_library_class() -> Any:
    methods = ("_finalize_specific", "get_defined_functions", "enable_object_caching")
    base = _base_class("numba.core.codegen", "JITCodeLibrary", methods)

    class PrivateLibrary(base):  # type: ignore[misc, valid-type]
        """The code of one function, whose copies of its callees cannot be swapped for others."""

        def _finalize_specific(self) -> None:
            """Turn the optimised code into machine code, in which the copies are private."""
            # LLVM's "linkonce_odr" marks a function that any other of its name may replace.
            functions = self.get_defined_functions()
            copies = [each for each in functions if each.linkage.name == "linkonce_odr"]
            for copy in copies:
                copy.linkage = "internal"
            super()._finalize_specific()
            # This function's callers take in the same code, and should merge the copies they share.
            for copy in copies:
                copy.linkage = "linkonce_odr"

    return PrivateLibrary


def _compiler_class(library_class: Any) -> Any:
    base = _base_class("numba.core.compiler", "Compiler", ("compile_extra",))

    class Compiler(base):  # type: ignore[misc, valid-type]
        """Numba's compiler, which puts a function's code in a library of the given class."""

        def compile_extra(self, function: Callable[..., Any]) -> Any:
            """Compile a Python function."""
            with suppress(AttributeError, TypeError):  # Numba then makes its usual library
                library = library_class(self.state.targetctx.codegen(), function.__qualname__)
                library.enable_object_caching()
                self.state.library = library
            return super().compile_extra(function)

    return Compiler
