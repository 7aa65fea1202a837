"""How long each job is expected to take, and naming one that takes far longer."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from nlroot.pipeline.execution.snakemake_internals import PlannedJob, run_logger
from nlroot.pipeline.plan import Plan

# Rough costs in seconds. A simulation adds its experiment's own.
_RULE_SECONDS = {
    "fetch": 0.1,
    "run_application": 1.5,
    "table": 0.2,
    "figure": 0.8,
    "report_html": 8.0,
}
_CHUNK_SECONDS = 0.1
_OTHER_RULE_SECONDS = 1.0
_CHUNK_WILDCARDS = {"identity", "start", "stop"}

# A job is slow when it has passed both of these. The first leaves time for compiling.
_PATIENCE_SECONDS = 300.0
_TIMES_EXPECTED = 5


def expected_seconds(plan: Plan, job: PlannedJob) -> float:
    """Estimate how long a job takes. Several rules simulate, so a chunk is known by wildcards."""
    is_chunk = job.wildcards.keys() >= _CHUNK_WILDCARDS
    if is_chunk and job.wildcards["identity"] in plan.current_identities():
        experiment = plan.experiment(job.wildcards["identity"])
        replications = int(job.wildcards["stop"]) - int(job.wildcards["start"])
        return _CHUNK_SECONDS + experiment.seconds * replications
    return _RULE_SECONDS.get(job.rule, _OTHER_RULE_SECONDS)


@contextmanager
def named_if_slow(log: str, expected: float) -> Iterator[None]:
    """Name a job by its log once it is slow, and again whenever its time has doubled."""
    done = threading.Event()

    def watch() -> None:
        waited = 0.0
        limit = max(_PATIENCE_SECONDS, _TIMES_EXPECTED * expected)
        while not done.wait(limit - waited):
            run_logger().warning(
                f"nlroot: the job with the log {log} has run for {limit / 60:.0f} minutes, which "
                "is unusually long. If it hangs, stop the run; finished jobs are kept."
            )
            waited = limit
            limit *= 2

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        done.set()
