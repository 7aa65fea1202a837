"""Getting a source file from a mirror or the network, whole and verified or not at all."""

import hashlib
import os
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlsplit

from nlroot.datasets.sources import Source
from nlroot.datasets.web import Client, WebError, WebTimeoutError
from nlroot.errors import DataError
from nlroot.support.files import atomic

ARCHIVE = "https://archive.softwareheritage.org/api/1/content/sha256:{sha256}/raw/"
"""Software Heritage serves files by their checksum here. NLROOT_ARCHIVE_URL replaces it."""
# A firewall may drop every request in silence. So that a run does not wait for each of its files,
# a host is given up once so many in a row have timed out.
_MOST_TIMEOUTS = 4
TRUTH = {
    **dict.fromkeys(("1", "true", "yes", "on"), True),
    **dict.fromkeys(("0", "false", "no", "off", ""), False),
}
"""What the words for yes and no mean, in the configuration and the environment."""


class UnavailableError(DataError):
    """A source that the network did not yield. `reason` says why."""

    def __init__(self, source: Source, reason: str) -> None:
        super().__init__(source, reason)
        self.source = source
        self.reason = reason

    def __str__(self) -> str:
        return (
            f"cannot fetch {self.source.file} from {self.source.url}: {self.reason}. Try again, or "
            "put the file in a folder and set NLROOT_DATA_MIRROR to it."
        )


@dataclass(frozen=True)
class Fetcher:
    """Gets source files, from the `mirror` if it has them and otherwise from the network.

    `archive` serves files by their checksum, for when a pinned address fails in any way.
    """

    mirror: Path | None = None
    offline: bool = False
    client: Client = field(default_factory=Client)
    archive: str = field(default_factory=lambda: os.environ.get("NLROOT_ARCHIVE_URL", ARCHIVE))
    _timeouts: Counter[str] = field(default_factory=Counter, init=False, repr=False, compare=False)

    @classmethod
    def from_environment(cls) -> "Fetcher":
        """Follow NLROOT_DATA_MIRROR and NLROOT_OFFLINE. An unclear value means offline."""
        mirror = os.environ.get("NLROOT_DATA_MIRROR")
        offline = TRUTH.get(os.environ.get("NLROOT_OFFLINE", "").strip().lower(), True)
        return cls(Path(mirror).expanduser() if mirror else None, offline)

    def mirrored(self, source: Source) -> Path | None:
        """Return the mirror's copy of the source, if there is one."""
        if self.mirror and (self.mirror / source.file).is_file():
            return self.mirror / source.file
        return None

    @property
    def why_offline(self) -> str:
        """Say why a file cannot be had, when the network may not be used."""
        return "offline, and not in the mirror" if self.mirror else "offline, with no mirror"

    def fetch(self, source: Source, target: Path) -> None:
        """Write the source's verified content to `target`."""
        copy = self.mirrored(source)
        if copy:
            source.verify(copy, "Replace it in the mirror, or remove it from there.")
            content = copy.read_bytes()
        elif self.offline:
            raise UnavailableError(source, self.why_offline)
        else:
            content = self._download(source)
        with atomic(target) as stream:
            stream.write(content)

    def _download(self, source: Source) -> bytes:
        try:
            return self._get(source.url, source)
        except WebError as error:
            first_problem = str(error)
        if not self.archive:
            raise UnavailableError(source, first_problem)
        try:
            return self._get(self.archive.replace("{sha256}", source.sha256), source)
        except WebError as error:
            raise UnavailableError(source, f"{first_problem}; at the archive, {error}") from None

    def _get(self, url: str, source: Source) -> bytes:
        """Return the source's content from this address, unless its host has been given up."""
        try:
            host = urlsplit(url).netloc
        except ValueError as error:
            raise WebError(f"the address is not valid ({error})") from None
        if self._timeouts[host] >= _MOST_TIMEOUTS:
            raise WebTimeoutError
        try:
            content = self.client.get(url, _checksum_test(source))
        except WebTimeoutError:
            self._timeouts[host] += 1
            raise
        self._timeouts[host] = 0
        return content


def _checksum_test(source: Source) -> Callable[[bytes], str]:
    """Return a function that says whether a download is not the source, for `Client.get`."""

    def problem(content: bytes) -> str:
        if hashlib.sha256(content).hexdigest() != source.sha256:
            return "the download has the wrong checksum"
        return ""

    return problem
