"""What a job's log and its error say."""

import re
import sys
import time
from functools import partial
from pathlib import Path

import pytest

from nlroot.errors import DataError
from nlroot.pipeline.execution.job_log import attempt, logged


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def fail(error):
    raise error


def test_the_log_of_a_job_that_succeeds_holds_only_its_time_and_memory(monkeypatch):
    Path("job.log").write_text("an earlier traceback")
    monkeypatch.setattr(time, "process_time", iter([2.0, 3.25]).__next__)
    with logged("job.log"):
        pass
    log = Path("job.log").read_text()
    assert re.fullmatch(r"finished in 1\.25 s of CPU\npeak memory \d+ MB\n", log)


def test_a_warning_reaches_both_the_terminal_and_the_log(capsys):
    with logged("job.log"):
        kept_by_a_library = sys.stderr
        print("during", file=sys.stderr)
    print("after", file=kept_by_a_library, flush=True)
    assert capsys.readouterr().err == "during\nafter\n"
    assert Path("job.log").read_text().startswith("during\nfinished")


def test_a_job_that_shares_its_process_is_given_only_its_own_time(monkeypatch):
    monkeypatch.setattr(time, "thread_time", iter([2.0, 2.5]).__next__)
    assert attempt("job.log", lambda: None, alone=False) == ""
    assert Path("job.log").read_text() == "finished in 0.50 s of CPU\n"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can reset the peak")
def test_the_peak_is_the_jobs_own_and_not_an_earlier_ones():
    def peak_of_job(megabytes):
        attempt("job.log", lambda: b"x" * (megabytes * 2**20), alone=True)
        return int(re.search(r"(\d+) MB", Path("job.log").read_text())[1])

    large = peak_of_job(100)
    small = peak_of_job(0)
    assert large - small == pytest.approx(100, abs=20)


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
    assert attempt("job.log", partial(fail, error), alone=True) == cause
    log = Path("job.log").read_text()
    assert log.startswith("Traceback")
    assert log.endswith(f"{type(error).__name__}: {error}\n")
