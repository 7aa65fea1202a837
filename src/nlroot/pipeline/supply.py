"""Which source files a run has, decided while it is planned.

That makes them ordinary inputs: when one more can be had, Snakemake reruns just the jobs that use
it. Downloads start together, and planning waits only briefly. One that is still arriving goes on
in its thread, and the `fetch` job takes it over.
"""

import sys
import threading
import time
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlsplit

from filelock import FileLock

from nlroot.datasets.fetch import Fetcher, UnavailableError
from nlroot.datasets.sources import Source
from nlroot.datasets.web import Transfer
from nlroot.pipeline import paths
from nlroot.support.files import write_text

WAIT = 10.0
"""How many seconds planning waits for the downloads."""
STAGING = paths.DOWNLOADS / ".arriving"
"""Where a download lies until it is known to be wanted, or the reason why it failed."""


@dataclass(frozen=True)
class Courier:
    """Does the `fetch` job.

    A file is `promised` if it was still arriving when planning ended. If it fails after all, it is
    left empty, so that the run goes on.
    """

    fetcher: Fetcher
    promised: set[str] = field(default_factory=set)

    def fetch(self, source: Source, target: Path) -> None:
        """Put the source's file at `target`."""
        if source.file not in self.promised:
            self.fetcher.fetch(source, target)
            return
        staged = _staged(source)
        failed = _reason(source)
        if not (staged.exists() or failed.exists()):
            print(
                f"nlroot: waiting for {source.file} from {urlsplit(source.url).netloc}",
                file=sys.stderr,
            )
        self.stage(source, Transfer())
        if failed.exists():
            write_text(target, "")
        else:
            staged.replace(target)

    def stage(self, source: Source, transfer: Transfer) -> None:
        """Leave the file in STAGING, or the reason why not. Wait if that is under way already."""
        STAGING.mkdir(parents=True, exist_ok=True)
        with FileLock(_lock(source)):
            if not (_staged(source).exists() or _reason(source).exists()):
                try:
                    self.fetcher.fetch(source, _staged(source), transfer)
                except UnavailableError as error:
                    write_text(_reason(source), error.reason)


class Supply:
    """Knows which source files this run can have. A `dry` run takes every download for granted."""

    def __init__(self, sources: Mapping[str, Source], fetcher: Fetcher, dry: bool) -> None:
        self._sources = sources
        self._fetcher = fetcher
        self._dry = dry
        self.courier = Courier(fetcher)
        # For each file that was looked for, why it cannot be had; empty if it can.
        self._obstacles: dict[str, str] = {}

    def available(self, files: Iterable[str], along: Iterable[str]) -> tuple[Source, ...]:
        """Return the sources among `files` that can be had.

        If one of them has not been looked for yet, those `along` with it are looked for too, so
        that all the downloads of a run start together.
        """
        if any(file not in self._obstacles for file in files):
            wanted = dict.fromkeys([*files, *along])
            self._look_for([file for file in wanted if file not in self._obstacles])
        return tuple(self._sources[file] for file in files if not self._obstacles[file])

    def missing(self) -> dict[str, str]:
        """Return why each missing file could not be had, once the run is over."""
        for file, obstacle in self._obstacles.items():
            if not obstacle and _discard_if_empty(paths.DOWNLOADS / file):
                self._obstacles[file] = _failure(self._sources[file]) or "the download failed"
        return {file: obstacle for file, obstacle in self._obstacles.items() if obstacle}

    def _look_for(self, files: list[str]) -> None:
        to_download = []
        for file in files:
            source = self._sources[file]
            kept = paths.DOWNLOADS / file
            if not self._dry:
                _discard_if_empty(kept)
            self._obstacles[file] = ""
            if kept.is_file() or self._fetcher.mirrored(source):
                continue
            if self._fetcher.offline:
                self._obstacles[file] = self._fetcher.why_offline
            elif not self._dry:
                to_download.append(source)
        if to_download:
            self._download(to_download)

    def _download(self, sources: list[Source]) -> None:
        """Start a thread for each download, and note how far each has come after WAIT seconds."""
        hosts = ", ".join(dict.fromkeys(urlsplit(source.url).netloc for source in sources))
        print(
            f"nlroot: waiting up to {WAIT:.0f} s for {len(sources)} data files from {hosts}",
            file=sys.stderr,
            flush=True,
        )
        started = []
        for source in sources:
            _reason(source).unlink(missing_ok=True)
            transfer = Transfer()
            thread = threading.Thread(
                target=self.courier.stage, args=(source, transfer), daemon=True
            )
            thread.start()
            started.append((source, transfer, thread))
        end = time.monotonic() + WAIT
        for source, transfer, thread in started:
            thread.join(max(end - time.monotonic(), 0))
            still_running = thread.is_alive()
            if still_running and transfer.alive:
                self.courier.promised.add(source.file)
            elif still_running:
                self._obstacles[source.file] = "the server timed out"
            elif _staged(source).exists():
                _staged(source).replace(paths.DOWNLOADS / source.file)
            else:
                self._obstacles[source.file] = _failure(source) or "it could not be stored"


def _staged(source: Source) -> Path:
    return STAGING / f"{source.file}.{source.sha256[:12]}"


def _reason(source: Source) -> Path:
    return STAGING / f"{source.file}.failed"


def _lock(source: Source) -> Path:
    return STAGING / f"{source.file}.lock"


def _failure(source: Source) -> str:
    """Return why the download failed, or nothing if no reason was left."""
    with suppress(OSError):
        return _reason(source).read_text(encoding="utf-8")
    return ""


def _discard_if_empty(path: Path) -> bool:
    """Remove the empty file that a late failure left, and tell whether there was one."""
    empty = path.is_file() and not path.stat().st_size
    if empty:
        path.unlink()
    return empty
