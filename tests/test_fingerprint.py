"""Which edits change an experiment's identity, and so rerun it."""

import re
import subprocess
import sys

import pytest
from project import Project

from nlroot import fingerprint
from nlroot.core.statistics.unit_root import kss
from nlroot.montecarlo.designs import Battery

PROGRAM = """
from nlroot.pipeline.plan import Plan
mine = {"tests": ["kss"], "processes": [{"process": "random_walk"}]}
plan = Plan({"experiments": {"mine": mine}})
print(*sorted(plan.current_identities()))
"""
TESTS = "src/nlroot/core/statistics/unit_root.py"


def identities(project):
    done = subprocess.run(
        [sys.executable, "-c", PROGRAM],
        cwd=project.folder,
        env=project.environment,
        capture_output=True,
        text=True,
    )
    assert not done.returncode, done.stderr
    return set(done.stdout.split())


def test_prose_and_a_new_test_change_none_and_code_only_those_that_reach_it(tmp_path):
    project = Project(tmp_path)
    project.own_sources()
    before = identities(project)

    project.edit("src/nlroot/core/statistics/sample.py", "No deterministic term", "No term")
    project.edit("src/nlroot/core/statistics/sample.py", "A batch of series", "Series")
    project.edit("src/nlroot/core/statistics/sample.py", "# Measured from", "# Taken from")
    project.edit(TESTS, "def kss(", "def new(sample):\n    return kss(sample) ** 2\n\n\ndef kss(")
    with (project / "src/nlroot/core/statistics/catalogue.py").open("a") as stream:
        stream.write("\nTESTS = TESTS | {'new': TESTS['kss']}\n")
    assert identities(project) == before

    project.edit(
        "src/nlroot/core/statistics/threshold.py", "np.arange(1, 9) / 8", "np.arange(1, 5) / 4"
    )
    assert 0 < len(identities(project) - before) < len(before) / 4


@pytest.mark.parametrize(("package", "matters"), [("numpy", 1), ("llvmlite", 1), ("arch", 0)])
def test_the_version_of_a_package_counts_where_it_is_used(monkeypatch, package, matters):
    battery, installed = Battery({"kss": kss}), fingerprint._version
    before = fingerprint.fingerprint(battery)
    newer = {package: installed(package) + "1"}
    monkeypatch.setattr(fingerprint, "_version", lambda name: newer.get(name, installed(name)))
    assert (fingerprint.fingerprint(battery) != before) == matters


def test_a_relative_import_is_refused_since_it_would_hide_edits(tmp_path):
    project = Project(tmp_path)
    project.own_sources()
    project.edit(TESTS, "from nlroot.core.statistics.regression import", "from .regression import")
    program = "import nlroot.fingerprint as f; f.source_hash(['nlroot.core.statistics.unit_root'])"
    done = subprocess.run(
        [sys.executable, "-c", program], env=project.environment, capture_output=True, text=True
    )
    assert re.search(r"unit_root\.py, line \d+, has a relative import", done.stderr)
