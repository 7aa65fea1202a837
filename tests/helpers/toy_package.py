"""A tiny package that the fingerprint reads in place of nlroot, and that a test may edit."""

from functools import cache

from nlroot import fingerprint
from nlroot.support import import_time, source_files

_CACHED = ("source_path", "definitions_of", "_reach", "_definition")


class ToyPackage:
    """The package `toy`, in `folder`. It is only ever read, and never imported."""

    def __init__(self, folder, monkeypatch):
        self.folder = folder / "toy"
        self._monkeypatch = monkeypatch
        monkeypatch.setattr(source_files, "_PACKAGE", self.folder)
        self.write("__init__.py", "")
        self.restart()

    def write(self, file, text):
        path = self.folder / file
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def pretend_import(self, module):
        """Note the module's source, as its import would."""
        import_time.note_source(module, source_files.source_path(module).read_bytes())

    def restart(self):
        """Forget what was read, as a new process would. What is known of nlroot is kept aside."""
        self._monkeypatch.setattr(source_files, "_read_files", {})
        seen = {}
        for module, sources in import_time.SOURCES_SEEN.items():
            if module.startswith("nlroot"):
                seen[module] = sources
        self._monkeypatch.setattr(import_time, "SOURCES_SEEN", seen)
        self._monkeypatch.setattr(source_files, "SOURCES_SEEN", seen)
        for module in (source_files, fingerprint):
            for name in _CACHED:
                if hasattr(module, name):
                    uncached = getattr(module, name).__wrapped__
                    self._monkeypatch.setattr(module, name, cache(uncached))
