"""`make record`, on the invented outputs of a whole run."""

import shutil
from contextlib import chdir
from dataclasses import replace
from pathlib import Path

import pytest
from invented_paper import (
    copy_data_lists,
    df_is_weak,
    invented_part,
    store_empty_outputs,
    store_output,
    table_named,
)

from nlroot.errors import NlrootError
from nlroot.pipeline.plan import Plan
from nlroot.pipeline.refresh_docs import (
    filled,
    list_of_tests,
    refresh,
    refresh_lists,
    require_objections,
    require_whole,
)
from nlroot.replication.exhibits.cells import Cell

COPIES = {
    "record/comparison.csv": "results/comparison.csv",
    "record/claims.csv": "results/claims.csv",
    "record/findings.csv": "results/findings.csv",
    "record/departures.csv": "results/departures.csv",
    "record/robustness.csv": "results/extensions/robustness.csv",
    "docs/scorecard.md": "results/scorecard.md",
    "docs/contest.png": "figures/extensions/contest.png",
    "docs/convergence.png": "figures/extensions/convergence.png",
    "docs/robustness.png": "figures/extensions/robustness.png",
}
CONTEST = {"tests": ["kss"], "processes": [{"process": "random_walk"}]}


def marked(name, text="Stale.\n"):
    return f"Before {name}.\n<!-- make record: {name} -->\n\n{text}\n<!-- end -->\nAfter.\n"


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    """Returns the folder of a run with hardly any numbers, and its report job."""
    folder = tmp_path_factory.mktemp("run")
    copy_data_lists(folder)
    with chdir(folder):
        settings = {"experiments": {"contest": CONTEST}}
        Path("config.yaml").write_text(str(settings))
        job = Plan(settings).report_job()
        store_empty_outputs(job)
        power = Cell({"process": "estar", "T": 100, "test": "kss"}, 61, replications=500)
        store_output("extensions", table_named(job, "extensions", "contest"), [power])
        for name in ("ppp", "robustness"):
            notes = ["The method.", f"The result of {name}."]
            store_output("extensions", table_named(job, "extensions", name), notes=notes)
        for origin in map(Path, COPIES.values()):
            if not origin.exists():
                origin.write_text(f"The contents of {origin.name}.")
        Path("docs").mkdir()
        Path("README.md").write_text(marked("headline") + marked("robustness"))
        Path("docs/which-test.md").write_text(marked("contest") + marked("parity"))
    return folder, job


@pytest.fixture
def job(finished, tmp_path, monkeypatch):
    """Returns the report job, in a copy of that folder which the test may change."""
    folder, job = finished
    shutil.copytree(folder, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return job


def test_the_outputs_are_copied_and_each_block_gets_its_own_numbers(job):
    refresh()
    for target, origin in COPIES.items():
        assert Path(target).read_bytes() == Path(origin).read_bytes()
    readme = Path("README.md").read_text(encoding="utf-8")
    assert readme.startswith("Before headline.\n<!-- make record: headline -->\n\n| Paper |")
    # With no numbers, no claim holds or fails.
    assert "| Kapetanios, Shin and Snell (2003) | 0 | 0 | 0 |" in readme
    assert Path("docs/failed-claims.md").read_text(encoding="utf-8").startswith("# The claims")
    assert readme.endswith(marked("robustness", "The result of robustness.\n"))
    guide = Path("docs/which-test.md").read_text(encoding="utf-8")
    assert "| `kss` | **61** | **61** |" in guide
    assert guide.endswith(marked("parity", "The result of ppp.\n"))
    assert "Stale" not in readme + guide
    assert "## Heinen (2011), `heinen2011`" in Path("docs/findings.md").read_text(encoding="utf-8")


def test_nothing_is_written_if_a_page_has_lost_its_markers(job):
    Path("docs/which-test.md").write_text(marked("contest"))
    with pytest.raises(NlrootError, match="lost its markers for parity"):
        refresh()
    assert Path("README.md").read_text() == marked("headline") + marked("robustness")
    assert not Path("record").exists()


def test_a_run_that_is_not_whole_is_refused(job):
    parts = job.parts()
    with pytest.raises(NlrootError, match=r"a run that includes kss2003$"):
        require_whole(parts[1:], [])
    with pytest.raises(NlrootError, match=r"a run that had rates\.csv"):
        require_whole(parts, ["rates.csv"])
    store_output("kss2003", table_named(job, "kss2003", "table1"), scale=0.5)
    with pytest.raises(NlrootError, match="a run at scale 1"):
        refresh()


def test_a_cell_that_differs_for_no_declared_reason_is_refused(job):
    far_off = Cell({"case": 1, "alpha": 0.01, "test": "kss"}, 9.0, basis="formula")
    store_output("kss2003", table_named(job, "kss2003", "table1"), [far_off])
    with pytest.raises(NlrootError, match="cells differ in kss2003/table1 that belong to no"):
        refresh()


def test_a_claim_that_fails_needs_its_objection_and_answer(tmp_path):
    require_objections([invented_part(tmp_path)])
    unanswered = invented_part(tmp_path, claims=[replace(df_is_weak, answer="")])
    with pytest.raises(NlrootError, match="smooth1999/df_is_weak fails, so the record needs"):
        require_objections([unanswered])


def test_only_the_text_between_the_markers_is_rewritten(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("a\n<!-- make record: x -->\nold\n<!-- end -->\nb\n")
    assert (
        filled(page, x="\\1 new\n") == "a\n<!-- make record: x -->\n\n\\1 new\n\n<!-- end -->\nb\n"
    )
    with pytest.raises(NlrootError, match="lost its markers for y"):
        filled(page, y="")


def test_the_record_needs_the_extensions_and_every_source(job):
    *papers, extensions = job.parts()
    with pytest.raises(NlrootError, match=r"includes contest, convergence, ppp, robustness$"):
        require_whole([*papers, replace(extensions, tables=[], figures=[])], [])
    for record in Path("results/provenance").rglob("*.json"):
        record.write_text(record.read_text().replace("bis_long_cpi_2026.csv", "another.csv"))
    with pytest.raises(NlrootError, match=r"a run that had bis_long_cpi_2026\.csv$"):
        refresh()


def test_the_list_of_tests_is_renewed_without_a_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = Path("docs/library.md")
    page.parent.mkdir()
    page.write_text(marked("tests"))
    refresh_lists()
    assert page.read_text(encoding="utf-8") == marked("tests", list_of_tests())
