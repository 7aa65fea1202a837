"""What the paper concludes."""

from collections.abc import Iterator

from nlroot.replication.exhibits.checks import rejects
from nlroot.replication.exhibits.claims import Condition, claim, right_size
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.exhibits.power import more_power
from nlroot.replication.papers.common import critical_values as critical

MANY = 3
"""Our reading of "many cases" among ten or eleven series."""
SMALL_THETA = 0.1
"""The upper end of the range of θ that section 3 calls small."""


@claim(
    "KSS beats Dickey-Fuller near the null",
    where="abstract, sections 3 and 5",
    statement="Against a highly persistent ESTAR, with θ up to 0.1, the KSS test usually has more "
    "power than the Dickey-Fuller test.",
)
def beats_df_near_null(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of KSS and DF in Table 3, for θ up to 0.1."""
    powers = numbers.all("table3", test="kss", theta=lambda theta: theta <= SMALL_THETA)
    yield more_power("KSS has more power than DF", numbers, powers, "df")


@claim(
    "KSS beats Dickey-Fuller if locally explosive",
    where="sections 3 and 5",
    statement="The gain over Dickey-Fuller for small θ remains for a locally explosive ESTAR.",
)
def beats_df_locally_explosive(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of KSS and DF in Table 4, for θ up to 0.1."""
    powers = numbers.all("table4", test="kss", theta=lambda theta: theta <= SMALL_THETA)
    yield more_power("KSS has more power than DF", numbers, powers, "df")


@claim(
    "KSS holds its size",
    where="abstract and section 3",
    statement="With critical values from its limiting distribution, the KSS test has about its "
    "nominal size, also with correlated errors.",
)
def holds_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes of KSS in Table 2."""
    yield right_size("The size", numbers.all("table2", test="kss"))


@claim(
    "KSS beats Enders-Granger",
    where="section 3 and footnote 7",
    statement="Against an ESTAR, Enders and Granger's test has less power than KSS in most cases.",
)
def beats_eg(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of KSS and EG in Table 3."""
    powers = numbers.all("table3", test="kss")
    yield more_power("KSS has more power than EG", numbers, powers, "eg")


def _only_kss_rejects(numbers: Numbers, series: str) -> Condition:
    checks = []
    for kss in numbers.all("table5", series=series, test="kss"):
        adf = numbers.beside(kss, test="adf")
        kss_rejects = rejects(kss, critical.KSS[0.05][2], "lower")
        adf_rejects = rejects(adf, critical.DF_100[0.05][2], "lower")
        checks.append(kss_rejects & ~adf_rejects)
    return Condition("At 5%, KSS rejects and ADF does not", checks, count=MANY)


@claim(
    "Exchange rates: KSS rejects where ADF cannot",
    where="abstract and section 4",
    statement="For many real exchange rates, KSS rejects a unit root where ADF does not.",
    rests_on={"kind": "real_exchange_rate", "test": "kss"},
)
def exchange_rates(numbers: Numbers) -> Iterator[Condition]:
    """Count the exchange rates of Table 5 for which only KSS rejects."""
    yield _only_kss_rejects(numbers, "real_exchange_rate")


@claim(
    "Interest rates: KSS rejects where ADF cannot",
    where="abstract and section 4",
    statement="For many real interest rates, KSS rejects a unit root where ADF does not.",
    rests_on={"kind": "real_interest_rate", "test": "kss"},
)
def interest_rates(numbers: Numbers) -> Iterator[Condition]:
    """Count the interest rates of Table 5 for which only KSS rejects."""
    yield _only_kss_rejects(numbers, "real_interest_rate")
