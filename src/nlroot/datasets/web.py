"""One request that ends, whatever the network does, and says in words what went wrong."""

import email.utils
import re
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

import requests
import urllib3

from nlroot.errors import DataError

# With these statuses a server says that it is busy or briefly down, so a retry may help.
_PASSING = (408, 429, 500, 502, 503, 504)
# Sizes in bytes.
_BLOCK = 65_536
_LARGEST = 100_000_000
_WEB_PAGE = re.compile(rb"\W*<(!doctype html|html|head|body)", re.IGNORECASE)


class WebError(DataError):
    """A request that failed.

    `status` is the server's, if it answered. `wait` is None unless a retry may help, and is then
    the least number of seconds to wait.
    """

    def __init__(self, problem: str, status: int | None = None, wait: float | None = None) -> None:
        super().__init__(problem)
        self.status = status
        self.wait = wait


class WebTimeoutError(WebError):
    """A request on which the server fell silent."""

    def __init__(self) -> None:
        super().__init__("the server timed out")


@dataclass(frozen=True)
class Client:
    """Makes requests, and retries those that may yet succeed.

    All times are in seconds. `timeout` bounds each wait for the server, `deadline` a whole reply,
    and `patience` a wait that the server asks for. `pause` doubles after each attempt.
    """

    timeout: float = 8.0
    deadline: float = 300.0
    patience: float = 60.0
    attempts: int = 3
    pause: float = 1.0

    def get(self, url: str, check: Callable[[bytes], str]) -> bytes:
        """Return the content at `url`. `check` says what is wrong with it, if anything.

        A time-out is retried once, and the server then has twice as long.
        """
        try:
            return self._while_busy(url, check, self.timeout)
        except WebTimeoutError:
            return self._while_busy(url, check, 2 * self.timeout)

    def _while_busy(self, url: str, check: Callable[[bytes], str], timeout: float) -> bytes:
        """Repeat a request while its failure looks like a passing one, up to `attempts` times."""
        for attempt in range(self.attempts - 1):
            try:
                return self._once(url, check, timeout)
            except WebError as error:
                if error.wait is None:
                    raise
                time.sleep(max(error.wait, self.pause * 2**attempt))
        return self._once(url, check, timeout)

    def _once(self, url: str, check: Callable[[bytes], str], timeout: float) -> bytes:
        try:
            response = requests.get(url, timeout=timeout, stream=True)
        except (OSError, ValueError) as error:  # the errors of `requests` are OSErrors
            raise _failure(error) from None
        with response:
            if not response.ok:
                raise self._refusal(response)
            content = self._content(response)
        problem = check(content)
        if not problem:
            return content
        if _WEB_PAGE.match(content[:200]):
            problem = "a web page came in its place, as from a network that wants a login"
        raise WebError(problem, status=200)

    def _content(self, response: requests.Response) -> bytes:
        content = bytearray()
        end = time.monotonic() + self.deadline
        # read1 returns what has arrived, so that a trickle cannot outlast the deadline.
        try:
            while block := response.raw.read1(_BLOCK, decode_content=True):
                content += block
                if time.monotonic() > end or len(content) > _LARGEST:
                    raise WebError("the reply did not end")
        except urllib3.exceptions.TimeoutError:
            raise WebTimeoutError from None
        except urllib3.exceptions.HTTPError:
            raise WebError("the download was cut short", wait=0) from None
        return bytes(content)

    def _refusal(self, response: requests.Response) -> WebError:
        status = response.status_code
        wait = _seconds(response.headers.get("Retry-After", ""))
        problem = f"the server answered {status}"
        if wait > self.patience:
            return WebError(f"{problem}, and asks to be tried in {wait:.0f} seconds", status)
        if status in _PASSING:
            return WebError(problem, status, wait)
        return WebError(problem, status)


def _seconds(retry_after: str) -> float:
    """Read a Retry-After header, which is a number of seconds or a date. An unclear one is 0."""
    if retry_after.strip().isdecimal():
        return float(retry_after)
    with suppress(ValueError):
        return max(email.utils.parsedate_to_datetime(retry_after).timestamp() - time.time(), 0)
    return 0.0


def _failure(error: OSError | ValueError) -> WebError:
    """Put the failure of a request that got no answer into words."""
    if isinstance(error, requests.exceptions.SSLError):
        return WebError(
            "the TLS connection failed; behind a proxy that inspects traffic, set "
            "REQUESTS_CA_BUNDLE to its certificate"
        )
    if isinstance(error, requests.Timeout):
        return WebTimeoutError()
    if isinstance(error, requests.exceptions.ProxyError):
        return WebError("no connection through the proxy")
    if isinstance(error, requests.TooManyRedirects):
        return WebError("the server redirects without end")
    if not isinstance(error, requests.ConnectionError):
        # The address is mistyped, say, or REQUESTS_CA_BUNDLE names no file.
        return WebError(f"the request could not be made ({error})")
    if "Connection aborted" in str(error):  # the server was reached, so a retry may help
        return WebError("no connection to the server", wait=0)
    return WebError("no connection to the server")
