"""A signal ends every process of a run and releases its lock, and the same command resumes it."""

import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import psutil
import pytest
from project import Project

TABLE = "results/extensions/own.csv"
SNAKEMAKE = [sys.executable, "-m", "snakemake", "--cores", "1", TABLE]
NLROOT = [sys.executable, "-P", "-c", "from nlroot.cli.main import main; main()", "run"]
CONFIG = """
papers: [kss2003]
experiments:
  own:
    tests: [kss]
    T: [40]
    replications: 200
    null_replications: 200
    processes: [{process: "own.py:hanging_ar"}]
"""
# While there is a file `hold`, this process starts a program that heeds no polite signal, leaves
# an output that Snakemake would call incomplete, and hangs.
OWN_PROCESS = """
import subprocess
from pathlib import Path

def hanging_ar(shocks):
    logs = list(Path("logs/simulate/experiments.own").rglob("*.log"))
    if Path("hold").exists() and logs:
        chunk = Path("results/chunks", *logs[0].parts[2:]).with_suffix(".npz")
        chunk.write_text("half of a chunk")
        subprocess.run(["sh", "-c", "trap '' INT TERM HUP; touch hanging; sleep 600"])
    path = shocks.copy()
    for t in range(1, len(path)):
        path[t] += 0.8 * path[t - 1]
    return path
"""


@pytest.fixture
def project(tmp_path):
    project = Project(tmp_path)
    (project / "config.yaml").write_text(CONFIG)
    (project / "own.py").write_text(OWN_PROCESS)
    # Neither Snakemake's process nor a worker may take this for the standard library's module.
    (project / "statistics.py").write_text("raise RuntimeError('the wrong module')")
    return project


def wait_until(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def is_gone(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def heed_signals():
    """Undo what `nohup` or a shell's `&` did to the tests' own process."""
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


@contextmanager
def hanging_run(project, command):
    """Start a run, and yield it once a job hangs. Afterwards, all its processes must end."""
    (project / "hold").touch()
    shutil.rmtree(project / "logs", ignore_errors=True)
    with (project / "output").open("w") as output:
        run = subprocess.Popen(
            command,
            cwd=project.folder,
            env=project.environment,
            stdout=output,
            stderr=output,
            start_new_session=True,
            preexec_fn=heed_signals,
        )
    processes = [psutil.Process(run.pid)]
    try:
        wait_until(lambda: (project / "hanging").exists() or run.poll() is not None)
        assert run.poll() is None, (project / "output").read_text()
        processes += processes[0].children(recursive=True)
        yield run
        run.wait(timeout=300)
        wait_until(lambda: all(is_gone(process) for process in processes))
    finally:
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.kill()
    (project / "hold").unlink()
    (project / "hanging").unlink()


def assert_stopped_cleanly(project, cause):
    output = (project / "output").read_text()
    assert output.splitlines()[-1].startswith(f"nlroot: stopped by {cause}. Finished jobs are kept")
    for alarm in ("Traceback", "Error", "Exception", "memory"):
        assert alarm not in output
    assert not list(project.folder.glob(".snakemake/locks/*"))
    assert not list(project.folder.glob("results/chunks/experiments.own/*/*"))


def restart_check(project):
    command = [sys.executable, "-P", "-m", "nlroot.pipeline.execution.run_lock"]
    options = {"cwd": project.folder, "env": project.environment}
    return subprocess.run(command, capture_output=True, text=True, **options)


def test_a_run_stops_cleanly_and_resumes(project):
    # The second release's profile does not rerun incomplete jobs, so none may be left.
    project.edit("profiles/default/config.yaml", "rerun-incomplete: true", "")

    with hanging_run(project, SNAKEMAKE) as run:
        assert "a run is going" in restart_check(project).stderr
        run.terminate()
    assert run.returncode == 128 + signal.SIGTERM
    assert_stopped_cleanly(project, "SIGTERM")

    with hanging_run(project, [*NLROOT, "--cores", "1", TABLE]) as run:
        os.killpg(run.pid, signal.SIGINT)  # as a terminal does
    assert run.returncode == 128 + signal.SIGINT
    assert_stopped_cleanly(project, "Ctrl-C")
    assert restart_check(project).returncode == 0

    assert "rule table" in project.nlroot("run", "-n", TABLE).stdout

    resumed = project.nlroot("run", TABLE)
    assert resumed.returncode == 0, resumed.stderr
    assert (project / TABLE).is_file()
    # The terminal is spared the account of each job, and the log has it.
    assert "rule table" not in resumed.stderr
    log = max(project.folder.glob(".snakemake/log/*.log")).read_text()
    assert "rule table" in log
    assert "(100%) done" in log
