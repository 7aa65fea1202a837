"""Where our numbers depart from the paper's, and why."""

from nlroot.replication.exhibits.findings import Finding, Readings, quoted
from nlroot.replication.papers.ks2006.application import SIGNED_PARAMETERS
from nlroot.replication.papers.ks2006.wald_tests import PROPOSED


def _exponential_size(readings: Readings) -> str:
    ours = quoted(readings.described.all("table2", test="w_exp"))
    printed = quoted(readings.printed.all("table2", test="w_exp"))
    return f"The mean size of W_exp is {ours}%, against {printed}% in print."


def _bgg_power(readings: Readings) -> str:
    bgg = quoted(readings.described.unprinted("table3 table4", test="w_bgg_own"))
    df = quoted(readings.described.all("table3 table4", test="df"))
    return f"With our own critical values its mean power is {bgg}%, against {df}% for DF."


def _exponential_gain(readings: Readings) -> str:
    def mean_power(tables: str, test: str) -> str:
        return quoted(readings.described.all(tables, test=test))

    unadjusted = "table3 table4"
    adjusted = "table3_size_adjusted table4_size_adjusted"
    return (
        f"W_exp has a mean power of {mean_power(unadjusted, 'w_exp')}%, against "
        f"{mean_power(unadjusted, 'w_avg')}% for W_avg. At equal size it has "
        f"{mean_power(adjusted, 'w_exp')}%, against {mean_power(adjusted, 'w_avg')}%."
    )


def _speeds(readings: Readings) -> str:
    def mean_slope(parameter: str) -> str:
        countries = ("germany", "italy", "japan")
        slopes = readings.described.all(
            "table5", country=countries, parameter=parameter, quantity="estimate"
        )
        return quoted(slopes)

    lower = mean_slope("beta1")
    upper = mean_slope("beta2")
    return (
        f"For Germany, Italy and Japan our mean slope is {lower} after a depreciation "
        f"and {upper} after an appreciation."
    )


def _sizes_by_grid(readings: Readings) -> str:
    def size(test: str, grid: str) -> str:
        return quoted(readings.described.all("footnote9", test=test, grid=grid, T=2000))

    return (
        f"With 2,000 observations, W_sup has a size of {size('w_sup', 'deciles')}% on the deciles "
        f"and {size('w_sup', 'bounded')}% on footnote 9's grid. W_exp has "
        f"{size('w_exp', 'deciles')}% and {size('w_exp', 'bounded')}%."
    )


FINDINGS = [
    Finding(
        "table1",
        covers="remaining",
        cause="unknown",
        title="One 10% critical value differs",
        text="It may be a misprint. The 5% points, which the other tables use, are not affected.",
        where={"alpha": 0.1},
    ),
    Finding(
        "table2",
        covers="repaired",
        cause="narrowed",
        title="The printed sizes are lower than ours",
        text=(
            "Most cells match all the same, because the paper's 1,000 replications leave wide "
            "errors. We find the recommended exponential test somewhat oversized. The printed "
            "sizes are consistent with a program that never rejects if the raw series keeps its "
            "sign, but we have not seen the authors' program."
        ),
        quote=_exponential_size,
    ),
    Finding(
        "footnote9",
        covers="nothing",
        cause="found",
        title="The theory does not cover the grid that the paper uses",
        text=(
            "Theorem 3.3 needs a grid of finite width, and section 3 says that a grid of fixed "
            "quantiles is not one. Sections 4 and 5 of the working paper use the deciles all the "
            "same. So the excess size of the supremum and the exponential tests does not fade as "
            "the sample grows."
        ),
        quote=_sizes_by_grid,
    ),
    Finding(
        "table3_size_adjusted table4_size_adjusted",
        covers="nothing",
        cause="found",
        title="At equal size, the exponential test and the average have about the same power",
        text=(
            "Section 4 recommends the exponential average because it seems to have more power. It "
            "does with the asymptotic critical values, but it also has the larger size. At equal "
            "size it tends to win for a wide corridor, and to lose for a narrow one."
        ),
        quote=_exponential_gain,
    ),
    Finding(
        "table3 table4 footnote8",
        covers="repaired",
        cause="narrowed",
        title="BGG has more power than printed",
        text="Much of that is size, since the test as we read it needs higher critical values than "
        "the printed ones. The printed powers are consistent with its LM form on a narrow grid. "
        "That is the best of many readings, and others fit as well.",
        where={"test": "w_bgg"},
        quote=_bgg_power,
    ),
    Finding(
        "table3 table4 footnote8",
        covers="remaining",
        cause="unknown",
        title="No reading gives all of BGG's numbers",
        text="Footnote 8 states no design. We assume as many replications as for Table 1; with far "
        "fewer, its values would be compatible with more readings.",
        where={"test": "w_bgg"},
    ),
    Finding(
        "table3 table4",
        covers="remaining",
        cause="unknown",
        title="Dickey-Fuller has a little more power than printed",
        text="The paper does not give that test's form or critical values, and no form that we "
        "tried gives all of its powers.",
        where={"test": "df"},
    ),
    Finding(
        "table3 table4",
        covers="remaining",
        cause="unknown",
        title="An isolated power of the proposed tests differs",
        text="Nearly all of their 192 powers match. Among so many, a gap just beyond three "
        "standard errors can arise by chance.",
        where={"test": PROPOSED},
    ),
    Finding(
        "table5",
        covers="repaired",
        cause="narrowed",
        title="The estimates are consistent with the opposite sign of the rate",
        text=(
            "With the text's sign, the faster regime is the other one for Germany, Italy and "
            "Japan. On our data fast reversion follows an appreciation against the dollar, which "
            "is the reverse of the paper's dread of depreciation. The text may mean the dollar's "
            "depreciation, but then it is not their own that these countries resist. Some of "
            "these cells also need the sample to end in 1998Q4."
        ),
        where={"parameter": SIGNED_PARAMETERS},
        quote=_speeds,
    ),
    Finding(
        "table5",
        covers="repaired",
        cause="narrowed",
        title="Some results are consistent with a sample that ends in 1998",
        text=(
            "These tests and symmetric estimates do not depend on the rate's sign. They come near "
            "print if the sample ends when the euro replaced the mark and the lira."
        ),
    ),
    Finding(
        "table5",
        covers="remaining",
        cause="unknown",
        title="We cannot reproduce the Canadian results",
        text=(
            "Our prices agree with the IMF's annual ones, yet the printed upper threshold lies far "
            "beyond our series' ninth decile, which bounds the grid. One lead is that the rate may "
            "lack US prices: with the exchange rate over Canadian prices alone, half of the cells "
            "come near print. That is the best of about 140 candidates and does not help for the "
            "other countries, so we do not count it as a reconstruction."
        ),
        where={"country": "canada"},
    ),
    Finding(
        "table5",
        covers="remaining",
        cause="unknown",
        title="We cannot reproduce the British results",
        text=(
            "Our prices follow the IMF's annual ones until 1995, and then drift from them. We "
            "tried about 190 choices of prices, sign and sample, and none was convincing."
        ),
        where={"country": "uk"},
    ),
    Finding(
        "table5",
        covers="remaining",
        cause="narrowed",
        title="Our German, Italian and Japanese prices are incomplete",
        text=(
            "We could not find the authors' data. Our German and Japanese prices for the 1960s are "
            "interpolated from annual ones, and the Italian ones start in 1981. So we do not count "
            "these gaps against the paper."
        ),
    ),
]
"""Our explanations. A cell that differs from print belongs to the first one that covers it."""
