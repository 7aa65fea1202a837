"""Planning a run: its file names, its folder and its limits."""

import re
from contextlib import chdir
from dataclasses import replace
from pathlib import Path, PureWindowsPath

import pytest
from checkout import ROOT
from invented_paper import copy_data_lists
from project import Project

import nlroot
from nlroot.datasets.sources import Source, read_sources
from nlroot.errors import ConfigError
from nlroot.fingerprint import source_hash
from nlroot.pipeline import paths
from nlroot.pipeline.groups import all_exhibits
from nlroot.pipeline.jobs.pdf_job import PdfJob
from nlroot.pipeline.plan import Plan
from nlroot.pipeline.stages import experiment_stages
from nlroot.support.csv_files import write_csv
from nlroot.support.files import write_text

WALK = [{"process": "random_walk"}]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(Project(tmp_path).folder)


def test_the_plan_names_its_files_with_forward_slashes_on_windows(folder, monkeypatch, mirror):
    plan = Plan({"papers": ["kss2003"], "data_mirror": str(mirror)})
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
        Plan(given)


def test_an_experiment_may_bear_the_name_of_anothers_table(folder):
    settings = {"tests": ["kss"], "processes": WALK}
    plan = Plan({"papers": [], "experiments": {"a": settings, "a_critical_values": settings}})
    table = plan.table_job("extensions", "a_critical_values").exhibit
    assert table.experiments[0].name == "experiments.a_critical_values"


OWN_SOURCE = {"file": "bis_long_cpi_2026.csv", "url": "elsewhere", "sha256": "0" * 64}


@pytest.fixture(scope="module")
def planned(tmp_path_factory):
    """Returns a folder that lists one source of its own, and a plan that was made in it."""
    folder = tmp_path_factory.mktemp("plan")
    copy_data_lists(folder)
    write_csv(folder / "data/sources.csv", list(OWN_SOURCE), [OWN_SOURCE])
    settings = {"papers": ["kss2003"], "extensions": ["ppp"], "seed": 7, "scale": 0.5}
    with chdir(folder):
        return folder, Plan({**settings, "offline": True, "data_mirror": ""})


@pytest.fixture
def plan(planned, monkeypatch):
    folder, plan = planned
    monkeypatch.chdir(folder)
    return plan


def test_the_folders_own_sources_override_the_packaged_ones_which_complete_them(plan):
    packaged = read_sources(ROOT / "data/sources.csv")
    assert plan.sources.keys() == packaged.keys()
    assert plan.sources[OWN_SOURCE["file"]] == Source(**OWN_SOURCE)


def test_every_job_gets_the_configured_seed_and_scale(plan):
    table = plan.table_job("extensions", "ppp")
    figure = plan.figure_job("extensions", "ppp")
    for job in (table, figure, plan.report_job(), plan.pdf_job()):
        assert (job.seed, job.scale) == (7, 0.5)
    assert plan.comparison_job().scale == 0.5
    assert [type(job.exhibit).__name__ for job in (table, figure)] == ["Table", "Figure"]
    assert plan.table_job("extensions", "ppp") is table
    assert isinstance(plan.book_job(), PdfJob)


def test_a_paper_that_is_not_selected_has_jobs_but_no_priority(plan):
    assert plan.table_job("ks2006", "table1").paper == "ks2006"
    assert plan.table_job("kss2003", "table1").paper == "kss2003"
    assert plan.priority("kss2003") > plan.priority("extensions") > plan.priority("ks2006") == 0


def test_only_the_printed_tables_of_the_selected_papers_are_compared(plan):
    printed = sorted(Path("data/published/kss2003").glob("*.csv"))
    assert sorted(plan.comparison_job().tables) == [("kss2003", path.stem) for path in printed]


def test_a_whole_run_asks_for_the_report_and_for_any_other_output_that_was_deleted(folder):
    plan = Plan({"papers": ["kss2003"], "extensions": ["ppp"]})
    assert plan.targets() == list(paths.REPORT.values())
    write_text(Path("results/report.html"), "")
    write_text(Path("results/kss2003/table1.csv"), "")
    targets = plan.targets()
    assert set(targets) >= {
        "results/kss2003/table1.tex",
        "results/provenance/tables/kss2003/table1.json",
        "figures/extensions/ppp.png",
        "results/provenance/figures/extensions/ppp.json",
        "results/comparison.csv",
        "results/scorecard.txt",
        "results/report.html",
    }
    assert not {"results/kss2003/table1.csv", "results/ks2006/table1.csv"} & set(targets)
    assert any("/templates/" in file for file in plan.report_job().files())


def test_the_report_depends_on_the_claims_and_findings_of_the_selected_papers(plan):
    names = ("claims", "theorems.claims", "findings")
    modules = [f"nlroot.replication.papers.kss2003.{name}" for name in names]
    assert plan.report_job().judgements == source_hash(modules)


@pytest.mark.parametrize(
    ("paper", "allowed"), [("kss2003", "table1, table2"), ("kss2030", "kss2003, ks2006")]
)
def test_an_unknown_table_is_refused_with_the_names_that_exist(plan, paper, allowed):
    with pytest.raises(ConfigError, match=f"there is no {paper}/table99; allowed: {allowed}"):
        plan.table_job(paper, "table99")


def test_a_chunks_identity_leads_to_its_experiment_even_in_an_unselected_paper(plan):
    experiment = plan.table_job("ks2006", "table1").exhibit.experiments[0]
    assert plan.experiment(experiment.identity) == experiment
    with pytest.raises(ConfigError, match="no experiment has the identity abc"):
        plan.experiment("abc")


def test_only_with_its_rule_is_an_application_a_job_of_its_own(plan):
    assert plan.table_job("kss2003", "table5").application == ""
    staged = Plan({"papers": []}, application_rule=True)
    applications = [
        staged.table_job("kss2003", "table5").application,
        staged.figure_job("kss2003", "figure1").application,
        staged.table_job("kss2003", "table1").application,
        staged.figure_job("extensions", "robustness").application,
    ]
    assert applications == [
        "results/applications/tables/kss2003/table5.json",
        "results/applications/figures/kss2003/figure1.json",
        "",
        "",
    ]


def test_an_application_does_not_depend_on_the_caption_or_the_note(plan):
    before = plan.application_job("tables", "kss2003", "table5")
    table = plan.table_job("kss2003", "table5").exhibit
    reworded = Plan({"papers": [], "seed": 7, "scale": 0.5, "offline": True, "data_mirror": ""})
    reworded.declared["kss2003"] = [replace(table, caption="New", note="Also new.")]
    assert reworded.application_job("tables", "kss2003", "table5").identity == before.identity
    assert (before.seed, before.scale, before.exhibit.compute) == (7, 0.5, table.compute)


@pytest.mark.parametrize(
    ("experiment", "stage"),
    [
        ("kss2003.table1", "critical_values"),
        ("ks2006.footnote8", "critical_values"),  # the power tables use it too
        ("kss2003.table3", "size_power"),
        ("kss2003.theorem2_1", "theorems"),
        ("kss2003_table1", None),
    ],
)
def test_an_experiment_belongs_to_the_earliest_stage_that_uses_it(plan, experiment, stage):
    for other in ("critical_values", "size_power", "theorems"):
        assert bool(re.fullmatch(plan.experiments_in(other), experiment)) == (other == stage)


def test_every_experiment_has_a_rule_of_its_stage(plan):
    exhibits = list(all_exhibits(plan.declared))
    stages = experiment_stages(exhibits)
    for exhibit in exhibits:
        for experiment in exhibit.experiments:
            assert stages[experiment.name] != "applications"


def test_a_failed_download_reruns_the_application_and_not_only_its_table(folder):
    def identity():
        # Planning opens no connection, so the real addresses are safe here.
        plan = Plan({"papers": [], "offline": False, "data_mirror": ""}, application_rule=True)
        return plan.application_job("tables", "kss2003", "table5").identity

    before = identity()
    write_text(paths.FAILED_DOWNLOADS / "fred_TB3MS.csv.txt", "today\nthe server timed out\n")
    assert identity() != before


def test_an_unknown_source_is_named(plan):
    with pytest.raises(ConfigError, match=r"data/sources\.csv lists no file other\.csv"):
        plan.source("other.csv")


def test_the_last_lines_name_what_lacked_data_even_in_a_paper_that_is_not_selected(folder):
    plan = Plan({"papers": ["kss2003"], "offline": True, "data_mirror": ""})
    plan.table_job("extensions", "ppp")
    assert f"{OWN_SOURCE['file']}: offline, with no mirror" in plan.closing()
    assert "or no data: extensions/ppp." in plan.closing()
