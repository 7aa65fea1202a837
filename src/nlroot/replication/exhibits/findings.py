"""What we learnt about a table or figure, and how far the cause is known.

A finding's own text quotes no result, since that would go stale. Its `quote` looks the numbers up:

>>> def mean_size(readings):
...     sizes = readings.described.all("table2", test="eg")
...     return f"Its mean size is {quoted(sizes)}%."
>>> finding = Finding(
...     "table2 table3",
...     covers="repaired",
...     cause="found",
...     title="EG was not run as described",
...     text="Its printed size and power are too low.",
...     where={"test": "eg"},
...     quote=mean_size,
... )
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from statistics import fmean
from typing import Literal

from nlroot.replication.exhibits.checks import NO_VALUE, short_number
from nlroot.replication.exhibits.numbers import Number, Numbers, Wanted

Cause = Literal["found", "narrowed", "unknown"]
"""How far we know why the cells differ.

- `found`: a stated rule with good evidence gives the printed number, or it is an evident misprint.
- `narrowed`: we know where the gap arises, such as in the data, but cannot close it.
- `unknown`: neither.
"""

CAUSES: dict[Cause, str] = {
    "found": "cause found",
    "narrowed": "cause narrowed down",
    "unknown": "cause unknown",
}
"""The words for each cause."""

Covers = Literal["repaired", "misprinted", "remaining", "nothing"]
"""Which of the cells that differ a finding is about.

- `repaired`: those that the reconstruction repairs. So it explains only the cells that it gives.
- `misprinted`: the other suspected misprints.
- `remaining`: the rest.
- `nothing`: none, since the finding is a remark. It is shown unless its quotation lacks a number.
"""


@dataclass(frozen=True)
class Readings:
    """The numbers that a finding may quote: the paper's, and ours in each reading."""

    printed: Numbers
    described: Numbers
    reconstructed: Numbers


@dataclass(frozen=True)
class Finding:
    """An explanation of cells that differ from print, or a remark on a table or figure.

    A cell that differs belongs to the first of its paper's findings that covers it.
    """

    exhibits: str
    """The names of the tables and figures that it is about, with spaces between."""
    _: KW_ONLY
    covers: Covers
    cause: Cause
    title: str
    """A few plain words, which also name the finding in results/findings.csv."""
    text: str
    """The explanation, in plain sentences that quote no result."""
    where: Mapping[str, Wanted] = field(default_factory=dict)
    """The keys that a cell must have to be covered."""
    quote: Callable[[Readings], str] | None = None
    """Writes a sentence with this run's numbers, which is left out if one of them is missing."""


def quoted(numbers: Sequence[Number]) -> str:
    """Return the one number, or the mean of several, for a sentence."""
    if not numbers:
        return NO_VALUE
    return short_number(fmean(number.value for number in numbers))


def how_many(numbers: Sequence[Number], condition: Callable[[float], bool]) -> str:
    """Return how many of the numbers meet the condition, as in "3 of 5", unless one is missing."""
    if not numbers or any(math.isnan(number.value) for number in numbers):
        return NO_VALUE
    meeting = [number for number in numbers if condition(number.value)]
    return f"{len(meeting)} of {len(numbers)}"
