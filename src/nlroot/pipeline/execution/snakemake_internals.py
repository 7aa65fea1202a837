"""All that nlroot uses of Snakemake beyond its documented interfaces.

Each function has an answer for a Snakemake in which its names are gone. The run then gives the
same results, and loses only speed, the weights of its progress bar, or a convenience.
"""

import io
import logging
import sys
from collections.abc import Iterator, Mapping
from contextlib import chdir, contextmanager, redirect_stderr, redirect_stdout, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TextIO

# What a renamed or reshaped internal raises.
_CHANGED = (AttributeError, ImportError, TypeError)

_OPTIONS_THAT_NAME_RULES = (
    "forcerun",
    "until",
    "omit_from",
    "allowed_rules",
    "prioritize",
    "set_resources",
    "set_threads",
    "groups",
)
_DEFAULT_JOBS_AND_SECONDS = (100, 1)


@dataclass(frozen=True)
class PlannedJob:
    """One of the jobs that Snakemake means to run."""

    rule: str
    log: str
    wildcards: Mapping[str, str]


def rules_named(workflow: Any) -> set[str]:
    """Return the names that the command or its profiles give where a rule can be named.

    These options are --forcerun, --until, --omit-from, --allowed-rules, --prioritize,
    --set-resources, --set-threads and --groups. Some also take files, which are returned too.
    """
    options = _options(workflow)
    names: set[str] = set()
    for option in _OPTIONS_THAT_NAME_RULES:
        with suppress(*_CHANGED):
            names.update(str(name) for name in getattr(options, option))
    return names


def _options(workflow: Any) -> object:
    """Parse the command again, since the workflow gets most options only after its Snakefile."""
    try:
        from snakemake.cli import parse_args

        # Profiles are looked for where the command was given, and --directory has left that folder.
        with chdir(getattr(workflow, "workdir_init", ".")), _silenced():
            _parser, options = parse_args(None)
    except (Exception, SystemExit):  # such as in a program that calls Snakemake as a library
        return None
    return options


@contextmanager
def _silenced() -> Iterator[None]:
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
        yield


def is_main_process(workflow: Any) -> bool:
    """Tell whether the user started this Snakemake, and not another Snakemake for one job."""
    return bool(getattr(workflow, "is_main_process", True))


def is_users_command() -> bool:
    """Tell the same before there is a workflow, and whether the program is Snakemake at all."""
    program = Path(sys.argv[0])
    is_snakemake = "snakemake" in (program.stem, program.parent.name)
    return is_snakemake and "--mode" not in sys.argv


def submits_to_cluster(workflow: Any) -> bool:
    """Tell whether jobs go to other machines. This is known only once the run has started."""
    return not getattr(workflow, "local_exec", True)


def planned_jobs(workflow: Any) -> list[PlannedJob]:
    """Return the jobs of this run that have a log."""
    jobs = []
    try:
        for job in workflow.dag.needrun_jobs():
            if job.log:
                jobs.append(PlannedJob(job.rule.name, str(job.log[0]), dict(job.wildcards.items())))
    except _CHANGED:
        return []
    return jobs


def unrecorded_outputs(workflow: Any) -> set[str]:
    """Return the outputs of the jobs that Snakemake has started and not recorded as finished."""
    outputs: set[str] = set()
    with suppress(*_CHANGED):
        for job in workflow.scheduler.running:
            outputs.update(str(output) for output in job.output)
    return outputs


def lift_default_rate_limit(workflow: Any) -> None:
    """Remove Snakemake's own limit on jobs per second from a local run. A user's limit stays.

    Under any limit, each finished job leaves a timer that wakes the scheduler every second for as
    long as jobs are waiting. No option turns the limit off, and a longer timespan delays the exit.
    """
    with suppress(*_CHANGED):
        limiter = workflow.scheduler.job_rate_limiter
        is_default = (limiter.max_jobs, limiter.timespan) == _DEFAULT_JOBS_AND_SECONDS
        if is_default and workflow.local_exec:
            workflow.scheduler.job_rate_limiter = None


def run_logger() -> logging.Logger:
    """Return the logger whose messages reach the terminal and the log under .snakemake/log."""
    try:
        from snakemake.logging import logger
    except _CHANGED:
        return logging.getLogger("nlroot")
    return logger


def terminal_handler(stream: TextIO, *, plain: bool) -> "logging.StreamHandler[TextIO]":
    """Return a handler that lays messages out as Snakemake does, in colour unless `plain`."""
    try:
        from snakemake.logging import ColorizingTextHandler

        return ColorizingTextHandler(nocolor=plain, stream=stream)
    except _CHANGED:
        return logging.StreamHandler(stream)
