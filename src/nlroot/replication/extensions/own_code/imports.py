"""The modules of one user's file, which only its own code sees.

Python keeps one module of each name for a whole process. So that two files may each have their own
`common.py`, a file's modules and search path are in place only while its code runs.
"""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from importlib import invalidate_caches
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import CodeType, ModuleType

from nlroot.api.own_functions import FunctionError
from nlroot.replication.extensions.own_code.compiled import CompiledPaths
from nlroot.replication.extensions.own_code.libraries import is_library_file, is_library_module
from nlroot.replication.extensions.own_code.sources import Sources


class OwnImports:
    """Finds and keeps the modules of one user's file. `note` is told the file of each."""

    def __init__(self, sources: Sources, note: Callable[[Path], None]) -> None:
        self._sources = sources
        self._note = note
        self._siblings = _importable_siblings(sources)
        self._compiled_paths = CompiledPaths(sources.digest)
        self._search_path = [str(sources.folder), *sys.path]
        self._modules: dict[str, ModuleType] = {}
        # The names that mean one of this file's modules. Others may have imported such names too.
        self._names = {name for name in sys.modules.copy() if _top_level(name) in self._siblings}
        invalidate_caches()  # Python remembers what each folder held

    @contextmanager
    def in_place(self) -> Iterator[None]:
        """Give this file's modules their names for the length of the block."""
        others = _remove_modules(self._names)
        sys.modules.update(self._modules)
        usual_search_path = sys.path
        sys.path = self._search_path
        sys.meta_path.insert(sys.meta_path.index(PathFinder), self)
        try:
            yield
        finally:
            sys.meta_path.remove(self)
            self._search_path = sys.path
            sys.path = usual_search_path
            self._modules = _remove_modules(self._names)
            sys.modules.update(others)

    def run_main(self) -> ModuleType:
        """Run the file itself, and return it as a module. The imports must be in place."""
        name = f"_own_{self._sources.digest}"
        loader = self._source_loader(name, self._sources.main)
        spec = spec_from_file_location(name, self._sources.main, loader=loader)
        assert spec is not None
        module = module_from_spec(spec)
        self._names.add(name)
        sys.modules[name] = module
        loader.exec_module(module)
        return module

    def require_no_hidden_module(self) -> None:
        """Raise if the file put a module on its search path, and a library's stood in for it.

        That happens when this process had imported the library before. The imports must be in
        place.
        """
        for name in sorted(self._sources.imported - self._names - self._siblings):
            if name not in sys.modules or not is_library_module(name):
                continue
            spec = PathFinder.find_spec(name, self._folders_to_search(name))
            if spec is not None and spec.origin is not None and not _is_in_library(spec):
                raise _ambiguous_import(name, Path(spec.origin))

    def modules(self) -> list[ModuleType]:
        """Return the file's module, and those of its own that it has imported so far."""
        return list(self._modules.values())

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        """Find a module for Python's `import`, and claim it unless it is a library's."""
        is_submodule = path is not None
        if is_submodule and _top_level(name) not in self._names:
            return None
        spec = PathFinder.find_spec(name, path if is_submodule else self._folders_to_search(name))
        if spec is None:
            return None
        if _top_level(name) not in self._siblings and _is_in_library(spec):
            return spec

        self._names.add(name)
        if spec.origin is not None:
            self._note(Path(spec.origin))
            if isinstance(spec.loader, SourceFileLoader):
                spec.loader = self._source_loader(name, Path(spec.origin))
        return spec

    def _folders_to_search(self, name: str) -> list[str]:
        # Python's memory of a relative entry would outlast a change of the working folder.
        folders = [str(Path(entry).resolve()) for entry in sys.path]
        if name not in self._siblings and is_library_module(name):
            # A stray random.py beside the file must not reach a library that imports random.
            return [folder for folder in folders if folder != str(self._sources.folder)]
        return [*folders, str(self._sources.workflow_folder)]

    def _source_loader(self, name: str, file: Path) -> "_SourceLoader":
        source = self._sources.code.get(file)
        if source is None:
            source = file.read_bytes()
        return _SourceLoader(name, file, source, self._compiled_paths.of(file, source))


class _SourceLoader(SourceFileLoader):
    """Runs the given source. Python's stored bytecode goes by the second, and can miss an edit."""

    def __init__(self, name: str, file: Path, source: bytes, compiled_path: Path) -> None:
        super().__init__(name, str(file))
        self._source = source
        self._compiled_path = compiled_path

    def get_code(self, fullname: str) -> CodeType:
        """Return the compiled source."""
        return compile(self._source, self._compiled_path, "exec", dont_inherit=True)


def _importable_siblings(sources: Sources) -> set[str]:
    """Return the names that mean a sibling, and raise if one of them also means a library."""
    names = set()
    for name in sorted(sources.siblings):
        if not is_library_module(name):
            names.add(name)
            continue
        for file in (sources.folder / name / "__init__.py", sources.folder / f"{name}.py"):
            # A file arch.py that imports arch means the library, and not itself.
            if file in sources.code and file != sources.main and not is_library_file(file):
                raise _ambiguous_import(name, file)
    return names


def _ambiguous_import(name: str, file: Path) -> FunctionError:
    return FunctionError(
        f"`import {name}` could mean {file}, or the module {name} of Python or of an installed "
        "package; give yours another name"
    )


def _is_in_library(spec: ModuleSpec) -> bool:
    if spec.origin is not None:
        return is_library_file(Path(spec.origin))
    # A namespace package has no file, only folders.
    return any(is_library_file(Path(folder)) for folder in spec.submodule_search_locations or ())


def _remove_modules(names: set[str]) -> dict[str, ModuleType]:
    """Take the modules of these names out of Python's table, and return them."""
    return {name: sys.modules.pop(name) for name in names if name in sys.modules}


def _top_level(name: str) -> str:
    return name.partition(".")[0]
