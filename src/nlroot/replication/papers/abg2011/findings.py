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
    return f"The printed powers imply {kss}, and {f_nl}."


def _linearity_sizes(readings: Readings) -> str:
    printed = quoted(readings.described.all("linearity_size", test="lin_printed"))
    ours = quoted(readings.described.all("linearity_size", test="lin_mtstar"))
    return f"At 5% its mean size is {printed}%, and {ours}% with 6 and n − 7."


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
            "Equation (47) then raises 1 + y² + 4y to a fractional power, and that base is "
            "negative for y between −2 − √3 and −2 + √3. We reproduce the printed powers when the "
            "series is allowed to turn complex, as some matrix languages do without a warning. If "
            "they were computed so, they do not describe a real asymmetric process. We have not "
            "seen the authors' program."
        ),
        quote=_asymmetry,
    ),
    Finding(
        "table4",
        covers="misprinted",
        cause="found",
        title="Three entries of Table 4 seem to be misprinted",
        text="Two neighbouring entries look swapped, and one stands far above those around it.",
    ),
    Finding(
        "table4 table4_diagnosis",
        covers="remaining",
        cause="narrowed",
        title="The paper's critical values for KSS and F_NL seem to be a little stricter",
        text="The paper prints neither critical value. One value for each test roughly fits every "
        "part of the table. The divisor of the variance cannot be the whole cause, since its "
        "effect would fade with T. The values would be fitted numbers, so we do not adopt them.",
        where={"test": ("kss", "f_nl")},
        quote=_implied_values,
    ),
    Finding(
        "table4",
        covers="remaining",
        cause="unknown",
        title="A few powers of QEM differ slightly",
        text="So few differences among so many cells may be due to chance.",
        where={"test": "qem"},
    ),
    Finding(
        "table4",
        covers="nothing",
        cause="found",
        title="A later version does not claim a gain in power in its abstract",
        text='We judge the working paper of 2011. A later version is "The univariate MT-STAR model '
        'and a new linearity and unit root test procedure" (hal-01310518). Its abstract says that '
        "the test's power is evaluated, and does not say that it exceeds that of other tests. We "
        "have read only that abstract.",
    ),
    Finding(
        "table1 table4",
        covers="nothing",
        cause="found",
        title="QEM is the same statistic as Heinen's F*",
        text="Both are the F statistic for the third, fifth and seventh powers of the lagged "
        "level: equation (41) here, and (2.18) in Heinen's thesis. This paper says that it extends "
        "the work of Donauer, Heinen and Sibbertsen, whose TSTAR is the MT-STAR with k = 0. The "
        "two tests share their critical values, and the columns of Table 4 for k = 0 also give the "
        "power of F*.",
    ),
    Finding(
        "linearity_size text6_linearity",
        covers="nothing",
        cause="found",
        title="Equation (33) has the degrees of freedom of a larger regression",
        text="It prints 12 and T − 14, which would fit an autoregression of order two. The "
        "regression that the text describes tests six terms among seven. With the printed degrees "
        "of freedom the test rejects far too seldom.",
        quote=_linearity_sizes,
    ),
    Finding(
        "text6_1",
        covers="repaired",
        cause="found",
        title="The effective rate's statistics seem to test the lagged difference too",
        text="The printed τ of 7.48 implies a W_nl of 3.74 if y³ has a negative slope, and not "
        "the printed 14.57. That needs no data. We reproduce the printed QEM, W_nl and F_NL with "
        "an F statistic that also tests the lagged difference, and so rejects for short-run "
        "correlation. As the text defines them, none of the five tests rejects a unit root at 5% "
        "on our series. KSS is on the border at 10%, as it is in print.",
    ),
    Finding(
        "text6_2",
        covers="remaining",
        cause="narrowed",
        title="The dollar rates are rebuilt",
        text="We could not find the authors' file, and QEM is sensitive to the extreme months.",
    ),
    Finding(
        "text6_3",
        covers="repaired",
        cause="found",
        title="The rates against the euro seem to be nominal",
        text=(
            "The paper calls them real, but we reproduce its statistics with nominal rates. QEM "
            "rejects for Canada and the UK with real rates too."
        ),
    ),
    Finding(
        "text6_3",
        covers="remaining",
        cause="unknown",
        title="We cannot reproduce South Africa's statistic",
        text="The paper does not say how it treated that series.",
    ),
    Finding(
        "text6_3",
        covers="nothing",
        cause="unknown",
        title="QEM rejects for the Swiss franc too",
        text="Section 6.3 reports no evidence against a unit root in that rate.",
        quote=_switzerland,
    ),
]
"""Our explanations. A cell that differs from print belongs to the first one that covers it."""
