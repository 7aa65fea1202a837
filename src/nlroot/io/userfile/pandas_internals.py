"""Everything that nlroot takes from pandas outside its documented interface.

It only saves time, and the caller has a public route for when it is missing.
"""

from typing import Any


def label_set_names(stata_reader: Any) -> dict[str, str] | None:
    """Return the name of each Stata variable's set of labels, or None if pandas does not tell."""
    try:
        return dict(zip(stata_reader._varlist, stata_reader._lbllist, strict=True))
    except (AttributeError, TypeError, ValueError):
        return None
