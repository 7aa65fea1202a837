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
from nlroot.pipeline.job_log import logged
from nlroot.support.gc_tuning import collect_rarely

# Snakemake gives each job one core, so the linear algebra libraries get one thread.
_THREAD_VARIABLES = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)


class JobError(NlrootError):
    """A job that failed. Its log has the traceback."""


class Workers:
    """A pool of worker processes, which grows whenever none is free.

    With `inline`, as on a cluster's node, each task runs in this process instead.
    """

    def __init__(self, inline: bool) -> None:
        self._inline = inline
        self._idle = queue.LifoQueue[subprocess.Popen[bytes]]()
        atexit.register(self._dismiss)

    def run(self, log: str, task: Callable[[], None]) -> None:
        """Do the task, and raise a JobError with the cause if it fails."""
        problem = _attempt(log, task) if self._inline else self._delegate(log, task)
        if problem:
            raise JobError(problem)

    def _delegate(self, log: str, task: Callable[[], None]) -> str:
        """Have a worker do the task, and return what went wrong, if anything."""
        try:
            worker = self._idle.get_nowait()
        except queue.Empty:
            worker = _start_worker()
        assert worker.stdin and worker.stdout
        try:
            _send((log, pickle.dumps(task)), worker.stdin)
            problem = pickle.load(worker.stdout)
        except (EOFError, OSError):
            return f"its process ended with status {worker.wait()}, as it does when out of memory"
        self._idle.put(worker)
        return problem

    def _dismiss(self) -> None:
        """Close each worker's input, which ends it."""
        while not self._idle.empty():
            with suppress(OSError, subprocess.TimeoutExpired):
                self._idle.get().communicate(timeout=10)


def _start_worker() -> subprocess.Popen[bytes]:
    # With -P, a user's file in the working folder cannot pass for a module that we import.
    command = [sys.executable, "-P", "-m", __name__]
    environment = os.environ | dict.fromkeys(_THREAD_VARIABLES, "1")
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)


def _send(message: Any, stream: IO[bytes]) -> None:
    pickle.dump(message, stream)
    stream.flush()


def _attempt(log: str, task: Callable[[], None]) -> str:
    """Do the task, and return what went wrong, if anything."""
    try:
        with logged(log):
            task()
    except SystemExit as stop:
        return str(stop.code).removeprefix("nlroot: ")
    except Exception as error:
        return f"{type(error).__name__}: {error}; {log} has the traceback"
    return ""


def _unpickle_and_do(pickled_task: bytes) -> None:
    """Unpickle a task as part of doing it, so that a failed import also reaches its log."""
    task = pickle.loads(pickled_task)
    task()


def _serve() -> None:
    """Answer each task on standard input with what went wrong, until the input ends."""
    collect_rarely()
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # What a job prints must not pass for its answer.
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    with suppress(EOFError, BrokenPipeError):
        while True:
            log, pickled_task = pickle.load(sys.stdin.buffer)
            problem = _attempt(log, partial(_unpickle_and_do, pickled_task))
            _send(problem, answers)
    sys.stdout.flush()
    os._exit(0)  # unloading the compiled code would take a second


if __name__ == "__main__":
    _serve()
