"""What the paper concludes from its simulations and its application.

The places are those of the undated working paper that we read. The theorems are in `theorems`.
"""

import math
from collections.abc import Iterator, Sequence

from nlroot.replication.exhibits.checks import SIZE_BAND, Check, below, exceeds, rejects
from nlroot.replication.exhibits.claims import MOST, NEARLY_ALL, Condition, claim, right_size
from nlroot.replication.exhibits.findings import how_many, quoted
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.exhibits.power import more_power
from nlroot.replication.papers.ks2006.application import decisions
from nlroot.replication.papers.ks2006.wald_tests import PROPOSED

POWER_TABLES = "table3 table4"
"""The tables of power against a symmetric and an asymmetric SETAR."""
GAIN_TABLES = "table3_gain table4_gain"
"""The differences between those powers at equal size."""
WIDEST_CORRIDORS = (3.15, 3.9)
"""The two largest upper thresholds r2 in those tables."""
NOT_RECOMMENDED = ("w_avg", "ws_avg", "ws_exp")
"""The proposed tests other than W_exp."""
FORMS = {"average": ("w_avg", "ws_avg"), "exponential": ("w_exp", "ws_exp")}
"""The asymmetric and the symmetric form of each proposed test."""

_WOULD_DECIDE = (
    "The IMF's quarterly wholesale prices from 1960 would decide it, or the authors' own series."
)


@claim(
    "W_exp beats Dickey-Fuller in general",
    where="abstract; section 6, first paragraph; section 4, last paragraph, for the choice of test",
    statement="Against a three-regime SETAR, the proposed tests have more power than the "
    "Dickey-Fuller test. The exponential average is the one to use.",
    caveat="We judge the recommended W_exp. Section 4 concedes that Dickey-Fuller has more power "
    "than the asymmetric test for a narrow corridor.",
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
    if condition.supporting:
        half = math.ceil(condition.needed / 2)
        condition = condition.with_remark(f"With fewer than {half} wins, the claim would fail.")
    others = numbers.all(GAIN_TABLES, test=NOT_RECOMMENDED, rival="df")
    yield condition.with_remark(_gains("For the other three proposed tests, the gain", others))


@claim(
    "The tests beat DF for a wide corridor",
    where="section 1, last paragraph but one; section 4, on Table 3",
    statement="As the corridor widens, the average and the exponential tests overtake "
    "Dickey-Fuller.",
)
def beats_df_wide_corridor(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of the proposed tests and DF for the two widest corridors."""
    powers = numbers.all(POWER_TABLES, test=PROPOSED, r2=WIDEST_CORRIDORS)
    what = "For the two widest corridors, a proposed test has more power than DF"
    recommended = numbers.all(GAIN_TABLES, test="w_exp", rival="df", r2=WIDEST_CORRIDORS)
    condition = more_power(what, numbers, powers, "df")
    yield condition.with_remark(_gains("For W_exp alone, the gain", recommended))


@claim(
    "The asymmetric tests gain for a wide corridor",
    where="section 4, on Table 4",
    statement="If the outer regimes revert at different speeds, the asymmetric test has more power "
    "than the symmetric one once the corridor is wide.",
    caveat="The sentence names neither the average nor the exponential test, so we count both.",
)
def gains_under_asymmetry(numbers: Numbers) -> Iterator[Condition]:
    """Compare W_avg and W_exp with their symmetric forms, for Table 4's two widest corridors."""
    what = "For the two widest corridors, the asymmetric test has more power at equal size"
    checks: list[Check] = []
    remarks = []
    for name, (asymmetric, symmetric) in FORMS.items():
        powers = numbers.all("table4", test=asymmetric, r2=WIDEST_CORRIDORS)
        comparison = more_power(what, numbers, powers, symmetric)
        checks += comparison.checks
        if comparison.remark:
            remarks.append(f"Take the {name} test. {comparison.remark}")
    yield Condition(what, checks, MOST, remark=" ".join(remarks))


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
    caveat="The sentence covers the asymmetric and the symmetric test, so we count both. The "
    "verdict is narrow, since W_exp lies near the upper end of our band.",
)
def exponential_holds_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes of W_exp and WS_exp in Table 2."""
    condition = right_size("The size", numbers.all("table2", test=("w_exp", "ws_exp")))
    recommended = numbers.all("table2", test="w_exp")
    yield condition.with_remark(
        f"The recommended W_exp has a mean size of {quoted(recommended)}%, and exceeds 7% in "
        f"{how_many(recommended, lambda size: size > 7)} designs."
    )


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
    yield condition.with_remark(f"On the grid of deciles it averages {quoted(on_deciles)}%.")


@claim(
    "BGG on the paper's grid is weaker than DF",
    where="section 4, last paragraph, with footnotes 8 and 11",
    statement="On the paper's own grid, the test of Bec, Guay and Guerre has less power than "
    "Dickey-Fuller in almost all experiments.",
    caveat="We use the grid of deciles, which is the only one that section 4 gives for its "
    "experiments. It is not the adaptive grid for which that test was designed, as the paper says.",
    objection="Footnote 8 says that BGG was run on the grid of finite width, which section 3 "
    "defines, and the deciles are not such a grid. On section 3's grid, Dickey-Fuller wins "
    "throughout, and the printed powers agree with that grid.",
    answer="That reading is possible, and the evidence gives its result, which bears the paper "
    "out. But section 3 leaves the width open, and section 4 describes one grid for all samples. "
    "We reach the printed powers only with a form of the statistic that is not in the text. On "
    "the deciles, BGG often overtakes Dickey-Fuller for the widest corridors.",
)
def bgg_is_weak(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of DF and BGG in all designs of Tables 3 and 4."""
    powers = numbers.all(POWER_TABLES, test="df")
    condition = more_power("DF has more power than BGG", numbers, powers, "w_bgg", NEARLY_ALL)
    bounded = numbers.all(GAIN_TABLES, test="df", rival="w_bgg_bounded")
    yield condition.with_remark(_gains("With BGG on the grid of section 3, DF's gain", bounded))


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
        wald_rejects = rejects(wald, decisions().critical[wald.keys["test"]], "upper")
        df_rejects = rejects(df, decisions().critical["df"], "lower")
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


def _gains(subject: str, gains: Sequence[Number]) -> str:
    """Return a sentence on these gains in power at equal size."""
    wins = how_many(gains, lambda gain: gain > 0)
    return (
        f"{subject} at equal size is positive in {wins}, and averages {quoted(gains)} percentage "
        "points."
    )
