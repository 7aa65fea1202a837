import subprocess
from pathlib import Path
from unittest.mock import MagicMock

import pytest
from command_line import run

from nlroot.io.progress import PROGRESS_VARIABLE
from nlroot.pipeline import folder, plan


def test_init_overwrites_nothing(tmp_path):
    assert run("init", tmp_path / "new").exit_code == 0
    assert (tmp_path / "new/data/published/kss2003/table1.csv").is_file()
    (tmp_path / "new/config.yaml").write_text("mine")
    assert "exists already" in run("init", tmp_path / "new").stderr
    assert (tmp_path / "new/config.yaml").read_text() == "mine"


def test_an_upgrade_mentions_the_shipped_configuration_only_if_there_is_one(tmp_path, monkeypatch):
    monkeypatch.setattr(folder, "upgrade_workflow", lambda path: None)
    assert run("init", tmp_path, "--upgrade").stdout == "It is up to date.\n"
    (tmp_path / "config.shipped.yaml").touch()
    assert "Compare it with config.shipped.yaml" in run("init", tmp_path, "--upgrade").stdout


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


@pytest.fixture
def planner(tmp_path, monkeypatch):
    """Move to a folder that passes for a workflow's, and return what stands in for `Plan`."""
    monkeypatch.chdir(tmp_path)
    Path("config.yaml").touch()
    planner = MagicMock()
    monkeypatch.setattr(plan, "Plan", planner)
    monkeypatch.setattr(folder, "require_workflow", lambda: None)
    monkeypatch.setattr(folder, "superseded_chunks", lambda current: [])
    return planner


def test_prune_lays_each_configfile_over_config_yaml_alone_and_fetches_nothing(planner):
    Path("config.yaml").write_text("x: {a: 1, b: 2}")
    Path("first.yaml").write_text("x: {a: 3}")
    Path("second.yaml").write_text("x: {b: 4}")
    Path("empty.yaml").touch()
    run("prune", *(f"--configfile={name}.yaml" for name in ("first", "second", "empty")))
    planned = [call.args[0]["x"] for call in planner.call_args_list]
    assert planned == [{"a": 1, "b": 2}, {"a": 3, "b": 2}, {"a": 1, "b": 4}, {"a": 1, "b": 2}]
    assert all(call.kwargs["dry"] for call in planner.call_args_list)


@pytest.mark.parametrize(
    ("text", "message"), [("a: [1", "is not valid YAML"), ("- a", "must hold keys")]
)
def test_prune_names_a_configuration_that_it_cannot_read(planner, text, message):
    Path("config.yaml").write_text(text)
    assert f"config.yaml {message}" in run("prune").stderr


def test_prune_adds_up_the_megabytes_of_all_that_it_removes(planner, monkeypatch):
    for name in ("a/1", "a/2", "b/1"):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_bytes(bytes(1_000_000))
    monkeypatch.setattr(folder, "superseded_chunks", lambda current: [Path("a"), Path("b")])
    monkeypatch.setattr(folder, "remove_chunks", lambda folders: None)
    assert run("prune").stdout == "Removed 2 superseded simulations, of 3 MB.\n"
