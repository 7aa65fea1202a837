"""The files that `nlroot init` writes, and how to tell whether a user has edited one.

A file is unedited if some version of nlroot wrote it so. `init` records the checksums of what it
writes in the folder. The first two releases did not, so `shipped_earlier.csv` has the checksum of
every version that was committed before there was a record. That list never has to grow.
"""

import hashlib
import json
from enum import Enum, auto
from pathlib import Path

from nlroot.support.csv_files import read_csv
from nlroot.support.files import copy_file, write_text
from nlroot.support.locations import PROJECT

RECORD = Path("workflow/shipped.json")
"""Where a folder keeps the checksums of the files that `init` wrote into it."""
_RECORD_FORMAT = 1
_EARLIER = Path(__file__).with_name("shipped_earlier.csv")

_PARTS = (
    "config.yaml",
    "Snakefile",
    "data/published",
    "data/sources.csv",
    "examples",
    "profiles",
    "workflow",
)
# These are written once, and are then the user's. An upgrade renews all the others.
_USERS_PARTS = ("config.yaml", "examples", "workflow/profiles")


class Edit(Enum):
    """Whether the user has edited a file."""

    NO = auto()
    YES = auto()
    PERHAPS = auto()


def shipped_files() -> list[Path]:
    """Return the files of the workflow, relative to its folder."""
    files = []
    for part in _PARTS:
        for path in (PROJECT / part, *sorted((PROJECT / part).rglob("*"))):
            file = path.relative_to(PROJECT)
            is_litter = "__pycache__" in file.parts or file.name.startswith(".")
            if path.is_file() and not is_litter and file != RECORD:
                files.append(file)
    return files


def belongs_to_user(file: Path) -> bool:
    """Tell whether this file is meant to be edited, so that an upgrade never replaces it."""
    return any(file.is_relative_to(part) for part in _USERS_PARTS)


def is_current(folder: Path, file: Path) -> bool:
    """Tell whether the folder has this file as it is shipped."""
    return is_copy_of(file, folder / file)


def is_copy_of(file: Path, target: Path) -> bool:
    """Tell whether this path holds a shipped file, as `install` would write it."""
    return target.is_file() and checksum(target) == checksum(PROJECT / file)


def install(file: Path, target: Path) -> None:
    """Write a shipped file to this path."""
    copy_file(PROJECT / file, target)


def checksum(path: Path) -> str:
    """Hash a file, apart from its line endings, which git changes in a checkout on Windows."""
    return hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()


def write_record(folder: Path) -> None:
    """Record that the folder has the shipped files. Entries for other files are kept."""
    checksums = _read_record(folder) or {}
    for file in shipped_files():
        if not belongs_to_user(file):
            checksums[file.as_posix()] = checksum(PROJECT / file)
    record = {"format": _RECORD_FORMAT, "sha256": checksums}
    write_text(folder / RECORD, json.dumps(record, indent=1) + "\n")


class Originals:
    """What nlroot may have written into a folder, by which the files there are judged."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._checksums: dict[Path, set[str]] = {}
        for row in read_csv(_EARLIER):
            self._add(Path(row["file"]), row["sha256"])
        for file in shipped_files():
            self._add(file, checksum(PROJECT / file))
        recorded = _read_record(folder)
        for name, sha256 in (recorded or {}).items():
            self._add(Path(name), sha256)

        if (folder / RECORD).exists():
            self._version_is_known = recorded is not None
        else:
            rules = [file for file in self.files() if file.suffix == ".smk"]
            self._version_is_known = any(self._is_original(file) for file in rules)

    def files(self) -> list[Path]:
        """Return the folder's files that some version of nlroot writes."""
        return [file for file in sorted(self._checksums) if (self._folder / file).is_file()]

    def edit_of(self, file: Path) -> Edit:
        """Tell whether the user has edited this file of the folder, or wrote it."""
        if self._is_original(file):
            return Edit.NO
        if self._version_is_known:
            return Edit.YES
        return Edit.PERHAPS

    def _add(self, file: Path, sha256: str) -> None:
        self._checksums.setdefault(file, set()).add(sha256)

    def _is_original(self, file: Path) -> bool:
        return checksum(self._folder / file) in self._checksums[file]


def _read_record(folder: Path) -> dict[str, str] | None:
    """Return the recorded checksum of each file, or None if the record is absent or damaged."""
    try:
        record = json.loads((folder / RECORD).read_bytes())
        if record["format"] != _RECORD_FORMAT:
            return None
        return {name: str(sha256) for name, sha256 in record["sha256"].items()}
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return None
