"""The source files of a run: which of them it may get, and the job that gets one.

Planning opens no connection, so it cannot know whether a download will succeed. It counts on each.
If one fails, its job leaves an empty placeholder, so that the run goes on to its report, and a note
of the reason. The placeholder is removed afterwards. The note stays, and its date is part of every
job that wants the file, which makes the next run try again.
"""

import datetime
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from nlroot.datasets.fetch import Fetcher, UnavailableError
from nlroot.datasets.sources import Source
from nlroot.datasets.store import Store
from nlroot.pipeline import paths
from nlroot.pipeline.execution.run_lock import run_is_going
from nlroot.support.files import copy_file, write_text


class Supply:
    """Knows which source files this run may have, and fetches them by way of the store."""

    def __init__(self, sources: Mapping[str, Source], fetcher: Fetcher) -> None:
        self._sources = sources
        self._fetcher = fetcher
        self._store = Store(paths.STORE)
        # For each file that the run wants, why it cannot be had; empty if it may be.
        self._obstacles: dict[str, str] = {}
        # Without profiles/default, Snakemake starts a copy of itself for each job. That copy
        # plans only its own job, so it does not learn which files the run wants.
        self._began_during_a_run = run_is_going()
        self._keep_downloads()

    def available(self, files: Iterable[str]) -> tuple[Source, ...]:
        """Return those of these sources that are at hand, or that the network may yield."""
        found = []
        for file in files:
            if file not in self._obstacles:
                self._obstacles[file] = self._obstacle(self._sources[file])
            if not self._obstacles[file]:
                found.append(self._sources[file])
        return tuple(found)

    def failed_downloads(self, sources: Iterable[Source]) -> tuple[str, ...]:
        """Return the dated note of the last failure, for each of these sources that has had one."""
        notes = [_failure_note(source) for source in sources]
        return tuple(note for note in notes if note)

    def fetch(self, source: Source, target: Path) -> None:
        """Put the source's file at `target`, from the store, the mirror or the network.

        A failure is an error only if the file was asked for by its path, and not for the study.
        """
        try:
            if not self._store.has(source):
                self._fetcher.fetch(source, self._store.path(source))
        except UnavailableError as error:
            is_for_the_study = source.file in self._obstacles or self._began_during_a_run
            if not is_for_the_study:
                raise
            now = datetime.datetime.now(datetime.UTC).isoformat()
            write_text(_note_path(source), f"{now}\n{error.reason}\n")
            write_text(target, "")
            return
        copy_file(self._store.path(source), target)

    def missing(self) -> dict[str, str]:
        """Remove the placeholders of a run that is over, and return why each file is missing."""
        # The placeholders of a run that began before this one are not ours to remove.
        files = list(self._obstacles if self._began_during_a_run else self._sources)
        for file in files:
            download = paths.DOWNLOADS / file
            if is_placeholder(download):
                download.unlink()
                _, _, reason = _failure_note(self._sources[file]).partition("\n")
                self._obstacles[file] = reason.strip() or "the download failed"
        return {file: obstacle for file, obstacle in self._obstacles.items() if obstacle}

    def _keep_downloads(self) -> None:
        """Copy into the store what it lacks of the downloads, before Snakemake can delete them.

        An earlier release may have fetched them, or the user have put them there. One that no
        longer has the listed checksum is kept too, since it may be the only copy of its vintage.
        """
        for file in self._sources:
            download = paths.DOWNLOADS / file
            # A folder that cannot be written to may still be inspected.
            with suppress(OSError):
                if download.is_file() and not is_placeholder(download):
                    self._store.keep(download)

    def _obstacle(self, source: Source) -> str:
        """Say why the run cannot have this source, or nothing if it may."""
        download = paths.DOWNLOADS / source.file
        if is_placeholder(download) and not run_is_going():
            with suppress(OSError):
                download.unlink()  # left by a run that was stopped
        if download.is_file() or self._store.has(source) or self._fetcher.mirrored(source):
            return ""
        if self._fetcher.offline:
            return self._fetcher.why_offline
        return ""


def is_placeholder(path: Path) -> bool:
    """Tell whether this is the empty file that stands for a failed download."""
    return path.is_file() and path.stat().st_size == 0


def _note_path(source: Source) -> Path:
    return paths.FAILED_DOWNLOADS / f"{source.file}.txt"


def _failure_note(source: Source) -> str:
    """Return the time and the reason of the source's last failed download, if there was one."""
    with suppress(OSError):
        return _note_path(source).read_text(encoding="utf-8")
    return ""
