"""Hashes that change exactly when a computation's settings or code do.

Neither Snakemake nor Numba notices an edit to an imported module, so both are keyed on these.
"""

import ast
import dataclasses
import hashlib
import inspect
import json
from collections.abc import Iterable, Mapping
from functools import cache, partial
from pathlib import Path
from typing import Any

PACKAGE = Path(__file__).parent


def fingerprint(*declarations: object) -> str:
    """Hash of plain data, dataclasses and functions, and of all the code that they can reach."""
    modules: set[str] = set()
    description = json.dumps(_describe(declarations, modules))
    return _digest(description + source_hash(modules))


def source_hash(modules: Iterable[str]) -> str:
    """Hash of these modules and the nlroot modules that they import, comments aside."""
    hashes: dict[str, str] = {}
    pending = set(modules)
    while pending:
        module = pending.pop()
        if module not in hashes and (parsed := _parse(module)):
            hashes[module], imports = parsed
            pending |= imports
    return _digest(json.dumps(hashes, sort_keys=True))


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def _describe(value: Any, modules: set[str]) -> Any:
    """A JSON form of `value`. Adds the modules of its classes and functions to `modules`."""
    if value is None or isinstance(value, str | bool):
        return value
    if isinstance(value, int | float):
        return int(value) if value % 1 == 0 else value  # 1 and 1.0 are one setting
    if isinstance(value, Mapping):
        return _describe(list(value.items()), modules)
    if isinstance(value, list | tuple | range):
        return [_describe(item, modules) for item in value]
    if isinstance(value, partial):
        return _describe((value.func, value.args, value.keywords), modules)
    if inspect.isfunction(value) or inspect.isclass(value):
        modules.add(value.__module__)
        return f"{value.__module__}.{value.__qualname__}"
    if dataclasses.is_dataclass(value):
        fields = {f.name: getattr(value, f.name) for f in dataclasses.fields(value) if f.compare}
        return _describe((type(value), fields), modules)
    raise TypeError(f"cannot fingerprint {value!r}: use plain data, a dataclass or a function")


@cache
def _parse(module: str) -> tuple[str, frozenset[str]] | None:
    """The hash of an nlroot module's code and the names that it imports; None for other names."""
    root, *parts = module.split(".")
    stem = PACKAGE.joinpath(*parts)
    paths = [path for path in (stem / "__init__.py", stem.with_suffix(".py")) if path.is_file()]
    if root != PACKAGE.name or not paths:
        return None
    tree = ast.parse(paths[0].read_bytes())
    imports: set[str] = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            imports.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            imports.update([node.module, *(f"{node.module}.{a.name}" for a in node.names)])
        elif isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef) and ast.get_docstring(
            node
        ):
            node.body = node.body[1:]
    return _digest(ast.unparse(tree)), frozenset(imports)
