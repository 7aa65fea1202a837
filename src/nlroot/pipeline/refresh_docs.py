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
from nlroot.replication.report.pages import Part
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
    "record/robustness.csv": "results/extensions/robustness.csv",
}


def refresh() -> None:
    """Nothing is written unless all of it can be."""
    given = yaml.safe_load(Path("config.yaml").read_text(encoding="utf-8"))
    job = Plan({**given, "scale": 1}).report_job()
    parts = job.parts()
    context = job.context(parts)
    require_whole(parts, context["missing"])
    extensions = {page.table.name: page for part in parts for page in part.tables}

    def last_note(table: str) -> str:
        return textwrap.fill(extensions[table].record["notes"][-1], 100) + "\n"

    texts = {
        "docs/findings.md": render("findings.md", parts, **context),
        "README.md": filled(
            "README.md",
            headline=render("headline.md", parts, **context),
            robustness=last_note("robustness"),
        ),
        "docs/which-test.md": filled(
            "docs/which-test.md",
            contest=ranking(extensions["contest"].cells),
            parity=last_note("ppp"),
        ),
    }
    contents = {target: Path(origin).read_bytes() for target, origin in COPIES.items()}
    for target, content in (contents | {t: text.encode() for t, text in texts.items()}).items():
        with atomic(Path(target)) as stream:
            stream.write(content)


def require_whole(parts: Sequence[Part], missing: Sequence[str]) -> None:
    tables = {page.table.name for part in parts for page in part.tables}
    if absent := sorted(
        {*PAPERS, "contest", "ppp", "robustness"} - tables - {part.name for part in parts}
    ):
        raise NlrootError(f"the record needs a run that includes {', '.join(absent)}")
    if missing:
        raise NlrootError(f"the record needs a run that had {', '.join(missing)}")
    if any(record["scale"] != 1 for part in parts for record in part.records):
        raise NlrootError("the record needs a run at scale 1")
    unforeseen = [
        f"{part.name}/{judged.exhibits[0]}"
        for part in parts
        for judged in part.judged.findings
        if judged.finding.title == UNFORESEEN
    ]
    if unforeseen:
        raise NlrootError(
            f"cells differ in {', '.join(unforeseen)} that belong to no finding; "
            f"{paths.REPORT['findings']} lists them"
        )


def filled(page: str, **blocks: str) -> str:
    """The page with new text between each named pair of markers."""
    text = Path(page).read_text(encoding="utf-8")
    for name, block in blocks.items():
        found = re.search(rf"<!-- make record: {name} -->\n(.*?)<!-- end -->", text, re.DOTALL)
        if not found:
            raise NlrootError(f"{page} has lost its markers for {name}")
        text = f"{text[: found.start(1)]}\n{block}\n{text[found.end(1) :]}"
    return text


def list_of_tests() -> str:
    rows = (
        f"| `{name}`{' *' if name in BATTERY else ''} | {test.title} | {test.alternative} |\n"
        for name, test in TESTS.items()
    )
    return "| Name | Test | Alternative |\n|---|---|---|\n" + "".join(rows)


def refresh_lists() -> None:
    """These need no run."""
    write_text(Path("docs/library.md"), filled("docs/library.md", tests=list_of_tests()))


if __name__ == "__main__":
    try:
        refresh_lists() if sys.argv[1:] == ["lists"] else refresh()
    except NlrootError as error:
        sys.exit(f"nlroot: {error}")
