"""What each of nlroot's source files held when this process imported it.

A hash is made from the files, which may have been edited since. The package imports this module
before any other, and from then on each module's source is noted just before Python loads it. Dates
are not used: a file server's clock may be wrong, and `touch` or `git checkout` may change no byte.
"""

import sys
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader

SOURCES_SEEN: dict[str, set[bytes]] = {}
"""For each module, the contents that its file has had in this process. Two mean an edit."""


def note_source(module: str, source: bytes) -> None:
    """Note that this process has imported or hashed a module with this source."""
    SOURCES_SEEN.setdefault(module, set()).add(source)


def _note_file(spec: ModuleSpec | None) -> None:
    if spec is None or not isinstance(spec.loader, SourceFileLoader):
        return
    try:
        source = spec.loader.get_data(spec.loader.path)
    except OSError:
        return  # the import itself will name the cause
    note_source(spec.name, source)


class _ImportWatcher:
    """A finder that notes the source of nlroot's modules, and leaves the importing to Python's."""

    def find_spec(self, module: str, path: object = None, target: object = None) -> None:
        """Note the module's source if it is ours. To return None passes the search on."""
        if module.startswith("nlroot."):
            _note_file(PathFinder.find_spec(module, path))  # type: ignore[arg-type]


# These three are being imported already.
for _module in ("nlroot", "nlroot.support", __name__):
    _note_file(sys.modules[_module].__spec__)
sys.meta_path.insert(0, _ImportWatcher())
