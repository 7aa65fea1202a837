"""Where our numbers depart from the paper's, and why."""

from scipy.special import chdtri

from nlroot.replication.exhibits.findings import Finding, Readings, how_many, quoted
from nlroot.replication.papers.bbc2010.diagnosis import CANDIDATES
from nlroot.replication.papers.bbc2010.series import HETEROSKEDASTIC
from nlroot.replication.papers.common import critical_values as critical


def _f2_size(r: Readings) -> str:
    ours, printed = (
        quoted(n.all("table3", test="f2", alpha=0.05)) for n in (r.described, r.printed)
    )
    return f"The mean size of F2 is {ours}% as described, against {printed}% in print."


def _wide_band(r: Readings) -> str:
    def powers(table: str) -> str:
        means = (
            quoted(r.described.all(table, test=t, **{"lambda": 10}))
            for t in ("sup_lr", "kss", "f2")
        )
        return "{}% for SupLR, {}% for KSS and {}% for F2".format(*means)

    return (
        f"At λ = 10 the mean power is {powers('table4')} on raw series, and "
        f"{powers('table4_demeaned')} on de-meaned ones."
    )


def _candidates(r: Readings) -> str:
    gaps = (quoted(r.described.all("table4_diagnosis", candidate=c, gamma=200)) for c in CANDIDATES)
    return (
        "On the half of the table that was held back, the mean gap is {} points as stated, {} with "
        "the larger intercept and {} with the longer sample."
    ).format(*gaps)


def _kpss(r: Readings) -> str:
    counts = (
        how_many(n.all("table5", test="kpss"), lambda value: value > critical.KPSS[0.05][2])
        for n in (r.printed, r.reconstructed, r.described)
    )
    return "KPSS rejects for {} pairs in print, {} reconstructed and {} as described.".format(
        *counts
    )


def _lml_size(r: Readings) -> str:
    sizes = (
        quoted(r.described.all("table6_size", form=form, growth=lambda g: g > 0))
        for form in ("as_run", "robust")
    )
    rejected = (
        how_many(n.all("table6", test="lml"), lambda value: value > chdtri(2, 0.05))
        for n in (r.printed, r.described)
    )
    return (
        "Where the variance grows with the level, it rejects a linear model {}% of the time at 5%, "
        "and Appendix B's statistic {}%. At 5%, print rejects linearity for {} pairs, and "
        "we do for {}."
    ).format(*sizes, *rejected)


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
        quote=_f2_size,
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
        quote=_wide_band,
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
        quote=_candidates,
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
        quote=_kpss,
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
        quote=_lml_size,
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
