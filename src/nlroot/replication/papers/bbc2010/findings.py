"""Where our numbers depart from the paper's, and why."""

from nlroot.replication.exhibits.findings import Finding, Readings, how_many, quoted
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.papers.bbc2010.linear_tests import FIVE_PERCENT
from nlroot.replication.papers.bbc2010.nonlinear_tests import lml_critical_value
from nlroot.replication.papers.bbc2010.series import HETEROSKEDASTIC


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
    def rejections(numbers: Numbers) -> str:
        statistics = numbers.all("table5", test="kpss")
        return how_many(statistics, lambda value: value > FIVE_PERCENT["kpss"])

    return (
        f"KPSS rejects for {rejections(readings.printed)} pairs in print, "
        f"{rejections(readings.reconstructed)} reconstructed and "
        f"{rejections(readings.described)} as described."
    )


def _quote_lml_size(readings: Readings) -> str:
    def size(form: str) -> str:
        sizes = readings.described.all("table6_size", form=form, growth=lambda growth: growth > 0)
        return quoted(sizes)

    def rejections(numbers: Numbers) -> str:
        statistics = numbers.all("table6", test="lml")
        return how_many(statistics, lambda value: value > lml_critical_value(0.05))

    return (
        f"Where the variance grows with the level, it rejects a linear model {size('as_run')}% of "
        f"the time at 5%, and Appendix B's statistic {size('robust')}%. At 5%, print rejects "
        f"linearity for {rejections(readings.printed)} pairs, and we do for "
        f"{rejections(readings.described)}."
    )


FINDINGS = [
    Finding(
        "table1",
        covers="nothing",
        cause="found",
        title="The limit in Proposition 1 lacks a term",
        text=(
            "The table replicates, but the printed limit does not give it. The integral of B² dB "
            "is B(1)³/3 less the integral of B, and the second term is missing."
        ),
    ),
    Finding(
        "table2",
        covers="repaired",
        cause="found",
        title="The critical values are for de-meaned series, and for another SupLRh",
        text=(
            "The text has raw series and the uncentred covariance. The application de-means its "
            "data, so the values suit it."
        ),
    ),
    Finding(
        "table2",
        covers="misprinted",
        cause="found",
        title="A misprint in SupLRh's 15% point",
        text="It repeats the entry of SupLM.",
    ),
    Finding(
        "table2",
        covers="remaining",
        cause="narrowed",
        title="SupLM is printed too high at n = 200",
        text=(
            "It is a function of SupW, and the printed SupW does not give it: the multiplier "
            "seems to be larger than T. No other table uses it."
        ),
        where={"test": "sup_lm", "T": 200},
    ),
    Finding(
        "table2",
        covers="remaining",
        cause="unknown",
        title="SupLRh is printed too high at n = 200",
        text="Centring closes only part of the gap there.",
        where={"test": "sup_lrh"},
    ),
    Finding(
        "table3",
        covers="repaired",
        cause="found",
        title="The printed sizes meet critical values of another case",
        text=(
            "Raw series are compared with values for de-meaned ones, which makes F2 look "
            "conservative."
        ),
        quote=_quote_f2_size,
    ),
    Finding(
        "table4 table4_demeaned",
        covers="repaired",
        cause="found",
        title="The power of KSS is not size-corrected",
        text=(
            "With the critical value for raw data KSS has more power than SupLR for a wide band, "
            "so SupLR's lead over it is an artefact. Its lead over ADF is not."
        ),
        where={"test": "kss"},
        quote=_quote_wide_band_powers,
    ),
    Finding(
        "table4",
        covers="repaired",
        cause="found",
        title="SupLRh's power needs the centred covariance too",
        text="That is the statistic of Table 2.",
        where={"test": "sup_lrh"},
    ),
    Finding(
        "table4",
        covers="misprinted",
        cause="found",
        title="A misprint in SupLRh's power",
        text="Its twin at the smaller γ is far lower.",
    ),
    Finding(
        "table4 table4_diagnosis",
        covers="remaining",
        cause="narrowed",
        title="Every test has a little less power than printed",
        text=(
            "So the gap lies in the process. A larger intercept closes it, as does a slightly "
            "longer sample. Both are fitted numbers with no support in the text, and we adopt "
            "neither."
        ),
        quote=_quote_power_gaps,
    ),
    Finding(
        "table5",
        covers="repaired",
        cause="found",
        title="Table 5 mixes three sample ends, and has short fixed windows",
        text=(
            "Its KPSS evidence against stationarity is an artefact of the short window. The "
            "verdicts of ADF and PP hardly change."
        ),
        quote=_quote_kpss_rejections,
    ),
    Finding(
        "table5",
        covers="remaining",
        cause="narrowed",
        title="A few statistics stay apart",
        text="The data are of another vintage, and the windows are inferred.",
    ),
    Finding(
        "table6 table6_size",
        covers="remaining",
        cause="narrowed",
        title="The robust LML has the wrong variance",
        text=(
            "The reconstruction gives the size of the printed statistics, though few of their "
            "digits. The very large values for the European pairs are an artefact, and the "
            "evidence of nonlinearity is much weaker than printed."
        ),
        where={"test": "lml", "series": HETEROSKEDASTIC},
        quote=_quote_lml_size,
    ),
    Finding(
        "table6",
        covers="repaired",
        cause="found",
        title="LML comes back with the wrong variance",
        text="Those statistics are among the largest in the table, and are artefacts.",
        where={"test": "lml"},
    ),
    Finding(
        "table6",
        covers="remaining",
        cause="narrowed",
        title="The other statistics move with the vintage",
        text="The gaps are widest for the pairs with the lira and the francs.",
    ),
    Finding(
        "table7",
        covers="misprinted",
        cause="found",
        title="A misprint in a threshold's standard error",
        text="It lacks a digit beside the others.",
    ),
    Finding(
        "table7",
        covers="remaining",
        cause="narrowed",
        title="The likelihood is nearly flat in the speed and has several peaks",
        text=(
            "A local search on slightly different data ends elsewhere, and where the threshold "
            "moves the rest moves with it. The speeds should not be read closely."
        ),
    ),
    Finding(
        "table8",
        covers="repaired",
        cause="found",
        title="The FRF/DEM half-lives lack the lagged difference",
        text="Large shocks fade faster in either reading.",
    ),
    Finding(
        "table8",
        covers="remaining",
        cause="narrowed",
        title="Single half-lives are a month off",
        text="They come from Table 7's rounded estimates, which can tip a whole number of months.",
    ),
    Finding(
        "text4_4",
        covers="remaining",
        cause="narrowed",
        title="The outer regime's half-lives are a month longer",
        text=(
            "By the definition that gives Table 8. The printed ones would follow without the "
            "lagged difference."
        ),
    ),
]
"""What we learnt about each table. A cell that differs belongs to the first that covers it."""
