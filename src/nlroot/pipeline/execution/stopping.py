"""Stopping a run at once on Ctrl-C, SIGTERM or SIGHUP, so that the same command can resume it.

Left to itself, Snakemake waits for the running jobs after the first two, and dies of the third
with its lock in place. Here each of them kills the jobs' processes and raises `Stopped` in the main
thread. Snakemake then cancels any cluster jobs and releases its lock on the way out.
"""

import atexit
import logging
import os
import signal
import sys
import threading
import time
from contextlib import suppress
from types import FrameType

import psutil

from nlroot.pipeline.execution.processes import kill_tree
from nlroot.pipeline.execution.snakemake_internals import run_logger

_SIGNALS = [signal.SIGINT, signal.SIGTERM]
if sys.platform != "win32":
    _SIGNALS.append(signal.SIGHUP)

_REMINDER_SECONDS = 1.0
_SAME_REQUEST_SECONDS = 3.0
"""A signal often comes twice, as when `make` passes on one that its whole group has had."""


class Stopped(SystemExit):
    """Ends Snakemake without a traceback, and with the status that shells give for the signal."""


class Stop:
    """Whether the run has been asked to stop. Signals belong to a process, so there is one."""

    def __init__(self) -> None:
        self._signal: int | None = None
        self._since = 0.0
        self._listening = False
        self._others_children: list[psutil.Process] = []

    @property
    def requested(self) -> bool:
        """Tell whether a signal has asked the run to stop."""
        return self._signal is not None

    def listen(self) -> None:
        """Take over the signals. One that is ignored, as SIGHUP is under `nohup`, stays ignored."""
        if threading.current_thread() is not threading.main_thread():
            return
        # These are no jobs. One may be the `tee` that keeps the output, or an executor's helper.
        self._others_children = psutil.Process().children()
        if not self._listening:
            self._listening = True
            atexit.register(self._take_leave)
            self._overhear_sigterm()
        for number in _SIGNALS:
            if signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, self._on_signal)

    def exit_if_requested(self) -> None:
        """Raise `Stopped` if the run has been asked to stop."""
        if self._signal is not None:
            raise Stopped(128 + self._signal)

    def _on_signal(self, number: int, frame: FrameType | None) -> None:
        if not self.requested:
            self._begin(number)
            self.exit_if_requested()
        elif time.monotonic() - self._since > _SAME_REQUEST_SECONDS:
            # The user will not wait for Snakemake to tidy up.
            self.exit_if_requested()

    def _begin(self, number: int) -> None:
        self._since = time.monotonic()
        self._signal = number
        if "snakemake" in sys.modules:
            run_logger().addFilter(_is_no_failure_report)
        self._kill_children()
        if sys.platform != "win32":
            signal.setitimer(signal.ITIMER_REAL, _REMINDER_SECONDS, _REMINDER_SECONDS)

    def _kill_children(self) -> None:
        for child in psutil.Process().children():
            if child not in self._others_children:
                kill_tree(child)

    def _overhear_sigterm(self) -> None:
        """Learn of SIGTERM even while Snakemake's scheduler has put its own handler in place.

        That lasts for the whole run in a folder of the first release, which has no `onstart`.
        """
        if sys.platform == "win32":
            return
        signal.signal(signal.SIGALRM, self._on_reminder)
        reading, writing = os.pipe()
        os.set_blocking(writing, False)
        signal.set_wakeup_fd(writing, warn_on_full_buffer=False)
        threading.Thread(target=self._read_signals, args=(reading,), daemon=True).start()

    def _read_signals(self, pipe: int) -> None:
        while not self.requested:
            (number,) = os.read(pipe, 1)
            is_ours = signal.getsignal(signal.SIGTERM) == self._on_signal
            if number == signal.SIGTERM and not is_ours and not self.requested:
                self._begin(number)
            elif number in _SIGNALS:
                self._wake_main_thread()

    def _wake_main_thread(self) -> None:
        """Interrupt the main thread's wait, if it has not heeded a signal within a moment.

        After Ctrl-Z the system may hand the signal to another thread, which runs no handlers.
        """
        time.sleep(_REMINDER_SECONDS)
        main_thread = threading.main_thread().ident
        if not self.requested and main_thread is not None:
            signal.pthread_kill(main_thread, signal.SIGALRM)

    def _on_reminder(self, number: int, frame: FrameType | None) -> None:
        """Raise `Stopped` again if it was swallowed, as it is while Snakemake writes a message."""
        error = sys.exception()
        while error is not None and not isinstance(error, Stopped):
            error = error.__context__
        if error is None and threading.main_thread().is_alive():
            self.exit_if_requested()

    def _take_leave(self) -> None:
        if self._signal is None:
            return
        if sys.platform != "win32":
            signal.setitimer(signal.ITIMER_REAL, 0)
        for number in _SIGNALS:
            signal.signal(number, signal.SIG_IGN)
        self._kill_children()
        cause = "Ctrl-C" if self._signal == signal.SIGINT else signal.Signals(self._signal).name
        with suppress(OSError):  # after SIGHUP there may be no terminal
            print(
                f"nlroot: stopped by {cause}. Finished jobs are kept, so run the same command "
                "again to go on.",
                file=sys.stderr,
                flush=True,
            )


def _is_no_failure_report(record: logging.LogRecord) -> bool:
    """Hold back Snakemake's reports of failure. The jobs that we killed have not failed."""
    return record.levelno < logging.ERROR or not hasattr(record, "event")


STOP = Stop()
"""This process's one record of whether it has been asked to stop."""
