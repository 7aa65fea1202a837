"""The words by which the report shows a verdict."""

from typing import NamedTuple


class VerdictLabel(NamedTuple):
    """How a verdict on a claim is shown."""

    sign: str
    words: str


CLAIM_VERDICTS = {
    "holds": VerdictLabel("✓", "Holds"),
    "holds_in_part": VerdictLabel("◐", "Holds in part"),
    "fails": VerdictLabel("✗", "Fails"),
    "cannot_tell": VerdictLabel("?", "Cannot tell"),
}
"""The label of each verdict on a claim, in the order in which the report lists them."""

CELL_SIGNS = {
    "match": "✓",
    "close": "≈",
    "differs": "✗",
    "unreadable": "?",
    "undefined": "∅",
    "given": "=",
    "no_data": "–",
}
"""The sign of each verdict on a cell."""
