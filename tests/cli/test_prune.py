"""What `nlroot prune` says and asks."""

from contextlib import ExitStack
from pathlib import Path
from unittest.mock import MagicMock

import pytest
from command_line import run

from nlroot.cli import prune
from nlroot.pipeline.execution import run_lock

OLD = Path("results/chunks/mine/0123456789abcdef-seed1")


@pytest.fixture(autouse=True)
def planner(tmp_path, monkeypatch):
    """Move to a folder with a superseded simulation, and return what stands in for `Plan`."""
    monkeypatch.chdir(tmp_path)
    Path("config.yaml").touch()
    OLD.mkdir(parents=True)
    for name in ("0-1.npz", "1-2.npz"):
        (OLD / name).write_bytes(bytes(1_100_000))
    planner = MagicMock()
    planner.return_value.current_identities.side_effect = set
    monkeypatch.setattr(prune, "Plan", planner)
    monkeypatch.setattr(prune, "require_workflow", lambda: None)
    return planner


@pytest.fixture
def question(monkeypatch):
    """Pretend that there is a terminal, and return what stands in for `input`."""
    question = MagicMock()
    monkeypatch.setattr(prune, "_at_terminal", lambda: True)
    monkeypatch.setattr("builtins.input", question)
    return question


def test_a_folder_without_config_yaml_has_the_default_configuration(planner):
    Path("config.yaml").unlink()
    run("prune", "--yes")
    planner.assert_called_once_with({})
    assert not OLD.exists()


def test_each_configfile_is_laid_over_config_yaml_alone(planner):
    Path("config.yaml").write_text("x: {a: 1, b: 2}")
    Path("first.yaml").write_text("x: {a: 3}")
    Path("second.yaml").write_text("x: {b: 4}")
    Path("empty.yaml").touch()
    run("prune", *(f"--configfile={name}.yaml" for name in ("first", "second", "empty")))
    planned = [call.args[0]["x"] for call in planner.call_args_list]
    assert planned == [{"a": 1, "b": 2}, {"a": 3, "b": 2}, {"a": 1, "b": 4}, {"a": 1, "b": 2}]


@pytest.mark.parametrize(
    ("text", "message"), [("a: [1", "is not valid YAML"), ("- a", "must hold keys")]
)
def test_a_broken_configuration_is_named_and_nothing_is_removed(text, message):
    Path("config.yaml").write_text(text)
    assert f"config.yaml {message}" in run("prune", "--yes").stderr
    assert OLD.exists()


def test_each_simulation_is_listed_with_its_size():
    lines = run("prune", "--yes").stdout.splitlines()
    assert f"     2.20 MB  {OLD.as_posix()}  *" in lines
    assert lines[-1] == "Removed 1 superseded simulations, of 2 MB."


@pytest.mark.parametrize(
    ("answer", "removed"),
    [("y", True), (" Yes", True), ("", False), ("no", False), (EOFError, False)],
)
def test_only_a_yes_removes(question, answer, removed):
    question.side_effect = [answer]
    assert run("prune").exit_code == 0
    assert OLD.exists() != removed


def test_a_dry_run_neither_asks_nor_removes(question):
    assert "Would remove 1 " in run("prune", "--dry-run").stdout
    assert "Would remove 1 " in run("prune", "--dry-run", "--yes").stdout
    assert not question.called
    assert OLD.exists()


def test_a_run_that_starts_during_the_question_is_noticed(question):
    with ExitStack() as going:

        def start_a_run_and_agree(prompt):
            going.enter_context(run_lock.held())
            return "y"

        question.side_effect = start_a_run_and_agree
        assert "a run is going" in run("prune").stderr
    assert OLD.exists()


@pytest.mark.parametrize(("options", "status"), [([], 0), (["--dry-run"], 0), (["--yes"], 1)])
def test_an_unreadable_record_is_named_and_fails_only_an_order_to_remove(options, status):
    Path("results/provenance").mkdir()
    Path("results/provenance/table.json").touch()
    result = run("prune", *options)
    assert result.exit_code == status
    assert "table.json cannot be read" in result.stderr
    assert OLD.exists()
