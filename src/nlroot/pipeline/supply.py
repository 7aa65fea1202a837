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
STAGING = paths.DOWNLOADS / ".arriving"


@dataclass(frozen=True)
class Courier:
    """Does the `fetch` job. A `promised` file that fails this late is left empty, so that the run
    goes on."""

    fetcher: Fetcher
    promised: set[str] = field(default_factory=set)

    def fetch(self, source: Source, target: Path) -> None:
        if source.file not in self.promised:
            self.fetcher.fetch(source, target)
            return
        staged, failed = _staged(source), _reason(source)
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
        """Leaves the file, or the reason why not. Waits if that is under way already."""
        STAGING.mkdir(parents=True, exist_ok=True)
        with FileLock(_lock(source)):
            if not (_staged(source).exists() or _reason(source).exists()):
                try:
                    self.fetcher.fetch(source, _staged(source), transfer)
                except UnavailableError as error:
                    write_text(_reason(source), error.reason)


class Supply:
    """A `dry` run takes every download for granted."""

    def __init__(self, sources: Mapping[str, Source], fetcher: Fetcher, dry: bool) -> None:
        self._sources, self._fetcher, self._dry = sources, fetcher, dry
        self.courier = Courier(fetcher)
        self._obstacles: dict[str, str] = {}

    def available(self, files: Iterable[str], along: Iterable[str]) -> tuple[Source, ...]:
        """If any of `files` needs a download, those `along` with them are started too."""
        if not self._obstacles.keys() >= set(files):
            self._settle([f for f in dict.fromkeys([*files, *along]) if f not in self._obstacles])
        return tuple(self._sources[file] for file in files if not self._obstacles[file])

    def missing(self) -> dict[str, str]:
        """Why each file could not be had, once the run is over."""
        for file, obstacle in self._obstacles.items():
            if not obstacle and _discard_if_empty(paths.DOWNLOADS / file):
                self._obstacles[file] = _failure(self._sources[file]) or "the download failed"
        return {file: obstacle for file, obstacle in self._obstacles.items() if obstacle}

    def _settle(self, files: list[str]) -> None:
        wanted = []
        for source in (self._sources[file] for file in files):
            kept = paths.DOWNLOADS / source.file
            if not self._dry:
                _discard_if_empty(kept)
            absent = not (kept.is_file() or self._fetcher.mirrored(source))
            self._obstacles[source.file] = self._fetcher.why_offline * (
                absent and self._fetcher.offline
            )
            wanted += [source] * (absent and not self._fetcher.offline and not self._dry)
        if wanted:
            self._download(wanted)

    def _download(self, sources: list[Source]) -> None:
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
            if thread.is_alive():
                self._obstacles[source.file] = "" if transfer.alive else "the server timed out"
                self.courier.promised.update([source.file] * transfer.alive)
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
    with suppress(OSError):
        return _reason(source).read_text(encoding="utf-8")
    return ""


def _discard_if_empty(path: Path) -> bool:
    empty = path.is_file() and not path.stat().st_size
    if empty:
        path.unlink()
    return empty
