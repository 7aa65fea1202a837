"""What the Snakefile and its rules call: doing each job, and showing how far the run has come."""

import atexit
import logging
import os
import sys
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Any

from snakemake.exceptions import WorkflowError
from snakemake.logging import logger

from nlroot.io.progress import PROGRESS_VARIABLE, Progress
from nlroot.montecarlo.chunks import write_chunk
from nlroot.pipeline import run_lock
from nlroot.pipeline.job import Job
from nlroot.pipeline.plan import Plan
from nlroot.pipeline.workers import JobError, Workers

# Rough costs in seconds, which only move the progress bar. A simulation adds its experiment's own.
_RULE_SECONDS = {"fetch": 0.1, "simulate": 0.1, "table": 0.4, "figure": 0.8, "report_html": 8.0}
_OTHER_RULE_SECONDS = 1.0


class Hooks:
    """Does the jobs of a plan as Snakemake's `workflow` starts them.

    The rules in users' folders call these methods, so their names and arguments must stay.
    """

    FIRST = 1_000_000
    """A priority above that of any simulation, table or figure."""

    def __init__(self, plan: Plan, workflow: Any) -> None:
        self._plan = plan
        self._workflow = workflow
        self._workers = Workers(inline=not workflow.is_main_process)
        self._own_thread = Workers(inline=True)
        self._until_exit = ExitStack()
        atexit.register(self._until_exit.close)
        # `nlroot run` asks for a progress bar in place of Snakemake's account of each job.
        self._brief = bool(os.environ.get(PROGRESS_VARIABLE)) and workflow.is_main_process
        self._progress = Progress("nlroot", shown=self._brief, every=30)
        self._seconds_left: dict[str, float] = {}  # for each unfinished job, by its log
        self._total_seconds = 0.0
        if self._brief and not workflow.dryrun:
            logger.addFilter(_matters)

    def start(self) -> None:
        """Add up the work ahead, and start the progress bar."""
        if self._workflow.is_main_process:
            self._until_exit.enter_context(run_lock.held())
        if self._workflow.local_exec:
            # With a limit on submissions, each finished job leaves a timer that fires every second.
            self._workflow.scheduler.job_rate_limiter = None
        for job in self._workflow.dag.needrun_jobs():
            if job.log:
                self._seconds_left[job.log[0]] = self._seconds(job)
        self._total_seconds = sum(self._seconds_left.values())
        self._progress.__enter__()

    def finish(self, succeeded: bool) -> None:
        """Stop the progress bar, and print the last lines of a run that succeeded."""
        self._progress.__exit__()
        if succeeded:
            print(self._plan.closing(self._brief), file=sys.stderr)

    def simulate(self, wildcards: Any, output: Iterable[str], log: Any) -> None:
        """Simulate and store the chunk that the wildcards name."""
        experiment = self._plan.experiment(wildcards.identity)
        chunk = range(int(wildcards.start), int(wildcards.stop))
        task = partial(write_chunk, Path(*output), experiment, int(wildcards.seed), chunk)
        self._do(log[0], task)

    def work(self, job: Job, output: Any, log: Any) -> None:
        """Run the job of a table, a figure, the comparison or a report."""
        outputs = {name: str(path) for name, path in output.items()}
        self._do(log[0], partial(job.run, **outputs))

    def fetch(self, file: str, output: Iterable[str], log: Any) -> None:
        """Get one source file. It needs no worker, and all fetch jobs share one fetcher."""
        source = self._plan.sources[file]
        task = partial(self._plan.fetcher.fetch, source, Path(*output))
        self._do(log[0], task, self._own_thread)

    def priority(self, wildcards: Any) -> int:
        """Return a chunk's priority. Papers finish one by one, the cheap ones first."""
        return self._plan.priority(wildcards.identity)

    def exhibit_priority(self, wildcards: Any) -> int:
        """Return the priority of a table or figure, which is above that of its paper's chunks."""
        return self._plan.priority(wildcards.paper)

    def _do(self, log: str, task: Callable[[], None], workers: Workers | None = None) -> None:
        try:
            (workers or self._workers).run(str(log), task)
        except JobError as error:
            print(f"nlroot: {error}", file=sys.stderr)
            raise WorkflowError(f"see {log}") from None
        self._seconds_left.pop(log, None)
        # The copy is safe while other jobs' threads remove their own entries.
        seconds_left = sum(list(self._seconds_left.values()))
        self._progress.reached(1 - seconds_left / (self._total_seconds or 1))

    def _seconds(self, job: Any) -> float:
        """Estimate how long one of Snakemake's jobs takes."""
        seconds = _RULE_SECONDS.get(job.rule.name, _OTHER_RULE_SECONDS)
        if job.rule.name == "simulate":
            experiment = self._plan.experiment(job.wildcards.identity)
            replications = int(job.wildcards.stop) - int(job.wildcards.start)
            seconds += experiment.seconds * replications
        return seconds


def _matters(record: logging.LogRecord) -> bool:
    """Tell whether one of Snakemake's messages is shown beside the progress bar."""
    return record.levelno >= logging.WARNING or str(record.msg).startswith("Nothing to be done")
