"""Planning a run: its file names, its folder and its limits."""

import re
from pathlib import PureWindowsPath

import pytest
from project import Project

import nlroot
from nlroot.pipeline import paths
from nlroot.pipeline.plan import Plan

WALK = [{"process": "random_walk"}]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(Project(tmp_path).folder)


def test_the_plan_names_its_files_with_forward_slashes_on_windows(folder, monkeypatch, mirror):
    plan = Plan({"papers": ["kss2003"], "data_mirror": str(mirror)}, dry=True)
    table = plan.table_job("kss2003", "table5")
    jobs = (table, plan.comparison_job(), plan.report_job(), plan.pdf_job())
    expected = [job.files() for job in jobs]
    for name in ("SOURCES", "PUBLISHED", "DOWNLOADS", "COMPARISON", "SCORECARD"):
        monkeypatch.setattr(paths, name, PureWindowsPath(getattr(paths, name)))
    assert [job.files() for job in jobs] == expected
    assert not [file for file in plan.targets() if "\\" in file]


def test_a_folder_without_the_workflow_is_named(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(nlroot.NlrootError, match="nlroot init"):
        Plan({})


@pytest.mark.parametrize(
    ("given", "named"),
    [
        ({"scale": 1e6}, "scale"),
        ({"scale": 100, "kss2003": {"table3": {"replications": 10**8}}}, "limit"),
        ({"kss2003": {"table1": {"T": 10**9}}}, "kss2003.table1.T"),
        ({"kss2003": {"table1": {"replications": 10**12}}}, "replications"),
        ({"kss2003": {"table2": {"rho": [i / 2500 for i in range(2500)]}}}, "limit is 1,000"),
        ({"experiments": {"a": {"tests": ["kss"], "processes": WALK, "T": [10**9]}}}, "a.T"),
    ],
)
def test_a_run_beyond_the_limits_is_refused(folder, given, named):
    with pytest.raises(nlroot.NlrootError, match=re.escape(named)):
        Plan(given, dry=True)


def test_an_experiment_may_bear_the_name_of_anothers_table(folder):
    settings = {"tests": ["kss"], "processes": WALK}
    plan = Plan({"papers": [], "experiments": {"a": settings, "a_critical_values": settings}})
    table = plan.table_job("extensions", "a_critical_values").exhibit
    assert table.experiments[0].name == "experiments.a_critical_values"
