"""What we take from Snakemake's internals, and what is left if they are gone."""

import io
import logging
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from snakemake.scheduling.job_scheduler import JobRateLimiter
from snakemake.settings.types import MaxJobsPerTimespan

from nlroot.pipeline.execution import snakemake_internals as internals


def test_rules_are_named_by_the_command_and_by_profiles(tmp_path, monkeypatch, capsys):
    (tmp_path / "Snakefile").touch()
    (tmp_path / "profiles/default").mkdir(parents=True)
    (tmp_path / "profiles/default/config.yaml").write_text("set-threads: {g: 1}")
    (tmp_path / "elsewhere").mkdir()
    monkeypatch.chdir(tmp_path / "elsewhere")
    command = "snakemake target -R a --until b --omit-from c --allowed-rules d --prioritize e"
    command += " --set-resources f:mem_mb=1 --groups h=group"
    monkeypatch.setattr(sys, "argv", command.split())
    assert internals.rules_named(SimpleNamespace(workdir_init=tmp_path)) == set("abcdefgh")
    assert Path.cwd().name == "elsewhere"
    assert capsys.readouterr() == ("", "")


def test_another_programs_command_names_no_rules(monkeypatch):
    monkeypatch.setattr(sys, "argv", ["program", "--its-own-option", "--until", "a"])
    assert internals.rules_named(object()) == set()


@pytest.mark.parametrize(
    ("local", "limit", "lifted"),
    [(True, "100/1s", True), (True, "5/1m", False), (False, "100/1s", False)],
)
def test_only_the_default_rate_limit_of_a_local_run_is_lifted(local, limit, lifted):
    limiter = JobRateLimiter(MaxJobsPerTimespan.parse_choice(limit))
    scheduler = SimpleNamespace(job_rate_limiter=limiter)
    internals.lift_default_rate_limit(SimpleNamespace(scheduler=scheduler, local_exec=local))
    assert (scheduler.job_rate_limiter is None) == lifted


def test_every_function_has_an_answer_when_the_internals_are_gone(monkeypatch):
    monkeypatch.setitem(sys.modules, "snakemake.cli", None)
    monkeypatch.setitem(sys.modules, "snakemake.logging", None)
    workflow = object()
    assert internals.rules_named(workflow) == set()
    assert internals.is_main_process(workflow)
    assert not internals.submits_to_cluster(workflow)
    assert internals.planned_jobs(workflow) == []
    assert internals.unrecorded_outputs(workflow) == set()
    internals.lift_default_rate_limit(workflow)
    assert internals.run_logger().isEnabledFor(logging.WARNING)
    stream = io.StringIO()
    internals.terminal_handler(stream, plain=True).emit(logging.makeLogRecord({"msg": "said"}))
    assert stream.getvalue() == "said\n"


@pytest.mark.parametrize(
    ("command", "is_users"),
    [
        ("bin/snakemake --cores 8", True),
        ("lib/snakemake/__main__.py --cores 8", True),
        ("lib/snakemake/__main__.py --mode remote", False),
        ("bin/pytest", False),
    ],
)
def test_only_a_users_snakemake_gives_up_its_signals(monkeypatch, command, is_users):
    monkeypatch.setattr(sys, "argv", command.split())
    assert internals.is_users_command() == is_users
