"""The last lines of a run."""

import os
from pathlib import Path
from types import SimpleNamespace

import pytest

from nlroot.pipeline.closing import closing_lines
from nlroot.replication.exhibits.declarations import Table
from nlroot.support.files import write_text

GROUPS = {
    "one": [
        SimpleNamespace(name="table1", sources=("a", "present")),
        SimpleNamespace(name="table2", sources=("present",)),
    ],
    # A table and a figure may share a name.
    "two": [SimpleNamespace(name=name, sources=("e",)) for name in ("x", "x", "y", "z")],
}
MISSING = {"e": "offline", "d": "offline", "c": "offline", "b": "timed out", "a": "offline"}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def closing(missing, brief, scale=1):
    return closing_lines(GROUPS, missing, scale=scale, started=1000, brief=brief)


def store_claims(text):
    Path("results").mkdir()
    Path("results/claims.csv").write_text(text)
    os.utime("results/claims.csv", (1000, 1000))


def test_the_full_form_names_each_missing_file_and_each_output_that_needs_one():
    lines = closing(MISSING, brief=False)
    assert lines[:7] == [
        "Missing data:",
        "  a: offline",
        "  b: timed out",
        "  c: offline",
        "  d: offline",
        "  e: offline",
        "With a labelled fallback, or no data: one/table1, two/x, two/y, two/z.",
    ]
    assert "sources.csv into a folder and set NLROOT_DATA_MIRROR" in " ".join(lines)


def test_the_brief_form_has_a_line_for_each_reason_and_names_three_at_most():
    assert closing(MISSING, brief=True)[1:4] == [
        "  a, c, d and 1 more: offline",
        "  b: timed out",
        "With a labelled fallback, or no data: one/table1, two/x, two/y and 1 more.",
    ]


def test_a_missing_file_is_named_even_if_no_table_was_asked_for():
    lines = closing({"b": "timed out"}, brief=False)
    assert lines[:2] == ["Missing data:", "  b: timed out"]
    assert lines[2].startswith("To get the data")


@pytest.mark.parametrize(("written", "advised"), [(1000, True), (999, False)])
def test_a_run_that_made_printed_tables_and_no_report_says_how_to_get_one(written, advised):
    write_text(Path("results/one/table2.csv"), "")
    os.utime("results/one/table2.csv", (written, written))
    groups = {"one": [Table("table2", "", compute=list, layout=None)]}
    lines = closing_lines(groups, {}, scale=1, started=1000, brief=True)
    assert ("run it without a target" in " ".join(lines)) == advised


@pytest.mark.parametrize(
    ("brief", "scale", "stated"), [(True, 0.5, True), (True, 1, False), (False, 0.5, False)]
)
def test_a_reduced_scale_is_stated_where_no_scorecard_does_so(brief, scale, stated):
    store_claims("paper,verdict\none,holds\n")
    assert ("Scale" in " ".join(closing({}, brief, scale))) == stated


def test_a_run_without_claims_still_names_its_report_after_any_advice():
    store_claims("paper,verdict\n")
    Path("Snakefile").write_text("# of the first release")
    lines = closing({}, brief=True, scale=0.5)
    assert "from an earlier release" in lines[0]
    assert lines[2:] == ["The report is results/report.html."]
