"""The theorems of chapter 2, and the rules by which they are checked."""

import math
from collections.abc import Iterator
from dataclasses import replace

from nlroot.replication.exhibits.checks import Check, exceeds
from nlroot.replication.exhibits.claims import Condition, claim
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.exhibits.theorems import has_limit, is_consistent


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
    checks = _growth_checks(numbers, "speed")
    controls = _growth_checks(numbers, "psi")
    bounded = [check for check in controls if check.contradicts]
    yield Condition(
        "Between the two smallest σ, the variance grows like 1/σ to a power above 1",
        checks,
        share=1,
        remark="For the inner regime's coefficient, whose variance is bounded, the same check "
        f"fails in {len(bounded)} of {len(controls)}.",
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
    where="Theorem 2.3.2, and the paragraph after it on de-meaning and de-trending",
    statement="Under a random walk, F* converges to the printed functional of Brownian motion. "
    "At stake is the formula alone, since the critical values are simulated from the statistic.",
    caveat="Each entry of the printed v has the integral of B, where Itô's lemma gives that of "
    "its second, fourth or sixth power. Our correction also subtracts the powers of B(0), which "
    "de-meaning and de-trending move from zero, and reverses the sign of the last term of the "
    "de-trended motion. We check independent errors only.",
    objection="These are slips of notation, or of the scanned copy. The proof names the right "
    "stochastic integral, any reader can restore the exponents from Itô's lemma, and no number in "
    "the chapter was computed from the formula.",
    answer="We agree. The test and the critical values of Table 2.6 are valid, and the corrected "
    "formula is the limit. But the same slip stands in the theorem and twice in its proof, so a "
    "scanning error is unlikely there, and a reader who simulates the formula as printed gets "
    "other critical values. The sign in the de-trended motion occurs once, and may be one.",
)
def f_star_limit(numbers: Numbers) -> Iterator[Condition]:
    """Compare F* with the printed functional in the three cases."""
    yield has_limit(numbers, "theorem2_3_2")


@claim(
    "F* keeps its limit with lagged differences",
    where="Theorem 2.3.3, and the paragraph after it on deterministic terms",
    statement="With serially correlated errors and lagged differences in the regression, F* has "
    "the same limit as without them.",
    caveat="The theorem prints no formula of its own, so we compare with the corrected limit of "
    "Theorem 2.3.2, and do not count that theorem's slips twice.",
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
