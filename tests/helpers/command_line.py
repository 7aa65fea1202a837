"""Running the command line in the test's own process, and a series to give it."""

from click.testing import CliRunner

from nlroot import simulate
from nlroot.cli import main as commands

Y = simulate("estar", 80, phi=-1, gamma=0.1)


def run(*arguments):
    return CliRunner().invoke(commands.main, list(map(str, arguments)), catch_exceptions=False)
