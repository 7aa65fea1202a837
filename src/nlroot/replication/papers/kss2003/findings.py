"""Where our numbers depart from the paper's, and why."""

from nlroot.replication.exhibits.findings import Finding, Readings, quoted


def _eg_size(readings: Readings) -> str:
    ours = quoted(readings.described.all("table2", test="eg", T=50))
    printed = quoted(readings.printed.all("table2", test="eg", T=50))
    return f"At T = 50 its mean size is {ours}%, against {printed}% in print."


def _lowest_speeds(readings: Readings) -> str:
    def estimate(series: str, country: str) -> str:
        keys = {"series": series, "country": country, "quantity": "estimate"}
        return quoted(readings.printed.all("table5", **keys))

    return (
        f"It prints {estimate('real_interest_rate', 'uk')} for the UK's interest rate, and "
        f"{estimate('real_exchange_rate', 'japan')} for the yen."
    )


def _detrended_yen(readings: Readings) -> str:
    adf = quoted(readings.described.all("footnote12", country="japan", test="adf"))
    kss = quoted(readings.described.all("footnote12", country="japan", test="kss"))
    return f"For the yen we have {adf} for ADF and {kss} for KSS."


FINDINGS = [
    Finding(
        "table2 table3 table4",
        covers="repaired",
        cause="narrowed",
        title="The printed EG rejects less often than the F test",
        text=(
            "Most of the printed rates are consistent with a statistic that uses the null model's "
            "variance, and does not reject if the raw series keeps its sign. We have not seen the "
            "authors' program. Section 3 says that EG is undersized in small samples, which is "
            "true of the printed table. We find that for a raw series only, and the lead of KSS "
            "over EG is smaller than printed."
        ),
        where={"test": "eg"},
        quote=_eg_size,
    ),
    Finding(
        "table3",
        covers="misprinted",
        cause="found",
        title="One power of EG seems to be a misprint",
        text="It exceeds the power at the next larger θ. The error may be in our scanned copy.",
    ),
    Finding(
        "table2 table3 table4",
        covers="remaining",
        cause="narrowed",
        title="Our reconstruction of EG is only approximate",
        text="It rejects less often than printed under the null, and where the raw series seldom "
        "changes sign.",
        where={"test": "eg"},
    ),
    Finding(
        "table2 table3 table4",
        covers="remaining",
        cause="narrowed",
        title="Dickey-Fuller's critical values are not printed",
        text=(
            "Our test rejects a little more often, mostly in case 1, as it would if the paper's "
            "critical value were slightly stricter than Fuller's."
        ),
        where={"test": "df"},
    ),
    Finding(
        "table3 table4",
        covers="remaining",
        cause="unknown",
        title="A few powers of KSS differ slightly",
        text="They bear on no conclusion.",
        where={"test": "kss"},
    ),
    Finding(
        "text3",
        covers="repaired",
        cause="found",
        title="The persistence figures match the root at the mean square",
        text="They are consistent with exp(−θy²) at the mean of y², and not with its own mean. The "
        "mean root is higher than printed, which changes no conclusion.",
    ),
    Finding(
        "table5",
        covers="remaining",
        cause="narrowed",
        title="Most interest rates are substitutes",
        text="We could find only two of the paper's eleven interest rates, and those in another "
        "vintage. So these gaps do not count against the paper.",
        where={"series": "real_interest_rate"},
    ),
    Finding(
        "table5",
        covers="remaining",
        cause="narrowed",
        title="The exchange rates are of another vintage",
        text="The unit-root statistics are close to the printed ones. The ARCH test and the "
        "estimates of θ are more sensitive to the data and to the lags kept.",
        where={"series": "real_exchange_rate"},
    ),
    Finding(
        "table5",
        covers="nothing",
        cause="found",
        title="Two more estimates of θ lie outside the stated range",
        text="Section 4 puts the estimates between 0.01 and 0.1, apart from Japan's interest rate "
        "and the negative one for the Canadian dollar. Table 5 has two others that are slightly "
        "lower, which changes no conclusion.",
        quote=_lowest_speeds,
    ),
    Finding(
        "footnote12",
        covers="nothing",
        cause="unknown",
        title="We reproduce three of the four decisions for the de-trended rates",
        text="Footnote 12 says that KSS and ADF both reject a unit root for the de-trended yen, "
        "and that neither does for the Canadian dollar. With the lag rule of section 4, our ADF "
        "does not reject for the yen, even at 10%. The footnote gives no statistics, lags or "
        "level, and ADF does reject with other lags, so this does not count against the paper.",
        quote=_detrended_yen,
    ),
]
"""Our explanations. A cell that differs from print belongs to the first one that covers it."""
