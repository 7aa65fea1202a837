"""A process that does one job after another, so that it imports and loads compiled code once.

Run as a program, this module is one. It takes pickled tasks on its standard input, and ends with
that. `Worker` is Snakemake's end of the same pipes.
"""

import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import IO, Any

import psutil

from nlroot.pipeline.execution.job_log import attempt
from nlroot.pipeline.execution.processes import disregard_ctrl_c, kill_tree, start_module
from nlroot.support.gc_tuning import collect_rarely

# Snakemake gives each job one core, so the linear algebra libraries get one thread.
_THREAD_VARIABLES = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)
_SECONDS_TO_END = 5


class Worker:
    """Starts a worker process, and hands it tasks."""

    def __init__(self) -> None:
        environment = os.environ | dict.fromkeys(_THREAD_VARIABLES, "1")
        self._process = start_module(__name__, stdout=subprocess.PIPE, env=environment)
        self.process_id = self._process.pid
        self._is_spent = False

    @property
    def is_usable(self) -> bool:
        """Tell whether the process is alive, and has run no user's code that could affect a job."""
        return not self._is_spent and self._process.poll() is None

    def do(self, log: str, task: Callable[[], None]) -> str:
        """Have the task done, and return what went wrong, if anything."""
        assert self._process.stdin and self._process.stdout
        pickled_task = pickle.dumps(task)
        try:
            _send((log, pickled_task), self._process.stdin)
            problem, self._is_spent = pickle.load(self._process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            self.end()
            ending = _ending(self._process.returncode)
            with suppress(OSError), Path(log).open("a", encoding="utf-8") as stream:
                stream.write(f"its process {ending}\n")
            return f"the process for {log} {ending}"
        return problem

    def end(self) -> None:
        """Close the worker's input, which ends it. Kill it if that takes too long."""
        assert self._process.stdin and self._process.stdout
        with suppress(OSError):
            self._process.stdin.close()
        try:
            self._process.wait(_SECONDS_TO_END)
        except subprocess.TimeoutExpired:
            with suppress(psutil.Error):
                kill_tree(psutil.Process(self.process_id))
            self._process.wait()
        self._process.stdout.close()


def _ending(status: int) -> str:
    """Say how a process ended. A negative status is the signal that killed it."""
    if status >= 0:
        return f"ended with status {status}"
    if -status == signal.SIGKILL:
        return "was killed (SIGKILL), as happens when memory runs out"
    return f"was ended by signal {-status} ({signal.strsignal(-status)})"


def _send(message: Any, stream: IO[bytes]) -> None:
    pickle.dump(message, stream)
    stream.flush()


def _unpickle_and_do(pickled_task: bytes) -> None:
    """Unpickle a task as part of doing it, so that a failed import also reaches its log."""
    task = pickle.loads(pickled_task)
    task()


def _has_run_users_code() -> bool:
    # Imported late, since Snakemake's side of this module needs no NumPy.
    from nlroot.replication.extensions.own_files import has_run_users_code

    return has_run_users_code()


def _serve() -> None:
    """Answer each task on standard input with what went wrong, until the input ends."""
    disregard_ctrl_c()
    collect_rarely()
    # A job must not read the next task, and what it prints must not pass for its answer.
    tasks = os.fdopen(os.dup(sys.stdin.fileno()), "rb")
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), sys.stdin.fileno())
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    if sys.platform != "win32":
        # A job's pool of processes would keep the pipe open, and so hide this worker's death.
        os.register_at_fork(after_in_child=answers.close)
    with suppress(EOFError, BrokenPipeError, pickle.UnpicklingError):
        while True:
            log, pickled_task = pickle.load(tasks)
            problem = attempt(log, partial(_unpickle_and_do, pickled_task), alone=True)
            sys.stdout.flush()
            _send((problem, _has_run_users_code()), answers)
    # Whatever the jobs started and left behind ends with the worker.
    for child in psutil.Process().children():
        kill_tree(child)
    os._exit(0)  # unloading the compiled code would take a second


if __name__ == "__main__":
    _serve()
