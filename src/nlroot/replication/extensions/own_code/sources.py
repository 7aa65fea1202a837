"""The files on which a user's function depends, and their hash. None of them is run here."""

import ast
import hashlib
import json
import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from nlroot.api.own_functions import FunctionError
from nlroot.datasets.sources import checksum
from nlroot.replication.extensions.own_code.libraries import is_library_module
from nlroot.support.source_files import without_prose

_DIGEST_DIGITS = 16
_IMPORTING_FUNCTIONS = ("import_module", "__import__")
# A run writes to these folders, so their contents cannot be part of what it is planned on.
_OUTPUT_FOLDERS = ("results", "figures", "logs")
_FETCHED_FOLDERS = ("data/downloads", "data/store")


class Sources:
    """A user's file, its siblings and the files that its entry declares, as they are now.

    A sibling is a module or package that the file's imports lead to. It is looked for in the
    file's folder, and then in the workflow's.
    """

    def __init__(self, file: str, depends: Sequence[str]) -> None:
        self.main = Path(file).resolve()
        if not self.main.is_file():
            raise FunctionError(
                f"there is no file {file}; write FILE.py:FUNCTION, from the workflow's folder"
            )
        self.folder = self.main.parent
        self.workflow_folder = Path.cwd().resolve()
        self.code: dict[Path, bytes] = {}
        """The contents of the file and its siblings. These very bytes are what is run."""
        self.imported: set[str] = set()
        """The top-level names of all the modules that this code imports."""
        self.siblings: set[str] = set()
        """The names under which the siblings are imported."""
        self.declared: list[Path] = []
        """The files under `depends`, with each folder replaced by the files in it."""

        code_hashes = self._read_code()
        declared_hashes = self._read_declared(depends)
        hashes = json.dumps([code_hashes, declared_hashes], sort_keys=True)
        self.digest = hashlib.sha256(hashes.encode()).hexdigest()[:_DIGEST_DIGITS]

    def _read_code(self) -> dict[str, str]:
        """Read the file and its siblings, and return their hashes by their relative paths."""
        hashes = {}
        pending = [self.main]
        while pending:
            path = pending.pop()
            if path in self.code:
                continue
            try:
                self.code[path] = path.read_bytes()
            except OSError as error:
                raise FunctionError(f"cannot read {path}: {error.strerror}") from None
            essence, imported = _parse(self.code[path])
            hashes[self._relative_path(path)] = hashlib.sha256(essence).hexdigest()
            self.imported |= imported
            for name in imported:
                files = self._sibling_files(name)
                if files:
                    self.siblings.add(name)
                pending += files
        return hashes

    def _sibling_files(self, name: str) -> list[Path]:
        """Return the user's files that `import name` may run."""
        files = _module_files(self.folder, name)
        if files or is_library_module(name):
            return files
        return _module_files(self.workflow_folder, name)

    def _relative_path(self, path: Path) -> str:
        """Return a name for a file that stays the same when the workflow's folder is moved."""
        if path.is_relative_to(self.folder):
            return path.relative_to(self.folder).as_posix()
        return f"/{path.relative_to(self.workflow_folder).as_posix()}"

    def _read_declared(self, depends: Sequence[str]) -> dict[str, str]:
        """List the declared files, and return their hashes by their paths as they were given."""
        hashes = {}
        for listed in depends:
            for path in _declared_files(listed):
                try:
                    hashes[path.as_posix()] = checksum(path)
                except OSError as error:
                    raise FunctionError(f"cannot read {path}: {error.strerror}") from None
                self.declared.append(path.resolve())
        return hashes


def _parse(source: bytes) -> tuple[bytes, set[str]]:
    """Return the code without comments and docstrings, and the top-level names that it imports."""
    try:
        tree = without_prose(ast.parse(source))
        essence = ast.unparse(tree).encode()
    except (SyntaxError, ValueError, RecursionError):
        # The job that runs the file reports this. Commands that run no job must still work.
        return source, set()

    modules = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
        # A relative import stays within its package, all of whose files are hashed.
        elif isinstance(node, ast.ImportFrom) and node.module and node.level == 0:
            modules.append(node.module)
        elif isinstance(node, ast.Call):
            modules += _imported_by_call(node)
    return essence, {module.partition(".")[0] for module in modules}


def _imported_by_call(call: ast.Call) -> list[str]:
    """Return the module that a call such as `import_module("common")` names, if it names one."""
    function = ast.unparse(call.func).rpartition(".")[2]
    if function not in _IMPORTING_FUNCTIONS or not call.args:
        return []
    name = call.args[0]
    if not isinstance(name, ast.Constant) or not isinstance(name.value, str):
        return []
    is_absolute_name = re.fullmatch(r"[\w-]+(\.[\w-]+)*", name.value)
    return [name.value] if is_absolute_name else []


def _module_files(folder: Path, name: str) -> list[Path]:
    """Return the files of the module of this name in `folder`. A package counts with them all."""
    files = [path for path in _files_under(folder / name) if path.suffix == ".py"]
    if (folder / f"{name}.py").is_file():
        files.append(folder / f"{name}.py")
    return files


def _declared_files(listed: str) -> list[Path]:
    """Return the files for which one item of `depends` stands."""
    path = Path(listed)
    if path.is_file():
        return [path]
    if not path.is_dir():
        raise FunctionError(
            f"depends lists {listed}, but there is no such file or folder; write its path from "
            "the workflow's folder"
        )
    written = [Path(folder).resolve() for folder in (".", *_OUTPUT_FOLDERS)]
    if any(folder.is_relative_to(path.resolve()) for folder in written):
        raise FunctionError(
            f"depends lists {listed!r}, which holds the run's own results; list the files or "
            "folders in it that the function reads"
        )
    return [file for file in _files_under(path) if not _is_fetched(file)]


def _is_fetched(file: Path) -> bool:
    return any(file.resolve().is_relative_to(Path(folder).resolve()) for folder in _FETCHED_FOLDERS)


def _files_under(folder: Path) -> Iterator[Path]:
    """Yield the files in a folder at any depth, apart from hidden ones and Python's caches."""
    visited = set()
    for parent, folders, files in os.walk(folder, followlinks=True):
        # A link may lead back to a folder above it.
        real_parent = os.path.realpath(parent)
        if real_parent in visited:
            folders.clear()
            continue
        visited.add(real_parent)

        folders[:] = sorted(name for name in folders if not _is_incidental(name))
        for name in files:
            path = Path(parent, name)
            if path.is_file() and not _is_incidental(name):
                yield path


def _is_incidental(name: str) -> bool:
    """Say whether this is the kind of file or folder that Python, git or an editor leaves."""
    return name.startswith(".") or name == "__pycache__"
