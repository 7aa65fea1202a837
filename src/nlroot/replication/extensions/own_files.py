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


@dataclass(frozen=True)
class FileFunction:
    """`digest` covers the file's code, and that of the files beside it which it imports."""

    file: str
    name: str
    digest: str

    @classmethod
    def named(cls, reference: str) -> "FileFunction":
        file, _, name = reference.rpartition(":")
        return cls(file, name, _digest(Path(file)))

    @property
    def __signature__(self) -> inspect.Signature:
        return inspect.signature(_load(self))

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        return _load(self)(*arguments, **options)


def is_reference(text: str) -> bool:
    return ".py:" in text or text.endswith(".py")


def try_out(name: str, compute: Callable[[], Floats]) -> None:
    """On a few series, before the long run."""
    first, second = compute(), compute()
    if not np.isfinite(first).any() or (first.ndim > 1 and not np.isfinite(first).all()):
        raise FunctionError(f"{name} returned NaN or infinity")
    if not np.array_equal(first, second, equal_nan=True):
        raise FunctionError(
            f"{name} gave two results for one input; it must draw no random numbers of its own"
        )


@cache
def _load(function: FileFunction) -> Callable[..., Any]:
    path = Path(function.file)
    module = ModuleType(f"_own_{function.digest}")
    module.__file__, sys.modules[module.__name__] = str(path.resolve()), module
    folder, bytecode = str(path.resolve().parent), sys.dont_write_bytecode
    if folder not in sys.path:
        sys.path.append(folder)
    try:
        # Python's own cache goes by the second, and can miss a quick edit.
        sys.dont_write_bytecode = True
        exec(compile(path.read_bytes(), path, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise FunctionError(f"{path} raised {type(error).__name__} on import: {error}") from error
    finally:
        sys.dont_write_bytecode = bytecode
    if _digest(path) != function.digest:
        raise FunctionError(f"{path} was edited after the run was planned; start it again")
    if not callable(found := getattr(module, function.name, None)):
        known = [name for name, value in vars(module).items() if inspect.isfunction(value)]
        raise FunctionError(f"{path} has no function {function.name!r}; it has {', '.join(known)}")
    return found


def _digest(first: Path) -> str:
    code: dict[Path, str] = {}
    pending = [first]
    while pending:
        if (path := pending.pop()) in code:
            continue
        try:
            tree = without_prose(ast.parse(path.read_bytes(), path))
        except OSError:
            raise FunctionError(
                f"there is no file {path}; write FILE.py:FUNCTION, from the workflow's folder"
            ) from None
        except (SyntaxError, ValueError) as error:
            raise FunctionError(f"{path} is not valid Python: {error}") from None
        code[path] = ast.unparse(tree)
        pending += _neighbours(tree, first.parent)
    return hashlib.sha256("\0".join(code.values()).encode()).hexdigest()[:16]


def _neighbours(tree: ast.AST, folder: Path) -> list[Path]:
    found = []
    for node in ast.walk(tree):
        names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        names += [node.module] if isinstance(node, ast.ImportFrom) and node.module else []
        for stem in (folder / name.partition(".")[0] for name in names):
            found += [stem.with_suffix(".py")] if stem.with_suffix(".py").is_file() else []
            found += sorted(stem.rglob("*.py")) if stem.is_dir() else []
    return found
