"""Propositions 1 to 4, as rules that are applied to our simulations."""

from collections.abc import Iterator

from nlroot.replication.exhibits.checks import short_number
from nlroot.replication.exhibits.claims import Condition, claim
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.exhibits.theorems import CORRECTED, PRINTED, has_limit, is_consistent

_HOW_WE_READ = (
    "Where our copy gives a term in two ways, we take the one that follows from the model, since "
    "the other may be a scanning error. A term that is the same wherever it stands is taken as it "
    "is."
)


@claim(
    "WL has the printed limit",
    where="Proposition 1, in section 2.4, and its proof in Appendix A",
    statement="Under a random walk, the linearity statistic WL converges to the printed functional "
    "of Brownian motion. Only that formula is at stake, since Table 1 is simulated from the "
    "statistic itself.",
    caveat=f"{_HOW_WE_READ} So we take the proof's fourth power in the denominator, but keep "
    "B(1)³/3. The corrected formula subtracts the integral of B from that term.",
    objection="This is a slip in one term of an illustration. The point of the proposition is that "
    "WL is not chi-square under a unit root, which is true. Table 1 does not use the formula, and "
    "none of the paper's tests depends on it.",
    answer="We agree, and we reproduce Table 1. But by Itô's formula the integral of B² dB is "
    "B(1)³/3 less the integral of B. A reader who simulated the printed limit would get critical "
    "values that are far too large. The term is missing from both the proposition and its proof, "
    "so a scanning error is unlikely.",
)
def proposition1(numbers: Numbers) -> Iterator[Condition]:
    """Compare WL with the limit of Proposition 1."""
    condition = has_limit(numbers, "proposition1")

    def point(formula: str) -> str:
        number = numbers.one("proposition1", formula=formula, quantity="critical_value")
        return short_number(number.value)

    points = (
        f"The 5% point is {point('statistic')} for the statistic, {point(PRINTED)} for the printed "
        f"limit and {point(CORRECTED)} for the corrected one."
    )
    yield condition.with_remark(points)


@claim(
    "W, LM and LR have the limit D(k)",
    where="Proposition 2, in section 3.1, and equation (22) in Appendix A",
    statement="Under a unit root, the Wald, LM and LR statistics at a given transition converge to "
    "D(k), if the threshold grows with the square root of the sample size.",
    caveat=f"{_HOW_WE_READ} Here that concerns the weight G3 and the matrix Q. With G3 as "
    "Appendix A displays it, D(k) would be undefined. We check three values of k, and not that the "
    "convergence is uniform.",
)
def proposition2(numbers: Numbers) -> Iterator[Condition]:
    """Compare each of the three statistics with D(k)."""
    gap = numbers.one("proposition2_displayed", reading_of_q="displayed")
    yield has_limit(numbers, "proposition2").with_remark(
        f"With Q22 as our copy displays it, the gap would be {short_number(gap.value)} points."
    )


@claim(
    "The likelihood tests are consistent",
    where="Proposition 2, in section 3.1, its last sentence, and the end of its proof",
    statement="Against a stationary MR-LSTAR the statistics diverge, even at a transition that is "
    "not the true one.",
    caveat="We check LR and SupLR, of which the Wald and LM statistics are increasing functions.",
)
def proposition2_consistency(numbers: Numbers) -> Iterator[Condition]:
    """Check that the power of LR and of SupLR reaches one."""
    yield is_consistent(numbers, "proposition2_consistency")


@claim(
    "The sup tests have the limit sup D(k)",
    where="Proposition 3, in section 3.1",
    statement="Under a unit root, the sup tests converge to the supremum of D(k) over a random "
    "set, and that limit has no nuisance parameter.",
    caveat="We check SupLR, from which SupW and SupLM differ by a term of order 1/T. The series "
    "have autocorrelated differences, which the limit does not use. D(k) is read as for "
    "Proposition 2. It varies little with k, so the check says little about the bounds of the set.",
)
def proposition3(numbers: Numbers) -> Iterator[Condition]:
    """Compare SupLR with the supremum of D(k)."""
    yield has_limit(numbers, "proposition3")


@claim(
    "F2 has the printed limit",
    where="Proposition 4, in section 3.2, and equation (24) in Appendix A",
    statement="Under a unit root, F2 converges to the printed quadratic form, which has no "
    "nuisance parameter.",
    caveat="The series have autocorrelated differences, which the limit does not use.",
)
def proposition4(numbers: Numbers) -> Iterator[Condition]:
    """Compare F_2 with the limit of equation (24)."""
    yield has_limit(numbers, "proposition4")
