"""What we learnt about a table or figure, and how far the cause is known."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from statistics import fmean
from typing import Literal

from nlroot.replication.exhibits.checks import short
from nlroot.replication.exhibits.numbers import Number, Numbers, Wanted

Cause = Literal["found", "narrowed", "unknown"]
CAUSES: dict[Cause, str] = {
    "found": "cause found",
    "narrowed": "cause narrowed down",
    "unknown": "cause unknown",
}
Covers = Literal["repaired", "misprinted", "remaining", "nothing"]
"""Of the cells that differ: those that the reconstruction repairs, the other suspected misprints,
or the rest. So a reconstruction explains only the cells that it does give."""


@dataclass(frozen=True)
class Readings:
    printed: Numbers
    described: Numbers
    reconstructed: Numbers


@dataclass(frozen=True)
class Finding:
    """A cell that differs belongs to the first finding that covers it.

    `exhibits` holds names with spaces between. `text` is plain, and quotes no result: a sentence
    with numbers comes from `quote`, and is left out if one of them is missing.
    """

    exhibits: str
    _: KW_ONLY
    covers: Covers
    cause: Cause
    title: str
    text: str
    where: Mapping[str, Wanted] = field(default_factory=dict)
    quote: Callable[[Readings], str] | None = None


def quoted(numbers: Sequence[Number]) -> str:
    """The one number, or the mean of several."""
    return short(fmean(number.value for number in numbers) if numbers else math.nan)


def how_many(numbers: Sequence[Number], condition: Callable[[float], bool]) -> str:
    if not numbers or any(math.isnan(number.value) for number in numbers):
        return short(math.nan)
    return f"{sum(condition(number.value) for number in numbers)} of {len(numbers)}"
