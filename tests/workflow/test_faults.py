"""After a kill, a damaged chunk or a full disk, a restart gives an undisturbed run's results."""

import os
import resource
import shutil
import signal
import subprocess
import time

import pytest
from project import Project, jobs

TABLE = "results/kss2003/table1.csv"
OWN_TABLE = "results/extensions/own.csv"
CONFIG = """
papers: [kss2003]
kss2003: {table1: {replications: 500}}
experiments:
  own:
    tests: [kss]
    T: [40]
    replications: 200
    null_replications: 200
    processes: [{process: "own.py:waiting_ar"}]
"""
# While there is a file `hold`, this process stops its job in mid-simulation, to be killed there.
OWN_PROCESS = """
import time
from pathlib import Path

def waiting_ar(shocks):
    if Path("hold").exists():
        Path("waiting").touch()
        time.sleep(600)
    path = shocks.copy()
    for t in range(1, len(path)):
        path[t] += 0.8 * path[t - 1]
    return path
"""


def new_project(folder):
    project = Project(folder)
    (project / "config.yaml").write_text(CONFIG)
    (project / "own.py").write_text(OWN_PROCESS)
    return project


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    project = new_project(tmp_path_factory.mktemp("undisturbed"))
    project.run(TABLE, OWN_TABLE, cores=1)
    return project


def kill_in_mid_simulation(project):
    """Start a run, and kill all its processes once a job is inside `waiting_ar`."""
    (project / "hold").touch()
    running = subprocess.Popen(
        project.command(TABLE, OWN_TABLE),
        cwd=project.folder,
        env=project.environment,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    deadline = time.monotonic() + 300
    while not (project / "waiting").exists() and time.monotonic() < deadline:
        assert running.poll() is None
        time.sleep(0.02)
    os.killpg(running.pid, signal.SIGKILL)
    running.wait()
    assert (project / "waiting").exists()
    (project / "hold").unlink()


def test_a_killed_run_resumes_without_redoing_finished_chunks(tmp_path, undisturbed):
    project = new_project(tmp_path)
    shutil.copytree(undisturbed.folder, tmp_path, dirs_exist_ok=True)
    # Both tables and one experiment's chunks are left to do. The other chunks are finished.
    (project / TABLE).unlink()
    (project / OWN_TABLE).unlink()
    shutil.rmtree(project / "results/chunks/experiments.own")
    shutil.rmtree(project / "logs")

    kill_in_mid_simulation(project)
    assert not list(tmp_path.glob("results/chunks/experiments.own/*/*.npz"))

    project.run("--unlock")
    redone = jobs(project.run(TABLE, OWN_TABLE, "--rerun-incomplete", cores=1), "simulate")
    assert {job.split("/")[0] for job in redone} == {"experiments.own"}
    assert project.csv_files() == undisturbed.csv_files()


def test_an_unwritable_output_and_a_truncated_chunk_are_named_and_redone(tmp_path, undisturbed):
    project = new_project(tmp_path)
    # Under the limit below, Python could leave truncated bytecode in the checkout.
    project.environment["PYTHONDONTWRITEBYTECODE"] = "1"

    def full_disk():
        # Permissions do not stop root, so files are limited in size; the chunk needs 25 kB.
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    output = project.run(TABLE, succeeds=False, preexec_fn=full_disk)
    assert "nlroot: cannot write results/chunks/kss2003.table1/" in output
    assert not [path for path in (tmp_path / "results").rglob("*") if path.is_file()]

    project.run(TABLE)
    (chunk,) = tmp_path.glob("results/chunks/*/*/*.npz")
    chunk.write_bytes(chunk.read_bytes()[:5000])
    assert f"{chunk.name} is damaged" in project.run(TABLE)
    assert project.csv_files() == {TABLE: undisturbed.csv_files()[TABLE]}


def test_an_edit_during_a_run_stores_nothing(tmp_path):
    project = new_project(tmp_path)
    project.own_sources()
    source = project / "src/nlroot/core/statistics/unit_root.py"
    edit = "\n_kss = kss\ndef kss(sample):\n    return _kss(sample) + 1\n"
    # Rules are planned before the hook runs, and jobs start after it.
    hook = f"open({str(source)!r}, 'a').write({edit!r}); hooks.start()"
    project.edit("Snakefile", "hooks.start()", hook)
    assert "changed after the run was planned" in project.run(TABLE, succeeds=False)
    assert not list(tmp_path.glob("results/chunks/*/*/*.npz"))
