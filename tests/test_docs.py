import doctest
import re
import shlex

import pytest
from click.testing import CliRunner
from support import ROOT

from nlroot.cli.main import main
from nlroot.csv_files import read_csv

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


def test_the_record_has_every_published_cell_with_data():
    rows = read_csv(ROOT / "record/comparison.csv")
    published = sum(int(row["cells"]) for row in read_csv(ROOT / "data/published/index.csv"))
    assert len({(row["paper"], row["table"], row["cell"]) for row in rows}) == published == 3917
    assert not [row for row in rows if row["verdict"] == "no_data"]


def test_the_readme_repeats_the_scorecard():
    def rows(path):
        lines = (ROOT / path).read_text("utf-8").splitlines()
        return [line.strip("| ").split(" | ") for line in lines if line.endswith("%) |")][:6]

    headline = [[row[i] for i in (0, 1, 3, 6)] for row in rows("docs/scorecard.md")]
    assert len(headline) == 6
    assert rows("README.md") == headline


def test_every_table_with_cells_that_differ_has_a_finding():
    sections = re.split(r"^## ", (ROOT / "docs/findings.md").read_text("utf-8"), flags=re.MULTILINE)
    rows = read_csv(ROOT / "record/comparison.csv")
    for paper, table in {(r["paper"], r["table"]) for r in rows if r["verdict"] == "differs"}:
        assert any(f"`{paper}`" in s.splitlines()[0] and f"`{table}`" in s for s in sections[1:]), (
            paper,
            table,
        )
