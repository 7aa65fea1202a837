import subprocess
import sys

from command_line import run

from nlroot.api.estimation import fit
from nlroot.cli import main as commands
from nlroot.core.statistics.catalogue import TESTS


def test_help_imports_nothing_heavy_and_lists_what_exists():
    code = "import sys, nlroot.cli.main; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
    assert all(f" {name}" in run("test", "--help").stdout for name in TESTS)
    (model,) = (option for option in commands.fit.params if option.name == "model")
    assert set(model.type.choices) == {"auto", *fit.OPTIONS}
