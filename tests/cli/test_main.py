import errno
import subprocess
import sys
from unittest.mock import Mock

import pytest
from click.testing import CliRunner
from command_line import run

from nlroot.api.estimation import fit
from nlroot.cli import fits, series
from nlroot.cli import main as commands
from nlroot.core.statistics.catalogue import TESTS
from nlroot.errors import NlrootError


def test_help_imports_nothing_heavy_and_lists_what_exists():
    code = "import sys, nlroot.cli.main; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
    assert all(f" {name}" in run("test", "--help").stdout for name in TESTS)
    (model,) = (option for option in commands.fit.params if option.name == "model")
    assert set(model.type.choices) == {"auto", *fit.OPTIONS}


@pytest.mark.parametrize(
    ("error", "message"),
    [
        (NlrootError('try trend="ct"'), "Error: try --trend ct\n"),
        (PermissionError("no access"), "Error: no access\n"),
        (BrokenPipeError(errno.EPIPE, "Broken pipe"), ""),
    ],
)
def test_an_error_ends_a_command_with_one_line_and_a_closed_pipe_with_none(
    monkeypatch, error, message
):
    monkeypatch.setattr(series, "run_tests", Mock(side_effect=error))
    result = run("test", "any.csv")
    assert (result.exit_code, result.stderr) == (1, message)


def test_a_character_that_the_terminal_lacks_is_escaped(monkeypatch):
    monkeypatch.setattr(series, "run_tests", lambda **options: print("zł"))
    result = CliRunner(charset="latin-1").invoke(commands.main, ["test", "any.csv"])
    assert result.stdout == "z\\u0142\n"


def test_trends_detrendings_and_models_are_taken_in_any_letter_case(monkeypatch):
    given = {}
    monkeypatch.setattr(series, "run_tests", given.update)
    monkeypatch.setattr(fits, "run_fits", given.update)
    run("test", "any.csv", "--detrend", "GLS")
    run("fit", "any.csv", "--model", "ESTAR", "--trend", "NC")
    assert (given["detrend"], given["model"], given["trend"]) == ("gls", "estar", "nc")
