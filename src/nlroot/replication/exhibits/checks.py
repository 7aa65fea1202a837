"""Single comparisons, of which a claim's rule is made. Each knows when it cannot be trusted."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from nlroot.core.numerics.arrays import Tail
from nlroot.replication.exhibits.numbers import Number

STANDARD_ERRORS = 2
SIZE_BAND = (2.5, 7.5)
"""A test at 5% holds its size within half of that either way: Bradley's liberal criterion."""
Doubt = Literal["", "close", "stand_in", "missing"]
_DOUBTS: tuple[Doubt, ...] = ("", "close", "stand_in", "missing")


@dataclass(frozen=True)
class Check:
    """`lead` is positive where the numbers speak for the claim."""

    keys: Mapping[str, str]
    lead: float
    doubt: Doubt
    shown: str

    @property
    def supports(self) -> bool:
        return not self.doubt and self.lead > 0

    @property
    def contradicts(self) -> bool:
        return not self.doubt and self.lead <= 0

    def __invert__(self) -> "Check":
        return replace(self, lead=-self.lead)

    def __and__(self, other: "Check") -> "Check":
        doubt = max(self.doubt, other.doubt, key=_DOUBTS.index)
        leads = [check.lead for check in (self, other) if check.contradicts]
        shown = f"{self.shown} and {other.shown}"
        if leads:
            return Check(self.keys, min(leads), "", shown)
        return Check(self.keys, min(self.lead, other.lead), doubt, shown)

    def __or__(self, other: "Check") -> "Check":
        return ~(~self & ~other)


def vintage_margin(statistic: float) -> float:
    """How far another vintage of the data may move a test statistic."""
    return max(0.15, 0.05 * abs(statistic))


def exceeds(first: Number | float, second: Number | float, margin: float = 0) -> Check:
    """Within `margin`, or within Monte Carlo error, it is too close to call."""
    a, b = (x if isinstance(x, Number) else Number("", {}, x) for x in (first, second))
    lead = a.value - b.value
    doubt: Doubt = ""
    if math.isnan(lead):
        doubt = "missing"
    elif a.stand_in or b.stand_in:
        doubt = "stand_in"
    elif abs(lead) < margin + STANDARD_ERRORS * math.hypot(a.error, b.error):
        doubt = "close"
    return Check(a.keys or b.keys, lead, doubt, f"{short(a.value)} against {short(b.value)}")


def below(first: Number, second: Number | float, margin: float = 0) -> Check:
    return ~exceeds(first, second, margin)


def between(number: Number, low: float, high: float) -> Check:
    return replace(exceeds(number, low) & below(number, high), shown=short(number.value))


def rejects(statistic: Number, critical: Number | float, tail: Tail) -> Check:
    """On our data, a statistic that another vintage could tip is too close to call."""
    margin = vintage_margin(statistic.value) if statistic.own_data else 0
    check = (below if tail == "lower" else exceeds)(statistic, critical, margin)
    # Rounding can print a statistic that rejects as its critical value.
    return replace(check, lead=math.ulp(0)) if check.lead == 0 else check


def short(value: float) -> str:
    """Three or four digits, for a sentence."""
    if math.isnan(value):
        return "no value"
    return (f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}").replace("-", "−")
