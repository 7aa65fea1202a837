"""`make record`: the committed record, and every number in the docs that comes from a run."""

import re
import sys
import textwrap
from collections.abc import Sequence
from pathlib import Path

import yaml

from nlroot.core.statistics.catalogue import BATTERY, TESTS
from nlroot.errors import NlrootError
from nlroot.pipeline import paths
from nlroot.pipeline.plan import Plan
from nlroot.replication.judging.attribution import UNFORESEEN
from nlroot.replication.papers.catalogue import PAPERS
from nlroot.replication.report.documents import render
from nlroot.replication.report.pages import Part, TablePage
from nlroot.replication.report.ranking import ranking
from nlroot.support.files import atomic, write_text

COPIES = {
    "record/comparison.csv": str(paths.COMPARISON),
    "record/claims.csv": paths.REPORT["claims"],
    "record/findings.csv": paths.REPORT["findings"],
    "record/departures.csv": paths.REPORT["departures"],
    "docs/scorecard.md": paths.REPORT["markdown"],
    "docs/contest.png": "figures/extensions/contest.png",
    "docs/robustness.png": "figures/extensions/robustness.png",
    "docs/convergence.png": "figures/extensions/convergence.png",
    "record/robustness.csv": "results/extensions/robustness.csv",
}
"""The committed files that are copies of a run's outputs, and those outputs."""


def refresh() -> None:
    """Renew the record and the docs from a full run. Nothing is written unless all can be."""
    given = yaml.safe_load(Path("config.yaml").read_text(encoding="utf-8"))
    job = Plan({**given, "scale": 1}).report_job()
    parts = job.parts()
    context = job.context(parts)
    require_whole(parts, context["missing"])
    require_objections(parts)
    tables = _table_pages(parts)

    def last_note(table: str) -> str:
        return textwrap.fill(tables[table].record["notes"][-1], 100) + "\n"

    texts = {
        "docs/findings.md": render("findings.md", parts, **context),
        "docs/failed-claims.md": render("failed-claims.md", parts, **context),
        "README.md": filled(
            "README.md",
            headline=render("headline.md", parts, **context),
            robustness=last_note("robustness"),
        ),
        "docs/which-test.md": filled(
            "docs/which-test.md",
            contest=ranking(tables["contest"].cells),
            parity=last_note("ppp"),
        ),
    }
    contents = {target: Path(origin).read_bytes() for target, origin in COPIES.items()}
    contents |= {target: text.encode() for target, text in texts.items()}
    for target, content in contents.items():
        with atomic(Path(target)) as stream:
            stream.write(content)


def require_whole(parts: Sequence[Part], missing: Sequence[str]) -> None:
    """Raise unless the run is complete, at scale 1, and has a finding for each differing cell."""
    built = {part.name for part in parts} | _table_pages(parts).keys()
    for part in parts:
        built |= {page.figure.name for page in part.figures}
    absent = sorted({*PAPERS, "contest", "convergence", "ppp", "robustness"} - built)
    if absent:
        raise NlrootError(f"the record needs a run that includes {', '.join(absent)}")
    if missing:
        raise NlrootError(f"the record needs a run that had {', '.join(missing)}")
    unforeseen = []
    for part in parts:
        if any(record["scale"] != 1 for record in part.records):
            raise NlrootError("the record needs a run at scale 1")
        for judged in part.judged.findings:
            if judged.finding.title == UNFORESEEN:
                unforeseen.append(f"{part.name}/{judged.exhibits[0]}")
    if unforeseen:
        raise NlrootError(
            f"cells differ in {', '.join(unforeseen)} that belong to no finding; "
            f"{paths.REPORT['findings']} lists them"
        )


def require_objections(parts: Sequence[Part]) -> None:
    """Raise if a claim fails, and lacks its authors' best objection or our answer."""
    for part in parts:
        for judged in part.claims("fails"):
            if not (judged.claim.objection and judged.claim.answer):
                raise NlrootError(
                    f"the claim {part.name}/{judged.claim.name} fails, so the record needs its "
                    "objection and answer"
                )


def filled(page: str, **blocks: str) -> str:
    """Return the page with new text between each named pair of markers."""
    text = Path(page).read_text(encoding="utf-8")
    for name, block in blocks.items():
        found = re.search(rf"<!-- make record: {name} -->\n(.*?)<!-- end -->", text, re.DOTALL)
        if not found:
            raise NlrootError(f"{page} has lost its markers for {name}")
        text = f"{text[: found.start(1)]}\n{block}\n{text[found.end(1) :]}"
    return text


def list_of_tests() -> str:
    """Return the unit-root tests as a Markdown table, with a star on those of the battery."""
    lines = ["| Name | Test | Alternative |", "|---|---|---|"]
    for name, test in TESTS.items():
        star = " *" if name in BATTERY else ""
        lines.append(f"| `{name}`{star} | {test.title} | {test.alternative} |")
    return "\n".join(lines) + "\n"


def refresh_lists() -> None:
    """Renew the lists in the docs that need no run."""
    write_text(Path("docs/library.md"), filled("docs/library.md", tests=list_of_tests()))


def _table_pages(parts: Sequence[Part]) -> dict[str, TablePage]:
    """Return the tables by name. Papers share names, but each extension's is its own."""
    tables = {}
    for part in parts:
        for page in part.tables:
            tables[page.table.name] = page
    return tables


if __name__ == "__main__":
    try:
        if sys.argv[1:] == ["lists"]:
            refresh_lists()
        else:
            refresh()
    except NlrootError as error:
        sys.exit(f"nlroot: {error}")
