import doctest
import re
import shlex

import pytest
from checkout import ROOT
from click.testing import CliRunner
from exhibit_runs import declared

from nlroot.cli.main import main
from nlroot.pipeline.refresh_docs import list_of_tests
from nlroot.replication.judging.claim_verdicts import VERDICTS
from nlroot.replication.papers.catalogue import PAPERS, claims, findings
from nlroot.support.csv_files import read_csv

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize(
    "page", [p for p in PAGES if ">>>" in p.read_text("utf-8")], ids=lambda p: p.name
)
def test_the_examples_run_and_print_what_is_shown(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert result.attempted
    assert not result.failed
    for command, shown in re.findall(
        r"```console\n\$ nlroot (.*)\n([^`]*)```", page.read_text("utf-8")
    ):
        printed = CliRunner().invoke(main, shlex.split(command)).stdout
        assert printed.startswith(shown.removesuffix("...\n"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", page.read_text("utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            text = linked.read_text("utf-8")
            titles = re.findall(r"^#+ (.*)", text, re.MULTILINE)
            anchors = [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles]
            assert anchor in anchors + re.findall(r'<a id="([^"]+)">', text)


def test_the_list_of_tests_is_the_catalogues():
    assert list_of_tests() in (ROOT / "docs/library.md").read_text("utf-8"), "run `make docs`"


def test_the_record_has_every_published_cell_with_data():
    rows = read_csv(ROOT / "record/comparison.csv")
    published = sum(int(row["cells"]) for row in read_csv(ROOT / "data/published/index.csv"))
    assert len({(row["paper"], row["table"], row["cell"]) for row in rows}) == published == 3917
    assert not [row for row in rows if row["verdict"] == "no_data"]


def table_rows(path, title):
    """Returns the entries of each row of the page's tables that starts with this title."""
    lines = (ROOT / path).read_text("utf-8").splitlines()
    return [line.strip("| ").split(" | ")[1:] for line in lines if line.startswith(f"| {title} |")]


@pytest.mark.parametrize(("paper", "title"), PAPERS.items())
def test_the_readme_repeats_the_record(paper, title):
    theorems = {claim.name for claim in claims(paper) if claim.is_theorem}
    judged = [row for row in read_csv(ROOT / "record/claims.csv") if row["paper"] == paper]
    verdicts = [row["verdict"] for row in judged if row["claim"] not in theorems]
    on_theorems = [row["verdict"] for row in judged if row["claim"] in theorems]
    claim_counts, numbers = table_rows("README.md", title)
    assert claim_counts[:-1] == [str(verdicts.count(verdict)) for verdict in VERDICTS]
    assert claim_counts[-1] == f"{on_theorems.count('holds')} of {len(on_theorems)}"
    *_, simulated, _ = table_rows("docs/scorecard.md", title)
    assert numbers[1:] == [re.search(r"\((.*)\)", entry)[1] for entry in simulated[:3]]


def test_each_recorded_claim_that_fails_or_is_undecided_says_what_a_reader_needs():
    page = (ROOT / "docs/failed-claims.md").read_text("utf-8")
    declared_claims = {(paper, claim.name): claim for paper in PAPERS for claim in claims(paper)}
    for row in read_csv(ROOT / "record/claims.csv"):
        claim = declared_claims[row["paper"], row["claim"]]
        if row["verdict"] == "fails":
            assert claim.objection and claim.objection in row["evidence"]
            assert claim.answer and claim.answer in row["evidence"]
            assert f'id="{row["paper"]}-{claim.name}"' in page
        if row["verdict"] == "cannot_tell":
            assert claim.would_decide and claim.would_decide in row["evidence"]


def test_every_recorded_cell_that_differs_belongs_to_one_declared_finding():
    def cells(rows):
        return sorted((row["paper"], row["table"], row["cell"]) for row in rows)

    differing = (r for r in read_csv(ROOT / "record/comparison.csv") if r["verdict"] == "differs")
    assigned = read_csv(ROOT / "record/findings.csv")
    assert cells(assigned) == sorted(set(cells(differing)))
    known = {(paper, f.title, f.cause) for paper in PAPERS for f in findings(paper)}
    assert {(row["paper"], row["finding"], row["cause"]) for row in assigned} <= known


@pytest.mark.parametrize("paper", PAPERS)
def test_the_record_has_todays_claims_and_departures(paper):
    def recorded(file, *columns):
        rows = read_csv(ROOT / "record" / file)
        return {tuple(row[name] for name in columns) for row in rows if row["paper"] == paper}

    assert recorded("claims.csv", "claim", "statement") == {
        (claim.name, claim.statement) for claim in claims(paper)
    }
    assert recorded("departures.csv", "departure", "kind", "ours") == {
        (d.name, d.kind, d.ours) for e in declared(paper).values() for d in e.departures
    }
