"""Doing the jobs that Snakemake starts, and showing how far the run has come."""

import logging
import os
import sys
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

from snakemake.exceptions import WorkflowError
from snakemake.logging import logger

from nlroot.io.progress import PROGRESS_VARIABLE, Progress
from nlroot.montecarlo.chunks import write_chunk
from nlroot.montecarlo.experiment import Experiment
from nlroot.pipeline.job import Job
from nlroot.pipeline.plan import Plan
from nlroot.pipeline.workers import JobError, Workers

_SECONDS = {"fetch": 0.1, "table": 0.4, "figure": 0.8, "compare": 1.0, "report_html": 8.0}


class Runner:
    FIRST = 1_000_000

    def __init__(self, plan: Plan, workflow: Any) -> None:
        self._plan, self._workflow = plan, workflow
        self._workers = Workers(inline=not workflow.is_main_process)
        self._brief = bool(os.environ.get(PROGRESS_VARIABLE)) and workflow.is_main_process
        self._progress = Progress("nlroot", shown=self._brief, every=30)
        self._costs: dict[str, float] = {}
        self._total = 0.0
        if self._brief and not workflow.dryrun:
            logger.addFilter(_matters)

    def start(self) -> None:
        if self._workflow.local_exec:
            # With a limit on submissions, each finished job leaves a timer that fires every second.
            self._workflow.scheduler.job_rate_limiter = None
        self._costs = {
            job.log[0]: self._seconds(job) for job in self._workflow.dag.needrun_jobs() if job.log
        }
        self._total = sum(self._costs.values())
        self._progress.__enter__()

    def finish(self, succeeded: bool) -> None:
        self._progress.__exit__()
        if succeeded:
            print(self._plan.closing(self._brief), file=sys.stderr)

    def simulate(self, wildcards: Any, output: Iterable[str], log: Any) -> None:
        experiment = self._plan.experiment(wildcards.identity)
        path, chunk = Path(*output), range(int(wildcards.start), int(wildcards.stop))
        self._do(log[0], partial(write_chunk, path, experiment, int(wildcards.seed), chunk))

    def work(self, job: Job, output: Any, log: Any) -> None:
        self._do(log[0], partial(job.run, **{name: str(path) for name, path in output.items()}))

    def fetch(self, file: str, output: Iterable[str], log: Any) -> None:
        self._do(log[0], partial(self._plan.fetcher.fetch, self._plan.sources[file], Path(*output)))

    def priority(self, wildcards: Any) -> int:
        """Of a chunk. Papers finish one by one, the cheap ones first."""
        return self._plan.urgency(wildcards.identity)

    def exhibit_priority(self, wildcards: Any) -> int:
        return self._plan.urgency(wildcards.paper)

    def _do(self, log: str, task: Callable[[], None]) -> None:
        try:
            self._workers.run(str(log), task)
        except JobError as error:
            print(f"nlroot: {error}", file=sys.stderr)
            raise WorkflowError(f"see {log}") from None
        self._costs.pop(log, None)
        self._progress.reached(1 - sum(list(self._costs.values())) / (self._total or 1))

    def _seconds(self, job: Any) -> float:
        if job.rule.name != "simulate":
            return _SECONDS.get(job.rule.name, 1.0)
        experiment: Experiment = self._plan.experiment(job.wildcards.identity)
        return 0.1 + experiment.seconds * (int(job.wildcards.stop) - int(job.wildcards.start))


def _matters(record: logging.LogRecord) -> bool:
    return record.levelno >= logging.WARNING or str(record.msg).startswith("Nothing to be done")
