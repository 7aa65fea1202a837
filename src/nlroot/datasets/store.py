"""A folder of verified source files, each under its checksum, from which nothing is removed."""

from dataclasses import dataclass
from pathlib import Path

from nlroot.datasets.sources import Source, checksum
from nlroot.support.files import copy_file

# Enough of the checksum to tell two versions of a file apart. The whole of it is still checked.
_NAME_DIGITS = 16


@dataclass(frozen=True)
class Store:
    """Keeps every source file that was once verified, since its address may not last."""

    folder: Path

    def path(self, source: Source) -> Path:
        """Return where the source is kept, or would be."""
        return self.folder / f"{source.sha256[:_NAME_DIGITS]}-{source.file}"

    def has(self, source: Source) -> bool:
        """Tell whether the store has an undamaged copy of the source."""
        return _is_copy_of(source, self.path(source))

    def adopt(self, source: Source, path: Path) -> None:
        """Keep the file at `path`, if it is the source and the store lacks that."""
        if not self.has(source) and _is_copy_of(source, path):
            copy_file(path, self.path(source))


def _is_copy_of(source: Source, path: Path) -> bool:
    return path.is_file() and checksum(path) == source.sha256
