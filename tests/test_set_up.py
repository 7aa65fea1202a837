import runpy
import tomllib

from checkout import ROOT

BOOTSTRAP = runpy.run_path(str(ROOT / "bootstrap.py"))


def test_set_up_says_what_it_needs():
    obstacle = BOOTSTRAP["obstacle"]
    assert not obstacle("3.12", "macosx-14.0-arm64")
    assert "needs Python 3.11, 3.12 or 3.13, and this is 3.14" in obstacle("3.14", "win-amd64")
    assert "64-bit" in obstacle("3.11", "win32")
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert project["requires-python"].startswith(f">={BOOTSTRAP['PYTHONS'][0]}")
