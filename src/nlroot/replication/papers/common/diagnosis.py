"""What a printed number implies. Such a diagnosis earns no verdict, and feeds no other table."""

from nlroot.core.numerics.arrays import Floats, Tail
from nlroot.core.numerics.summaries import critical_value

DIAGNOSIS = "A diagnosis from the printed numbers: it earns no verdict, and no table adopts it."
"""The sentence that ends the note of every diagnostic table."""


def implied_critical_value(values: Floats, printed_percent: float, tail: Tail) -> float:
    """Return the critical value at which our statistics would reject as often as printed."""
    return critical_value(values, printed_percent / 100, tail).value
