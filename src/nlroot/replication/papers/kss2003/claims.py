"""What the paper concludes from its simulations and its data. The theorems are in `theorems`."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from statistics import fmean

from nlroot.replication.exhibits.checks import Check, below, exceeds, rejects, short_number
from nlroot.replication.exhibits.claims import MOST, Condition, claim, right_size
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.exhibits.power import CEILING, more_power
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.kss2003 import detrended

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
NOMINAL_SIZE = 5
"""The level of the tests in Tables 2 to 4, in per cent."""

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
    weak_pull = numbers.all("table3", test="kss", gamma=WEAKEST_GAMMA)
    other_reading = more_power(_BEATS_DF, numbers, weak_pull, "df")
    yield _with_remark(
        condition,
        "The process is also persistent for γ = −0.1, whatever θ is. There KSS has clearly more "
        f"power in {_support(other_reading)} designs, and clearly less in "
        f"{len(other_reading.contradicting)}.",
    )


@claim(
    "KSS beats Dickey-Fuller for θ up to 0.1",
    where="section 3, the paragraph on Table 3, after the estimates of θ are mentioned",
    statement="Over the range of θ from 0.01 to 0.1, in which the paper's estimates lie, the KSS "
    "test has more power than the Dickey-Fuller test.",
    objection="The sentence sums up a tendency, and the same paragraph says that the gain falls as "
    "θ grows. A count treats a loss of a point like a gain of twenty, and the gains are much the "
    "larger.",
    answer="The gains are larger than the losses, and we give their mean for each θ. But the "
    "sentence covers the whole range, so we ask at each θ that KSS should usually win. At the "
    "upper end it does not, in the printed table or in ours.",
)
def beats_df_small_theta(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of KSS and DF in Table 3, for each θ in the range."""
    for theta in SMALL_THETAS:
        powers = numbers.all("table3", test="kss", theta=theta)
        yield more_power(f"For θ = {theta}, {_BEATS_DF}", numbers, powers, "df")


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
    remark = (
        f"The mean loss is {short_number(_mean([check.lead for check in losses]))} percentage "
        f"points. Without the adjustment for size, it is true in {sum(unadjusted)} of "
        f"{len(unadjusted)}."
    )
    yield Condition(comparison.what, losses, remark=remark)


@claim(
    "KSS beats DF if locally explosive, small θ",
    where="section 3, last paragraph, on Table 4",
    statement="For a locally explosive ESTAR process the results are similar, so that for small θ "
    "the KSS test again has more power than the Dickey-Fuller test.",
)
def beats_df_locally_explosive(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of KSS and DF in Table 4, for θ up to 0.1."""
    powers = numbers.all("table4", test="kss", theta=SMALL_THETAS)
    yield more_power(f"For θ up to 0.1, {_BEATS_DF}", numbers, powers, "df")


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
    "Enders-Granger is undersized in short samples",
    where="section 3, the paragraph on Table 2, and footnote 7",
    statement="Enders and Granger's test tends to reject too seldom when the sample is small.",
    objection="The sentence describes Table 2 correctly, and the test is only a point of "
    "comparison. The authors may have used another form of the statistic with the same limit, "
    "and that form may well be undersized.",
    answer="The printed table does support the sentence, and a form with the null model's variance "
    "does reject less often. But the paper names the F statistic of regression (15). With the "
    "critical values of footnote 6, that statistic is undersized for a raw series only. We have "
    "not seen the authors' program, and the KSS test is not affected.",
)
def eg_is_undersized(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes of EG in Table 2, for T = 50 and 100."""
    sizes = numbers.all("table2", test="eg", T=lambda T: T < LARGEST_T)
    checks = [below(size, NOMINAL_SIZE) for size in sizes]
    yield Condition("For T = 50 and 100, the size of EG is below 5%", checks, MOST)


@claim(
    "KSS beats Enders-Granger in most designs",
    where="section 3, the paragraph before equation (18), and footnote 7",
    statement="Against an ESTAR process, Enders and Granger's test has much less power than the "
    "KSS test in most cases, unless both the sample and θ are large.",
    caveat="We count a gain of any size, and read the exception as T = 200 with θ = 1. The paper "
    "itself says that the printed gap is partly due to size.",
)
def beats_eg(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of KSS and EG in Table 3, except where both T and θ are largest."""
    what = "KSS has more power than EG"
    powers = numbers.all("table3", test="kss")
    excepted = numbers.all("table3", test="kss", T=LARGEST_T, theta=LARGE_THETA)
    covered = [power for power in powers if power not in excepted]
    everywhere = more_power(what, numbers, powers, "eg")
    yield _with_remark(
        more_power(what, numbers, covered, "eg"),
        f"Without the paper's exception, it is clearly true in {_support(everywhere)} at equal "
        f"size, with {everywhere.needed} needed.",
    )


@claim(
    "KSS beats the joint F test in most designs",
    where="footnote 5",
    statement="The F test of the level and its cube together has less power than the KSS test in "
    "most of the cases considered.",
    caveat="The footnote does not list its cases, so we take those of Table 3.",
    objection="Most cases can mean a simple majority. The authors may also have had other designs "
    "and other critical values, since they report that the F test rejects too seldom.",
    answer="KSS does win a majority of the comparisons at equal size, and its wins are the larger. "
    "But the F test wins too many, above all for large θ, for the share that we require. We have "
    "not seen the authors' results, which the footnote offers on request.",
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


@claim(
    "The de-trended yen rejects a unit root",
    where="footnote 12",
    statement="After de-trending, both KSS and ADF reject a unit root for the real yen, and "
    "neither does for the real Canadian dollar.",
    caveat="The footnote names no level, so we take 10%, the highest that Table 5 marks.",
    objection="The footnote gives neither its lags nor its critical values, and the authors had "
    "another vintage of the data. With other lags, ADF too can reject for the yen.",
    answer="That is so, and ADF's result is the only one that we do not reproduce. We use the lag "
    "rule of section 4, which gives nearly the printed statistics for the yen in Table 5. The "
    "difference does not count against the KSS test, which rejects where ADF does not.",
)
def detrended_yen(numbers: Numbers) -> Iterator[Condition]:
    """Check the four decisions of footnote 12."""
    yen = _detrended_rejections(numbers, "japan")
    yield Condition("At 10%, the test rejects for the yen", yen)
    canada = [~check for check in _detrended_rejections(numbers, "canada")]
    yield Condition("At 10%, the test does not reject for the Canadian dollar", canada)


def _with_remark(condition: Condition, sentence: str) -> Condition:
    """Return the condition with one more sentence in its remark, unless it has no remark."""
    if not condition.remark:
        return condition
    return replace(condition, remark=f"{condition.remark} {sentence}")


def _support(condition: Condition) -> str:
    return f"{len(condition.supporting)} of {len(condition.checks)}"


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


def _detrended_rejections(numbers: Numbers, country: str) -> list[Check]:
    """Check that ADF, and that KSS, rejects at 10% for the country's de-trended exchange rate."""
    checks = []
    for test, marks in detrended.MARKS.items():
        for statistic in numbers.all("footnote12", country=country, test=test):
            checks.append(rejects(statistic, marks["**"], "lower"))
    return checks
