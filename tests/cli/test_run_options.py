"""What `nlroot run` hands to Snakemake."""

import os
import pkgutil
import runpy
import sys
from unittest.mock import Mock

import pytest
from command_line import run
from option_checks import checks

from nlroot.io.progress import PROGRESS_VARIABLE
from nlroot.pipeline.execution.stopping import STOP


@pytest.fixture(autouse=True)
def stand_ins(monkeypatch):
    monkeypatch.setattr(STOP, "listen", Mock())
    monkeypatch.setattr(runpy, "run_module", Mock(side_effect=SystemExit(7)))
    monkeypatch.setattr(sys, "argv", [])
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setenv(PROGRESS_VARIABLE, "")


@checks("nlroot run", "ARGUMENTS")
@pytest.mark.parametrize("arguments", ["-n", "--config scale=0.1 -- kss2003"])
def test_the_arguments_reach_snakemake_as_typed_and_its_status_comes_back(arguments):
    assert run("run", *arguments.split()).exit_code == 7
    assert " ".join(sys.argv) == f"snakemake --logger nlroot --cores all {arguments}"
    assert os.environ[PROGRESS_VARIABLE] == "1"


def test_a_plugin_that_cannot_be_found_is_not_asked_for(monkeypatch):
    monkeypatch.setattr(pkgutil, "iter_modules", list)
    run("run")
    assert sys.argv == ["snakemake", "--cores", "all"]
