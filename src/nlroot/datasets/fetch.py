"""Getting a source file from a mirror or its pinned address, whole and verified or not at all."""

import shutil
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import pooch
import requests

from nlroot.datasets.sources import Source
from nlroot.errors import DataError
from nlroot.files import atomic

_WORTH_RETRYING = {408, 429, 500, 502, 503, 504}


@dataclass(frozen=True)
class Fetcher:
    """`timeout` bounds each wait for the server, and `pause` doubles after each attempt."""

    mirror: Path | None = None
    offline: bool = False
    timeout: float = 15.0
    attempts: int = 3
    pause: float = 1.0

    def obstacle(self, source: Source) -> str | None:
        """Why the source cannot be had now, or None if it can. Downloads nothing."""
        if self._mirrored(source):
            return None

        def probe() -> None:
            with requests.get(source.url, timeout=self.timeout, stream=True) as response:
                response.raise_for_status()

        return self._attempt(probe)

    def fetch(self, source: Source, target: Path) -> None:
        if copy := self._mirrored(source):
            source.verify(copy, "Replace it in the mirror, or remove it from there.")
            _keep(copy, target)
            return

        def download() -> None:
            with tempfile.TemporaryDirectory() as scratch:
                path = Path(scratch) / source.file
                pooch.HTTPDownloader(timeout=self.timeout)(source.url, path, None)
                source.verify(path, "")
                _keep(path, target)

        if problem := self._attempt(download):
            raise DataError(
                f"cannot fetch {source.file} from {source.url}: {problem}. Run again, put the "
                "file in data_mirror, or set offline=true to go on without it."
            )

    def _mirrored(self, source: Source) -> Path | None:
        if self.mirror and (self.mirror / source.file).is_file():
            return self.mirror / source.file
        return None

    def _attempt(self, request: Callable[[], None]) -> str | None:
        """None once the request succeeds, and otherwise what went wrong last."""
        if self.offline:
            return "offline, and not in the mirror" if self.mirror else "offline, with no mirror"
        problem = None
        for attempt in range(self.attempts):
            time.sleep(self.pause * 2 ** (attempt - 1) if attempt else 0)
            try:
                request()
                return None
            except requests.HTTPError as error:
                problem = f"the server answered {error.response.status_code}"
                if error.response.status_code not in _WORTH_RETRYING:
                    break
            except requests.exceptions.ChunkedEncodingError:
                problem = "the download was cut short"
            except requests.RequestException as error:
                stalled = isinstance(error, requests.Timeout) or "timed out" in str(error)
                problem = "the server timed out" if stalled else "no connection to the server"
            except DataError:
                problem = f"the download has the wrong checksum (tried {attempt + 1} times)"
        return problem


def _keep(verified: Path, target: Path) -> None:
    with verified.open("rb") as content, atomic(target) as stream:
        shutil.copyfileobj(content, stream)
