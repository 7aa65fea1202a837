"""An edit between a module's import and its hash is noticed, in a real process."""

import os
import shutil
import subprocess
import sys

from checkout import ROOT

PROGRAM = """
import os
import nlroot.support.wording as wording
from nlroot.support import source_files

before = os.stat(wording.__file__)
with open(wording.__file__, "a") as file:
    file.write("EDITED = True")
os.utime(wording.__file__, ns=(before.st_atime_ns, before.st_mtime_ns))

for module in ("nlroot", "nlroot.errors", "nlroot.support.wording"):
    source_files.definitions_of(module)
    print(source_files.any_edited_when_read())
"""


def test_an_edit_after_the_import_is_noticed_even_if_the_file_keeps_its_date(tmp_path):
    package = tmp_path / "nlroot"
    shutil.copytree(ROOT / "src/nlroot/support", package / "support")
    for name in ("__init__.py", "errors.py"):
        shutil.copy(ROOT / "src/nlroot" / name, package)
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    # The program edits the package that it imports, which must be the copy.
    guard = f"import nlroot; assert nlroot.__path__ == [{str(package)!r}]"
    command = [sys.executable, "-c", guard + PROGRAM]
    output = subprocess.check_output(command, env=environment, cwd=tmp_path, text=True)
    assert output.split() == ["False", "False", "True"]
