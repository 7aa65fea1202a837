"""One worker process: its settings, its answers, and how it ends."""

import os
import re
import subprocess
import sys
import time
from contextlib import suppress
from functools import partial
from pathlib import Path

import psutil
import pytest

from nlroot.pipeline.execution.worker import Worker


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def do(worker, code):
    return worker.do("job.log", partial(exec, f"import os, sys; {code}", {}))


def has_ended(process_id):
    """Wait for a process to end, and tell whether it did."""
    deadline = time.monotonic() + 60
    with suppress(psutil.NoSuchProcess):
        while psutil.Process(process_id).status() != psutil.STATUS_ZOMBIE:
            if time.monotonic() > deadline:
                psutil.Process(process_id).kill()
                return False
            time.sleep(0.02)
    return True


def test_a_worker_does_one_job_after_another_until_it_has_run_a_users_code(monkeypatch, capfd):
    monkeypatch.setenv("OMP_NUM_THREADS", "8")
    monkeypatch.setenv("NLROOT_INHERITED", "yes")
    Path("pickle.py").write_text("raise ImportError('a file of the user was imported')")
    worker = Worker()

    def printed(expression):
        assert do(worker, f"print({expression})") == ""
        return capfd.readouterr().err.strip()

    assert int(printed("os.getpid()")) == worker.process_id != os.getpid()
    for library in ("OMP_NUM", "OPENBLAS_NUM", "MKL_NUM", "VECLIB_MAXIMUM"):
        assert printed(f"os.environ['{library}_THREADS']") == "1"
    assert printed("os.environ['NLROOT_INHERITED']") == "yes"
    assert printed("__import__('gc').get_threshold()[0] > 10_000") == "True"
    assert printed("repr(sys.stdin.read())") == "''"
    # Ctrl-C is left to Snakemake's process.
    assert printed("os.kill(os.getpid(), 2)") == "None"

    # This worker cannot import the tests, so the task fails as it is unpickled.
    assert "ModuleNotFoundError" in worker.do("import.log", partial(has_ended, 0))
    assert re.search("Traceback.*ModuleNotFoundError", Path("import.log").read_text(), re.DOTALL)
    assert worker.is_usable

    left_behind = int(printed("__import__('subprocess').Popen(['sleep', '600']).pid"))
    own_files = "sys.modules['nlroot.replication.extensions.own_files']"
    assert do(worker, f"{own_files}.has_run_users_code = lambda: True") == ""
    assert not worker.is_usable
    worker.end()
    assert has_ended(worker.process_id)
    assert has_ended(left_behind)


@pytest.mark.parametrize(
    ("code", "ending"),
    [
        ("os._exit(7)", "ended with status 7"),
        ("os.kill(os.getpid(), 15)", "was ended by signal 15"),
        ("os.kill(os.getpid(), 9)", "was killed (SIGKILL), as happens when memory runs out"),
    ],
)
def test_a_death_is_explained_and_memory_is_named_only_for_sigkill(code, ending):
    worker = Worker()
    problem = do(worker, code)
    assert problem.startswith(f"the process for job.log {ending}")
    assert ("memory" in problem) == ("SIGKILL" in ending)
    assert ending in Path("job.log").read_text()
    assert not worker.is_usable


# The child stands for one of a process pool. It leaves a file if it was waited for.
FORK_AND_DIE = """
import os, pathlib, time
child = os.fork()
if child:
    pathlib.Path("child").write_text(str(child))
else:
    time.sleep(20)
    pathlib.Path("waited").touch()
os._exit(7)
"""


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no fork")
def test_a_death_is_noticed_although_a_forked_child_lives_on():
    problem = Worker().do("job.log", partial(exec, FORK_AND_DIE, {}))
    assert "ended with status 7" in problem
    assert not Path("waited").exists()
    psutil.Process(int(Path("child").read_text())).kill()


# The worker starts a program, and then computes without ever letting its other threads run.
POOL_WITH_A_BUSY_WORKER = """
from functools import partial
from nlroot.pipeline.execution.workers import Workers

task = '''
import os, subprocess
print(os.getpid(), subprocess.Popen(["sleep", "600"]).pid, flush=True)
sum(range(10**15))
'''
with Workers().borrow() as worker:
    worker.do("job.log", partial(exec, task, {}))
"""


def test_a_busy_worker_and_its_child_end_when_snakemake_is_killed():
    command = [sys.executable, "-c", POOL_WITH_A_BUSY_WORKER]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as snakemake:
        process_ids = snakemake.stderr.readline().split()
        snakemake.kill()
    assert [has_ended(int(process_id)) for process_id in process_ids] == [True, True]
