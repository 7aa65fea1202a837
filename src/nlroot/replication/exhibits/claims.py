"""What a paper concludes, and the rule by which its numbers bear that out.

A rule is fixed from the paper's wording, and is applied to our numbers and to the printed ones.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from nlroot.replication.exhibits.cells import Reading
from nlroot.replication.exhibits.checks import SIZE_BAND, Check, between, exceeds
from nlroot.replication.exhibits.numbers import Number, Numbers, Wanted

NEARLY_ALL, MOST = 0.9, 0.75
"""The shares needed by a statement without exceptions, and by one about what is usual."""
CEILING = 99
"""Two powers above this, in per cent, cannot be told apart."""


@dataclass(frozen=True)
class Condition:
    """It is met if `share` of the checks support it, or `count` of them where that is given."""

    what: str
    checks: Sequence[Check]
    share: float = NEARLY_ALL
    count: int = 0

    @property
    def needed(self) -> int:
        return self.count or math.ceil(self.share * len(self.checks) - 1e-9)


ClaimRule = Callable[[Numbers], Iterable[Condition]]


@dataclass(frozen=True)
class Claim:
    """All text is plain. It is judged on `reading`, and `caveat` goes with the evidence.

    `rests_on` selects the printed rejections behind it, whose robustness joins the evidence.
    """

    name: str
    rule: ClaimRule
    title: str
    where: str
    statement: str
    reading: Reading = "described"
    caveat: str = ""
    rests_on: Mapping[str, Wanted] | None = None


def claim(
    title: str,
    *,
    where: str,
    statement: str,
    reading: Reading = "described",
    caveat: str = "",
    rests_on: Mapping[str, Wanted] | None = None,
) -> Callable[[ClaimRule], Claim]:
    """Turns a rule into the claim of its name."""
    return lambda rule: Claim(
        rule.__name__, rule, title, where, statement, reading, caveat, rests_on
    )


def more_power(numbers: Numbers, powers: Iterable[Number], **rival: str | float) -> list[Check]:
    """Each power against its rival in the same design, unless both are at the ceiling."""
    pairs = ((power, numbers.beside(power, **rival)) for power in powers)
    return [exceeds(a, b) for a, b in pairs if not (a.value >= CEILING and b.value >= CEILING)]


def right_size(what: str, sizes: Iterable[Number]) -> Condition:
    low, high = SIZE_BAND
    checks = [between(size, low, high) for size in sizes]
    return Condition(f"{what} at 5% lies between {low}% and {high}%", checks)


def good_power(what: str, powers: Iterable[Number]) -> Condition:
    """Our reading of "good" or "reasonable": usually more likely to reject than not."""
    return Condition(f"{what} exceeds 50%", [exceeds(power, 50) for power in powers], MOST)
