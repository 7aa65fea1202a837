"""After a kill, a damaged chunk or a full disk, a restart gives an undisturbed run's results."""

import os
import resource
import signal
import subprocess
import time

import pytest
from project import Project, jobs

TABLE = "results/kss2003/table1.csv"
# The second table takes seconds to simulate, which leaves time to kill it.
CONFIG = (
    "papers: [kss2003]\nkss2003: {table1: {replications: 500}, text3: {replications: 100000}}\n"
)
SLOW = "results/kss2003/text3.csv"


def new_project(folder):
    project = Project(folder)
    (project / "config.yaml").write_text(CONFIG)
    return project


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    project = new_project(tmp_path_factory.mktemp("undisturbed"))
    project.run(TABLE, SLOW)
    return project.csv_files()


def test_a_killed_run_resumes_without_redoing_finished_chunks(tmp_path, undisturbed):
    project = new_project(tmp_path)
    project.run(TABLE)
    (project / TABLE).unlink()
    running = subprocess.Popen(
        project.command(TABLE, SLOW),
        cwd=tmp_path,
        env=project.environment,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    deadline = time.monotonic() + 120
    while not list(tmp_path.glob("logs/simulate/kss2003.text3/*/*.log")):
        assert running.poll() is None
        assert time.monotonic() < deadline
        time.sleep(0.02)
    os.killpg(running.pid, signal.SIGKILL)
    running.wait()
    assert not list(tmp_path.glob("results/chunks/kss2003.text3/*/*.npz"))

    project.run("--unlock")
    redone = jobs(project.run(TABLE, SLOW, "--rerun-incomplete"), "simulate")
    assert {job.split("/")[0] for job in redone} == {"kss2003.text3"}
    assert project.csv_files() == undisturbed


def test_an_unwritable_output_and_a_truncated_chunk_are_named_and_redone(tmp_path, undisturbed):
    project = new_project(tmp_path)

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
    assert project.csv_files() == {TABLE: undisturbed[TABLE]}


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
