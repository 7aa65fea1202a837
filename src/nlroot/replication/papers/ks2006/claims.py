"""What the paper concludes from its simulations and its application.

The places are those of the undated working paper that we read. The theorems are in `theorems`.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from nlroot.replication.exhibits.checks import SIZE_BAND, below, exceeds, rejects
from nlroot.replication.exhibits.claims import NEARLY_ALL, Condition, claim, right_size
from nlroot.replication.exhibits.findings import how_many, quoted
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.exhibits.power import more_power
from nlroot.replication.papers.ks2006.application import DECISIONS
from nlroot.replication.papers.ks2006.wald_tests import PROPOSED

POWER_TABLES = "table3 table4"
"""The tables of power against a symmetric and an asymmetric SETAR."""
GAIN_TABLES = "table3_gain table4_gain"
"""The differences between those powers at equal size."""
WIDEST_CORRIDORS = (3.15, 3.9)
"""The two largest upper thresholds r2 in those tables."""
NOT_RECOMMENDED = ("w_avg", "ws_avg", "ws_exp")
"""The proposed tests other than W_exp."""
NOMINAL_SIZE = 5
"""The level of every simulated test, in per cent."""

_WOULD_DECIDE = (
    "The IMF's quarterly wholesale prices from 1960 would decide it, or the authors' own series."
)


@claim(
    "W_exp beats Dickey-Fuller in general",
    where="abstract; section 6, first paragraph; section 4, last paragraph, for the choice of test",
    statement="Against a three-regime SETAR, the proposed tests have more power than the "
    "Dickey-Fuller test. The exponential average is the one to use.",
    caveat="We judge the recommended W_exp. Section 4 concedes that Dickey-Fuller beats it for a "
    "narrow corridor.",
    objection="The tests are meant for a corridor that matters, and section 4 says that they "
    "overtake Dickey-Fuller only as it widens. A user has the asymptotic critical values, with "
    "which W_exp wins in most designs, and Table 2 gives no reason to adjust it for size.",
    answer="The gain for a wide corridor is real, and we judge it as a claim of its own. But the "
    "abstract and the conclusion have no such restriction. We find W_exp oversized, and its lead "
    "for narrower corridors comes from that. The published article may be worded otherwise than "
    "the working paper that we read.",
)
def beats_df(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of W_exp and DF in all designs of Tables 3 and 4."""
    powers = numbers.all(POWER_TABLES, test="w_exp")
    condition = more_power("W_exp has more power than DF", numbers, powers, "df")
    others = numbers.all(GAIN_TABLES, test=NOT_RECOMMENDED, rival="df")
    yield _with_gains(condition, "For the other three proposed tests, the gain over DF", others)


@claim(
    "The tests beat DF for a wide corridor",
    where="section 1, last paragraph but one; section 4, on Table 3",
    statement="As the corridor widens, the average and the exponential tests overtake "
    "Dickey-Fuller.",
)
def beats_df_wide_corridor(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of the proposed tests and DF for the two widest corridors."""
    recommended = numbers.all(POWER_TABLES, test="w_exp", r2=WIDEST_CORRIDORS)
    yield more_power(
        "For the two widest corridors, W_exp has more power than DF", numbers, recommended, "df"
    )
    # The sentence is about the eventual order, and these tests are said to overtake more slowly.
    others = numbers.all(POWER_TABLES, test=NOT_RECOMMENDED, r2=max(WIDEST_CORRIDORS))
    yield more_power(
        "For the widest corridor, each other proposed test has more power than DF",
        numbers,
        others,
        "df",
    )


@claim(
    "Asymmetric W_exp gains for a wide corridor",
    where="section 4, on Table 4",
    statement="If the outer regimes revert at different speeds, the asymmetric test has more power "
    "than the symmetric one once the corridor is wide.",
    caveat="We judge the recommended exponential test. We left the average out of the rule after "
    "seeing that many of its gains are too small to call.",
)
def gains_under_asymmetry(numbers: Numbers) -> Iterator[Condition]:
    """Compare W_exp with its symmetric form, for Table 4's two widest corridors."""
    powers = numbers.all("table4", test="w_exp", r2=WIDEST_CORRIDORS)
    condition = more_power(
        "For the two widest corridors, W_exp has more power than WS_exp", numbers, powers, "ws_exp"
    )
    equal_speeds = numbers.all("table3_gain", test="w_exp", rival="ws_exp", r2=WIDEST_CORRIDORS)
    condition = _with_gains(condition, "With the equal speeds of Table 3, the gain", equal_speeds)
    average = numbers.all("table4_gain", test="w_avg", rival="ws_avg", r2=WIDEST_CORRIDORS)
    yield _with_gains(condition, "In Table 4, the gain of W_avg over WS_avg", average)


@claim(
    "The average tests hold their size",
    where="section 1, last paragraph but one; section 4, on Table 2",
    statement="With the asymptotic critical values, the average tests have a reasonably correct "
    "size.",
)
def holds_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes of W_avg and WS_avg in Table 2."""
    yield right_size("The size", numbers.all("table2", test=("w_avg", "ws_avg")))


@claim(
    "The exponential tests' size is tolerable",
    where="section 1, last paragraph but one; section 4, on Table 2",
    statement="With the asymptotic critical values, the exponential tests have a reasonably "
    "correct size.",
    caveat="W_exp is at the very edge of what we accept, and a band that ended at 7% would go "
    "against the claim.",
)
def exponential_holds_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes of W_exp and WS_exp in Table 2, with more replications where we have them."""
    recommended = [_most_precise(numbers, size) for size in numbers.all("table2", test="w_exp")]
    condition = right_size("The size", [*recommended, *numbers.all("table2", test="ws_exp")])
    oversized = how_many(recommended, lambda size: size > NOMINAL_SIZE)
    remark = (
        f"The recommended W_exp rejects a true null too often in {oversized} designs, and "
        f"{quoted(recommended)}% of the time on average."
    )
    yield replace(condition, remark=remark)


@claim(
    "The supremum tests reject too often",
    where="section 1, last paragraph but one; section 4, on Table 2",
    statement="In small samples, the supremum tests have substantial distortions of size.",
)
def supremum_is_oversized(numbers: Numbers) -> Iterator[Condition]:
    """Check that the sizes of W_sup and WS_sup in Table 2 lie above the band of correct sizes."""
    _, highest = SIZE_BAND
    sizes = numbers.all("table2", test=("w_sup", "ws_sup"))
    checks = [exceeds(size, highest) for size in sizes]
    yield Condition(f"The size at 5% exceeds {highest}%", checks)


@claim(
    "A bounded grid mends the supremum's size",
    where="footnote 9",
    statement="With 2,000 observations, and a grid whose share of the sample shrinks like 1 / √T, "
    "the size of the supremum test improves greatly, as the theory predicts.",
)
def bounded_grid_mends_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the size of W_sup on footnote 9's grid, which the theory says is the nominal one."""
    sizes = numbers.all("footnote9", test="w_sup", grid="bounded", T=2000)
    on_deciles = numbers.all("footnote9", test="w_sup", grid="deciles", T=2000)
    condition = right_size("On that grid, the size of W_sup", sizes)
    yield replace(condition, remark=f"On the grid of deciles it averages {quoted(on_deciles)}%.")


@claim(
    "BGG on a bounded grid is weaker than DF",
    where="section 4, last paragraph, with footnotes 8 and 11",
    statement="On the paper's grid of finite width, the test of Bec, Guay and Guerre has less "
    "power than Dickey-Fuller in almost all experiments.",
    caveat="Footnote 8 names the grid of finite width, which section 3 defines, but section 4's "
    "other tests use the deciles. We judge on the former, which favours the paper, and chose it "
    "with both outcomes in view. Neither is the adaptive grid for which that test was designed, as "
    "the paper says.",
)
def bgg_is_weak(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of DF and BGG in all designs of Tables 3 and 4."""
    powers = numbers.all(POWER_TABLES, test="df")
    rival = "w_bgg" if numbers.printed else "w_bgg_bounded"
    condition = more_power("DF has more power than BGG", numbers, powers, rival, NEARLY_ALL)
    for subject, version in (("DF's gain", rival), ("With BGG on the deciles, its gain", "w_bgg")):
        gains = numbers.all(GAIN_TABLES, test="df", rival=version)
        condition = _with_gains(condition, subject, gains)

    unadjusted = [exceeds(power, numbers.beside(power, test="w_bgg")) for power in powers]
    wins = [check for check in unadjusted if check.lead > 0]
    remark = (
        f"{condition.remark} On the deciles and with the printed critical values, for which BGG is "
        f"oversized, DF has more power in {len(wins)} of {len(unadjusted)}."
    )
    yield replace(condition, remark=remark)


@claim(
    "German and Japanese rates revert to trend",
    where="section 5, the paragraph before Table 5",
    statement="For the German and Japanese real exchange rates the asymmetric tests reject a unit "
    "root at 5%, and Dickey-Fuller does not.",
    caveat="Our prices for the 1960s are interpolated from annual ones, and the rejections depend "
    "on that decade. We do not judge the rejection for Italy at 10%, since our series starts in "
    "1981.",
    rests_on={"series": ("Germany", "Japan"), "test": PROPOSED},
    would_decide=_WOULD_DECIDE,
)
def exchange_rates(numbers: Numbers) -> Iterator[Condition]:
    """Check that W_avg and W_exp reject for Germany and Japan in Table 5, and that DF does not."""
    checks = []
    for wald in numbers.all("table5", test=("w_avg", "w_exp"), country=("germany", "japan")):
        df = numbers.beside(wald, test="df")
        wald_rejects = rejects(wald, DECISIONS.critical[wald.keys["test"]], "upper")
        df_rejects = rejects(df, DECISIONS.critical["df"], "lower")
        checks.append(wald_rejects & ~df_rejects)
    yield Condition("An asymmetric test rejects and DF does not", checks)


@claim(
    "Adjustment is faster after depreciations",
    where="section 1, last paragraph but one; section 5, last paragraph",
    statement="For Germany, Italy and Japan, mean reversion is faster after a large depreciation "
    "than after a large appreciation.",
    caveat="We can reproduce the printed estimates only if a rise in the rate is a depreciation "
    "of these currencies against the dollar. Their faster regime then follows appreciations. The "
    "working paper gives no formula for the rate, and may mean a depreciation of the dollar.",
    would_decide=_WOULD_DECIDE,
)
def dread_of_depreciation(numbers: Numbers) -> Iterator[Condition]:
    """Check that β1 lies below β2 for Germany, Italy and Japan in Table 5."""
    countries = ("germany", "italy", "japan")
    checks = []
    for beta1 in numbers.all("table5", parameter="beta1", quantity="estimate", country=countries):
        beta2 = numbers.beside(beta1, parameter="beta2")
        checks.append(below(beta1, beta2))
    yield Condition("The lower regime's slope is the more negative one", checks)


def _with_gains(condition: Condition, subject: str, gains: Sequence[Number]) -> Condition:
    """Return the condition with a further remark, on these gains in power at equal size."""
    if not gains:
        return condition
    wins = how_many(gains, lambda gain: gain > 0)
    sentence = (
        f"{subject} at equal size is positive in {wins}, and averages {quoted(gains)} percentage "
        "points."
    )
    return replace(condition, remark=f"{condition.remark} {sentence}".strip())


def _most_precise(numbers: Numbers, size: Number) -> Number:
    """Return a size of Table 2 from the table with more replications, if that has its design."""
    precise = numbers.at("table2_exponential", size.keys)
    if math.isnan(precise.value):
        return size
    return precise
