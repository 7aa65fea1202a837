"""The report as HTML, and its parts as Markdown."""

import re
from collections.abc import Sequence
from typing import Any

import jinja2

from nlroot.replication.exhibits.departures import KINDS
from nlroot.replication.exhibits.findings import CAUSES
from nlroot.replication.judging.tally import Tally
from nlroot.replication.report.html_text import to_html
from nlroot.replication.report.pages import Part
from nlroot.replication.report.scores import SCORES

SIGNS = {
    "match": "✓", "close": "≈", "differs": "✗", "unreadable": "?", "undefined": "∅", "given": "=",
    "no_data": "–",
}  # fmt: skip
VERDICTS = {
    "holds": ("✓", "Holds"),
    "holds_in_part": ("◐", "Holds in part"),
    "fails": ("✗", "Fails"),
    "cannot_tell": ("?", "Cannot tell"),
}
"""The sign and the words of each verdict on a claim."""
GAP_LIMIT = 8
"""Standardised gaps beyond this are drawn at the plot's edge."""

_NAMES = {
    "own": "our estimates",
    "to_2000": "all samples to 2000",
    "errors": "standard errors",
    "size": "size of its test",
    "boundaries": "The boundaries' scales",
    "critical_values": "Further critical values",
    "contest": "The contest",
    "contest_curves": "The contest's power curves",
    "contest_critical_values": "The contest's critical values",
    "ppp": "Purchasing power parity",
    "ppp_current": "Purchasing power parity on current data",
    "robustness": "The printed rejections under further checks",
}


def title(name: str) -> str:
    """`table2_10` as "Table 2.10". A user's names stay."""
    kinds = {"table": "Table", "figure": "Figure", "text": "Section", "footnote": "Footnote"}
    found = re.fullmatch(rf"({'|'.join(kinds)})([\dC]+(?:_\d+)?)(?:_([a-z]\w*))?", name)
    if not found:
        return _NAMES.get(name, name)
    variant = f" ({_NAMES.get(found[3], found[3].replace('_', ' '))})" if found[3] else ""
    return f"{kinds[found[1]]} {found[2].replace('_', '.')}{variant}"


def markdown(text: str) -> str:
    """Plain text that stays text."""
    return re.sub(r"([\\*|<>\[\]`$])", r"\\\1", text)


def render(template: str, parts: Sequence[Part], **context: Any) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("nlroot.replication.report"),
        autoescape=jinja2.select_autoescape(["html"]),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(markup=to_html, title=title, markdown=markdown)
    records = [record for part in parts for record in part.records]
    versions: dict[str, set[str]] = {}
    for record in records:
        for package, version in record["versions"].items():
            versions.setdefault(package, set()).add(version)
    return environment.get_template(template).render(
        parts=parts,
        papers=[part for part in parts if part.judged.published],
        overall=sum((part.judged.tally for part in parts), Tally()),
        data={file: digest for record in records for file, digest in record["data"].items()},
        versions={package: " and ".join(sorted(found)) for package, found in versions.items()},
        scores=SCORES,
        signs=SIGNS,
        verdicts=VERDICTS,
        causes=CAUSES,
        kinds=KINDS,
        gap_limit=GAP_LIMIT,
        **context,
    )
