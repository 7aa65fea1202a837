"""What chapter 2 concludes, and the numbers on which each conclusion is judged."""

from collections.abc import Iterator
from dataclasses import replace

from nlroot.replication.exhibits.checks import below, exceeds
from nlroot.replication.exhibits.claims import Condition, claim, good_power, right_size
from nlroot.replication.exhibits.numbers import Numbers

OUR_DESIGN = "The thesis does not state its design, and the spreads depend on the search's bounds."
"""The caveat of the claims that rest on Table 2.1 and Figure 2.5."""


@claim(
    "A small σ leaves the ESTAR's speed unidentified",
    where="abstract, sections 2.2.1 and 2.5",
    statement="The smaller the error variance, the worse the ESTAR's speed is estimated.",
    caveat=OUR_DESIGN,
)
def estar_is_unidentified(numbers: Numbers) -> Iterator[Condition]:
    """Compare the spreads of the estimated γ at the two σ of Table 2.1."""
    spreads = numbers.all("table2_1", parameter="gamma", quantity="sd", sigma=0.1)
    checks = [exceeds(small, numbers.beside(small, sigma=0.5)) for small in spreads]
    yield Condition("The estimate of γ varies more at σ = 0.1 than at 0.5", checks)


@claim(
    "The TSTAR is better identified",
    where="abstract, sections 2.3 and 2.5",
    statement="The TSTAR's speed is estimated more precisely than the ESTAR's.",
    caveat=OUR_DESIGN,
)
def tstar_is_better_identified(numbers: Numbers) -> Iterator[Condition]:
    """Compare each ratio of Figure 2.5 with 1."""
    checks = [below(ratio, 1) for ratio in numbers.all("figure2_5")]
    yield Condition("The ratio of the two standard deviations is below 1", checks)


@claim(
    "The TSTAR's two tests hold their size",
    where="sections 2.3.3 and 2.5",
    statement="The linearity test and the unit-root test F* have about their nominal size.",
)
def tstar_tests_hold_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes at 5% in Tables 2.2, 2.3 and 2.7."""
    yield right_size("The linearity test's size", numbers.all("table2_2 table2_3", alpha=0.05))
    yield right_size("The size of F*", numbers.all("table2_7", alpha=0.05))


@claim(
    "The linearity test detects a TSTAR",
    where="section 2.3.3",
    statement="The linearity test has good power where the regimes differ much and the sample "
    "is large.",
)
def linearity_test_has_power(numbers: Numbers) -> Iterator[Condition]:
    """Check the most favourable designs of Tables 2.4 and 2.5."""
    powers = numbers.all("table2_4 table2_5", T=1000, phi=(0.8, 0.9))
    yield good_power("For T = 1000 and the two largest φ, the power", powers)


@claim(
    "F* has good power",
    where="sections 2.3.3 and 2.5",
    statement="F* has good power against a stationary TSTAR.",
)
def f_star_has_power(numbers: Numbers) -> Iterator[Condition]:
    """Check the powers in Table 2.8."""
    yield good_power("For T = 200, the power", numbers.all("table2_8"))


@claim(
    "F* keeps its power for small errors",
    where="section 2.3.3",
    statement="With an error standard deviation of 0.1, F* still has good power at T = 500.",
)
def f_star_with_small_errors(numbers: Numbers) -> Iterator[Condition]:
    """Check the powers in Table 2.10."""
    yield good_power("The power", numbers.all("table2_10"))


@claim(
    "The TSTAR fits the German rate better",
    where="sections 2.4 and 2.5",
    statement="Fitted to the same German real exchange rate, the TSTAR fits better than the ESTAR.",
)
def tstar_fits_better(numbers: Numbers) -> Iterator[Condition]:
    """Compare the two models' residual standard deviations in Table 2.11."""
    tstar = numbers.one("table2_11", model="tstar", parameter="sigma")
    estar = numbers.one("table2_11", model="estar", parameter="sigma")
    # The ESTAR has one parameter less, and a difference must show at the printed precision.
    visibly_lower = below(tstar, estar.value - 0.001)
    # The evidence quotes the ESTAR's σ itself, without that margin.
    check = replace(visibly_lower, shown=below(tstar, estar).shown)
    yield Condition("Its σ is lower by 0.001 or more", [check])
