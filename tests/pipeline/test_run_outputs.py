"""A finished run's outputs, read back for the report and the closing lines."""

import os
from pathlib import Path

import pytest
from invented_paper import copy_data_lists, store_empty_outputs, store_output, table_named

from nlroot.pipeline.plan import Plan
from nlroot.replication.exhibits.cells import Cell


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    copy_data_lists(tmp_path)
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NLROOT_DATA_MIRROR", raising=False)


def stored_run(**settings):
    job = Plan(settings).report_job()
    store_empty_outputs(job)
    return job


def rejection(paper, series, mark, **keys):
    place = {"paper": paper, "table": "table5", "series": series, "check": "finite", **keys}
    return Cell(place, 0.05, basis="bootstrap", mark=mark)


def test_a_claim_rests_only_on_the_rejections_of_its_own_paper():
    job = stored_run(papers=["kss2003", "bbc2010"], extensions=["robustness"])
    # Both papers have a Table 5, and that is all by which the claim of bbc2010 selects.
    cells = [
        rejection("kss2003", "Japan", "*", kind="real_exchange_rate", test="kss"),
        rejection("bbc2010", "GBP/USD", "*", test="adf"),
        rejection("bbc2010", "FRF/DEM", "", test="adf"),
    ]
    store_output("extensions", table_named(job, "extensions", "robustness"), cells)
    robust = {}
    for part in job.parts():
        robust[part.name] = [claim.robustness for claim in part.judged.claims if claim.rejections]
    assert robust == {"kss2003": ["1 of 1 robust"], "bbc2010": ["1 of 2 robust"], "extensions": []}


def test_a_source_is_missing_only_if_no_output_had_it():
    job = stored_run(papers=[], extensions=["ppp"], seed=7, scale=0.5)
    table, figure = job.exhibits["extensions"]
    prices, rates = table.sources
    store_output("extensions", table, data={})
    store_output("extensions", figure, data={prices: "abc"})
    context = job.context(job.parts())
    assert (context["missing"], context["seed"], context["reduced"]) == ([rates], 7, True)
    assert context["scale"].startswith("Scale 0.5:")


def test_the_closing_lines_count_this_runs_claims_and_not_an_earlier_runs():
    plan = Plan({"papers": [], "scale": 0.5})
    Path("results").mkdir()
    claims, scorecard = Path("results/claims.csv"), Path("results/scorecard.txt")
    claims.write_text("paper,verdict\nks2006,fails\nks2006,holds\nks2006,fails\n")
    scorecard.write_text("The cells, counted.")

    def date_outputs(seconds):
        for path in (claims, scorecard):
            os.utime(path, (seconds, seconds))

    date_outputs(claims.stat().st_mtime + 60)
    full, brief = plan.closing(), plan.closing(brief=True)
    for text in (full, brief):
        assert "ks2006 1 . 2 ." in " ".join(text.split())
        assert text.endswith("The report is results/report.html.")
    assert "The cells, counted." in full
    assert "The cells, counted." not in brief
    assert "Scale 0.5:" in brief

    date_outputs(0)
    assert plan.closing() == ""
