"""The list of source files, and the ones that a job may read."""

import csv
import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from nlroot.errors import DataError


@dataclass(frozen=True)
class Source:
    """A source file's name, its pinned address and its checksum."""

    file: str
    url: str
    sha256: str

    def verify(self, path: Path, remedy: str) -> None:
        """Raise, with the `remedy` in the message, unless the file at `path` is this source."""
        found = checksum(path)
        if found != self.sha256:
            raise DataError(
                f"{path} has the wrong checksum: SHA-256 {found}, expected {self.sha256}. {remedy}"
            )


def checksum(path: Path) -> str:
    """Return the file's SHA-256 in hexadecimal."""
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def read_sources(path: Path) -> dict[str, Source]:
    """Read a list such as data/sources.csv, by file name."""
    with path.open(encoding="utf-8-sig", newline="") as stream:
        rows = list(csv.DictReader(stream))
    sources = {}
    for line, row in enumerate(rows, start=2):
        for column in ("file", "url", "sha256"):
            if row.get(column) is None:
                raise DataError(f"{path}: row {line} has no {column}; commas separate its fields")
        # Some tools print a checksum in capitals.
        sha256 = row["sha256"].strip().lower()
        sources[row["file"]] = Source(row["file"], row["url"].strip(), sha256)
    return sources


class MissingSourceError(DataError):
    """A source that could not be had on this run."""

    def __init__(self, file: str) -> None:
        super().__init__(f"{file} could not be had on this run")


class Downloads:
    """The fetched files of one job, checked again since they may have been kept for years."""

    def __init__(self, folder: Path, sources: Iterable[Source]) -> None:
        self._paths: dict[str, Path] = {}
        for source in sources:
            source.verify(folder / source.file, "Delete it, and the next run fetches it again.")
            self._paths[source.file] = folder / source.file

    def has(self, files: Iterable[str]) -> bool:
        """Tell whether the job has all these files."""
        return all(file in self._paths for file in files)

    def path(self, file: str) -> Path:
        """Return where a file lies, or raise a MissingSourceError if the job lacks it."""
        if file not in self._paths:
            raise MissingSourceError(file)
        return self._paths[file]
