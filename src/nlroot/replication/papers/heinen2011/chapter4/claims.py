"""What the chapter concludes."""

from collections.abc import Iterator

from nlroot.replication.exhibits.checks import Check, exceeds, rejects
from nlroot.replication.exhibits.claims import MOST, Condition, claim, good_power, right_size
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.papers.heinen2011.chapter4.application import SMOOTH, SWITCHING


@claim(
    "The bootstrap tells ESTAR from switching",
    where="abstract, sections 4.3.2 and 4.5",
    statement="The bootstrap test of ESTAR against Markov switching has about its nominal size, "
    "and good power in small samples.",
)
def bootstrap_discriminates(n: Numbers) -> Iterator[Condition]:
    yield right_size("The size", n.all("table4_1", alpha=0.05))
    yield good_power("The power", n.all("table4_2", alpha=0.05))


def _favours_switching(n: Numbers, countries: tuple[str, ...]) -> list[Check]:
    return [
        rejects(statistic, n.beside(statistic, quantity="critical_value"), "lower")
        for statistic in n.all("table4_3", quantity="statistic", country=countries)
    ]


@claim(
    "Latin American and Japanese rates switch",
    where="sections 4.4 and 4.5",
    statement="The real exchange rates of Argentina, Brazil, Japan and Mexico are better described "
    "by Markov switching than by an ESTAR.",
    caveat="The printed switching estimates fit a model with no dynamics, so print may rest on "
    "another rival than the text's.",
)
def high_inflation_switches(n: Numbers) -> Iterator[Condition]:
    yield Condition("The test rejects the ESTAR", _favours_switching(n, SWITCHING))


@claim(
    "European rates are ESTAR",
    where="sections 4.4 and 4.5",
    statement="The western European real exchange rates are better described by an ESTAR.",
)
def europe_is_smooth(n: Numbers) -> Iterator[Condition]:
    checks = [~check for check in _favours_switching(n, SMOOTH)]
    yield Condition("The test keeps the ESTAR", checks, MOST)


@claim(
    "The switching fits have lasting regimes",
    where="section 4.4",
    statement="In the fitted switching models both regimes are highly persistent.",
    caveat="The printed estimates fit a model with no dynamics. Its regimes must then carry all "
    "of the series' persistence.",
)
def regimes_last(n: Numbers) -> Iterator[Condition]:
    checks = [
        exceeds(first, 0.9) & exceeds(n.beside(first, parameter="p22"), 0.9)
        for first in n.all("table4_5", parameter="p11")
    ]
    yield Condition("Both probabilities of staying exceed 0.9", checks)
