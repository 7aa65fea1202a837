"""What the logger plugin shows of Snakemake's messages, and how they move the bar."""

import logging
import subprocess
import sys
from unittest.mock import MagicMock

import pytest
from snakemake.settings.types import OutputSettings
from snakemake_interface_logger_plugins.common import LogEvent

from nlroot.pipeline.execution import terminal_log
from snakemake_logger_plugin_nlroot import LogHandler


@pytest.fixture(autouse=True)
def bar(monkeypatch):
    monkeypatch.setattr(terminal_log, "Progress", MagicMock())
    return terminal_log.Progress.return_value


def message(text="", level=logging.INFO, **fields):
    return logging.makeLogRecord({"msg": text, "levelno": level, **fields})


STARTED = message("started", event=LogEvent.WORKFLOW_STARTED)
FIRST_JOBS = message("execute", event=LogEvent.JOB_STARTED)


def show(*records, **settings):
    handler = LogHandler(OutputSettings(**settings), None)
    for record in records:
        handler.emit(record)
    handler.close()


def test_a_run_shows_only_warnings_errors_and_its_closing_lines(capsys, bar):
    closing = message("closing", **{terminal_log.CLOSING: True})
    warning = message("warning", logging.WARNING)
    show(STARTED, message("building"), FIRST_JOBS, warning, closing, message("complete log"))
    assert capsys.readouterr() == ("", "warning\nclosing\n")
    bar.__enter__.assert_called_once()
    bar.__exit__.assert_called_once()


def test_a_run_without_jobs_says_why(capsys, bar):
    show(STARTED, message("building"), message("nothing to do"))
    assert capsys.readouterr().err == "nothing to do\n"
    bar.__enter__.assert_not_called()


def test_a_run_that_cannot_start_shows_only_its_error(capsys):
    show(STARTED, message("building"), message("locked", logging.ERROR))
    assert capsys.readouterr().err == "locked\n"


def test_a_failure_that_we_have_explained_is_not_reported_again(capsys):
    show(
        STARTED,
        message("our cause", logging.ERROR, **{terminal_log.FAILED_LOG: "ours.log"}),
        message("RuleException: see ours.log", logging.ERROR, event=LogEvent.ERROR),
        message("Error in our rule", logging.ERROR, event=LogEvent.JOB_ERROR, log=["ours.log"]),
        message("their cause", logging.ERROR, event=LogEvent.ERROR),
        message("their rule", logging.ERROR, event=LogEvent.JOB_ERROR, log=["theirs.log"]),
    )
    assert capsys.readouterr().err == "our cause\ntheir cause\ntheir rule\n"


def test_a_dry_run_shows_everything_on_standard_output(capsys):
    show(STARTED, message("building"), message("a job"), dryrun=True, stdout=True)
    assert capsys.readouterr() == ("started\nbuilding\na job\n", "")


def test_a_command_that_is_no_run_shows_everything(capsys):
    show(message("building"), message("unlocked"))
    assert capsys.readouterr().err == "building\nunlocked\n"


def test_the_bar_moves_by_expected_time(bar):
    show(
        STARTED,
        message(**{terminal_log.EXPECTED_SECONDS: {"long.log": 9, "short.log": 1}}),
        message(event=LogEvent.JOB_INFO, jobid=1, log=["long.log"]),
        message(event=LogEvent.JOB_INFO, jobid=2, log=["short.log"]),
        message(event=LogEvent.JOB_FINISHED, job_id=2),
        message(event=LogEvent.PROGRESS, done=1, total=2),
    )
    bar.reached.assert_called_with(0.1)


def test_without_expected_times_the_bar_moves_by_jobs(bar, capsys):
    changed = message(event=LogEvent.PROGRESS, renamed=1)
    show(STARTED, FIRST_JOBS, changed, message(event=LogEvent.PROGRESS, done=1, total=4))
    bar.reached.assert_called_with(0.25)
    assert capsys.readouterr().err == ""


def test_other_workflows_do_not_pay_for_importing_nlroot():
    code = "import sys, snakemake_logger_plugin_nlroot; sys.exit('nlroot' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
