"""Functions that an experiment names in a user's own Python file."""

import ast
import hashlib
import inspect
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from nlroot.api.own_functions import FunctionError
from nlroot.core.numerics.arrays import Floats
from nlroot.support.source_files import without_prose

_DIGEST_DIGITS = 16

_files_run: set[Path] = set()


@dataclass(frozen=True)
class FileFunction:
    """A function in a user's file, held as plain data so that it can be hashed and pickled.

    The file is loaded when the function is first used.
    """

    file: str
    name: str
    digest: str
    """A hash of the file's code, and of that of the files beside it which it imports."""

    @classmethod
    def named(cls, reference: str) -> "FileFunction":
        """Return the function that a reference of the form FILE.py:FUNCTION names."""
        if reference.endswith(".py"):
            raise FunctionError(f"{reference} names no function; write {reference}:FUNCTION")
        file, _, name = reference.rpartition(":")
        return cls(file, name, _digest(Path(file)))

    @property
    def __signature__(self) -> inspect.Signature:
        """Return the signature of the user's function, which `inspect.signature` then reports."""
        return inspect.signature(_load(self))

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        """Call the user's function."""
        return _load(self)(*arguments, **options)


def is_reference(text: str) -> bool:
    """Say whether a test or process is named by a user's file, even if it lacks the function."""
    return ".py:" in text or text.endswith(".py")


def has_run_users_code() -> bool:
    """Say whether this process has run a user's file, which may have changed any of its state."""
    return bool(_files_run)


def try_out(name: str, compute: Callable[[], Floats]) -> None:
    """Raise before the long run unless a user's function gives finite and repeatable results.

    `compute` applies it to a few series, and returns a statistic or a simulated path for each.
    """
    first = compute()
    second = compute()
    finite = np.isfinite(first)
    # A statistic may fail on some of the series, but a path must be finite throughout.
    are_paths = first.ndim > 1
    if not finite.any() or (are_paths and not finite.all()):
        raise FunctionError(f"{name} returned NaN or infinity")
    if not np.array_equal(first, second, equal_nan=True):
        raise FunctionError(
            f"{name} gave two results for one input; it must draw no random numbers of its own"
        )


@cache
def _load(function: FileFunction) -> Callable[..., Any]:
    """Return the user's function itself, provided that its code is still the planned one."""
    path = Path(function.file)
    module = _run_as_module(path, f"_own_{function.digest}")
    if _digest(path) != function.digest:
        raise FunctionError(f"{path} was edited after the run was planned; start it again")
    loaded = getattr(module, function.name, None)
    if not callable(loaded):
        known = [name for name, value in vars(module).items() if inspect.isfunction(value)]
        raise FunctionError(f"{path} has no function {function.name!r}; it has {', '.join(known)}")
    return loaded


def _run_as_module(path: Path, name: str) -> ModuleType:
    """Run a file as a module of this name, which may import the files beside it."""
    _files_run.add(path)
    module = ModuleType(name)
    module.__file__ = str(path.resolve())
    sys.modules[name] = module
    folder = str(path.resolve().parent)
    if folder not in sys.path:
        sys.path.append(folder)

    previous_setting = sys.dont_write_bytecode
    try:
        # Python's own cache goes by the second, and can miss a quick edit.
        sys.dont_write_bytecode = True
        exec(compile(path.read_bytes(), path, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise FunctionError(f"{path} raised {type(error).__name__} on import: {error}") from error
    finally:
        sys.dont_write_bytecode = previous_setting
    return module


def _digest(file: Path) -> str:
    """Hash the code of a file, and of the files beside it that its imports lead to."""
    code: dict[Path, str] = {}
    pending = [file]
    while pending:
        path = pending.pop()
        if path in code:
            continue
        tree = _parse(path)
        code[path] = ast.unparse(tree)
        pending += _imported_files(tree, file.parent)
    all_code = "\0".join(code.values())
    return hashlib.sha256(all_code.encode()).hexdigest()[:_DIGEST_DIGITS]


def _parse(path: Path) -> ast.AST:
    """Return a file's syntax tree without its docstrings and comments, which change no result."""
    try:
        return without_prose(ast.parse(path.read_bytes(), path))
    except OSError:
        raise FunctionError(
            f"there is no file {path}; write FILE.py:FUNCTION, from the workflow's folder"
        ) from None
    except (SyntaxError, ValueError) as error:
        raise FunctionError(f"{path} is not valid Python: {error}") from None


def _imported_files(tree: ast.AST, folder: Path) -> list[Path]:
    """Return the files in `folder` that this code imports. A package counts with all its files."""
    files = []
    for module in _imported_modules(tree):
        top_level = folder / module.partition(".")[0]
        if top_level.with_suffix(".py").is_file():
            files.append(top_level.with_suffix(".py"))
        if top_level.is_dir():
            files += sorted(top_level.rglob("*.py"))
    return files


def _imported_modules(tree: ast.AST) -> list[str]:
    modules = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module:
            modules.append(node.module)
    return modules
