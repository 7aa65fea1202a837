"""What the paper concludes."""

from collections.abc import Iterator

from nlroot.replication.exhibits.checks import below, rejects
from nlroot.replication.exhibits.claims import NEARLY_ALL, Condition, claim, right_size
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.exhibits.power import more_power
from nlroot.replication.papers.ks2006.application import DECISIONS
from nlroot.replication.papers.ks2006.wald_tests import PROPOSED

POWER_TABLES = "table3 table4"
"""The tables of power against a symmetric and an asymmetric SETAR."""
WIDEST_CORRIDORS = (3.15, 3.9)
"""The two largest upper thresholds r2 in those tables."""


@claim(
    "The SETAR tests beat Dickey-Fuller in general",
    where="abstract and section 6",
    statement="Against a three-regime SETAR, the proposed tests have more power than the "
    "Dickey-Fuller test.",
    caveat="Section 4 concedes that Dickey-Fuller does better for a narrow corridor.",
)
def beats_df(numbers: Numbers) -> Iterator[Condition]:
    """Compare the power of each proposed test with DF's, in Tables 3 and 4."""
    powers = numbers.all(POWER_TABLES, test=PROPOSED)
    yield more_power("An average or exponential test has more power than DF", numbers, powers, "df")


@claim(
    "W_exp beats Dickey-Fuller for a wide corridor",
    where="section 4",
    statement="As the corridor widens, the recommended exponential test overtakes Dickey-Fuller.",
)
def beats_df_wide_corridor(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of W_exp and DF for the two widest corridors."""
    powers = numbers.all(POWER_TABLES, test="w_exp", r2=WIDEST_CORRIDORS)
    yield more_power(
        "For the two widest corridors, W_exp has more power than DF", numbers, powers, "df"
    )


@claim(
    "The average tests hold their size",
    where="abstract and section 4",
    statement="The average and the exponential tests have about their nominal size with the "
    "asymptotic critical values.",
)
def holds_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes of the proposed tests in Table 2."""
    yield right_size("The size", numbers.all("table2", test=PROPOSED))


@claim(
    "The BGG test is weaker than Dickey-Fuller",
    where="section 4",
    statement="On a bounded grid, the test of Bec, Guay and Guerre has less power than "
    "Dickey-Fuller in almost all experiments.",
    caveat="BGG as described is oversized with the printed critical values, which would count "
    "against the paper. So it has our own. We made that choice with the outcome in view.",
)
def bgg_is_weak(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of DF and BGG, which among our numbers has our own critical values."""
    bgg = "w_bgg" if numbers.printed else "w_bgg_own"
    powers = numbers.all(POWER_TABLES, test="df")
    yield more_power("DF has more power than BGG", numbers, powers, bgg, NEARLY_ALL)


@claim(
    "German and Japanese rates revert to trend",
    where="abstract and section 5",
    statement="For the German and Japanese real exchange rates the tests reject a unit root at "
    "5%, and Dickey-Fuller does not.",
    rests_on={"series": ("Germany", "Japan"), "test": PROPOSED},
)
def exchange_rates(numbers: Numbers) -> Iterator[Condition]:
    """Check that W_exp rejects for Germany and Japan in Table 5, and that DF does not."""
    checks = []
    for w_exp in numbers.all("table5", test="w_exp", country=("germany", "japan")):
        df = numbers.beside(w_exp, test="df")
        w_exp_rejects = rejects(w_exp, DECISIONS.critical["w_exp"], "upper")
        df_rejects = rejects(df, DECISIONS.critical["df"], "lower")
        checks.append(w_exp_rejects & ~df_rejects)
    yield Condition("W_exp rejects and DF does not", checks)


@claim(
    "Adjustment is faster after depreciations",
    where="section 5",
    statement="For Germany, Italy and Japan, mean reversion is faster after a large depreciation "
    "than after a large appreciation.",
    caveat="The printed estimates come back only with the rate's sign reversed. Their faster "
    "regime then follows appreciations of these currencies, which is the opposite of the claim.",
)
def dread_of_depreciation(numbers: Numbers) -> Iterator[Condition]:
    """Check that β1 lies below β2 for Germany, Italy and Japan in Table 5."""
    countries = ("germany", "italy", "japan")
    checks = []
    for beta1 in numbers.all("table5", parameter="beta1", quantity="estimate", country=countries):
        beta2 = numbers.beside(beta1, parameter="beta2")
        checks.append(below(beta1, beta2))
    yield Condition("The lower regime's slope is the more negative one", checks)
