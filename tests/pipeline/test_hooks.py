"""What the rules call, with stand-ins for Snakemake, the plan and the progress bar."""

import logging
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import MagicMock, Mock

import pytest
from snakemake.exceptions import WorkflowError

from nlroot.errors import DataError
from nlroot.pipeline import hooks

CHUNK = SimpleNamespace(identity="abc", seed="7", start="200", stop="600")
EXPERIMENT = SimpleNamespace(seconds=0.01)


@pytest.fixture(autouse=True)
def stand_ins(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NLROOT_PROGRESS", raising=False)
    monkeypatch.setattr(hooks, "Progress", MagicMock())
    monkeypatch.setattr(hooks, "write_chunk", Mock())
    monkeypatch.setattr(hooks, "logger", logging.Logger("snakemake"))


@pytest.fixture
def plan():
    return Mock(
        experiment={"abc": EXPERIMENT}.__getitem__,
        priority={"abc": 3, "kss2003": 5}.__getitem__,
        sources={"rates.csv": "the source"},
        closing=lambda brief=False: "brief lines" if brief else "all lines",
    )


def workflow(jobs=(), main=False, dry=False, local=True):
    """Returns a workflow. Unless it is the `main` process, it does its jobs itself."""
    return SimpleNamespace(
        is_main_process=main,
        dryrun=dry,
        local_exec=local,
        scheduler=SimpleNamespace(job_rate_limiter="a limit"),
        dag=SimpleNamespace(needrun_jobs=lambda: jobs),
    )


def job(rule, logs):
    return SimpleNamespace(rule=SimpleNamespace(name=rule), log=logs, wildcards=CHUNK)


def test_each_rule_passes_on_what_its_wildcards_and_outputs_name(plan):
    run = hooks.Hooks(plan, workflow())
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


def test_a_failed_job_shows_its_cause_and_points_snakemake_to_its_log(plan, capsys):
    table = Mock(run=Mock(side_effect=DataError("no rates")))
    with pytest.raises(WorkflowError, match=r"see table\.log"):
        hooks.Hooks(plan, workflow()).work(table, {}, ["table.log"])
    assert capsys.readouterr().err == "nlroot: no rates\n"


def test_progress_weighs_each_job_by_its_expected_time(plan):
    # The 400 replications take 4 s, beside the rule's own 0.1 s.
    seconds = {"simulate": 4.1, "fetch": 0.1, "table": 0.4, "figure": 0.8, "report_html": 8}
    seconds["compare"] = 1
    jobs = [job(rule, [rule]) for rule in seconds]
    run = hooks.Hooks(plan, workflow([job("all", []), *jobs]))
    bar = hooks.Progress.return_value
    run.start()
    bar.__enter__.assert_called_once()
    done = 0
    for rule, cost in seconds.items():
        run.work(Mock(), {}, [rule])
        done += cost
        bar.reached.assert_called_with(pytest.approx(done / 14.4))


@pytest.mark.parametrize(("local", "limit"), [(True, None), (False, "a limit")])
def test_only_a_cluster_keeps_its_limit_on_submissions(plan, local, limit):
    snakemake = workflow(local=local)
    hooks.Hooks(plan, snakemake).start()
    assert snakemake.scheduler.job_rate_limiter == limit


@pytest.mark.parametrize(
    ("asked", "main", "brief"), [("1", True, True), ("", True, False), ("1", False, False)]
)
def test_the_main_process_is_brief_if_it_is_asked(plan, monkeypatch, capsys, asked, main, brief):
    monkeypatch.setenv("NLROOT_PROGRESS", asked)
    hooks.Hooks(plan, workflow(main=main)).finish(succeeded=True)
    assert hooks.Progress.call_args.kwargs["shown"] == brief
    assert bool(hooks.logger.filters) == brief
    assert capsys.readouterr().err == ("brief lines\n" if brief else "all lines\n")


def test_a_failed_run_stops_the_bar_and_has_no_closing_lines(plan, capsys):
    hooks.Hooks(plan, workflow()).finish(succeeded=False)
    hooks.Progress.return_value.__exit__.assert_called_once()
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize(
    ("dry", "level", "message", "shown"),
    [
        (False, logging.INFO, "Finished job 3", False),
        (False, logging.INFO, "Nothing to be done (all files are present)", True),
        (False, logging.WARNING, "A file is incomplete", True),
        (True, logging.INFO, "Job stats", True),
    ],
)
def test_a_brief_run_hides_the_account_of_each_job(plan, monkeypatch, dry, level, message, shown):
    monkeypatch.setenv("NLROOT_PROGRESS", "1")
    hooks.Hooks(plan, workflow(main=True, dry=dry))
    record = logging.makeLogRecord({"levelno": level, "msg": message})
    assert bool(hooks.logger.filter(record)) == shown
