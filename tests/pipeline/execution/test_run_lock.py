"""Telling whether a live run is using the working folder."""

import errno
import fcntl
import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from nlroot.pipeline.execution.run_lock import held, run_is_going

HOLDS_THE_LOCK = (
    "from nlroot.pipeline.execution.run_lock import held; lock = held(); lock.__enter__()"
)
WRITES_A_LOG = "log = open('.snakemake/log/1.snakemake.log', 'a')"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(params=[None, errno.ENOLCK, errno.ENOSYS])
def any_file_system(request, monkeypatch):
    if request.param:
        refuse_locks(monkeypatch, request.param)


def refuse_locks(monkeypatch, number):
    def flock(*arguments):
        raise OSError(number, os.strerror(number))

    monkeypatch.setattr(fcntl, "flock", flock)


def started(code):
    """Return a process that has run the code, and waits."""
    command = [sys.executable, "-c", f"{code}; print(flush=True); input()"]
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    assert process.stdout.readline()
    return process


def test_asking_creates_nothing():
    assert not run_is_going()
    assert not list(Path().iterdir())


def test_a_run_is_going_until_the_last_one_ends(any_file_system):
    with held():
        with held():
            assert run_is_going()
        assert run_is_going()
    assert not run_is_going()


def test_a_killed_run_is_not_going_and_its_file_is_removed_by_the_next(any_file_system):
    with started(HOLDS_THE_LOCK) as run:
        assert run_is_going()
        run.kill()
    assert not run_is_going()
    with held():
        assert len(list(Path().rglob("*.run"))) == 1


def test_a_run_without_our_lock_is_known_by_its_open_log():
    Path(".snakemake/log").mkdir(parents=True)
    with started(WRITES_A_LOG) as run:
        assert run_is_going()
        run.kill()
    assert not run_is_going()


@pytest.mark.parametrize(("silent_seconds", "going"), [(30, True), (300, False)])
def test_without_locks_another_machines_run_is_known_by_its_last_touch(
    monkeypatch, silent_seconds, going
):
    refuse_locks(monkeypatch, errno.ENOLCK)
    file = Path(".snakemake/nlroot/runs/other.run")
    file.parent.mkdir(parents=True)
    file.write_text("another-machine\n1\n")
    touched = time.time() - silent_seconds
    os.utime(file, (touched, touched))
    assert run_is_going() == going
