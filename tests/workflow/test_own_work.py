"""A user's own experiment and series, from config.yaml alone."""

import hashlib
import json
import re

import numpy as np
import pandas as pd
import pytest
from project import Project

from nlroot import simulate, unit_root_test
from nlroot.errors import ConfigError
from nlroot.pipeline.config import load_config
from nlroot.pipeline.paths import SCHEMA
from nlroot.replication.extensions import experiments

CONFIG = """
papers: []
series: [{file: "my $data;.csv", name: mine, tests: [kss], lags: 1}]
experiments:
  speeds:
    tests: [adf, kss]
    T: [60]
    replications: 1000
    null_replications: 4000
    processes:
      - {process: random_walk}
      - {process: estar, phi: -1, gamma: [0.01, 1]}
"""
Y = simulate("estar", 80, phi=-1, gamma=0.1)


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("own"))
    (project / "config.yaml").write_text(CONFIG)
    pd.DataFrame({"<b>GDP_%&$": Y, "=1+1": Y.cumsum()}).to_csv(
        project / "my $data;.csv", index=False
    )
    project.run()
    return project


def test_an_experiment_gets_size_power_and_curves(project):
    cells = pd.read_csv(project / "results/extensions/speeds.csv").query("test == 'kss'")
    size, slow, fast = cells["value"]
    assert 3 < size < 7 < slow < 50 < 95 < fast
    assert (project / "figures/extensions/speeds_curves.pdf").is_file()


def test_a_series_gets_the_librarys_numbers_and_its_names_stay_text(project):
    cells = pd.read_csv(project / "results/series/mine.csv")
    assert cells["value"][1] == pytest.approx(unit_root_test(Y, lags=1, seed=1).pvalue)
    # The first p-value is the smallest possible, so only the second depends on the null's draws.
    integrated = unit_root_test(Y.cumsum(), lags=1, seed=1).pvalue
    assert 0.001 < integrated < 0.999
    assert cells[cells["series"] == "'=1+1"]["value"].iloc[1] == pytest.approx(integrated)
    assert cells["series"].iloc[-1] == "'=1+1"
    assert r"GDP\_\%\&\$" in (project / "results/series/mine.tex").read_text()
    assert "&lt;b&gt;GDP_%&amp;$" in (project / "results/report.html").read_text(encoding="utf-8")


def test_the_report_is_self_contained(project):
    page = (project / "results/report.html").read_text(encoding="utf-8")
    targets = re.findall(r'(?:src|href)="([^"]{0,20})', page)
    assert sum(target.startswith("data:image/png") for target in targets) == 3
    assert all(target.startswith(("data:", "#")) for target in targets)


def test_each_output_records_where_it_came_from(project):
    record = json.loads((project / "results/provenance/tables/series/mine.json").read_text())
    checksum = hashlib.sha256((project / "my $data;.csv").read_bytes()).hexdigest()
    assert (record["seed"], record["scale"], record["data"]) == (1, 1, {"my $data;.csv": checksum})
    assert record["source_hash"]
    assert record["versions"]["numba"]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"processes": [{"process": "mtstar", "phi": -1, "gamma": 1, "k": 4}]}, "mine.k = 4"),
        ({"processes": [{"process": "estar", "phi": -1, "theta": 1}]}, "mine.theta = 1"),
        ({"processes": [{"process": "ar", "psi": 0.5}], "tests": "kss,ks"}, "mine: test = 'ks'"),
    ],
)
def test_a_bad_experiment_names_its_key(project, settings, message):
    config = load_config({"experiments": {"mine": settings}}, project / SCHEMA)
    with pytest.raises(ConfigError, match=f"experiments.{message}"):
        experiments.declare("mine", config.experiments["mine"])


def test_the_example_runs_and_a_failing_job_is_loud(tmp_path):
    project = Project(tmp_path)
    arguments = ("run", "results/extensions/sollis.csv", "--configfile", "examples/sollis.yaml")
    assert project.nlroot(*arguments).returncode == 0
    table = pd.read_csv(project / "results/extensions/sollis.csv")
    assert table[(table["test"] == "sollis") & (table["process"] == "aestar")]["value"].max() > 0.8

    (project / "results/extensions/sollis.csv").unlink()
    for chunk in tmp_path.glob("results/chunks/*/*/*.npz"):
        np.savez(chunk, header=json.dumps({"format": 99}))
    done = project.nlroot(*arguments)
    assert done.returncode
    assert "it needs a newer nlroot" in done.stderr
