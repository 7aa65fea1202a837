"""Processes that do one job after another, so that each imports and loads compiled code once.

`python -m nlroot.pipeline.workers` is one. It takes pickled tasks on its standard input, and ends
with that.
"""

import atexit
import os
import pickle
import queue
import signal
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import IO, Any

from nlroot.errors import NlrootError
from nlroot.pipeline.running import logged
from nlroot.support.gc_tuning import collect_rarely

_ONE_THREAD = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)


class JobError(NlrootError):
    """A job that failed. Its log has the traceback."""


class Workers:
    """One is started whenever none is free. On a cluster's node, the job's own process will do."""

    def __init__(self, inline: bool) -> None:
        self._inline, self._idle = inline, queue.LifoQueue[subprocess.Popen[bytes]]()
        atexit.register(self._dismiss)

    def run(self, log: str, task: Callable[[], None]) -> None:
        problem = _attempt(log, lambda: task) if self._inline else self._delegate(log, task)
        if problem:
            raise JobError(problem)

    def _delegate(self, log: str, task: Callable[[], None]) -> str:
        try:
            worker = self._idle.get_nowait()
        except queue.Empty:
            command, pipe = [sys.executable, "-P", "-m", __name__], subprocess.PIPE
            settings = os.environ | dict.fromkeys(_ONE_THREAD, "1")
            worker = subprocess.Popen(command, stdin=pipe, stdout=pipe, env=settings)
        assert worker.stdin and worker.stdout
        try:
            _send((log, pickle.dumps(task)), worker.stdin)
            problem = pickle.load(worker.stdout)
        except (EOFError, OSError):
            return f"its process ended with status {worker.wait()}, as it does when out of memory"
        self._idle.put(worker)
        return problem

    def _dismiss(self) -> None:
        while not self._idle.empty():
            with suppress(OSError, subprocess.TimeoutExpired):
                self._idle.get().communicate(timeout=10)


def _send(message: Any, stream: IO[bytes]) -> None:
    pickle.dump(message, stream)
    stream.flush()


def _attempt(log: str, load: Callable[[], Callable[[], None]]) -> str:
    """What went wrong, if anything."""
    try:
        with logged(log):
            load()()
    except SystemExit as stop:
        return str(stop.code).removeprefix("nlroot: ")
    except Exception as error:
        return f"{type(error).__name__}: {error}; {log} has the traceback"
    return ""


def _serve() -> None:
    collect_rarely()
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # What a job prints must not pass for its answer.
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    with suppress(EOFError, BrokenPipeError):
        while True:
            log, task = pickle.load(sys.stdin.buffer)
            _send(_attempt(log, partial(pickle.loads, task)), answers)
    sys.stdout.flush()
    os._exit(0)  # unloading the compiled code would take a second


if __name__ == "__main__":
    _serve()
