"""Starting the run's own processes, and making sure that none outlives the run.

Run as a program, this module is the guardian. It reads the workers' process ids from its standard
input, and kills those workers when the input ends, as it does even after a `kill -9` of Snakemake.
A worker could not watch for that itself, since compiled code holds up its threads.
"""

import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import psutil


class Guardian:
    """Kills the processes in its care, and all that they started, when this process ends."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._lock = threading.Lock()

    def watch(self, process_id: int) -> None:
        """Put one more process in the guardian's care."""
        with self._lock:
            if self._process is None:
                # In a session of its own, it outlasts a signal to the run's process group.
                self._process = start_module(
                    __name__, stdout=subprocess.DEVNULL, start_new_session=True, bufsize=0
                )
            assert self._process.stdin
            with suppress(OSError):  # the run can go on without a guardian
                self._process.stdin.write(b"%d\n" % process_id)

    def dismiss(self) -> None:
        """End the guardian, and whatever is left in its care."""
        with self._lock:
            if self._process is not None:
                self._process.communicate()
                self._process = None


def start_module(name: str, **options: Any) -> subprocess.Popen[bytes]:
    """Run a module in a new process that reads from a pipe. It must call `disregard_ctrl_c`."""
    # With -P, a user's file in the working folder cannot pass for a module that we import.
    command = [sys.executable, "-P", "-m", name]
    with _ctrl_c_held_back():
        return subprocess.Popen(command, stdin=subprocess.PIPE, **options)


def disregard_ctrl_c() -> None:
    """Leave Ctrl-C to Snakemake's process, which ends this one together with its children."""
    # Unlike SIG_IGN, a handler is not inherited by the programs that a job starts.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])


def kill_tree(process: psutil.Process) -> None:
    """Kill a process and its descendants. It is suspended first, so that it starts no more."""
    with suppress(psutil.Error):
        process.suspend()
        try:
            for child in process.children():
                kill_tree(child)
        finally:
            process.kill()


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """Block Ctrl-C in this thread. A new process inherits that, and so starts undisturbed."""
    if sys.platform == "win32":
        yield
        return
    blocked_before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, blocked_before)


def _guard() -> None:
    disregard_ctrl_c()
    # A psutil.Process knows when it began, so a number that is used again is not mistaken for it.
    watched = []
    for line in sys.stdin:
        with suppress(psutil.Error):
            watched.append(psutil.Process(int(line)))
    for process in watched:
        kill_tree(process)


if __name__ == "__main__":
    _guard()
