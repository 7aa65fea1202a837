"""Where our numbers depart from the paper's, and why."""

import math

from nlroot.replication.exhibits.checks import NO_VALUE
from nlroot.replication.exhibits.findings import Finding, Readings, how_many, quoted
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.papers.bbc2010.linear_tests import FIVE_PERCENT
from nlroot.replication.papers.bbc2010.nonlinear_tests import lml_critical_value
from nlroot.replication.papers.bbc2010.series import HETEROSKEDASTIC, sample_size
from nlroot.replication.papers.common import critical_values as critical


def _quote_f2_size(readings: Readings) -> str:
    ours = quoted(readings.described.all("table3", test="f2", alpha=0.05))
    printed = quoted(readings.printed.all("table3", test="f2", alpha=0.05))
    return f"The mean size of F2 is {ours}% as described, against {printed}% in print."


def _quote_wide_band_powers(readings: Readings) -> str:
    def mean_power(table: str, test: str) -> str:
        return quoted(readings.described.all(table, test=test, **{"lambda": 10}))

    def mean_powers(table: str) -> str:
        return (
            f"{mean_power(table, 'sup_lr')}% for SupLR, {mean_power(table, 'kss')}% for KSS and "
            f"{mean_power(table, 'f2')}% for F2"
        )

    return (
        f"At λ = 10 the mean power is {mean_powers('table4')} on raw series, and "
        f"{mean_powers('table4_demeaned')} on de-meaned ones."
    )


def _quote_power_gaps(readings: Readings) -> str:
    def gap(candidate: str) -> str:
        # The candidates were chosen at γ = 10, so γ = 200 is the half that was held back.
        return quoted(readings.described.all("table4_diagnosis", candidate=candidate, gamma=200))

    return (
        f"On the half of the table that was held back, the mean gap is {gap('stated')} points as "
        f"stated, {gap('larger_intercept')} with the larger intercept and {gap('longer_sample')} "
        "with the longer sample."
    )


def _quote_kpss_rejections(readings: Readings) -> str:
    def with_window(window: str, quantity: str) -> str:
        numbers = readings.described.all("table5_kpss_windows", window=window, quantity=quantity)
        return quoted(numbers)

    statistics = readings.printed.all("table5", test="kpss")
    in_print = how_many(statistics, lambda value: value > FIVE_PERCENT["kpss"])
    return (
        f"KPSS rejects for {in_print} pairs in print. On the stated samples it rejects for "
        f"{with_window('four', 'rejections')} with 4 lags, for "
        f"{with_window('automatic', 'rejections')} with the automatic window of Hobijn, Franses "
        f"and Ooms, for {with_window('schwert', 'rejections')} with 12(T/100)^(1/4) lags, and for "
        f"{with_window('andrews', 'rejections')} with Andrews' rule, whose median window has "
        f"{with_window('andrews', 'lags')} lags."
    )


def _quote_lml_size(readings: Readings) -> str:
    def size(form: str) -> str:
        sizes = readings.described.all("table6_size", form=form, growth=lambda growth: growth > 0)
        return quoted(sizes)

    def rejections(numbers: Numbers) -> str:
        statistics = numbers.all("table6", test="lml")
        return how_many(statistics, lambda value: value > lml_critical_value(0.05))

    return (
        f"Where the variance grows with the level, that formula rejects a linear model "
        f"{size('as_run')}% of the time at 5%, and Appendix B's {size('robust')}%. At 5%, print "
        f"rejects linearity for {rejections(readings.printed)} pairs, and we do for "
        f"{rejections(readings.described)}."
    )


def _quote_marks(readings: Readings) -> str:
    clauses = []
    for pair, alpha in (("CAD/GBP", 0.15), ("FIM/DEM", 0.1)):
        statistic = readings.printed.one("table6", series=pair, test="sup_lr")
        if math.isnan(statistic.value):
            return NO_VALUE
        bound = critical.bbc_table2("sup_lr", alpha, sample_size(pair))
        clauses.append(f"{statistic.value:.2f} against {bound:.2f} for {pair}")
    return f"Print has {', and '.join(clauses)}."


FINDINGS = [
    Finding(
        "proposition1",
        covers="nothing",
        cause="found",
        title="The limit in Proposition 1 lacks a term",
        text=(
            "We reproduce Table 1, which is simulated from the statistic, but the printed limit "
            "does not give it. The integral of B² dB is B(1)³/3 less the integral of B, and the "
            "second term is missing."
        ),
    ),
    Finding(
        "proposition2 proposition2_displayed",
        covers="nothing",
        cause="found",
        title="Two displays in Appendix A differ from the model",
        text=(
            "In our copy, the weight of the upper regime has another sign than in equation (13), "
            "and one entry of Q22 is not the limit of the sum that it comes from. Either may be a "
            "scanning error. Taken literally, the first leaves D(k) undefined and the second gives "
            "it another distribution. The tests and their critical values use neither."
        ),
    ),
    Finding(
        "table2",
        covers="repaired",
        cause="found",
        title="SupLRh's critical values are consistent with a centred covariance",
        text=(
            "Appendix B has the uncentred covariance of the scores, which gives smaller values "
            "than those printed."
        ),
        where={"test": "sup_lrh"},
    ),
    Finding(
        "table2",
        covers="repaired",
        cause="narrowed",
        title="F2's critical values are consistent with de-meaned series",
        text=(
            "The text has raw series, which give smaller values than those printed. The "
            "application de-means its data, so the printed values suit it. An intercept in the "
            "regression would explain them almost as well."
        ),
    ),
    Finding(
        "table2",
        covers="misprinted",
        cause="found",
        title="One critical value of SupLRh appears to be misprinted",
        text="The 15% point for n = 300 repeats the entry of SupLM.",
    ),
    Finding(
        "table2",
        covers="remaining",
        cause="narrowed",
        title="SupLM's printed values are higher than ours at n = 200",
        text=(
            "SupLM is a function of SupW, and the printed SupW does not give it. The values are "
            "consistent with a multiplier that is a little larger than T. No other table uses "
            "them."
        ),
        where={"test": "sup_lm", "T": 200},
    ),
    Finding(
        "table2",
        covers="remaining",
        cause="unknown",
        title="SupLRh's printed values are higher than ours at n = 200",
        text="Centring the covariance closes only part of the gap there.",
        where={"test": "sup_lrh"},
    ),
    Finding(
        "table3",
        covers="repaired",
        cause="found",
        title="SupLRh's sizes are consistent with a centred covariance",
        text=(
            "The uncentred statistic of Appendix B is smaller, and so rejects less often than "
            "printed. Our reconstruction also starts the walks away from zero, as it does for the "
            "whole table."
        ),
        where={"test": "sup_lrh"},
    ),
    Finding(
        "table3",
        covers="repaired",
        cause="narrowed",
        title="F2 rejects less often in print than we find",
        text=(
            "The printed sizes are consistent with raw walks that start away from zero, tested "
            "with critical values for de-meaned series. The evidence is slight, since few cells "
            "differ as described."
        ),
        where={"test": "f2"},
        quote=_quote_f2_size,
    ),
    Finding(
        "table4 table4_demeaned",
        covers="repaired",
        cause="found",
        title="The printed power of KSS is consistent with too strict a critical value",
        text=(
            "We get the printed column when KSS on raw series is compared with the value for "
            "de-meaned data, so the column does not appear to be size-corrected. With the value "
            "for raw data, KSS has more power than SupLR for a wide band. SupLR's lead over ADF is "
            "not affected."
        ),
        where={"test": "kss"},
        quote=_quote_wide_band_powers,
    ),
    Finding(
        "table4",
        covers="repaired",
        cause="found",
        title="SupLRh's powers are consistent with a centred covariance",
        text="That form of the statistic also gives the critical values of Table 2.",
        where={"test": "sup_lrh"},
    ),
    Finding(
        "table4",
        covers="misprinted",
        cause="found",
        title="One power of SupLRh appears to be misprinted",
        text=(
            "The power printed for the same design with the smaller γ is far lower, and so is ours."
        ),
    ),
    Finding(
        "table4 table4_diagnosis",
        covers="remaining",
        cause="narrowed",
        title="Every test has a little less power than printed",
        text=(
            "Since all tests are affected, the gap probably lies in the simulated process. A "
            "larger intercept closes it, as does a slightly longer sample. Both are fitted numbers "
            "with no support in the text, and we adopt neither."
        ),
        quote=_quote_power_gaps,
    ),
    Finding(
        "table5",
        covers="repaired",
        cause="found",
        title="Table 5 is consistent with other sample ends and short fixed windows",
        text=(
            "The samples and windows that the text states do not give most of the table. Three end "
            "dates do, with 1 lag for PP and 4 for KPSS. The decisions of ADF and PP hardly "
            "change."
        ),
    ),
    Finding(
        "table5_kpss_windows",
        covers="nothing",
        cause="found",
        title="The decisions of KPSS depend on its window",
        text=(
            "With a short window KPSS also rejects for persistent stationary series, and with a "
            "very long one it usually fails to reject even under a unit root. So neither extreme "
            "says much about these series. The paper does not treat its standard tests as evidence."
        ),
        quote=_quote_kpss_rejections,
    ),
    Finding(
        "table5",
        covers="remaining",
        cause="unknown",
        title="KPSS for CAD/GBP is far below the printed value",
        text=(
            "The pair's ADF and PP statistics agree with print, so the data are an unlikely "
            "cause. A much shorter window than Andrews' gives the printed value, but that window "
            "does not give GBP/USD, which has the same sample."
        ),
        where={"series": "CAD/GBP", "test": "kpss"},
    ),
    Finding(
        "table5",
        covers="remaining",
        cause="narrowed",
        title="A few statistics of Table 5 still differ",
        text="Our data are of another vintage, and we had to infer the windows.",
    ),
    Finding(
        "table6 table6_size",
        covers="remaining",
        cause="narrowed",
        title="The robust LML statistics are consistent with another variance formula",
        text=(
            "The formula of Appendix B gives far smaller values for the European pairs, and so "
            "weaker evidence of nonlinearity. Another formula gives the magnitudes of the printed "
            "statistics, though few of their digits, and it is not a valid test. We have not seen "
            "the authors' program."
        ),
        where={"test": "lml", "series": HETEROSKEDASTIC},
        quote=_quote_lml_size,
    ),
    Finding(
        "table6",
        covers="repaired",
        cause="narrowed",
        title="Another variance formula gives some of the largest LML statistics",
        text=(
            "We reproduce these only with a formula that differs from Appendix B and is not a "
            "valid test. It misses the other robust statistics, so it may not be exactly what was "
            "run."
        ),
        where={"test": "lml"},
    ),
    Finding(
        "table6",
        covers="remaining",
        cause="unknown",
        title="Other statistics of Table 6 differ",
        text=(
            "The gaps are widest for the pairs with the lira and the francs. Our data are of "
            "another vintage, but we could not show that this is the cause."
        ),
    ),
    Finding(
        "table6",
        covers="nothing",
        cause="unknown",
        title="Two marks in Table 6 do not follow from Table 2",
        text=(
            "SupLR is marked as significant at 15% for CAD/GBP and at 10% for FIM/DEM. Each "
            "printed statistic lies a little below that level's critical value in Table 2."
        ),
        quote=_quote_marks,
    ),
    Finding(
        "table7",
        covers="misprinted",
        cause="narrowed",
        title="One standard error of a threshold may be misprinted",
        text=(
            "It has one decimal fewer than the others, and is far larger. With a zero restored it "
            "would still be well above ours, which belongs to another peak of the likelihood."
        ),
    ),
    Finding(
        "table7",
        covers="remaining",
        cause="narrowed",
        title="The likelihood is nearly flat in the speed and has several peaks",
        text=(
            "A local search on slightly different data ends elsewhere, and where the threshold "
            "moves, the other estimates move with it. The paper itself warns that a large speed "
            "cannot be estimated accurately."
        ),
    ),
    Finding(
        "table8",
        covers="repaired",
        cause="found",
        title="The FRF/DEM half-lives are consistent with no lagged difference",
        text=(
            "We get them when the coefficient a of Table 7 is set to zero. Large shocks fade "
            "faster with or without it."
        ),
    ),
    Finding(
        "table8",
        covers="remaining",
        cause="narrowed",
        title="A few half-lives differ by a month or two",
        text=(
            "We compute them from the rounded estimates of Table 7, and the rounding can move a "
            "half-life."
        ),
    ),
    Finding(
        "text4_4",
        covers="remaining",
        cause="narrowed",
        title="The outer regime's half-lives are a month longer than printed",
        text=(
            "We use the definition that gives Table 8. The printed ones would follow without the "
            "lagged difference."
        ),
    ),
]
"""What we learnt about each table. A cell that differs belongs to the first that covers it."""
