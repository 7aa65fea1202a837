"""The condition that one test has more power than another, which is judged at equal size.

A power table has two companions, which `papers.common.size_adjusted` declares. Its twin has the
powers when each test uses its own simulated critical value, and its table of gains has their
differences with paired standard errors.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean

from nlroot.replication.exhibits.checks import Check, exceeds
from nlroot.replication.exhibits.claims import MOST, Condition
from nlroot.replication.exhibits.numbers import Number, Numbers

TWIN_SUFFIX = "_size_adjusted"
"""What follows a power table's name in the name of its twin."""

GAIN_SUFFIX = "_gain"
"""What follows a power table's name in the name of its table of gains."""

CEILING = 99
"""Two powers at or above this, in per cent, cannot be told apart."""


def more_power(
    what: str, numbers: Numbers, powers: Sequence[Number], rival: str, share: float = MOST
) -> Condition:
    """Return the condition that these powers exceed the rival test's in the same designs.

    `powers` are from the tables as the paper lays them out. Our own are replaced by their
    size-adjusted twins, and the unadjusted count follows as a remark. A design is left out if both
    powers are at the ceiling.
    """
    unadjusted = []
    for power in powers:
        rival_power = numbers.beside(power, test=rival)
        if not _both_at_ceiling(power, rival_power):
            unadjusted.append(exceeds(power, rival_power))
    if numbers.printed:
        return Condition(what, unadjusted, share)

    adjusted = []
    for power in powers:
        twin = numbers.at(power.exhibit + TWIN_SUFFIX, power.keys)
        rival_twin = numbers.beside(twin, test=rival)
        if not _both_at_ceiling(twin, rival_twin):
            gain = numbers.at(power.exhibit + GAIN_SUFFIX, {**power.keys, "rival": rival})
            shown = exceeds(twin, rival_twin).shown
            adjusted.append(replace(exceeds(gain, 0), shown=shown))
    return Condition(f"{what}, at equal size", adjusted, share, remark=_gains(adjusted, unadjusted))


def _both_at_ceiling(power: Number, rival_power: Number) -> bool:
    return power.value >= CEILING and rival_power.value >= CEILING


def _gains(adjusted: Sequence[Check], unadjusted: Sequence[Check]) -> str:
    """Return the sentences that give the mean gain, and the comparison without size adjustment."""
    gains = _leads(adjusted)
    unadjusted_gains = _leads(unadjusted)
    if not gains or not unadjusted_gains:
        return ""
    wins = len([gain for gain in unadjusted_gains if gain > 0])
    return (
        f"The mean gain is {_points(fmean(gains))}. Without the adjustment for size, it is true in "
        f"{wins} of {len(unadjusted_gains)}, and the mean gain is "
        f"{_points(fmean(unadjusted_gains))}."
    )


def _leads(checks: Sequence[Check]) -> list[float]:
    return [check.lead for check in checks if not math.isnan(check.lead)]


def _points(gain: float) -> str:
    return f"{gain:z.1f} percentage points".replace("-", "−")
