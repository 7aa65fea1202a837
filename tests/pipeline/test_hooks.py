"""What the rules call, with stand-ins for Snakemake, the plan and the workers."""

import atexit
import logging
import signal
import threading
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import Mock

import pytest
from snakemake.exceptions import WorkflowError

from nlroot.errors import DataError
from nlroot.pipeline import durations, hooks
from nlroot.pipeline.execution import stopping
from nlroot.pipeline.execution.job_log import attempt
from nlroot.pipeline.execution.run_lock import run_is_going
from nlroot.pipeline.execution.terminal_log import CLOSING, EXPECTED_SECONDS

WILDCARDS = {"identity": "abc", "seed": "7", "start": "200", "stop": "600"}
CHUNK = SimpleNamespace(**WILDCARDS)
EXPERIMENT = SimpleNamespace(seconds=0.01)


@pytest.fixture(autouse=True)
def stand_ins(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NLROOT_PROGRESS", raising=False)
    monkeypatch.setattr(hooks, "write_chunk", Mock())
    worker = SimpleNamespace(do=partial(attempt, alone=True))
    monkeypatch.setattr(hooks, "Workers", lambda: Mock(borrow=lambda: nullcontext(worker)))
    monkeypatch.setattr(hooks, "STOP", stopping.Stop())
    monkeypatch.setattr(hooks.STOP, "listen", Mock())


@pytest.fixture(autouse=True)
def exit_process(monkeypatch):
    """Return a function that does what the hooks leave for the end of the process."""
    callbacks = []
    monkeypatch.setattr(atexit, "register", callbacks.append)

    def exit_process():
        while callbacks:
            callbacks.pop()()

    yield exit_process
    exit_process()


@pytest.fixture(autouse=True)
def messages(monkeypatch):
    """Return the records that reach Snakemake's logger."""
    records = []
    logger = logging.Logger("snakemake")
    logger.addFilter(records.append)
    monkeypatch.setattr("snakemake.logging.logger", logger)
    return records


@pytest.fixture
def plan():
    return Mock(
        experiment={"abc": EXPERIMENT}.__getitem__,
        current_identities=lambda: {"abc"},
        priority={"abc": 3, "kss2003": 5}.__getitem__,
        source={"rates.csv": "the source"}.__getitem__,
        closing=lambda brief=False: "brief lines" if brief else "all lines",
    )


def workflow(jobs=(), main=True, local=True, running=()):
    return SimpleNamespace(
        is_main_process=main,
        local_exec=local,
        scheduler=SimpleNamespace(running=running),
        dag=SimpleNamespace(needrun_jobs=lambda: jobs),
    )


def job(rule, logs, wildcards):
    return SimpleNamespace(rule=SimpleNamespace(name=rule), log=logs, wildcards=wildcards)


def request_stop():
    hooks.STOP._signal = signal.SIGTERM


@pytest.mark.parametrize("snakemake", [workflow(), object()], ids=["as it is", "no internals"])
def test_each_rule_passes_on_what_its_wildcards_and_outputs_name(plan, snakemake, capsys):
    run = hooks.Hooks(plan, snakemake)
    run.start()
    run.simulate(CHUNK, ["chunk.npz"], ["simulate.log"])
    hooks.write_chunk.assert_called_once_with(Path("chunk.npz"), EXPERIMENT, 7, range(200, 600))
    run.fetch("rates.csv", ["kept.csv"], ["fetch.log"])
    plan.fetcher.fetch.assert_called_once_with("the source", Path("kept.csv"))
    table = Mock()
    run.work(table, {"csv": Path("a.csv"), "tex": Path("a.tex")}, ["table.log"])
    table.run.assert_called_once_with(csv="a.csv", tex="a.tex")
    assert sorted(log.stem for log in Path().glob("*.log")) == ["fetch", "simulate", "table"]
    assert run.priority(CHUNK) == 3
    assert run.exhibit_priority(SimpleNamespace(paper="kss2003")) == 5
    run.finish(succeeded=True)
    assert capsys.readouterr().err == "all lines\n"


@pytest.mark.parametrize("main", [True, False])
def test_only_the_main_process_holds_the_lock_and_takes_the_signals(plan, exit_process, main):
    hooks.Hooks(plan, workflow(main=main)).start()
    assert run_is_going() == main
    assert hooks.STOP.listen.called == main
    exit_process()
    assert not run_is_going()


def test_a_failed_job_shows_its_cause_and_points_snakemake_to_its_log(plan, messages):
    table = Mock(run=Mock(side_effect=DataError("no rates")))
    with pytest.raises(WorkflowError, match=r"see table\.log"):
        hooks.Hooks(plan, workflow()).work(table, {}, ["table.log"])
    (message,) = messages
    assert message.msg == "nlroot: no rates\n  The traceback is in table.log"
    assert getattr(message, hooks.FAILED_LOG) == "table.log"


def test_each_job_is_weighed_by_its_expected_time(plan, messages):
    jobs = [
        job("all", [], {}),
        job("simulate_critical_values", ["chunk"], WILDCARDS),
        job("run_application", ["application"], {}),
        job("a_users_rule", ["own"], WILDCARDS | {"identity": "theirs"}),
    ]
    hooks.Hooks(plan, workflow(jobs)).start()
    # The 400 replications take 4 s, beside the job's own 0.1 s.
    expected = {"chunk": 4.1, "application": 1.5, "own": 1}
    assert getattr(messages[0], EXPECTED_SECONDS) == pytest.approx(expected)


def test_a_slow_job_is_named(plan, monkeypatch):
    monkeypatch.setattr(durations, "_PATIENCE_SECONDS", 0.01)
    named = threading.Event()
    warning = Mock(side_effect=lambda message: named.set())
    monkeypatch.setattr(durations, "run_logger", lambda: Mock(warning=warning))
    hooks.Hooks(plan, workflow()).work(Mock(run=lambda: named.wait(20)), {}, ["table.log"])
    assert "the job with the log table.log has run for" in warning.call_args.args[0]


def test_a_stalled_download_does_not_hold_up_a_stopped_run(plan, messages):
    stalled = threading.Event()

    def fetch(source, target):
        request_stop()
        assert threading.current_thread().daemon
        stalled.wait(20)
        target.touch()

    plan.fetcher.fetch = fetch
    with pytest.raises(KeyboardInterrupt):
        hooks.Hooks(plan, workflow()).fetch("rates.csv", ["kept.csv"], ["fetch.log"])
    assert not Path("kept.csv").exists()
    assert Path("fetch.log").read_text() == ""
    assert messages == []


def test_a_stopped_run_removes_only_what_our_unfinished_jobs_wrote(plan, exit_process):
    running = [SimpleNamespace(output=["cut.csv"]), SimpleNamespace(output=["users.csv"])]
    run = hooks.Hooks(plan, workflow(running=running))
    run.start()
    for name in ("done.csv", "cut.csv"):
        run.work(Mock(), {"csv": name}, ["table.log"])
    for name in ("done.csv", "cut.csv", ".cut.csv.1234.part", "users.csv"):
        Path(name).touch()
    request_stop()
    with pytest.raises(SystemExit) as stopped:
        run.finish(succeeded=False)
    assert stopped.value.code == 143
    exit_process()
    assert sorted(file.name for file in Path().glob("*.csv*")) == ["done.csv", "users.csv"]


@pytest.mark.parametrize(("local", "warnings"), [(True, 0), (False, 1)])
def test_a_cluster_run_names_a_file_that_shadows_a_module(plan, messages, local, warnings):
    Path("random.py").touch()
    Path("my_own_tests.py").touch()
    hooks.Hooks(plan, workflow(local=local)).start()
    said = [record.msg for record in messages if record.levelno == logging.WARNING]
    assert [text.split()[1] for text in said] == ["random.py"] * warnings


def test_nlroot_run_ends_with_the_brief_lines(plan, monkeypatch, messages):
    monkeypatch.setenv("NLROOT_PROGRESS", "1")
    hooks.Hooks(plan, workflow()).finish(succeeded=True)
    assert [(record.msg, getattr(record, CLOSING)) for record in messages] == [
        ("brief lines", True)
    ]


def test_nlroot_run_says_that_it_finished_if_it_has_nothing_else_to_say(
    plan, monkeypatch, messages
):
    monkeypatch.setenv("NLROOT_PROGRESS", "1")
    monkeypatch.setattr(plan, "closing", lambda brief: "")
    hooks.Hooks(plan, workflow()).finish(succeeded=True)
    assert [record.msg for record in messages] == ["Finished."]


def test_a_failed_run_has_no_closing_lines(plan, capsys, messages):
    hooks.Hooks(plan, workflow()).finish(succeeded=False)
    assert capsys.readouterr().err == ""
    assert messages == []
