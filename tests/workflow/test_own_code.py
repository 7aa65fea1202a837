"""Users' own functions through the real command: apart from one another, and from planning."""

import pandas as pd
import pytest
from project import Project

TABLE = "results/extensions/own.csv"
CRITICAL_VALUES = "results/extensions/own_critical_values.csv"
CONFIG = """
papers: []
experiments:
  own:
    tests:
      - {test: "one/mine.py:last", name: one, tail: upper}
      - {test: "two/mine.py:last", name: two, tail: upper, depends: [two/k.txt]}
    T: [40]
    replications: 50
    null_replications: 200
    processes: [{process: "two/mine.py:walk", depends: [0, 1]}]
"""
# Both folders have this file, each beside its own common.py and k.txt.
MINE = """
import os
import numpy as np

print("a greeting from the user's file")
os.chdir(os.path.dirname(__file__))
K = np.loadtxt("k.txt")

def last(y):
    import common
    return y[-1] / y.std() + common.SHIFT + K

def walk(shocks, depends):
    import common
    assert common.SHIFT == 100
    return np.cumsum(shocks + depends)
"""


def critical_values(project):
    cells = pd.read_csv(project / CRITICAL_VALUES).query("alpha == 0.05")
    return dict(zip(cells["test"], cells["value"], strict=True))


def test_each_function_runs_its_own_files_and_only_in_a_job(tmp_path):
    project = Project(tmp_path)
    (project / "config.yaml").write_text(CONFIG)
    for folder, shift in (("one", 0), ("two", 100)):
        (project / folder).mkdir()
        (project / folder / "mine.py").write_text(MINE)
        (project / folder / "common.py").write_text(f"SHIFT = {shift}")
        (project / folder / "k.txt").write_text("0")

    output = project.run(TABLE, CRITICAL_VALUES, cores=1)
    first = critical_values(project)
    assert 1 < first["one"] < 3
    assert first["two"] == pytest.approx(first["one"] + 100)
    assert "one/mine.py:last reads one/k.txt" in output
    assert "two/mine.py:last reads" not in output
    assert set(pd.read_csv(project / TABLE)["depends"]) == {0, 1}

    (project / "two/k.txt").write_text("1000")
    project.run(CRITICAL_VALUES, cores=1)
    assert critical_values(project)["two"] == pytest.approx(first["one"] + 1100)

    # A broken file does not stop a command that runs no job.
    (project / "one/common.py").write_text("def f(:")
    graph = project.run(CRITICAL_VALUES, "--dag")
    assert "digraph" in graph
    assert "a greeting" not in graph
