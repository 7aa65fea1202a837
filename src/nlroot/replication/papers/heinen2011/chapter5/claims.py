"""What chapter 5 concludes, and the numbers on which each conclusion is judged."""

from collections.abc import Iterator

from nlroot.replication.exhibits.checks import SIZE_BAND, below, exceeds
from nlroot.replication.exhibits.claims import Condition, claim, good_power
from nlroot.replication.exhibits.numbers import Numbers

NEVER = SIZE_BAND[0]
"""Our reading of "virtually never", in per cent: clearly below the test's level."""


@claim(
    "KSS never rejects for exp of a quiet walk",
    where="section 5.4",
    statement="If the logarithm has the unit root and the level is tested, KSS stops rejecting as "
    "the variance vanishes.",
)
def exponential_walk(numbers: Numbers) -> Iterator[Condition]:
    """Check the rejections at 5% for the smallest σ of Figure 5.3."""
    rates = numbers.all("figure5_3", alpha=0.05, sigma=lambda sigma: sigma <= 0.001)
    checks = [below(rate, NEVER) for rate in rates]
    yield Condition(f"For σ up to 0.001, it rejects less than {NEVER}% of the time", checks)


@claim(
    "KSS rarely rejects for the log of a walk",
    where="section 5.4",
    statement="If the level has the unit root and the logarithm is tested, KSS virtually never "
    "rejects, except in a very small region around σ = 0.11.",
    caveat="The thesis does not say how it takes the logarithm of negative values.",
)
def logarithm_of_walk(numbers: Numbers) -> Iterator[Condition]:
    """Check the rejections at 5% in Figure 5.11, near their peak and far from it."""
    near = numbers.all("figure5_11", alpha=0.05, sigma=lambda sigma: 0.09 <= sigma <= 0.13)
    yield good_power("Near σ = 0.11, the rate of rejection", near)
    far = numbers.all("figure5_11", alpha=0.05, sigma=lambda sigma: not 0.011 < sigma < 1.1)
    what = f"Ten times as far out or more, it is below {NEVER}%"
    yield Condition(what, [below(rate, NEVER) for rate in far])


@claim(
    "A wrong transformation makes KSS unreliable",
    where="abstract and section 5.4",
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
