"""What the Snakefile and its rules call: starting the run, doing each job, and ending the run."""

import atexit
import glob
import os
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any

from snakemake.exceptions import WorkflowError

from nlroot.io.progress import PROGRESS_VARIABLE
from nlroot.montecarlo.chunks import write_chunk
from nlroot.pipeline.durations import expected_seconds, named_if_slow
from nlroot.pipeline.execution import run_lock, snakemake_internals
from nlroot.pipeline.execution.job_log import attempt
from nlroot.pipeline.execution.shadowing import shadowing_files
from nlroot.pipeline.execution.stopping import STOP, Stopped
from nlroot.pipeline.execution.terminal_log import CLOSING, EXPECTED_SECONDS, FAILED_LOG
from nlroot.pipeline.execution.workers import Workers
from nlroot.pipeline.jobs.job import Job
from nlroot.pipeline.plan import Plan

_SIGNAL_DELAY_SECONDS = 0.3
"""A signal to all the run's processes may end a job this much before Snakemake's hears of it."""


class Hooks:
    """Does the jobs of a plan as Snakemake's `workflow` starts them.

    The rules in users' folders call these methods, so their names and arguments must stay.
    """

    FIRST = 1_000_000
    """A priority above that of any simulation, table or figure."""

    def __init__(self, plan: Plan, workflow: Any) -> None:
        self._plan = plan
        self._workflow = workflow
        self._logger = snakemake_internals.run_logger()
        self._is_main = snakemake_internals.is_main_process(workflow)
        if self._is_main:
            STOP.listen()
        # A cluster's node uses a worker too, since Snakemake's own process has loaded NumPy with
        # all its threads.
        self._workers = Workers()
        self._expected_seconds: dict[str, float] = {}  # for each job, by its log
        self._outputs_begun: set[str] = set()
        self._until_exit = ExitStack()
        atexit.register(self._until_exit.close)

    def start(self) -> None:
        """Mark the folder as in use, and tell the progress bar of the work ahead."""
        if not self._is_main:
            return
        STOP.listen()  # the scheduler has just taken SIGTERM for itself
        self._until_exit.enter_context(run_lock.held())
        self._until_exit.callback(self._discard_unfinished_outputs)
        snakemake_internals.lift_default_rate_limit(self._workflow)
        if snakemake_internals.submits_to_cluster(self._workflow):
            self._warn_of_shadowing_files()

        for job in snakemake_internals.planned_jobs(self._workflow):
            self._expected_seconds[job.log] = expected_seconds(self._plan, job)
        minutes = sum(self._expected_seconds.values()) / 60
        self._logger.info(
            f"Expected work: about {minutes:.1f} minutes on one core.",
            extra={EXPECTED_SECONDS: self._expected_seconds},
        )

    def finish(self, succeeded: bool) -> None:
        """End the workers, and print the last lines of a run that succeeded."""
        self._workers.dismiss()
        # Snakemake would go on to report a run that was stopped as one that failed.
        STOP.exit_if_requested()
        if not succeeded:
            return
        if self._is_main and os.environ.get(PROGRESS_VARIABLE):
            self._logger.info(self._plan.closing(True) or "Finished.", extra={CLOSING: True})
        else:
            print(self._plan.closing(False), file=sys.stderr)

    def simulate(self, wildcards: Any, output: Iterable[str], log: Any) -> None:
        """Simulate and store the chunk that the wildcards name."""
        experiment = self._plan.experiment(wildcards.identity)
        chunk = range(int(wildcards.start), int(wildcards.stop))
        task = partial(write_chunk, Path(*output), experiment, int(wildcards.seed), chunk)
        with self._job(output):
            self._do_in_worker(str(log[0]), task)

    def work(self, job: Job, output: Any, log: Any) -> None:
        """Run the job of an application, a table, a figure, the comparison or a report."""
        outputs = {name: str(path) for name, path in output.items()}
        with self._job(outputs.values()):
            self._do_in_worker(str(log[0]), partial(job.run, **outputs))

    def fetch(self, file: str, output: Iterable[str], log: Any) -> None:
        """Get one source file. It needs no worker, and all fetch jobs share one fetcher."""
        source = self._plan.source(file)
        task = partial(self._plan.fetcher.fetch, source, Path(*output))
        with self._job(output):
            self._do_in_this_process(str(log[0]), task)

    def command_names(self, rule: str) -> bool:
        """Tell whether an option of the command, or of a profile, names this rule."""
        return rule in snakemake_internals.rules_named(self._workflow)

    def priority(self, wildcards: Any) -> int:
        """Return a chunk's priority. Papers finish one by one, the cheap ones first."""
        return self._plan.priority(wildcards.identity)

    def exhibit_priority(self, wildcards: Any) -> int:
        """Return the priority of a table or figure, which is above that of its paper's chunks."""
        return self._plan.priority(wildcards.paper)

    @contextmanager
    def _job(self, outputs: Iterable[str]) -> Iterator[None]:
        """Note a job's outputs, and end the job without an error message if the run is stopped."""
        self._outputs_begun.update(str(output) for output in outputs)
        try:
            STOP.exit_if_requested()
            yield
        except Stopped:
            # This is the one exception from a job that Snakemake does not report.
            raise KeyboardInterrupt from None

    def _do_in_worker(self, log: str, task: Callable[[], None]) -> None:
        expected = self._expected_seconds.get(log, 0)
        with self._workers.borrow() as worker, named_if_slow(log, expected):
            problem = worker.do(log, task)
        self._report(log, problem)

    def _do_in_this_process(self, log: str, task: Callable[[], None]) -> None:
        """Do a task in a thread that a stopped run can leave behind, as Snakemake's it cannot."""
        problems = []

        def do() -> None:
            problems.append(attempt(log, task, alone=False))

        thread = threading.Thread(target=do, daemon=True)
        thread.start()
        with named_if_slow(log, 0):
            while thread.is_alive():
                STOP.exit_if_requested()
                thread.join(0.1)
        self._report(log, problems[0])

    def _report(self, log: str, problem: str) -> None:
        """Fail the job if it had a problem, unless the run was stopped under it."""
        if not problem:
            return
        if not STOP.requested:
            time.sleep(_SIGNAL_DELAY_SECONDS)
        STOP.exit_if_requested()
        message = f"nlroot: {problem}"
        if log not in problem:
            message += f"\n  The traceback is in {log}"
        self._logger.error(message, extra={FAILED_LOG: log})
        raise WorkflowError(f"see {log}")

    def _discard_unfinished_outputs(self) -> None:
        """Remove what stopped jobs wrote, which Snakemake would next refuse as incomplete."""
        if not STOP.requested:
            return
        for output in self._outputs_begun & snakemake_internals.unrecorded_outputs(self._workflow):
            path = Path(output)
            half_written = path.parent.glob(f".{glob.escape(path.name)}.*.part")
            for file in (path, *half_written):
                with suppress(OSError):
                    file.unlink()

    def _warn_of_shadowing_files(self) -> None:
        """Name the files that a node's Snakemake could import before nlroot can prevent it."""
        for file in shadowing_files():
            self._logger.warning(
                f"nlroot: {file} is named like one of Python's modules. If jobs fail on the "
                "cluster, rename it."
            )
