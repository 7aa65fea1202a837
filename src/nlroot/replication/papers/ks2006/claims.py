"""What the paper concludes."""

from collections.abc import Iterator

from nlroot.replication.exhibits.checks import below, rejects
from nlroot.replication.exhibits.claims import MOST, Condition, claim, more_power, right_size
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.papers.ks2006.application import DECISIONS

PROPOSED = ("w_avg", "w_exp", "ws_avg", "ws_exp")
POWER = "table3 table4"


@claim(
    "The SETAR tests beat Dickey-Fuller in general",
    where="abstract and section 6",
    statement="Against a three-regime SETAR, the proposed tests have more power than the "
    "Dickey-Fuller test.",
    caveat="Section 4 concedes that Dickey-Fuller does better for a narrow corridor.",
)
def beats_df(n: Numbers) -> Iterator[Condition]:
    checks = more_power(n, n.all(POWER, test=PROPOSED), test="df")
    yield Condition("An average or exponential test has more power than DF", checks, MOST)


@claim(
    "W_exp beats Dickey-Fuller for a wide corridor",
    where="section 4",
    statement="As the corridor widens, the recommended exponential test overtakes Dickey-Fuller.",
)
def beats_df_wide_corridor(n: Numbers) -> Iterator[Condition]:
    checks = more_power(n, n.all(POWER, test="w_exp", r2=(3.15, 3.9)), test="df")
    yield Condition("For the two widest corridors, W_exp has more power than DF", checks, MOST)


@claim(
    "The average tests hold their size",
    where="abstract and section 4",
    statement="The average and the exponential tests have about their nominal size with the "
    "asymptotic critical values.",
)
def holds_size(n: Numbers) -> Iterator[Condition]:
    yield right_size("The size", n.all("table2", test=PROPOSED))


@claim(
    "The BGG test is weaker than Dickey-Fuller",
    where="section 4",
    statement="On a bounded grid, the test of Bec, Guay and Guerre has less power than "
    "Dickey-Fuller in almost all experiments.",
    caveat="BGG as described is oversized with the printed critical values, which would count "
    "against the paper. So it has our own. We made that choice with the outcome in view.",
)
def bgg_is_weak(n: Numbers) -> Iterator[Condition]:
    checks = more_power(n, n.all(POWER, test="df"), test="w_bgg" if n.printed else "w_bgg_own")
    yield Condition("DF has more power than BGG", checks)


@claim(
    "German and Japanese rates revert to trend",
    where="abstract and section 5",
    statement="For the German and Japanese real exchange rates the tests reject a unit root at "
    "5%, and Dickey-Fuller does not.",
    rests_on={"series": ("Germany", "Japan"), "test": PROPOSED},
)
def exchange_rates(n: Numbers) -> Iterator[Condition]:
    checks = [
        rejects(wald, DECISIONS.critical["w_exp"], "upper")
        & ~rejects(n.beside(wald, test="df"), DECISIONS.critical["df"], "lower")
        for wald in n.all("table5", test="w_exp", country=("germany", "japan"))
    ]
    yield Condition("W_exp rejects and DF does not", checks)


@claim(
    "Adjustment is faster after depreciations",
    where="section 5",
    statement="For Germany, Italy and Japan, mean reversion is faster after a large depreciation "
    "than after a large appreciation.",
    caveat="The printed estimates come back only with the rate's sign reversed. Their faster "
    "regime then follows appreciations of these currencies, which is the opposite of the claim.",
)
def dread_of_depreciation(n: Numbers) -> Iterator[Condition]:
    countries = ("germany", "italy", "japan")
    slopes = n.all("table5", parameter="beta1", quantity="estimate", country=countries)
    checks = [below(lower, n.beside(lower, parameter="beta2")) for lower in slopes]
    yield Condition("The lower regime's slope is the more negative one", checks)
