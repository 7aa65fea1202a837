"""A finished run's outputs, read back for the report and the closing lines."""

import os
from dataclasses import replace
from pathlib import Path

import pytest
from invented_paper import (
    POWERS,
    RATES,
    copy_data_lists,
    store_empty_outputs,
    store_output,
    table_named,
)

from nlroot.pipeline.jobs.run_outputs import RunOutputs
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


def stored_exhibits(groups):
    titles = {group: group.title() for group in groups}
    job = RunOutputs(groups, titles, seed=1, scale=1, judgements="")
    store_empty_outputs(job)
    return job


def test_figures_follow_their_printed_numbers_and_our_own_come_last():
    names = ["figure3_extra", "figure10", "figure2_10", "figure2_9", "figure2_1", "figure2"]
    job = stored_exhibits({"mine": [replace(RATES, name=name) for name in names]})
    (part,) = job.parts()
    assert [page.figure.name for page in part.figures] == names[::-1]
    assert part.title == "Mine"
    assert part.figures[0].png == Path("figures/mine/figure2.png")
    assert part.figures[0].record["notes"] == ["A note on figure2."]
    assert not job.context([part])["reduced"]


def test_only_the_shipped_robustness_table_is_read_for_rejections():
    own = replace(POWERS, name="robustness", printed=False)
    other = replace(own, name="ppp", sources=("rates.csv",))
    figure = replace(RATES, name="robustness", sources=("rates.csv",))
    job = stored_exhibits({"extensions": [figure, other, own]})
    for exhibit in (figure, other, own):
        store_output("extensions", exhibit, [rejection("extensions", "Japan", "*")])
    (part,) = job.parts()
    assert part.judged.rejections == []


def test_a_papers_claims_can_look_up_its_simulated_figures_and_printed_tables():
    simulated = replace(RATES, name="figure2", experiments=("an experiment",))
    job = stored_exhibits({"kss2003": [POWERS, RATES, simulated]})
    Path("figures/kss2003/figure2.csv").write_text("T,value\n50,0.5\n")
    store_output("kss2003", POWERS, [Cell({"case": 1, "alpha": 0.01, "test": "kss"}, -2.8)])
    (part,) = job.parts()
    assert part.judged.plotted == {"figure2": [{"T": "50", "value": "0.5"}]}
    assert [exhibit.name for exhibit in part.judged.exhibits] == ["table1", "figure1", "figure2"]
    (page,) = part.tables
    assert page.compared(page.cells[0]).published.printed == "-2.82"
