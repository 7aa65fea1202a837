"""What a paper concludes, and the rule by which its numbers bear that out.

A rule follows the paper's wording, and is applied to our numbers and to the printed ones. It
yields one or more conditions, and a condition is a list of checks:

>>> @claim("KSS has power", where="section 3", statement="KSS usually has good power.")
... def has_power(numbers):
...     checks = [exceeds(power, 50) for power in numbers.all("table3", test="kss")]
...     yield Condition("The power exceeds 50%", checks, MOST)
>>> has_power.name
'has_power'

The section "Claims" of docs/comparison.md lists how we read the papers' words.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace

from nlroot.replication.exhibits.checks import NO_VALUE, SIZE_BAND, Check, between, exceeds
from nlroot.replication.exhibits.numbers import Number, Numbers, Wanted

NEARLY_ALL = 0.9
"""The share of its checks that a statement without exceptions, or about "almost all", needs."""

MOST = 0.75
"""The share of its checks that a statement about what is usual needs."""

GOOD_POWER = 50
"""A test with more power than this, in per cent, is more likely to reject than not."""

# A product that should be whole can come out just above it, and must not then be rounded up.
_ROUNDING_ERROR = 1e-9


@dataclass(frozen=True)
class Condition:
    """One part of a claim, which is met if enough of its checks support it."""

    what: str
    """What each check asks, as a plain clause that opens the evidence."""
    checks: Sequence[Check]
    share: float = NEARLY_ALL
    """The share of the checks that must support it."""
    count: int = 0
    """If given, how many checks must support it, in place of a share."""
    remark: str = ""
    """Sentences with further numbers, which follow its evidence and do not affect the verdict."""

    def with_remark(self, sentences: str) -> "Condition":
        """Return it with more in its remark, unless a number in these sentences is missing."""
        if NO_VALUE in sentences:
            return self
        return replace(self, remark=f"{self.remark} {sentences}".strip())

    @property
    def needed(self) -> int:
        """Return how many checks must support it."""
        if self.count:
            return self.count
        return math.ceil(self.share * len(self.checks) - _ROUNDING_ERROR)

    @property
    def supporting(self) -> list[Check]:
        """Return the checks that speak for it beyond doubt."""
        return [check for check in self.checks if check.supports]

    @property
    def contradicting(self) -> list[Check]:
        """Return the checks that speak against it beyond doubt."""
        return [check for check in self.checks if check.contradicts]

    @property
    def doubtful(self) -> list[Check]:
        """Return the checks that could fall either way."""
        return [check for check in self.checks if check.doubt]


ClaimRule = Callable[[Numbers], Iterable[Condition]]
"""A function that looks up a paper's numbers, and yields the conditions of one claim."""


@dataclass(frozen=True)
class Claim:
    """One conclusion of a paper, declared with the decorator `claim`. All its text is plain."""

    name: str
    """The name of the rule's function, which is the claim's key in results/claims.csv."""
    rule: ClaimRule
    _: KW_ONLY
    title: str
    """A few words for the report's first screen."""
    where: str
    """The places in the paper that make the claim, exactly enough to find the sentence."""
    statement: str
    """The claim as a sentence, in our words."""
    caveat: str = ""
    """A sentence that closes the evidence."""
    rests_on: Mapping[str, Wanted] | None = None
    """The keys of the printed rejections behind it, whose robustness joins the evidence."""
    objection: str = ""
    """The best that its authors could say against our verdict. A claim that fails needs one."""
    answer: str = ""
    """Our answer to the objection, which concedes what is right in it."""
    would_decide: str = ""
    """A sentence that says what would decide it, if it rests on substitute data."""

    @property
    def is_theorem(self) -> bool:
        """Tell whether it is a mathematical result, since those are counted apart."""
        return self.where.startswith(("Theorem", "Proposition", "Corollary"))


def claim(
    title: str,
    *,
    where: str,
    statement: str,
    caveat: str = "",
    rests_on: Mapping[str, Wanted] | None = None,
    objection: str = "",
    answer: str = "",
    would_decide: str = "",
) -> Callable[[ClaimRule], Claim]:
    """Return a decorator that turns a rule into the `Claim` of its name, with these fields."""

    def declare(rule: ClaimRule) -> Claim:
        return Claim(
            rule.__name__,
            rule,
            title=title,
            where=where,
            statement=statement,
            caveat=caveat,
            rests_on=rests_on,
            objection=objection,
            answer=answer,
            would_decide=would_decide,
        )

    return declare


def right_size(what: str, sizes: Iterable[Number]) -> Condition:
    """Return the condition that nearly all these sizes, of a test at 5%, lie in `SIZE_BAND`.

    `what` is the subject of the condition's clause, such as "The size".
    """
    low, high = SIZE_BAND
    checks = [between(size, low, high) for size in sizes]
    return Condition(f"{what} at 5% lies between {low}% and {high}%", checks)


def good_power(what: str, powers: Iterable[Number]) -> Condition:
    """Return the condition that most of these powers exceed 50%.

    That is our reading of "good" or "reasonable" power. `what` is the subject of the clause.
    """
    checks = [exceeds(power, GOOD_POWER) for power in powers]
    return Condition(f"{what} exceeds {GOOD_POWER}%", checks, share=MOST)
