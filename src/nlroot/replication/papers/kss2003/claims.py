"""What the paper concludes from its simulations and its data. The theorems are in `theorems`."""

import math
from collections.abc import Iterator
from itertools import pairwise
from statistics import fmean

from nlroot.replication.exhibits.checks import NO_VALUE, exceeds, rejects, short_number
from nlroot.replication.exhibits.claims import Condition, claim, right_size
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.exhibits.power import CEILING, more_power
from nlroot.replication.papers.common import critical_values as critical

MANY = 3
"""Our reading of "many cases" among ten or eleven series."""
SMALL_THETAS = (0.01, 0.05, 0.1)
"""The values of θ in the range that section 3 calls small."""
LARGE_THETA = 1
"""The value of θ that section 3 calls large."""
WEAKEST_GAMMA = -0.1
"""The value of γ in Table 3 with which even the outer regime is persistent."""
LARGEST_T = 200
"""The largest sample of Tables 2 to 4."""

_BEATS_DF = "KSS has more power than DF"


@claim(
    "KSS beats Dickey-Fuller near the null",
    where="abstract, second point; section 3, the end of the paragraph on Table 3",
    statement="Close to the null, where an ESTAR process is highly persistent, the KSS test has "
    "more power than the Dickey-Fuller test.",
    caveat="Section 3 ties persistence to a small θ, so we take the smallest θ of Table 3.",
)
def beats_df_near_null(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of KSS and DF in Table 3, for θ = 0.01."""
    powers = numbers.all("table3", test="kss", theta=SMALL_THETAS[0])
    condition = more_power(f"For θ = 0.01, {_BEATS_DF}", numbers, powers, "df")
    if len(condition.supporting) == condition.needed > 0:
        condition = condition.with_remark("The clear wins are only just enough.")
    weak_pull = numbers.all("table3", test="kss", gamma=WEAKEST_GAMMA)
    yield condition.with_remark(
        "The process is also persistent for γ = −0.1, whatever θ is. There KSS "
        f"{_wins_and_losses(numbers, weak_pull, 'df')}."
    )


@claim(
    "KSS beats Dickey-Fuller for θ up to 0.1",
    where="section 3, the paragraph on Table 3, after the estimates of θ are mentioned",
    statement="Over the range of θ from 0.01 to 0.1, in which the paper's estimates lie, the KSS "
    "test has more power than the Dickey-Fuller test.",
    caveat="The sentence sums up the range, and the same paragraph says that the gain falls as θ "
    "grows. So we count its designs together.",
    would_decide="The count turns on designs in which the two powers are within a few tenths of a "
    "point, so only many times more replications of Table 3 could decide it.",
)
def beats_df_small_theta(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of KSS and DF in Table 3, for θ up to 0.1."""
    powers = numbers.all("table3", test="kss", theta=SMALL_THETAS)
    condition = more_power(f"For θ up to 0.1, {_BEATS_DF}", numbers, powers, "df")
    yield _with_each_theta(condition, numbers, "table3")


@claim(
    "The gain over Dickey-Fuller falls with θ",
    where="section 3, the paragraph on Table 3, after its example",
    statement="The KSS test's gain in power over the Dickey-Fuller test decreases as θ increases.",
    caveat="We read this as a tendency, and so judge the mean over all designs. Part of the fall "
    "arises because both powers approach 100%.",
)
def gain_falls_with_theta(numbers: Numbers) -> Iterator[Condition]:
    """Compare the mean gain in Table 3 at each θ with that at the next."""
    checks = []
    for theta, next_theta in pairwise((*SMALL_THETAS, LARGE_THETA)):
        checks.append(exceeds(_mean_gain(numbers, theta), _mean_gain(numbers, next_theta)))
    yield Condition("The mean gain, in percentage points, exceeds that at the next θ", checks)


@claim(
    "Dickey-Fuller beats KSS for θ = 1",
    where="section 3, the paragraph on Table 3, after its example",
    statement="When θ is as large as 1, the process is nearly linear, and the Dickey-Fuller test "
    "has more power than the KSS test.",
)
def df_wins_for_large_theta(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of KSS and DF in Table 3, for θ = 1."""
    powers = numbers.all("table3", test="kss", theta=LARGE_THETA)
    comparison = more_power("For θ = 1, KSS has less power than DF", numbers, powers, "df")
    losses = [~check for check in comparison.checks]
    unadjusted = []
    for power in powers:
        rival = numbers.beside(power, test="df")
        if min(power.value, rival.value) < CEILING:
            unadjusted.append(power.value < rival.value)
    mean_loss = short_number(_mean([check.lead for check in losses]))
    yield Condition(comparison.what, losses).with_remark(
        f"The mean loss is {mean_loss} percentage points. Without the adjustment for size, it is "
        f"true in {sum(unadjusted)} of {len(unadjusted)}."
    )


@claim(
    "KSS beats DF if locally explosive, small θ",
    where="section 3, last paragraph, on Table 4",
    statement="For a locally explosive ESTAR process the results are similar, so that for small θ "
    "the KSS test again has more power than the Dickey-Fuller test.",
)
def beats_df_locally_explosive(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of KSS and DF in Table 4, for θ up to 0.1."""
    powers = numbers.all("table4", test="kss", theta=SMALL_THETAS)
    condition = more_power(f"For θ up to 0.1, {_BEATS_DF}", numbers, powers, "df")
    yield _with_each_theta(condition, numbers, "table4")


@claim(
    "KSS holds its size",
    where="section 3, the paragraph on Table 2",
    statement="With its asymptotic critical values, the KSS test has about its nominal size, also "
    "with correlated errors if the regression has the right lag.",
)
def holds_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes of KSS in Table 2."""
    yield right_size("The size", numbers.all("table2", test="kss"))


@claim(
    "KSS beats Enders-Granger in most designs",
    where="section 3, the paragraph before equation (18), and footnote 7",
    statement="Against an ESTAR process, Enders and Granger's test has much less power than the "
    "KSS test in most cases, unless both the sample and θ are large.",
    caveat="We count a gain of any size. We read the exception as narrowly as the table allows, as "
    "T = 200 with θ = 1. The paper itself says that the printed gap is partly due to size.",
)
def beats_eg(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of KSS and EG in Table 3, except where both T and θ are largest."""
    powers = numbers.all("table3", test="kss")
    excepted = numbers.all("table3", test="kss", T=LARGEST_T, theta=LARGE_THETA)
    covered = [power for power in powers if power not in excepted]
    yield more_power("KSS has more power than EG", numbers, covered, "eg").with_remark(
        f"Without the paper's exception, KSS {_wins_and_losses(numbers, powers, 'eg')}."
    )


@claim(
    "KSS beats the joint F test in most designs",
    where="footnote 5",
    statement="The F test of the level and its cube together has less power than the KSS test in "
    "most of the cases considered.",
    caveat="The footnote does not list its cases, so we take those of Tables 3 and 4.",
    objection="Most cases can mean a simple majority. The authors may also have had other designs "
    "and other critical values, since they report that the F test rejects too seldom.",
    answer="KSS does win a majority of the comparisons at equal size, and its wins are the larger. "
    "But the F test wins too many for the share that we require, above all for θ = 1, and for the "
    "locally explosive process with θ = 0.01. We have not seen the authors' results, which the "
    "footnote offers on request.",
)
def beats_joint_test(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of KSS and of footnote 5's F test."""
    powers = numbers.all("footnote5", test="kss")
    yield more_power("KSS has more power than the F test", numbers, powers, "joint")


@claim(
    "Exchange rates: KSS rejects where ADF cannot",
    where="abstract, third point; section 4, the paragraph that counts Table 5's rejections",
    statement="For many real exchange rates, KSS rejects a unit root where ADF does not.",
    rests_on={"kind": "real_exchange_rate", "test": "kss"},
)
def exchange_rates(numbers: Numbers) -> Iterator[Condition]:
    """Count the exchange rates of Table 5 for which only KSS rejects."""
    yield _only_kss_rejects(numbers, "real_exchange_rate")


@claim(
    "Interest rates: KSS rejects where ADF cannot",
    where="abstract, third point; section 4, the paragraph that counts Table 5's rejections",
    statement="For many real interest rates, KSS rejects a unit root where ADF does not.",
    rests_on={"kind": "real_interest_rate", "test": "kss"},
    would_decide="The interest rates that section 4 and footnote 9 name, from the 2001 release of "
    "the IMF's International Financial Statistics, would decide it. We could find them only for "
    "Canada and the United States.",
)
def interest_rates(numbers: Numbers) -> Iterator[Condition]:
    """Count the interest rates of Table 5 for which only KSS rejects."""
    yield _only_kss_rejects(numbers, "real_interest_rate")


def _with_each_theta(condition: Condition, numbers: Numbers, table: str) -> Condition:
    """Return the condition with a remark on how KSS fares against DF at each small θ."""
    for theta in SMALL_THETAS:
        powers = numbers.all(table, test="kss", theta=theta)
        outcome = _wins_and_losses(numbers, powers, "df")
        condition = condition.with_remark(f"For θ = {theta}, KSS {outcome}.")
    return condition


def _wins_and_losses(numbers: Numbers, powers: list[Number], rival: str) -> str:
    """Return a clause that counts these powers' clear wins and losses against the rival."""
    comparison = more_power("KSS has more power", numbers, powers, rival)
    if not comparison.supporting and not comparison.contradicting:
        return NO_VALUE
    return (
        f"clearly wins {len(comparison.supporting)} of {len(comparison.checks)} comparisons at "
        f"equal size, and clearly loses {len(comparison.contradicting)}"
    )


def _mean(values: list[float]) -> float:
    """Return the mean of the values that are not missing."""
    present = [value for value in values if not math.isnan(value)]
    return fmean(present) if present else math.nan


def _mean_gain(numbers: Numbers, theta: float) -> Number:
    """Return the mean gain of KSS over DF in Table 3 at this θ. Ours is at equal size."""
    keys = {"theta": f"{theta:g}"}
    if numbers.printed:
        powers = numbers.all("table3", test="kss", theta=theta)
        gaps = [power.value - numbers.beside(power, test="df").value for power in powers]
        return Number("table3", keys, _mean(gaps))
    gains = numbers.all("table3_gain", rival="df", theta=theta)
    value = _mean([gain.value for gain in gains])
    # The designs share their critical values. The mean error is a bound whatever the dependence.
    error = _mean([gain.error for gain in gains])
    return Number("table3_gain", keys, value, error, stand_in=any(gain.stand_in for gain in gains))


def _only_kss_rejects(numbers: Numbers, series: str) -> Condition:
    checks = []
    for kss in numbers.all("table5", series=series, test="kss"):
        adf = numbers.beside(kss, test="adf")
        kss_rejects = rejects(kss, critical.KSS[0.05][2], "lower")
        adf_rejects = rejects(adf, critical.DF_100[0.05][2], "lower")
        checks.append(kss_rejects & ~adf_rejects)
    return Condition("At 5%, KSS rejects and ADF does not", checks, count=MANY)
