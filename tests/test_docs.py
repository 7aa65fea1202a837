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
            titles = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", t.lower()).replace(" ", "-") for t in titles]


def test_the_list_of_tests_is_the_catalogues():
    assert list_of_tests() in (ROOT / "docs/library.md").read_text("utf-8"), "run `make docs`"


def test_the_record_has_every_published_cell_with_data():
    rows = read_csv(ROOT / "record/comparison.csv")
    published = sum(int(row["cells"]) for row in read_csv(ROOT / "data/published/index.csv"))
    assert len({(row["paper"], row["table"], row["cell"]) for row in rows}) == published == 3917
    assert not [row for row in rows if row["verdict"] == "no_data"]


def test_the_readme_repeats_the_record():
    def rows(path):
        lines = (ROOT / path).read_text("utf-8").splitlines()
        return [line.strip("| ").split(" | ") for line in lines if line.startswith("| ")]

    judged = read_csv(ROOT / "record/claims.csv")
    headline = {row[0]: row[1:] for row in rows("README.md")}
    for paper, title in PAPERS.items():
        decisions, _, simulated, _ = (row for row in rows("docs/scorecard.md") if row[0] == title)
        verdicts = [claim["verdict"] for claim in judged if claim["paper"] == paper]
        counts = [str(verdicts.count(verdict)) for verdict in VERDICTS]
        shares = [re.search(r"\((.*)\)", simulated[i])[1] for i in (1, 3)]
        assert headline[title] == [decisions[1], *counts, *shares]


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
