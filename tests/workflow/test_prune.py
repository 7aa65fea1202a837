"""`nlroot prune` on what a real run stored, with and without a terminal."""

import os
import shutil
import subprocess
import sys

import pytest
from project import Project

NLROOT = [sys.executable, "-c", "from nlroot.cli.main import main; main()"]
# While it runs, this test gives one of nlroot's files the present date. That is also what a date in
# the future comes to when the clock passes it.
OWN_TEST = """
import os

def last(y):
    os.utime({source!r})
    return float(y[-1] / y.std())
"""
EXPERIMENT = """
papers: []
experiments:
  mine:
    tests: [{test: "mine.py:last", tail: upper}]
    T: [30]
    replications: 100
    null_replications: 200
    processes: [{process: random_walk}]
"""


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    """A folder with a table of an experiment that config.yaml does not know."""
    project = Project(tmp_path_factory.mktemp("prune"))
    project.own_sources()
    source = project / "src/nlroot/montecarlo/streams.py"
    (project / "mine.py").write_text(OWN_TEST.format(source=str(source)))
    (project / "mine.yaml").write_text(EXPERIMENT)
    project.run("results/extensions/mine.csv", "--configfile", "mine.yaml", cores=1)
    return project


@pytest.fixture
def superseded(finished):
    """A simulation beside those of the table, which nothing names."""
    experiment = finished / "results/chunks/experiments.mine"
    folder = experiment / "0123456789abcdef-seed1"
    shutil.copytree(next(experiment.iterdir()), folder)
    yield folder
    shutil.rmtree(folder, ignore_errors=True)


def stored(project):
    return set(project.folder.glob("results/chunks/*/*"))


def start_prune(project, **streams):
    options = {"cwd": project.folder, "env": project.environment, "text": True}
    return subprocess.Popen([*NLROOT, "prune"], **options, **streams)


def test_a_new_date_on_a_source_file_does_not_fail_the_run(finished):
    touched = (finished / "src/nlroot/montecarlo/streams.py").stat().st_mtime
    assert touched > (finished / "mine.yaml").stat().st_mtime
    assert (finished / "results/extensions/mine.csv").is_file()


def test_a_script_gets_the_list_and_loses_nothing(finished, superseded):
    before = stored(finished)
    # The input stays open and silent, so a question would wait for ever.
    with start_prune(finished, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.wait(timeout=120) == 0
        output = process.stdout.read()
    assert stored(finished) == before
    assert {folder for folder in before if folder.name in output} == {superseded}
    assert "nlroot prune --yes" in output


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a pseudo-terminal")
def test_a_yes_at_the_terminal_removes_only_what_no_result_rests_on(finished, superseded):
    needed = stored(finished) - {superseded}
    assert len(needed) == 2
    keyboard, terminal = os.openpty()
    try:
        os.write(keyboard, b"y\n")
        with start_prune(finished, stdin=terminal, stdout=terminal, stderr=terminal) as process:
            assert process.wait(timeout=120) == 0
    finally:
        os.close(terminal)
        os.close(keyboard)
    assert stored(finished) == needed
