"""Asking print what it implies. A diagnosis earns no verdict, and feeds no other table."""

from nlroot.core.numerics.arrays import Floats, Tail
from nlroot.core.numerics.summaries import critical_value

DIAGNOSIS = "A diagnosis from the printed numbers: it earns no verdict, and no table adopts it."


def implied_critical_value(values: Floats, printed_percent: float, tail: Tail) -> float:
    """The one at which our statistics would be rejected as often as print says."""
    return critical_value(values, printed_percent / 100, tail).value
