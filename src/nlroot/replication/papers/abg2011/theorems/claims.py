"""What the mathematical results of section 4.2 state."""

from collections.abc import Iterator
from dataclasses import replace

from nlroot.replication.exhibits.checks import Check, below
from nlroot.replication.exhibits.claims import Condition, claim
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.exhibits.theorems import CONTROL, PRINTED, has_limit, is_consistent
from nlroot.replication.papers.common.qem_limit import IN_PROOF, IN_THEOREM


@claim(
    "The five sums have the stated limits",
    where="Proposition 1 in section 4.2",
    statement="For a linear unit-root process, the five scaled sums in QEM's regression tend to "
    "two functionals of Brownian motion, an autocovariance, zero and a normal variable.",
    caveat="We check one process with one lag, and one choice of the indices in each part. The "
    "powers of T are those of the proof.",
)
def proposition1(numbers: Numbers) -> Iterator[Condition]:
    """Check parts (a), (b) and (e) by their distributions, and (c) and (d) by their distances."""
    yield has_limit(numbers, "proposition1", "The sums (a) and (b) come close to their limits")
    yield _reach_constants(numbers)
    yield has_limit(numbers, "proposition1_normal", "The sum (e) comes close to its normal limit")


def _reach_constants(numbers: Numbers) -> Condition:
    """Return the condition that the sums (c) and (d) keep closing in on their limits.

    A pass shows nothing unless the formula that is wrong on purpose is seen to fail.
    """
    checks = []
    for part in ("part_c", "part_d"):
        if not numbers.all("proposition1_constants", part=part):
            continue
        check = _distance_halves(numbers, part, PRINTED)
        if check.supports and not _distance_halves(numbers, part, CONTROL).contradicts:
            check = replace(check, doubt="close")
        checks.append(check)
    what = (
        "In the largest sample, the sums (c) and (d) lie less than half as far from their limits "
        "as in the smallest, unlike formulas that are wrong on purpose"
    )
    return Condition(what, checks, share=1)


def _distance_halves(numbers: Numbers, part: str, formula: str) -> Check:
    distances = numbers.all("proposition1_constants", part=part, formula=formula)
    distances.sort(key=lambda distance: float(distance.keys["T"]))
    first = distances[0]
    half = replace(first, value=first.value / 2, error=first.error / 2)
    return below(distances[-1], half)


@claim(
    "QEM's limit is (42), with no division by 3",
    where="Theorem 1 in section 4.2, equation (42)",
    statement="Under a unit root, with lagged differences in the regression, the statistic (41) "
    "tends to the quadratic form (42). Only the scale of this formula is at stake, and not the "
    "test or Table 1.",
    caveat="The corrected limit is a third of (42).",
    objection="The paper writes one symbol for the Wald statistic (40) and for (41), which is a "
    "third of it. The proof works with (40), for which the theorem is right. Table 1 is on the "
    "scale of (41), so no critical value and no decision is affected.",
    answer="All of that is right, and our corrected formula confirms the theorem for (40). But the "
    "theorem names (41), as does the definition of QEM. A reader who simulated (42) would get "
    "critical values three times those of Table 1. It is a slip in a formula, and the test is "
    "valid.",
)
def theorem1(numbers: Numbers) -> Iterator[Condition]:
    """Compare QEM, with one lagged difference, with the limit (42)."""
    yield has_limit(numbers, "theorem1")


@claim(
    "QEM is consistent",
    where="Theorem 1 in section 4.2, last sentence",
    statement="Against a globally stationary MT-STAR, the power of QEM tends to one.",
    caveat="We check the weakest adjustment of Table 4, with k = 0 and k = 1.",
)
def theorem1_consistency(numbers: Numbers) -> Iterator[Condition]:
    """Check QEM's power in the largest sample, in all three cases."""
    yield is_consistent(numbers, "theorem1_consistency")


@claim(
    "Without lags, QEM has the same limit",
    where="Corollary 1 in section 4.2, equation (43)",
    statement="With independent errors and no lagged differences, QEM has the same limit as in "
    "Theorem 1.",
    caveat="We divide the limit (42) by 3 here, since its scale is judged with Theorem 1.",
)
def corollary1(numbers: Numbers) -> Iterator[Condition]:
    """Compare QEM, without lagged differences, with a third of the limit (42)."""
    what = "The statistic's distribution comes close to a third of (42)"
    yield has_limit(numbers, "corollary1", what)


@claim(
    "The limit keeps its form in cases 2 and 3",
    where="Theorem 1 as items 2 and 3 of section 4.2 extend it, after equations (44) and (46)",
    statement="For a de-meaned or de-trended series, the limit is that of Theorem 1 with the "
    "de-meaned or de-trended Brownian motion in place of W. Only this formula is at stake, and not "
    "the test or Table 1.",
    caveat="The replacement can be made in the theorem's v or in the Itô integrals of its proof, "
    "and we judge both. We divide by 3 here, since the scale is judged with Theorem 1. The "
    "corrected limit subtracts from each power of W(1) in v the same power of W(0).",
    objection="This is the usual shorthand. The proof has v as integrals of powers of W against "
    "dW, and in that form the substitution is right. The critical values of Table 1 are right in "
    "all three cases.",
    answer="Both points are right, and we count the proof's form in the paper's favour. But the "
    "theorem prints v after Itô's formula has been applied with W(0) = 0. A de-meaned or "
    "de-trended motion does not start at zero, so the substitution into the printed v loses a "
    "term in each element. A reader who simulated it would not get Table 1.",
)
def theorem1_cases(numbers: Numbers) -> Iterator[Condition]:
    """Compare QEM in cases 2 and 3 with both readings of the substitution."""
    table = "theorem1_cases"
    what = "With W replaced in {}, the statistic's distribution comes close to the formula"
    yield has_limit(numbers, table, what.format("the proof's integrals"), part=IN_PROOF)
    yield has_limit(numbers, table, what.format("the theorem's v"), part=IN_THEOREM)
