"""Where an output stands in the page that `snakemake --report` writes."""

from dataclasses import replace
from types import SimpleNamespace

import pytest
from invented_paper import copy_data_lists

from nlroot.pipeline.plan import Plan
from nlroot.pipeline.report_marks import ReportMarks


@pytest.fixture
def plan(tmp_path, monkeypatch):
    copy_data_lists(tmp_path)
    monkeypatch.chdir(tmp_path)
    return Plan({"papers": []})


def test_a_table_is_filed_under_its_paper_and_stage_with_a_plain_caption(plan):
    (table,) = [exhibit for exhibit in plan.declared["kss2003"] if exhibit.name == "table1"]
    plan.declared["kss2003"] = [replace(table, caption="Quantiles of $t_{NL}$ at 5%")]
    marks = ReportMarks(plan).exhibit("CSV")
    wildcards = SimpleNamespace(paper="kss2003", table="table1")

    assert marks["category"](wildcards) == "Kapetanios, Shin and Snell (2003)"
    assert marks["subcategory"](wildcards) == "Critical values"
    labels = marks["labels"](wildcards)
    assert labels == {"Name": "table1", "Caption": "Quantiles of tNL at 5%", "Format": "CSV"}


def test_a_figure_is_filed_under_its_own_stage(plan):
    marks = ReportMarks(plan).exhibit("PNG")
    wildcards = SimpleNamespace(paper="kss2003", figure="figure1")
    assert marks["subcategory"](wildcards) == "Empirical applications"
