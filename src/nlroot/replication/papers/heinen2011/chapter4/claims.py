"""What chapter 4 concludes, and the numbers on which each conclusion is judged."""

from collections.abc import Iterator

from nlroot.replication.exhibits.checks import Check, exceeds, rejects
from nlroot.replication.exhibits.claims import MOST, Condition, claim, good_power, right_size
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.papers.heinen2011.chapter4 import data


@claim(
    "The bootstrap tells ESTAR from switching",
    where="abstract, sections 4.3.2 and 4.5",
    statement="The bootstrap test of ESTAR against Markov switching has about its nominal size, "
    "and good power in small samples.",
)
def bootstrap_discriminates(numbers: Numbers) -> Iterator[Condition]:
    """Check the size and the power at 5% in Tables 4.1 and 4.2."""
    yield right_size("The size", numbers.all("table4_1", alpha=0.05))
    yield good_power("The power", numbers.all("table4_2", alpha=0.05))


def _favours_switching(numbers: Numbers, countries: tuple[str, ...]) -> list[Check]:
    checks = []
    for statistic in numbers.all("table4_3", quantity="statistic", country=countries):
        critical_value = numbers.beside(statistic, quantity="critical_value")
        checks.append(rejects(statistic, critical_value, "lower"))
    return checks


@claim(
    "Latin American and Japanese rates switch",
    where="sections 4.4 and 4.5",
    statement="The real exchange rates of Argentina, Brazil, Japan and Mexico are better described "
    "by Markov switching than by an ESTAR.",
    caveat="The printed switching estimates fit a model with no dynamics, so print may rest on "
    "another rival than the text's.",
)
def high_inflation_switches(numbers: Numbers) -> Iterator[Condition]:
    """Check that Table 4.3 rejects the ESTAR for those four countries."""
    checks = _favours_switching(numbers, data.SWITCHING_COUNTRIES)
    yield Condition("The test rejects the ESTAR", checks)


@claim(
    "European rates are ESTAR",
    where="sections 4.4 and 4.5",
    statement="The western European real exchange rates are better described by an ESTAR.",
)
def europe_is_smooth(numbers: Numbers) -> Iterator[Condition]:
    """Check that Table 4.3 keeps the ESTAR for most of the other countries."""
    checks = [~check for check in _favours_switching(numbers, data.ESTAR_COUNTRIES)]
    yield Condition("The test keeps the ESTAR", checks, share=MOST)


@claim(
    "The switching fits have lasting regimes",
    where="section 4.4",
    statement="In the fitted switching models both regimes are highly persistent.",
    caveat="The printed estimates fit a model with no dynamics. Its regimes must then carry all "
    "of the series' persistence.",
)
def regimes_last(numbers: Numbers) -> Iterator[Condition]:
    """Check each country's p11 and p22 in Table 4.5."""
    checks = []
    for p11 in numbers.all("table4_5", parameter="p11"):
        p22 = numbers.beside(p11, parameter="p22")
        checks.append(exceeds(p11, 0.9) & exceeds(p22, 0.9))
    yield Condition("Both probabilities of staying exceed 0.9", checks)
