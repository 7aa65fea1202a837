"""Where our numbers depart from the paper's, and why."""

from nlroot.replication.exhibits.findings import Finding, Readings, quoted


def _asymmetry(readings: Readings) -> str:
    qem = quoted(readings.described.all("table4_asymmetric", test="qem"))
    kss = quoted(readings.described.all("table4_asymmetric", test="kss"))
    return f"For k = 1 the mean power is {qem}% for QEM and {kss}% for KSS."


def _implied_values(readings: Readings) -> str:
    def compared(test: str, name: str) -> str:
        values = readings.described.all("table4_diagnosis", test=test)
        ours = [value for value in values if value.keys["part"] == "ours"]
        implied = [value for value in values if value.keys["part"] != "ours"]
        return f"{quoted(implied)} for {name}, where we use {quoted(ours)}"

    kss = compared("kss", "KSS")
    f_nl = compared("f_nl", "F_NL")
    return f"Print implies {kss}, and {f_nl}."


def _switzerland(readings: Readings) -> str:
    keys = {"country": "switzerland", "case": "2_or_3", "test": "qem"}
    nominal = quoted(readings.reconstructed.unprinted("text6_3", **keys))
    real = quoted(readings.described.unprinted("text6_3", **keys))
    return f"De-meaned, QEM is {nominal} for the nominal rate and {real} for the real one."


FINDINGS = [
    Finding(
        "table4 table4_asymmetric",
        covers="nothing",
        cause="found",
        title="The process for k = 4 has no real value",
        text=(
            "It raises 1 + y² + 4y to a fractional power, and that is negative for y between −2 − "
            "√3 and −2 + √3. The printed numbers come back, oddities included, when the series "
            "turns complex, as some matrix languages allow silently. Those columns say nothing "
            "about asymmetry."
        ),
        quote=_asymmetry,
    ),
    Finding(
        "table4",
        covers="misprinted",
        cause="found",
        title="Misprints in Table 4",
        text="Two neighbours look swapped, and one entry stands far above those around it.",
    ),
    Finding(
        "table4 table4_diagnosis",
        covers="remaining",
        cause="narrowed",
        title="The paper's critical values for KSS and F_NL seem to be a little stricter",
        text="It prints neither. About one value for each fits every part of the table. The "
        "variance's divisor cannot be the whole cause, since its effect would fade with T. The "
        "values would be fitted numbers, so we do not adopt them.",
        where={"test": ("kss", "f_nl")},
        quote=_implied_values,
    ),
    Finding(
        "table4",
        covers="remaining",
        cause="unknown",
        title="A few powers of QEM differ slightly",
        text="So few may be chance.",
        where={"test": "qem"},
    ),
    Finding(
        "text6_1",
        covers="repaired",
        cause="found",
        title="The euro's statistics test the lagged difference too",
        text="They reject for short-run correlation. No test of the unit root rejects it, so the "
        "paper's main empirical result falls.",
    ),
    Finding(
        "text6_2",
        covers="remaining",
        cause="narrowed",
        title="The dollar rates are rebuilt",
        text="The authors' file is lost, and QEM is sensitive to the extreme months.",
    ),
    Finding(
        "text6_3",
        covers="repaired",
        cause="found",
        title="The rates against the euro are nominal",
        text=(
            "The paper calls them real. Its rejections for Canada and the UK hold for real rates "
            "too."
        ),
    ),
    Finding(
        "text6_3",
        covers="remaining",
        cause="unknown",
        title="South Africa's statistic does not come back",
        text="The paper does not say how it treated that series.",
    ),
    Finding(
        "text6_3",
        covers="nothing",
        cause="unknown",
        title="The Swiss franc rejects too",
        text="The text reports no evidence for it.",
        quote=_switzerland,
    ),
]
"""Our explanations. A cell that differs from print belongs to the first one that covers it."""
