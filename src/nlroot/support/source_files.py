"""Reading nlroot's own source files, and noticing when one was edited under a running process."""

import ast
import time
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import TypeVar

from nlroot.errors import NlrootError
from nlroot.support.import_time import SOURCES_SEEN, note_source

Name = tuple[str, str]
"""A module, and a name in it or EVERYTHING."""
Definitions = dict[str, list[ast.stmt]]
"""A module's statements, by the name that they bind."""
Tree = TypeVar("Tree", bound=ast.AST)
"""A syntax tree of any kind."""

EVERYTHING = "*"
"""Stands for all the names of a module."""
UNNAMED = ""
"""Stands for the statements of a module that bind no name, and so may affect any."""

_PACKAGE = Path(__file__).parents[1]
# The file of each module that was read for a hash.
_read_files: dict[str, Path] = {}


@cache
def source_path(module: str) -> Path | None:
    """Return the file of one of nlroot's modules, or None for any other name."""
    root, *parts = module.split(".")
    # Some file systems ignore case, and would take the class Sample for the module sample.
    if root != _PACKAGE.name or module != module.lower():
        return None
    stem = _PACKAGE.joinpath(*parts)
    for path in (stem / "__init__.py", stem.with_suffix(".py")):
        if path.is_file():
            return path
    return None


@cache
def definitions_of(module: str) -> Definitions | None:
    """Return the statements of one of nlroot's modules, or None for any other name."""
    path = source_path(module)
    if path is None:
        return None
    source = path.read_bytes()
    note_source(module, source)
    _read_files[module] = path
    tree = without_prose(ast.parse(source))
    _refuse_relative_imports(tree, path)
    definitions: Definitions = {}
    for statement in tree.body:
        for name in _bound_names(statement):
            definitions.setdefault(name, []).append(statement)
    return definitions


def imported_names(statement: ast.Import | ast.ImportFrom) -> dict[str, Name]:
    """Return what an import statement brings in, by the name that it gets there."""
    names = {}
    for alias in statement.names:
        if isinstance(statement, ast.Import):
            top_package = alias.name.partition(".")[0]
            names[alias.asname or top_package] = (alias.name, EVERYTHING)
        else:
            names[alias.asname or alias.name] = (statement.module or "", alias.name)
    return names


def without_prose(tree: Tree) -> Tree:
    """Remove docstrings of every kind from the tree, and return it."""
    for node in _statements(tree):
        for part in ("body", "orelse", "finalbody"):
            block = getattr(node, part, None)
            if isinstance(block, list):
                block[:] = [statement for statement in block if not _is_prose(statement)]
    return tree


def edit_mark(module: str) -> float:
    """Return 0 if the module was imported as it was read, and else a number of this process."""
    if module in _read_files and _seen_to_change(module):
        return time.time()
    return 0


def any_edited_when_read() -> bool:
    """Tell whether a file was read for a hash with other contents than it was imported with."""
    return any(_seen_to_change(module) for module in list(_read_files))


def any_edited_by_now() -> bool:
    """Tell whether a file that was read for a hash differs from what was read, or imported."""
    for module, path in list(_read_files.items()):
        try:
            source = path.read_bytes()
        except FileNotFoundError:
            return True
        if SOURCES_SEEN[module] != {source}:
            return True
    return False


def _seen_to_change(module: str) -> bool:
    return len(SOURCES_SEEN[module]) > 1


def _statements(tree: ast.AST) -> Iterator[ast.AST]:
    """Yield the tree and all that it holds apart from expressions, which are most of its nodes."""
    yield tree
    for child in ast.iter_child_nodes(tree):
        if not isinstance(child, ast.expr):
            yield from _statements(child)


def _is_prose(node: ast.AST) -> bool:
    """Tell whether this is a constant that stands alone, as a docstring does."""
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def _refuse_relative_imports(tree: ast.AST, path: Path) -> None:
    for node in _statements(tree):
        if isinstance(node, ast.ImportFrom) and node.level > 0:
            raise NlrootError(
                f"{path}, line {node.lineno}, has a relative import. An edit to what it imports "
                "would leave stale results, so write it in full, starting with nlroot"
            )


def _bound_names(statement: ast.stmt) -> list[str]:
    if isinstance(statement, ast.Import | ast.ImportFrom):
        return list(imported_names(statement))
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return [statement.name]
    if isinstance(statement, ast.If) and ast.unparse(statement.test) == "TYPE_CHECKING":
        return []
    if isinstance(statement, ast.Assign):
        return _names_in(statement.targets)
    if isinstance(statement, ast.AnnAssign | ast.AugAssign):
        return _names_in([statement.target])
    return [UNNAMED]


def _names_in(targets: list[ast.expr]) -> list[str]:
    names = []
    for target in targets:
        for node in ast.walk(target):
            if isinstance(node, ast.Name):
                names.append(node.id)
    return names
