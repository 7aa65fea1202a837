"""The theorems of chapter 2, and the rules by which they are checked."""

import math
from collections.abc import Iterator
from dataclasses import replace

from nlroot.replication.exhibits.checks import Check, exceeds
from nlroot.replication.exhibits.claims import Condition, claim
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.exhibits.theorems import has_limit, is_consistent
from nlroot.replication.papers.common.qem_limit import IN_PROOF, IN_THEOREM
from nlroot.replication.papers.common.remarks import true_in


@claim(
    "The speed's variance diverges as σ vanishes",
    where="Theorem 2.2.4",
    statement="In a stable ESTAR, the asymptotic variance of the estimated speed γ grows without "
    "bound as the errors' standard deviation σ goes to zero.",
    caveat="The last line of the printed proof gives the limit as 0, where infinity is meant.",
)
def speed_variance_diverges(numbers: Numbers) -> Iterator[Condition]:
    """Check that the variance still grows like a power of 1/σ at the smallest σ.

    A bounded variance levels off, so that its exponent tends to zero.
    """
    what = "Between the two smallest σ, the variance grows like 1/σ to a power above 1"
    condition = Condition(what, _growth_checks(numbers, "speed"), share=1)
    yield condition.with_remark(
        "For the inner regime's coefficient, whose variance is bounded, that is true in "
        f"{true_in(_growth_checks(numbers, 'psi'))}."
    )


def _growth_checks(numbers: Numbers, parameter: str) -> list[Check]:
    """Check in each design that the exponent of 1/σ, between the two smallest σ, exceeds 1."""
    variances = numbers.all("theorem2_2_4", parameter=parameter)
    sigmas = sorted({float(variance.keys["sigma"]) for variance in variances})
    if len(sigmas) < 2:
        return []
    smallest, next_smallest = sigmas[:2]
    checks = []
    for last in numbers.all("theorem2_2_4", parameter=parameter, sigma=smallest):
        before = numbers.beside(last, sigma=next_smallest)
        exponent = math.log(last.value / before.value) / math.log(next_smallest / smallest)
        checks.append(exceeds(replace(last, value=exponent), 1))
    return checks


@claim(
    "F* has the printed limit",
    where="Theorem 2.3.2",
    statement="Under a random walk, F* converges to the printed functional of Brownian motion. "
    "At stake is the formula alone, since the critical values are simulated from the statistic.",
    caveat="Each entry of the printed v has the integral of B, where Itô's lemma gives that of "
    "its second, fourth or sixth power. We check independent errors only.",
    objection="This is a slip of notation, or of the scanned copy. The proof names the right "
    "stochastic integral, any reader can restore the exponents from Itô's lemma, and no number in "
    "the chapter was computed from the formula.",
    answer="We agree. The test and the critical values of Table 2.6 are valid, and the corrected "
    "formula is the limit. But the same slip stands in the theorem and twice in its proof, so a "
    "scanning error is unlikely, and a reader who simulates the formula as printed gets other "
    "critical values.",
)
def f_star_limit(numbers: Numbers) -> Iterator[Condition]:
    """Compare F* of the raw series with the printed functional."""
    yield has_limit(numbers, "theorem2_3_2")


@claim(
    "The limit of F* keeps its form in cases 2 and 3",
    where="Theorem 2.3.2, as the paragraph after it and that after Theorem 2.3.3 extend it",
    statement="For a de-meaned or de-trended series, the limit is that of Theorem 2.3.2 with the "
    "de-meaned or de-trended Brownian motion in place of B. Only this formula is at stake, and not "
    "the test or Table 2.6.",
    caveat="The replacement can be made in the theorem's v or in the Itô integrals of its proof, "
    "and we judge both. We restore the exponents in v, which are judged with the theorem, and a "
    "sign in the de-trended motion. The corrected limit subtracts from each power of B(1) in v the "
    "same power of B(0).",
    objection="This is the usual shorthand. The proof has v as integrals of powers of B against "
    "dB, and in that form the substitution is right. The critical values of Table 2.6 come from "
    "the statistic itself.",
    answer="Both points are right, and we count the proof's form in the chapter's favour. But the "
    "theorem prints v after Itô's lemma has been applied with B(0) = 0. A de-meaned or de-trended "
    "motion does not start at zero, so the substitution into that v loses a term in each entry.",
)
def f_star_adjusted_limits(numbers: Numbers) -> Iterator[Condition]:
    """Compare F* in cases 2 and 3 with both readings of the substitution."""
    table = "theorem2_3_2_adjusted"
    what = "With B replaced in {}, the statistic's distribution comes close to the formula"
    yield has_limit(numbers, table, what.format("the proof's integrals"), part=IN_PROOF)
    yield has_limit(numbers, table, what.format("the theorem's v"), part=IN_THEOREM)


@claim(
    "F* keeps its limit with lagged differences",
    where="Theorem 2.3.3, and the paragraph after it on deterministic terms",
    statement="With serially correlated errors and lagged differences in the regression, F* has "
    "the same limit as without them.",
    caveat="The theorem prints no formula of its own, so we take the limit of Theorem 2.3.2 in "
    "its proof's form, with Itô integrals, and do not count that theorem's slips twice.",
)
def f_star_limit_with_lags(numbers: Numbers) -> Iterator[Condition]:
    """Compare the augmented F* with the limit of the plain one, in the three cases."""
    what = "The augmented statistic's distribution comes close to the limit without lags"
    yield has_limit(numbers, "theorem2_3_3", what)


@claim(
    "F* is consistent",
    where="Theorems 2.3.2 and 2.3.3, the last sentence of each",
    statement="Against a stationary TSTAR, the power of F* tends to one, with or without lagged "
    "differences.",
)
def f_star_is_consistent(numbers: Numbers) -> Iterator[Condition]:
    """Check the power in the largest sample."""
    yield is_consistent(numbers, "theorem2_3_2_consistency")
