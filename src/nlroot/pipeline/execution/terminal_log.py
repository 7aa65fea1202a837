"""What `nlroot run` shows of Snakemake's messages: a progress bar, warnings and errors.

The logger plugin `snakemake_logger_plugin_nlroot` passes them on to here. The log under
.snakemake/log has a handler of its own, and keeps them all.
"""

import logging
import sys
from contextlib import ExitStack, suppress
from typing import Any

from snakemake_interface_logger_plugins.common import LogEvent

from nlroot.io.progress import Progress
from nlroot.pipeline.execution.snakemake_internals import terminal_handler
from nlroot.pipeline.execution.stopping import STOP

EXPECTED_SECONDS = "nlroot_expected_seconds"
"""The field of a message that gives the expected time of each job, by its log."""
CLOSING = "nlroot_closing"
"""The field that marks a message as the run's last lines."""
FAILED_LOG = "nlroot_failed_log"
"""The field of our own message about a failed job, which gives that job's log."""


class TerminalLog:
    """Shows a run briefly. A command that runs no jobs is shown just as Snakemake shows it."""

    def __init__(self, settings: Any) -> None:
        self._to_stdout = settings.stdout
        self._may_be_brief = not (
            settings.dryrun or settings.verbose or settings.debug_dag or settings.quiet
        )
        self._is_brief = False
        self._handler = terminal_handler(self._stream(), plain=settings.nocolor)
        # A run that starts no job ends by saying why, and that message is shown after all.
        self._last_hidden: logging.LogRecord | None = None
        self._has_work = False
        self._failed_logs: set[str] = set()
        self._work = _Work()
        self._progress = Progress("nlroot", shown=True, every=30)
        self._bar = ExitStack()

    def show(self, record: logging.LogRecord, formatter: logging.Formatter | None) -> None:
        """Print the message, or only let it move the bar."""
        self._handler.setFormatter(formatter)
        event = getattr(record, "event", None)
        if event == LogEvent.WORKFLOW_STARTED:
            self._is_brief = self._may_be_brief
        if not self._is_brief:
            self._print(record)
        elif STOP.requested:
            self._show_while_stopping(record)
        elif hasattr(record, CLOSING):
            self._bar.close()
            self._write(record.getMessage())
        elif record.levelno >= logging.WARNING:
            self._last_hidden = None
            if not self._repeats_a_failure(record):
                self._print(record)
            if hasattr(record, FAILED_LOG):
                self._failed_logs.add(getattr(record, FAILED_LOG))
        else:
            self._last_hidden = record
            self._follow(event, record)

    def close(self) -> None:
        """Remove the bar."""
        self._bar.close()
        if self._last_hidden and not self._has_work and not STOP.requested:
            self._print(self._last_hidden)
        self._last_hidden = None

    def _repeats_a_failure(self, record: logging.LogRecord) -> bool:
        """Tell whether this is Snakemake's long report of a job whose failure we have explained."""
        event = getattr(record, "event", None)
        if event == LogEvent.JOB_ERROR:
            return any(str(log) in self._failed_logs for log in getattr(record, "log", ()))
        if event == LogEvent.ERROR:
            return any(log in record.getMessage() for log in self._failed_logs)
        return False

    def _follow(self, event: LogEvent | None, record: logging.LogRecord) -> None:
        if event == LogEvent.JOB_STARTED and not self._has_work:
            self._has_work = True
            self._bar.enter_context(self._progress)
        with suppress(AttributeError):  # an event whose fields have changed moves nothing
            self._work.note(event, record)
        self._progress.reached(self._work.share_done)

    def _show_while_stopping(self, record: logging.LogRecord) -> None:
        """Show what Snakemake says of stopping, which on a cluster takes a while."""
        self._bar.close()
        if not hasattr(record, "event"):
            self._print(record)

    def _print(self, record: logging.LogRecord) -> None:
        # While there is a bar, standard error is a stand-in that writes above it.
        self._handler.stream = self._stream()
        with suppress(OSError):  # the reader has left, as `head` does
            self._handler.emit(record)

    def _write(self, text: str) -> None:
        with suppress(OSError):
            print(text, file=self._stream(), flush=True)

    def _stream(self) -> Any:
        return sys.stdout if self._to_stdout else sys.stderr


class _Work:
    """The share of a run that is done: by expected time if that is known, and else by jobs."""

    def __init__(self) -> None:
        self.share_done = 0.0
        self._seconds_by_log: dict[str, float] = {}
        self._seconds_by_job: dict[int, float] = {}
        self._total_seconds = 0.0

    def note(self, event: LogEvent | None, record: Any) -> None:
        """Take account of one message."""
        if hasattr(record, EXPECTED_SECONDS):
            self._seconds_by_log = getattr(record, EXPECTED_SECONDS)
            self._total_seconds = sum(self._seconds_by_log.values())
        elif not self._total_seconds:
            if event == LogEvent.PROGRESS:
                self.share_done = record.done / record.total
        elif event == LogEvent.JOB_INFO and record.log:
            self._seconds_by_job[record.jobid] = self._seconds_by_log.get(record.log[0], 0)
        elif event == LogEvent.JOB_FINISHED:
            share = self._seconds_by_job.pop(record.job_id, 0) / self._total_seconds
            self.share_done = min(self.share_done + share, 1)
