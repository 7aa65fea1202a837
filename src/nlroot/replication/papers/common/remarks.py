"""The count by which a claim's remark says how some of its comparisons fare."""

from collections.abc import Sequence

from nlroot.replication.exhibits.checks import NO_VALUE, Check


def true_in(checks: Sequence[Check]) -> str:
    """Return how many checks support their claim, as in "3 of 5", unless a number is missing."""
    if not checks or any(check.doubt == "missing" for check in checks):
        return NO_VALUE
    supporting = [check for check in checks if check.supports]
    return f"{len(supporting)} of {len(checks)}"
