"""The two parts of Theorem 6.2.1, and the numbers on which each is judged."""

from collections.abc import Iterator

from nlroot.replication.exhibits.checks import between
from nlroot.replication.exhibits.claims import Condition, claim
from nlroot.replication.exhibits.findings import quoted
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.exhibits.theorems import has_limit, is_consistent

SMALLEST_CHANGE = {"d0": 0.4, "d1": 0.6}
"""The change under which the statistic grows most slowly, like T to the power 0.2."""

EXPONENT_TOLERANCE = 0.05
"""An exponent of growth must be this near to the proof's, which is a quarter of the smallest."""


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
    where="Theorem 6.2.1, last sentence, with equations (6.11) and (6.12) of its proof",
    statement="The test's power against a change to a non-stationary memory tends to one, since "
    "the statistic grows like T to the power d1 − d0.",
    caveat="For the smallest change, from 0.4 to 0.6, no sample that we can simulate is long "
    "enough to show the power reach one. That change is judged by the rate of growth alone.",
)
def monitor_is_consistent(numbers: Numbers) -> Iterator[Condition]:
    """Check the proof's rate of growth for every change, and the power for the larger ones."""
    table = "theorem6_2_1_consistency"
    powers = numbers.all(table, quantity="power")
    longest = max((float(power.keys["T"]) for power in powers), default=0)

    checks = []
    for exponent in numbers.all(table, quantity="exponent", T=longest):
        change = float(exponent.keys["d1"]) - float(exponent.keys["d0"])
        checks.append(between(exponent, change - EXPONENT_TOLERANCE, change + EXPONENT_TOLERANCE))
    what = f"The statistic's exponent of growth is within {EXPONENT_TOLERANCE} of d1 − d0"
    yield Condition(what, checks, share=1)

    from_low_memory = is_consistent(
        numbers, table, quantity="power", d0=lambda d0: d0 < SMALLEST_CHANGE["d0"]
    )
    to_unit_root = is_consistent(numbers, table, quantity="power", d1=1)
    what = f"{to_unit_root.what}, if d rises by 0.5 or more"
    condition = Condition(what, [*from_low_memory.checks, *to_unit_root.checks], share=1)
    weakest = quoted(numbers.all(table, quantity="power", T=longest, **SMALLEST_CHANGE))
    yield condition.with_remark(f"For the smallest change it is {weakest}%.")
