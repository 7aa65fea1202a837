"""A job's log, which holds its warnings, and its time and memory or else its traceback."""

import sys
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, redirect_stderr
from pathlib import Path
from typing import Any, TextIO, cast

from nlroot.errors import NlrootError
from nlroot.pipeline.execution.memory import MEGABYTE, forget_peak, peak_memory


@contextmanager
def logged(log: str, *, alone: bool = True) -> Iterator[None]:
    """Keep a failure's traceback in the log, and show the user only its cause.

    A job that is not `alone` in its process is given its thread's time, and no memory or warnings.
    """
    clock = time.process_time if alone else time.thread_time
    start = clock()
    if alone:
        forget_peak()
    with Path(log).open("w", encoding="utf-8", errors="backslashreplace") as stream:
        try:
            with _warnings_copied_to(stream) if alone else nullcontext():
                yield
        except Exception as error:
            traceback.print_exc(file=stream)
            if isinstance(error, NlrootError | OSError):
                sys.exit(f"nlroot: {error}")
            raise
        stream.write(f"finished in {clock() - start:.2f} s of CPU\n")
        if alone:
            stream.write(f"peak memory {peak_memory() / MEGABYTE:.0f} MB\n")


def attempt(log: str, task: Callable[[], None], *, alone: bool) -> str:
    """Do the task with its log, and return what went wrong, if anything."""
    try:
        with logged(log, alone=alone):
            task()
    except SystemExit as stop:
        return str(stop.code).removeprefix("nlroot: ")
    except Exception as error:
        return f"{type(error).__name__}: {error}; {log} has the traceback"
    return ""


@contextmanager
def _warnings_copied_to(log: TextIO) -> Iterator[None]:
    """Copy standard error to the log. On a cluster, a job has no terminal to warn on."""
    with redirect_stderr(cast("TextIO", _CopyingStream(sys.stderr, log))):
        yield


class _CopyingStream:
    """Stands in for a stream, and also writes to a log for as long as that is open."""

    def __init__(self, stream: TextIO, log: TextIO) -> None:
        self._stream = stream
        self._log = log

    def write(self, text: str) -> int:
        """Write to both."""
        if not self._log.closed:
            self._log.write(text)
            self._log.flush()
        return self._stream.write(text)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)
