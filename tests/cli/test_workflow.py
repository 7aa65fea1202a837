import subprocess
from unittest.mock import MagicMock

import pytest
from command_line import run

from nlroot.io.progress import PROGRESS_VARIABLE


@pytest.fixture
def start(monkeypatch):
    """Return what stands in for starting Snakemake."""
    start = MagicMock()
    monkeypatch.setattr(subprocess, "Popen", start)
    return start


def test_run_keeps_the_environment_and_turns_the_progress_bar_on(start, monkeypatch):
    monkeypatch.setenv("NLROOT_DATA_MIRROR", "mine")
    monkeypatch.setenv(PROGRESS_VARIABLE, "")
    run("run")
    environment = start.call_args.kwargs["env"]
    assert (environment["NLROOT_DATA_MIRROR"], environment[PROGRESS_VARIABLE]) == ("mine", "1")


def test_after_an_interrupt_run_waits_for_snakemake_to_tidy_up(start):
    start.return_value.__enter__.return_value.wait.side_effect = [KeyboardInterrupt, 7]
    assert run("run").exit_code == 7
