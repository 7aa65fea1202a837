"""A tiny package that the fingerprint reads in place of nlroot, and that a test may edit."""

import os
from functools import cache

from nlroot import fingerprint
from nlroot.support import source_files

IMPORT_TIME = 1000
"""When the package was supposedly imported. A file with a later date counts as edited."""
_CACHED = ("source_path", "definitions_of", "_reach", "_definition")


class ToyPackage:
    """The package `toy`, in `folder`. It is only ever read, and never imported."""

    def __init__(self, folder, monkeypatch):
        self.folder = folder / "toy"
        self._monkeypatch = monkeypatch
        monkeypatch.setattr(source_files, "_PACKAGE", self.folder)
        monkeypatch.setattr(source_files, "IMPORT_TIME", IMPORT_TIME)
        self.write("__init__.py", "")
        self.restart()

    def write(self, file, text, date=0):
        path = self.folder / file
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        os.utime(path, (date, date))
        return path

    def restart(self):
        """Forget what was read, as a new process would. What is known of nlroot is kept aside."""
        self._monkeypatch.setattr(source_files, "_read_files", {})
        for module in (source_files, fingerprint):
            for name in _CACHED:
                if hasattr(module, name):
                    uncached = getattr(module, name).__wrapped__
                    self._monkeypatch.setattr(module, name, cache(uncached))
