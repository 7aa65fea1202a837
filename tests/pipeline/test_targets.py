"""What each named target asks for."""

from contextlib import chdir
from pathlib import Path

import pytest
from invented_paper import copy_data_lists

from nlroot.pipeline.plan import Plan
from nlroot.pipeline.targets import Targets
from nlroot.support.files import write_text


@pytest.fixture(scope="module")
def targets(tmp_path_factory):
    folder = tmp_path_factory.mktemp("targets")
    copy_data_lists(folder)
    with chdir(folder):
        # Planning opens no connection, so the real addresses are safe here.
        yield Targets(Plan({"papers": ["kss2003"], "offline": False, "data_mirror": ""}))


def names(files):
    return {Path(file).stem for file in files}


def test_the_stages_share_out_the_papers_tables_and_figures(targets):
    figures = {"figure1", "figure2", "figure3", "figure4"}
    assert names(targets.stage("critical_values")) == {"table1", "footnote6"}
    assert names(targets.stage("applications")) == {"table5", "footnote12", *figures}
    assert names(targets.stage("size_power")) >= {"table2", "table3", "table4_size_adjusted"}
    assert "theorem2_1" in names(targets.stage("theorems"))

    of_all_stages = []
    for stage in ("critical_values", "size_power", "theorems", "applications"):
        of_all_stages += targets.stage(stage)
    assert sorted(of_all_stages) == sorted(targets.paper("kss2003"))
    assert sorted(of_all_stages) == sorted(targets.tables() + targets.figures())
    assert names(targets.figures()) == figures


def test_a_paper_is_a_target_even_if_it_is_not_selected(targets):
    assert "results/ks2006/table1.tex" in targets.paper("ks2006")
    assert all("/ks2006/" in file for file in targets.paper("ks2006"))


def test_the_data_are_those_of_the_selected_papers_each_once(targets):
    data = targets.data()
    assert len(data) == len(set(data)) == 9
    assert "data/downloads/fred_TB3MS.csv" in data


def test_a_failed_download_is_not_counted_among_the_data(targets, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed, *fetched = targets.data()
    write_text(Path(failed), "")
    for file in fetched:
        write_text(Path(file), "date,value")
    targets.count_data("data.log")
    assert Path("data.log").read_text() == "8 of the 9 source files are in data/downloads.\n"
