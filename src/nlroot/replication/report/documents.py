"""Filling the templates: the report as HTML, and its parts as Markdown."""

import math
import re
from collections.abc import Sequence
from typing import Any

import jinja2

from nlroot.replication.exhibits.departures import KINDS
from nlroot.replication.exhibits.findings import CAUSES
from nlroot.replication.exhibits.titles import exhibit_title
from nlroot.replication.judging.grading import OTHER_MEANINGS_OF_MOST
from nlroot.replication.judging.tally import Tally
from nlroot.replication.report.html_text import to_html
from nlroot.replication.report.pages import Part, Record
from nlroot.replication.report.scores import RECONSTRUCTIONS_LEGEND, SCORES
from nlroot.replication.report.verdict_labels import CELL_SIGNS, CLAIM_VERDICTS

GAP_LIMIT = 8
"""Standardised gaps beyond this are drawn at the plot's edge."""


def render(template: str, parts: Sequence[Part], **context: Any) -> str:
    """Return a file of the folder `templates`, filled with these parts of a run.

    `context` describes the run: its `seed`, a sentence on its `scale`, whether that is `reduced`,
    and the source files that were `missing`.
    """
    records = [record for part in parts for record in part.records]
    document = _environment().get_template(template)
    return document.render(
        parts=parts,
        papers=[part for part in parts if part.judged.published],
        overall=sum((part.judged.tally for part in parts), Tally()),
        data=_checksums(records),
        versions=_versions(records),
        scores=SCORES,
        reconstructions_legend=RECONSTRUCTIONS_LEGEND,
        other_shares=OTHER_MEANINGS_OF_MOST,
        signs=CELL_SIGNS,
        verdicts=CLAIM_VERDICTS,
        causes=CAUSES,
        kinds=KINDS,
        gap_limit=GAP_LIMIT,
        **context,
    )


def escape_markdown(text: str) -> str:
    """Return plain text in a form that Markdown leaves as text."""
    return re.sub(r"([\\*|<>\[\]`$])", r"\\\1", text)


def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("nlroot.replication.report"),
        autoescape=jinja2.select_autoescape(["html"]),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(markup=to_html, title=exhibit_title, markdown=escape_markdown)
    environment.tests["nan"] = math.isnan
    return environment


def _checksums(records: Sequence[Record]) -> dict[str, str]:
    """Return the checksum of each data file behind these outputs."""
    checksums = {}
    for record in records:
        checksums.update(record["data"])
    return checksums


def _versions(records: Sequence[Record]) -> dict[str, str]:
    """Return each package's version, or its versions if the outputs were built with several."""
    found: dict[str, set[str]] = {}
    for record in records:
        for package, version in record["versions"].items():
            found.setdefault(package, set()).add(version)
    return {package: " and ".join(sorted(versions)) for package, versions in found.items()}
