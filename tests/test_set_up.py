import runpy
import tomllib

import pytest
from checkout import ROOT
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from packaging.version import Version

BOOTSTRAP = runpy.run_path(str(ROOT / "bootstrap.py"))
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
REQUIRED = [Requirement(line) for line in PROJECT["dependencies"]]
LOCKED = [Requirement(line) for line in (ROOT / "requirements.lock").read_text().splitlines()]


def test_set_up_says_what_it_needs():
    obstacle = BOOTSTRAP["obstacle"]
    assert not obstacle("3.12", "macosx-14.0-arm64")
    assert "needs Python 3.11, 3.12 or 3.13, and this is 3.14" in obstacle("3.14", "win-amd64")
    assert "64-bit" in obstacle("3.11", "win32")
    assert PROJECT["requires-python"].startswith(f">={BOOTSTRAP['PYTHONS'][0]}")


def applies(requirement, environment):
    return requirement.marker is None or requirement.marker.evaluate(environment)


def pinned_version(pin):
    (specifier,) = pin.specifier
    return Version(specifier.version)


@pytest.mark.parametrize("python", BOOTSTRAP["PYTHONS"])
@pytest.mark.parametrize(
    ("system", "machine"),
    [("linux", "x86_64"), ("darwin", "x86_64"), ("darwin", "arm64"), ("win32", "AMD64")],
)
def test_the_lock_is_within_the_bounds(python, system, machine):
    environment = {
        "python_version": python,
        "python_full_version": f"{python}.9",
        "sys_platform": system,
        "platform_machine": machine,
    }
    pins = {pin.name: pinned_version(pin) for pin in LOCKED if applies(pin, environment)}
    for requirement in REQUIRED:
        if applies(requirement, environment):
            assert pins[canonicalize_name(requirement.name)] in requirement.specifier, requirement


@pytest.mark.parametrize(
    ("name", "next_untested"),
    [("numba", "minor"), ("snakemake", "minor"), ("pandas", "major"), ("numpy", "major")],
)
def test_the_bounds_end_after_the_newest_version_in_the_lock(name, next_untested):
    newest = max(pinned_version(pin) for pin in LOCKED if pin.name == name)
    following = {"minor": f"{newest.major}.{newest.minor + 1}", "major": f"{newest.major + 1}"}
    (bounds,) = [each.specifier for each in REQUIRED if each.name == name and not each.marker]
    assert following[next_untested] not in bounds
