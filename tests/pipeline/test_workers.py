"""Doing a task in this process or in a worker, and what its log and its error then say."""

import atexit
import os
import re
import time
from functools import partial
from pathlib import Path

import pytest

from nlroot.errors import DataError
from nlroot.pipeline.job_log import logged
from nlroot.pipeline.workers import JobError, Workers


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def fail(error):
    raise error


def test_the_log_of_a_job_that_succeeds_holds_only_its_cpu_time(monkeypatch):
    Path("job.log").write_text("an earlier traceback")
    monkeypatch.setattr(time, "process_time", iter([2.0, 3.25]).__next__)
    with logged("job.log"):
        pass
    assert Path("job.log").read_text() == "finished in 1.25 s of CPU\n"


def test_a_script_ends_with_the_cause_of_a_foreseen_error():
    with pytest.raises(SystemExit, match=r"^nlroot: no rates$"), logged("job.log"):
        raise DataError("no rates")


@pytest.mark.parametrize(
    ("error", "cause"),
    [
        (DataError("no rates"), "no rates"),
        (OSError("disk full"), "disk full"),
        (ValueError("a slip"), "ValueError: a slip; job.log has the traceback"),
    ],
)
def test_a_failed_task_names_its_cause_and_logs_its_traceback(error, cause):
    with pytest.raises(JobError) as failure:
        Workers(inline=True).run("job.log", partial(fail, error))
    assert str(failure.value) == cause
    log = Path("job.log").read_text()
    assert log.startswith("Traceback")
    assert log.endswith(f"{type(error).__name__}: {error}\n")


def test_a_worker_does_one_job_after_another_until_it_dies(monkeypatch, capfd):
    monkeypatch.setenv("OMP_NUM_THREADS", "8")
    monkeypatch.setenv("NLROOT_INHERITED", "yes")
    Path("queue.py").write_text("raise ImportError('a file of the user was imported')")
    workers = Workers(inline=False)

    def run(code):
        workers.run("job.log", partial(exec, f"import os, sys; {code}", {}))

    def printed(expression):
        run(f"print({expression}, flush=True)")
        return capfd.readouterr().err.strip()

    process = printed("os.getpid()")
    assert int(process) != os.getpid()
    for library in ("OMP_NUM", "OPENBLAS_NUM", "MKL_NUM", "VECLIB_MAXIMUM"):
        assert printed(f"os.environ['{library}_THREADS']") == "1"
    assert printed("os.environ['NLROOT_INHERITED']") == "yes"
    assert printed("__import__('gc').get_threshold()[0] > 10_000") == "True"
    # Ctrl-C is to end a worker at once, even in compiled code.
    assert printed("__import__('signal').getsignal(2).name") == "SIG_DFL"

    # This worker cannot import the tests, so the task fails as it is unpickled.
    with pytest.raises(JobError, match="ModuleNotFoundError"):
        workers.run("import.log", partial(fail, None))
    assert re.search("Traceback.*ModuleNotFoundError", Path("import.log").read_text(), re.DOTALL)
    assert printed("os.getpid()") == process

    with pytest.raises(JobError, match="its process ended with status 7"):
        run("os._exit(7)")


def test_idle_workers_are_dismissed_on_exit_even_if_one_is_gone(monkeypatch):
    on_exit = []
    dismissed = []

    class GoneWorker:
        def communicate(self, timeout):
            dismissed.append(self)
            raise BrokenPipeError

    monkeypatch.setattr(atexit, "register", on_exit.append)
    workers = Workers(inline=False)
    workers._idle.put(GoneWorker())
    workers._idle.put(GoneWorker())
    (dismiss,) = on_exit
    dismiss()
    assert len(dismissed) == 2
