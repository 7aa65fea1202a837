"""Single comparisons, of which a claim's rule is made. Each knows when it cannot be trusted.

A check supports the claim, contradicts it, or is in doubt. `~` negates a check, and `&` and `|`
combine two:

>>> kss = Number("table3", {"test": "kss"}, 62.0, error=1.0)
>>> df = Number("table3", {"test": "df"}, 60.0, error=1.0)
>>> exceeds(kss, 50).supports
True
>>> exceeds(kss, df).doubt
'close'
>>> (exceeds(kss, df) & ~exceeds(df, 50)).contradicts
True

The section "Claims" of docs/comparison.md states these rules.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from nlroot.core.numerics.arrays import Tail
from nlroot.replication.exhibits.numbers import Number

STANDARD_ERRORS = 2
"""A gap within this many Monte Carlo standard errors is too close to call."""

SIZE_BAND = (2.5, 7.5)
"""A test at 5% holds its size within half of that either way: Bradley's liberal criterion."""

NO_VALUE = "no value"
"""How a missing number is written in a sentence."""

Doubt = Literal["", "close", "stand_in", "missing"]
"""Why a check cannot be trusted, or the empty string if it can.

Its gap is too `close` to call, it rests on data that `stand_in` for the paper's, or one of its
numbers is `missing`.
"""

_DOUBTS_BY_SEVERITY: tuple[Doubt, ...] = ("", "close", "stand_in", "missing")

# Another vintage of the data may move a statistic by the larger of these. They are rules of thumb.
_VINTAGE_ABSOLUTE_MARGIN = 0.15
_VINTAGE_RELATIVE_MARGIN = 0.05


@dataclass(frozen=True)
class Check:
    """The outcome of one comparison, such as that of two tests' power in one design."""

    keys: Mapping[str, str]
    """Where in its table the comparison is made."""
    lead: float
    """The gap between the numbers, positive where they favour the claim. NaN if one is missing."""
    doubt: Doubt
    shown: str
    """The numbers as the evidence quotes them, such as "62 against 50"."""
    narrow: bool = False
    """Whether it is decided on our data, but so narrowly that another vintage could reverse it."""

    @property
    def supports(self) -> bool:
        """Tell whether the numbers speak for the claim beyond doubt."""
        return not self.doubt and self.lead > 0

    @property
    def contradicts(self) -> bool:
        """Tell whether the numbers speak against the claim beyond doubt, as a tie does."""
        return not self.doubt and self.lead <= 0

    def __invert__(self) -> "Check":
        """Return the opposite check, which has the same doubt."""
        return replace(self, lead=-self.lead)

    def __and__(self, other: "Check") -> "Check":
        """Return the check that both are true. Its lead is that of the weaker one."""
        shown = f"{self.shown} and {other.shown}"
        contrary = [check for check in (self, other) if check.contradicts]
        if contrary:
            # One is certainly false, so a doubt about the other does not matter.
            lead = min(check.lead for check in contrary)
            narrow = all(check.narrow for check in contrary)
            return Check(self.keys, lead, doubt="", shown=shown, narrow=narrow)
        doubt = max(self.doubt, other.doubt, key=_DOUBTS_BY_SEVERITY.index)
        lead = math.nan if doubt == "missing" else min(self.lead, other.lead)
        return Check(self.keys, lead, doubt=doubt, shown=shown, narrow=self.narrow or other.narrow)

    def __or__(self, other: "Check") -> "Check":
        """Return the check that at least one is true."""
        neither = ~self & ~other
        return ~neither


def vintage_margin(statistic: float) -> float:
    """Return how far another vintage of the data may move a test statistic."""
    return max(_VINTAGE_ABSOLUTE_MARGIN, _VINTAGE_RELATIVE_MARGIN * abs(statistic))


def exceeds(first: Number | float, second: Number | float) -> Check:
    """Check that the first number is larger than the second.

    A gap within two standard errors is too close to call. The two errors are treated as
    independent, and a plain float has none.
    """
    larger = _as_number(first)
    smaller = _as_number(second)
    lead = larger.value - smaller.value
    error = math.hypot(larger.error, smaller.error)
    doubt: Doubt = ""
    if math.isnan(lead):
        doubt = "missing"
    elif larger.stand_in or smaller.stand_in:
        doubt = "stand_in"
    elif abs(lead) < STANDARD_ERRORS * error:
        doubt = "close"
    keys = larger.keys if larger.keys else smaller.keys
    return Check(
        keys, lead, doubt, f"{short_number(larger.value)} against {short_number(smaller.value)}"
    )


def below(first: Number, second: Number | float) -> Check:
    """Check that the first number is smaller than the second, with the doubts of `exceeds`."""
    return ~exceeds(first, second)


def between(number: Number, low: float, high: float) -> Check:
    """Check that the number lies strictly between two bounds."""
    inside = exceeds(number, low) & below(number, high)
    return replace(inside, shown=short_number(number.value))


def rejects(statistic: Number, critical: Number | float, tail: Tail) -> Check:
    """Check that a statistic lies at or beyond its critical value, in this tail.

    On our data, the check is narrow if another vintage could tip the statistic.
    """
    check = below(statistic, critical) if tail == "lower" else exceeds(statistic, critical)
    if statistic.own_data and abs(check.lead) < vintage_margin(statistic.value):
        check = replace(check, narrow=True)
    if check.lead == 0:
        # Rounding can print a statistic that rejects as its critical value, so a tie is given the
        # smallest positive lead.
        return replace(check, lead=math.ulp(0))
    return check


def short_number(value: float) -> str:
    """Return a number for a sentence: with three significant digits, or whole from 100 up.

    >>> short_number(-2.934), short_number(1234.4), short_number(math.nan)
    ('−2.93', '1234', 'no value')
    """
    if math.isnan(value):
        return NO_VALUE
    text = f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"
    return text.replace("-", "−")


def _as_number(value: Number | float) -> Number:
    if isinstance(value, Number):
        return value
    return Number(exhibit="", keys={}, value=value)
