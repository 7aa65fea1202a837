"""The theorems of chapter 6, and the numbers on which each is judged."""

from collections.abc import Iterator
from itertools import pairwise

from nlroot.replication.exhibits.checks import Check, below, exceeds
from nlroot.replication.exhibits.claims import Condition, claim
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.exhibits.theorems import CONTROL, PRINTED, has_limit, is_consistent

SMALLEST_CHANGE = {"d0": 0.4, "d1": 0.6}
"""The change under which the statistic grows most slowly, like T to the power 0.2."""


@claim(
    "The MOSUM statistic has the printed limit",
    where="Theorem 6.2.1, first part",
    statement="With no change in memory, the statistic (6.3) tends in distribution to the largest "
    "increment of a fractional Brownian bridge.",
    caveat=(
        "We take σ as known, as (6.3) does. The estimate that section 6.2 offers for it tends to "
        "the series' standard deviation, which is larger than that of its innovations."
    ),
)
def monitor_limit(numbers: Numbers) -> Iterator[Condition]:
    """Compare the statistic's distribution with that of the printed formula."""
    yield has_limit(numbers, "theorem6_2_1")


@claim(
    "The MOSUM test is consistent",
    where="Theorem 6.2.1, last sentence",
    statement="The test's power against a change to a non-stationary memory tends to one.",
    caveat="The proof has the statistic grow like T to the power d1 − d0. For the smallest change, "
    "no sample that we can simulate is long enough to show the power reach one.",
)
def monitor_is_consistent(numbers: Numbers) -> Iterator[Condition]:
    """Check that the power reaches one for the larger changes, and rises for the smallest."""
    table = "theorem6_2_1_consistency"
    from_low_memory = is_consistent(numbers, table, d0=lambda d0: d0 < SMALLEST_CHANGE["d0"])
    to_unit_root = is_consistent(numbers, table, d1=1)
    what = f"{to_unit_root.what}, if d rises by 0.5 or more"
    yield Condition(what, [*from_low_memory.checks, *to_unit_root.checks], share=1)

    powers = sorted(numbers.all(table, **SMALLEST_CHANGE), key=lambda power: float(power.keys["T"]))
    rises = [exceeds(later, earlier) for earlier, later in pairwise(powers)]
    yield Condition("If it rises from 0.4 to 0.6, the power grows with every T", rises, share=1)


@claim(
    "The scaled bridge is equicontinuous",
    where="Theorem 6.2.2, with its proof in section 6.6.2",
    statement="Divided by √(2 T^(2H) ln ln T), the fractional Brownian bridge is almost surely "
    "asymptotically uniformly equicontinuous.",
    caveat="A simulation checks only what this implies for each T. It notices a wrong power of T, "
    "but not a wrong logarithmic factor, and it cannot show that a result is almost sure.",
)
def bridge_is_equicontinuous(numbers: Numbers) -> Iterator[Condition]:
    """Check that the modulus of continuity does not grow with T, and that it shrinks with δ."""
    controls = _no_growth(numbers, CONTROL)
    failing = [check for check in controls if check.contradicts]
    yield Condition(
        "The modulus of continuity is smaller at the largest T than at the smallest",
        _no_growth(numbers, PRINTED),
        share=1,
        remark=f"A formula that is wrong on purpose fails in {len(failing)} of {len(controls)}.",
    )

    moduli = numbers.all("theorem6_2_2", formula=PRINTED)
    distances = sorted({float(modulus.keys["delta"]) for modulus in moduli})
    shrinks = []
    for narrow, wide in pairwise(distances):
        for modulus in numbers.all("theorem6_2_2", formula=PRINTED, delta=narrow):
            shrinks.append(below(modulus, numbers.beside(modulus, delta=wide)))
    yield Condition("At every T, it shrinks with the distance δ", shrinks, share=1)


def _no_growth(numbers: Numbers, formula: str) -> list[Check]:
    moduli = numbers.all("theorem6_2_2", formula=formula)
    lengths = sorted({float(modulus.keys["T"]) for modulus in moduli})
    checks = []
    for modulus in moduli:
        if float(modulus.keys["T"]) == lengths[-1]:
            checks.append(below(modulus, numbers.beside(modulus, T=lengths[0])))
    return checks
