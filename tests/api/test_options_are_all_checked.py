"""Every option of the public interface has a test of what it changes."""

import runpy

import pytest
from checkout import ROOT
from option_checks import all_options


@pytest.fixture(scope="module")
def checked():
    """The (owner, option) pairs that some test is marked with."""
    found = set()
    for path in (ROOT / "tests").rglob("test_*options*.py"):
        for name, value in runpy.run_path(str(path)).items():
            if name.startswith("test_"):
                found |= getattr(value, "checked_options", set())
    return found


def test_every_option_has_a_check(checked):
    assert sorted(all_options() - checked) == []


def test_every_check_has_an_option(checked):
    assert sorted(checked - all_options()) == []
