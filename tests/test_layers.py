"""Imports point one way: declaring, then judging, then rendering."""

import re

import pytest
from harness import ROOT

FORBIDDEN = {
    "papers": ("nlroot.judging", "nlroot.report", "nlroot.pipeline", "matplotlib"),
    "exhibits": ("nlroot.judging", "nlroot.report", "nlroot.papers", "matplotlib"),
    "judging": ("nlroot.report", "nlroot.papers", "matplotlib"),
    "report": ("nlroot.papers", "nlroot.pipeline"),
}


@pytest.mark.parametrize("package", FORBIDDEN)
def test_a_package_imports_nothing_from_above(package):
    modules = list((ROOT / "src/nlroot" / package).rglob("*.py"))
    assert modules
    for path in modules:
        imported = re.findall(r"^\s*(?:from|import) ([\w.]+)", path.read_text("utf-8"), re.M)
        assert not [name for name in imported if name.startswith(FORBIDDEN[package])], path
