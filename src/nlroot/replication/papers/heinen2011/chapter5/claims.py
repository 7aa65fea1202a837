"""What chapter 5 concludes, and the numbers on which each conclusion is judged."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from nlroot.replication.exhibits.checks import SIZE_BAND, Check, below, exceeds, short_number
from nlroot.replication.exhibits.claims import Condition, claim, good_power
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.exhibits.theorems import CONTROL, CORRECTED, PRINTED, TOLERANCE

RARELY = SIZE_BAND[0]
"""Our reading of "virtually never", in per cent: clearly below the test's level."""

VANISHED = 0.5
"""Our reading of a rate that tends to zero, in per cent: it ends below a tenth of the level."""

NEARLY_EVERY_WALK = 100 - TOLERANCE
"""A limit must be reached by more walks than this, in per cent."""

# A rate has settled if the most extreme σ leaves this much of its distance to its target.
_SETTLED = 0.8
_NEGATIVE_VALUES = (
    "Section 5.2 has a positive walk in mind, but the proof starts it from zero with no drift, and "
    "nothing says how negative values were treated. We take absolute values, a reading that we "
    "chose because it gives the peak of Figure 5.11."
)


def _has_limit(numbers: Numbers, what: str, tables: str, quantity: str) -> Condition:
    """Return the condition that nearly every walk ends near the printed limit, at each T."""
    checks = []
    for share in _at_extreme(numbers, tables, quantity=quantity, formula=PRINTED):
        check = _reaches(numbers, share)
        control = numbers.beside(share, formula=CONTROL)
        if check.supports and exceeds(control, NEARLY_EVERY_WALK).lead > 0:
            # A pass shows nothing if a wrong limit passes too.
            check = replace(check, doubt="close")
        checks.append(check)

    sentences = []
    corrected = _at_extreme(numbers, tables, quantity=quantity, formula=CORRECTED)
    if corrected:
        passing = [share for share in corrected if _reaches(numbers, share).supports]
        worst = short_number(min(share.value for share in corrected))
        sentences.append(
            f"Our corrected limit passes in {len(passing)} of {len(corrected)}, with {worst}% at "
            "worst."
        )
    controls = _at_extreme(numbers, tables, quantity=quantity, formula=CONTROL)
    if controls:
        failing = [share for share in controls if exceeds(share, NEARLY_EVERY_WALK).contradicts]
        best = short_number(max(share.value for share in controls))
        sentences.append(
            f"A limit that is wrong on purpose fails in {len(failing)} of {len(controls)}, with "
            f"{best}% at best."
        )
    what = f"At the most extreme σ, {what} for over {NEARLY_EVERY_WALK}% of the walks"
    return Condition(what, checks, share=1, remark=" ".join(sentences))


def _rejections_vanish(numbers: Numbers, tables: str) -> Condition:
    """Return the condition that the rate of rejection ends near zero, at each T."""
    checks = []
    for rate in _at_extreme(numbers, tables, quantity="rejections"):
        check = below(rate, VANISHED)
        checks.append(_unless_unsettled(check, _approach(numbers, rate), target=0))
    what = f"At the most extreme σ, the test at 5% rejects less than {VANISHED}% of the time"
    return Condition(what, checks, share=1)


def _at_extreme(numbers: Numbers, tables: str, **where: str) -> list[Number]:
    """Return the wanted numbers at the σ that is furthest from 1 in each table."""
    found = []
    for table in tables.split():
        wanted = numbers.all(table, **where)
        furthest = max((_extremity(number) for number in wanted), default=0)
        found += [number for number in wanted if _extremity(number) == furthest]
    return found


def _extremity(number: Number) -> float:
    return abs(float(number.keys["log10_sigma"]))


def _approach(numbers: Numbers, number: Number) -> list[Number]:
    """Return the number's whole row, from the mildest σ to the most extreme."""
    keys = {key: value for key, value in number.keys.items() if key != "log10_sigma"}
    return sorted(numbers.all(number.exhibit, **keys), key=_extremity)


def _reaches(numbers: Numbers, share: Number) -> Check:
    check = exceeds(share, NEARLY_EVERY_WALK)
    return _unless_unsettled(check, _approach(numbers, share), target=100)


def _unless_unsettled(check: Check, row: Sequence[Number], target: float) -> Check:
    """Put a failure in doubt while the row is still closing on its target."""
    before, last = (abs(number.value - target) for number in row[-2:])
    if check.contradicts and last < _SETTLED * before:
        return replace(check, doubt="close")
    return check


@claim(
    "For exp of a walk, δ and s.e. vanish with σ",
    where="Theorem 5.2.1(i)",
    statement="If the logarithm has the unit root and the level is tested, the KSS slope and its "
    "standard error both tend to zero as σ does.",
)
def exponential_small_sigma(numbers: Numbers) -> Iterator[Condition]:
    """Check the limits of δ and its standard error."""
    yield _has_limit(numbers, "the slope is near 0", "theorem5_2_1_i", "delta")
    yield _has_limit(numbers, "its standard error is near 0", "theorem5_2_1_i", "std_error")


@claim(
    "For exp and a large σ, δ tends to −1",
    where="Theorem 5.2.1(ii), with its proof in section 5.5.1",
    statement="If the logarithm has the unit root and the level is tested, the KSS slope tends to "
    "−1 and its standard error to 1 as σ grows.",
    caveat="The corrected statement is that both tend to 0, except for the few walks that never "
    "rise above their start, whose slope tends to −1, and the fewer still whose slope diverges.",
    objection="The text says that the standard error approaches 1 very slowly, so no finite σ need "
    "show the limit, and Figure 5.4 shows the median slope going to −1. The practical conclusion, "
    "that the test nearly always rejects for a large σ, does not depend on these values.",
    answer=(
        "The practical conclusion stands. But the slope and its error are not on their way to the "
        "printed limits, for they have settled elsewhere. The reason is in equation (5.13), whose "
        "numerator grows like exp(4 max z) and whose denominator like exp(6 max z). The ratio "
        "tends to −1 only if that maximum is the starting value, 0. We have seen neither the "
        "image of Figure 5.4 nor the program behind it."
    ),
)
def exponential_large_sigma(numbers: Numbers) -> Iterator[Condition]:
    """Check the limits of δ and its standard error."""
    yield _has_limit(numbers, "the slope is near −1", "theorem5_2_1_ii", "delta")
    yield _has_limit(numbers, "its standard error is near 1", "theorem5_2_1_ii", "std_error")


@claim(
    "For the log of a walk, δ and s.e. vanish",
    where="Theorem 5.2.2",
    statement="If the level has the unit root and the logarithm is tested, the KSS slope and its "
    "standard error both tend to zero, whether σ falls or grows.",
    caveat=_NEGATIVE_VALUES,
)
def logarithm_extreme_sigma(numbers: Numbers) -> Iterator[Condition]:
    """Check the limits of δ and its standard error, in both parts of the theorem."""
    tables = "theorem5_2_2_i theorem5_2_2_ii"
    yield _has_limit(numbers, "the slope is near 0", tables, "delta")
    yield _has_limit(numbers, "its standard error is near 0", tables, "std_error")


@claim(
    "For exp and a small σ, KSS never rejects",
    where="section 5.2, after Theorem 5.2.1, section 5.5.1, below equation (5.14), and the first "
    "paragraph of section 5.4",
    statement=(
        "If the logarithm has the unit root and the level is tested, the KSS statistic and its "
        "chance of rejecting both tend to zero as σ does."
    ),
    caveat="Theorem 5.2.1(i) itself is right, but the limit of a ratio does not follow from two "
    "limits of zero. The corrected statement is that the statistic tends to Student's t.",
    objection=(
        "The mean of the statistic does go to zero, as Figure 5.2 shows, and the test rejects far "
        "less often than its level. For a user who is warned that it stops rejecting, that is the "
        "same thing."
    ),
    answer="Both facts are right, and so is the warning against a wrong transformation. But the "
    "thesis states limits, on the ground that the slope vanishes faster than its standard error. "
    "Both are proportional to σ, and only the slope's mean vanishes faster. So their ratio keeps a "
    "spread of about 1, and the rate of rejection settles at the tail of Student's distribution "
    "beyond the critical value. If (5.14) is taken as printed, without its root, the ratio "
    "diverges and the test rejects half of the time.",
)
def exponential_walk(numbers: Numbers) -> Iterator[Condition]:
    """Check the limits of the t ratio and of the rejections, as σ falls."""
    yield _has_limit(numbers, "the statistic is near 0", "theorem5_2_1_i", "t")
    yield _rejections_vanish(numbers, "theorem5_2_1_i")


@claim(
    "For the log of a walk, KSS tends to zero",
    where="section 5.2, after Theorem 5.2.2",
    statement="If the level has the unit root and the logarithm is tested, the KSS statistic tends "
    "to zero as σ falls or grows, so that the test stops rejecting.",
    caveat=_NEGATIVE_VALUES,
    objection="What matters is that the test all but stops rejecting, and it does.",
    answer=(
        "We agree that this is the more useful half. The reason given for it is not right, since "
        "the slope and its standard error both vanish like the inverse cube of ln σ. Their ratio "
        "tends to a random limit, which is seldom large enough to reject. As σ falls, it takes "
        "values far below any in real data for the rejections to become that rare."
    ),
)
def logarithm_statistic_vanishes(numbers: Numbers) -> Iterator[Condition]:
    """Check the limits of the t ratio and of the rejections, as σ falls and as it grows."""
    tables = "theorem5_2_2_i theorem5_2_2_ii"
    yield _has_limit(numbers, "the statistic is near 0", tables, "t")
    yield _rejections_vanish(numbers, tables)


@claim(
    "KSS rarely rejects for the log of a walk",
    where="section 5.3, below Figure 5.11, and the second paragraph of section 5.4",
    statement="If the level has the unit root and the logarithm is tested, KSS virtually never "
    "rejects, except in a very small region around σ = 0.11.",
    caveat=_NEGATIVE_VALUES,
    objection=(
        "On the axis of Figure 5.11, which runs to a large σ, the region of rejection is very "
        "small. Everything below σ = 0.11 is a still smaller part of that axis."
    ),
    answer="That is so on a linear axis, and the peak is where the thesis puts it. But the chapter "
    "is motivated by small variances, and a tenth of that σ still makes the test reject most of "
    "the time. This is for a walk from zero. One that starts far above zero is seldom rejected at "
    "a small σ, but then there is no peak at 0.11 either.",
)
def logarithm_of_walk(numbers: Numbers) -> Iterator[Condition]:
    """Check the rejections at 5% in Figure 5.11, near their peak and far from it."""
    near = numbers.all("figure5_11", alpha=0.05, sigma=lambda sigma: 0.09 <= sigma <= 0.13)
    yield good_power("Near σ = 0.11, the rate of rejection", near)
    far = numbers.all("figure5_11", alpha=0.05, sigma=lambda sigma: not 0.011 < sigma < 1.1)
    what = f"For a σ at least ten times smaller or larger, it is below {RARELY}%"
    yield Condition(what, [below(rate, RARELY) for rate in far])


@claim(
    "A wrong transformation makes KSS unreliable",
    where="section 5.1, second paragraph, and the first paragraph of section 5.4",
    statement="On wrongly transformed data, how often KSS rejects depends heavily on the variance.",
)
def transformation_matters(numbers: Numbers) -> Iterator[Condition]:
    """Check the highest and the lowest rate at 5% in Figures 5.3 and 5.11."""
    for name, figure in (("exponential", "figure5_3"), ("logarithm", "figure5_11")):
        rates = sorted(numbers.all(figure, alpha=0.05), key=lambda rate: rate.value)
        checks = []
        if rates:
            lowest = rates[0]
            highest = rates[-1]
            checks.append(exceeds(highest, 50) & below(lowest, 5))
        yield Condition(f"For the {name}, rejections range from over 50% to under 5%", checks)
