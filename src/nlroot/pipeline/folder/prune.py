"""Finding the stored simulations that nothing needs, and removing them."""

import json
import os
import re
import shutil
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from nlroot.errors import NlrootError
from nlroot.fingerprint import versions
from nlroot.pipeline import paths
from nlroot.pipeline.execution.run_lock import run_is_going

_CHUNKS = Path(paths.CHUNK).parents[2]
_RECORDS = Path(paths.TABLE["record"]).parents[2]
_IDENTITY = re.compile(r"[0-9a-f]{16}")
_CHUNK_FOLDER = re.compile(rf"(?P<identity>{_IDENTITY.pattern})-seed\d+")


class UnreadableRecordError(NlrootError):
    """A provenance record that cannot be read, and so might name any simulation."""

    def __init__(self, path: Path, cause: object) -> None:
        super().__init__(
            f"{path} cannot be read ({cause}), so a result may rest on any simulation, and nothing "
            "was removed. Delete that record, run the workflow to write it anew, and prune again"
        )


@dataclass(frozen=True)
class Superseded:
    """A folder of chunks that neither a result nor a known configuration needs."""

    folder: Path
    size: int
    """In bytes."""
    awaits_result: bool
    """Whether its experiment has had no result since it was made, as after a stopped run."""


@dataclass
class Survey:
    """The folders of chunks, by what is to become of them."""

    needed: list[Path] = field(default_factory=list)
    of_other_environment: list[Path] = field(default_factory=list)
    """These await a result, and only the environment that made them can tell if they are needed."""
    superseded: list[Superseded] = field(default_factory=list)


def survey_chunks(planned: Collection[str]) -> Survey:
    """Sort the stored simulations, given the identities that the configurations call for.

    An identity that is needed is kept at every seed and scale.
    """
    recorded, last_result = _recorded_simulations()
    survey = Survey()
    for folder in sorted(_CHUNKS.glob("*/*")):
        name = _CHUNK_FOLDER.fullmatch(folder.name)
        if name is None or folder.is_symlink() or not folder.is_dir():
            continue
        if name["identity"] in planned or name["identity"] in recorded:
            survey.needed.append(folder)
            continue

        size, made = _size_and_date(folder)
        experiment = folder.parent.name
        awaits_result = made > last_result.get(experiment, 0)
        if awaits_result and _made_with_other_packages(folder):
            survey.of_other_environment.append(folder)
        else:
            survey.superseded.append(Superseded(folder, size, awaits_result))
    return survey


def remove_chunks(agreed: Collection[Superseded], planned: Collection[str]) -> list[Superseded]:
    """Remove those of the `agreed` simulations that are still superseded, and return them."""
    # While the user was being asked, a run may have begun, or have come and gone.
    still_superseded = survey_chunks(planned).superseded
    refuse_during_run()
    removed = [simulation for simulation in still_superseded if simulation in agreed]
    for simulation in removed:
        shutil.rmtree(simulation.folder)
        with suppress(OSError):
            simulation.folder.parent.rmdir()  # only if the experiment has no other simulation
    return removed


def refuse_during_run() -> None:
    """Raise if a run may be using the chunks."""
    if run_is_going():
        raise NlrootError("a run is going, so nothing was removed; prune when it has ended")


def _recorded_simulations() -> tuple[set[str], dict[str, float]]:
    """Return the identities that the records name, and the date of each experiment's last one."""
    identities = set()
    last_result: dict[str, float] = {}
    for path in _record_files():
        for experiment, identity in _simulations_in(path).items():
            identities.add(identity)
            last_result[experiment] = max(last_result.get(experiment, 0), path.stat().st_mtime)
    return identities, last_result


def _record_files() -> list[Path]:
    """Return all records. `rglob` would pass over a folder that is linked or cannot be read."""

    def refuse(error: OSError) -> None:
        raise UnreadableRecordError(Path(error.filename), error.strerror)

    if not os.path.lexists(_RECORDS):
        return []
    files = []
    for folder, _, names in os.walk(_RECORDS, onerror=refuse, followlinks=True):
        for name in sorted(names):
            path = Path(folder, name)
            # macOS leaves a hidden ._NAME.json beside each file on some disks.
            is_record = name.endswith(".json") and not name.startswith(".")
            is_broken_link = not path.exists()  # perhaps to records on a disk that is not mounted
            if is_record or is_broken_link:
                files.append(path)
    return files


def _simulations_in(path: Path) -> dict[str, str]:
    """Return the identity of each experiment that a record names."""
    try:
        record = json.loads(path.read_bytes())
    except OSError as error:
        raise UnreadableRecordError(path, error.strerror) from None
    except ValueError:
        raise UnreadableRecordError(path, "it is not valid JSON") from None
    if not _names_simulations(record):
        raise UnreadableRecordError(path, "it does not list its simulations")
    return record["simulations"]


def _names_simulations(record: Any) -> bool:
    if not isinstance(record, dict) or not isinstance(record.get("simulations"), dict):
        return False
    return all(_IDENTITY.fullmatch(str(identity)) for identity in record["simulations"].values())


def _size_and_date(folder: Path) -> tuple[int, float]:
    """Return the bytes in a folder, and the date of its latest file."""
    size = 0
    latest = 0.0
    for path in folder.rglob("*"):
        with suppress(FileNotFoundError):  # a run may have just renamed it
            status = path.lstat()
            size += status.st_size
            latest = max(latest, status.st_mtime)
    return size, latest


def _made_with_other_packages(folder: Path) -> bool:
    """Tell whether the chunks name other versions of the numerical packages than are installed."""
    installed = versions()
    for chunk in sorted(folder.glob("*.npz")):
        # A damaged chunk fails in many ways, and those of the first release name no versions.
        with suppress(Exception), np.load(chunk) as archive:
            made_with = json.loads(str(archive["header"]))["versions"]
            return any(installed.get(name) != version for name, version in made_with.items())
    return False
