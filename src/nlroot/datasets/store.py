"""A folder of source files, each under its checksum, from which nothing is removed."""

from dataclasses import dataclass
from pathlib import Path

from nlroot.datasets.sources import Source, checksum
from nlroot.support.files import copy_file

# Enough of the checksum to tell two versions of a file apart. The whole of it is still checked.
_NAME_DIGITS = 16


@dataclass(frozen=True)
class Store:
    """Keeps each version of a source file that was at hand, since its address may not last."""

    folder: Path

    def path(self, source: Source) -> Path:
        """Return where the source is kept, or would be."""
        return self._place(source.file, source.sha256)

    def has(self, source: Source) -> bool:
        """Tell whether the store has an undamaged copy of the source."""
        return _has_checksum(self.path(source), source.sha256)

    def keep(self, file: Path) -> None:
        """Keep a copy of the file under its own checksum, unless there is one already."""
        sha256 = checksum(file)
        place = self._place(file.name, sha256)
        if not _has_checksum(place, sha256):
            copy_file(file, place)

    def _place(self, name: str, sha256: str) -> Path:
        return self.folder / f"{sha256[:_NAME_DIGITS]}-{name}"


def _has_checksum(path: Path, sha256: str) -> bool:
    return path.is_file() and checksum(path) == sha256
