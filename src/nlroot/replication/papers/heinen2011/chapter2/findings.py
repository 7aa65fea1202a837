"""Where our numbers depart from those of chapter 2, and why."""

from nlroot.replication.exhibits.findings import Finding, Readings, how_many, quoted
from nlroot.replication.exhibits.numbers import Numbers


def _power_by_case(readings: Readings) -> str:
    def three_cases(numbers: Numbers) -> str:
        powers = [numbers.all("table2_8", phi=0.9, kappa=0.5, case=case) for case in (1, 2, 3)]
        return ", ".join(quoted(power) for power in powers)

    ours = three_cases(readings.described)
    printed = three_cases(readings.printed)
    return (
        f"For φ = 0.9 and κ = 0.5, the printed powers of the three cases are {printed}. With each "
        f"case's own critical value they are {ours}."
    )


def _power_for_small_errors(readings: Readings) -> str:
    printed = quoted(readings.printed.all("table2_9"))
    ours = quoted(readings.described.all("table2_9"))
    return f"The mean power for T = 100 is {printed}% in print, and {ours}% for the stated design."


def _spreads(readings: Readings) -> str:
    simulated = how_many(readings.described.all("figure2_5"), lambda ratio: ratio < 1)
    ratios = readings.described.all("text2_3_precision", quantity="ratio")
    asymptotic = how_many(ratios, lambda ratio: ratio < 1)
    return (
        f"The ratio is below 1 in {simulated} designs of our figure, and in {asymptotic} designs "
        "of the asymptotic table, which also has larger σ."
    )


def _same_fit(readings: Readings) -> str:
    def speed(model: str) -> str:
        return quoted(readings.reconstructed.all("text2_4_regimes", model=model, quantity="speed"))

    return (
        f"On the de-meaned series the speed is {speed('tstar')} in the TSTAR and "
        f"{speed('free_estar')} in the ESTAR."
    )


def _linearity_curve(readings: Readings) -> str:
    powers = readings.described.all("figure2_8 figure2_9", alpha=0.05)
    ascending = sorted(powers, key=lambda power: power.value)
    highest = [ascending[-1]] if ascending else []
    return f"In our figures, the linearity test's power at 5% reaches {quoted(highest)}% at most."


FINDINGS = [
    Finding(
        "table2_1",
        covers="remaining",
        cause="unknown",
        title="We cannot reproduce Table 2.1",
        text=(
            "The thesis does not state its design, and the moments depend on the fits that run "
            "to the bounds of the search. As printed, γ is estimated better for the smaller σ, "
            "against the chapter's own argument, so the columns may be swapped. Our table shows "
            "the problem that the chapter describes."
        ),
    ),
    Finding(
        "table2_4 table2_5",
        covers="repaired",
        cause="found",
        title="The φ of Tables 2.4 and 2.5 is the outer regime's coefficient",
        text=(
            "Equation (2.11) defines φ as what the outer regime adds. The printed powers are "
            "those of the valid test against a TSTAR in which φ is the whole coefficient."
        ),
    ),
    Finding(
        "table2_6 table2_8",
        covers="misprinted",
        cause="found",
        title="Tables 2.6 and 2.8 have three misprints",
        text="A critical value repeats another, and two powers have lost a digit.",
    ),
    Finding(
        "table2_8",
        covers="repaired",
        cause="found",
        title="The powers in cases 2 and 3 are consistent with the critical value of case 1",
        text=(
            "The printed power therefore rises with de-meaning and de-trending, whereas the power "
            "of a test at 5% falls."
        ),
        quote=_power_by_case,
    ),
    Finding(
        "table2_9 table2_10",
        covers="repaired",
        cause="found",
        title="The powers for small errors are consistent with a variance of 0.1",
        text=(
            "The text states a standard deviation of 0.1. We reproduce the tables with ten times "
            "that variance, and with the one critical value of Table 2.8. In the stated design, "
            "F* has much less power than printed."
        ),
        quote=_power_for_small_errors,
    ),
    Finding(
        "table2_8",
        covers="remaining",
        cause="unknown",
        title="One power in Table 2.8 differs slightly near 100%",
        text="No conclusion depends on it.",
    ),
    Finding(
        "text2_3_3_kss",
        covers="nothing",
        cause="found",
        title="F* is the same statistic as the QEM of Addo, Billio and Guégan",
        text=(
            "Both are the F statistic of the third, fifth and seventh powers of the lagged level, "
            "and they differ only in dividing the residual sum of squares by T − 4 or T − 3. So "
            "they have one limit, and at equal size they have the same power. Table 4 of that "
            "paper compares the same test with KSS in other designs."
        ),
    ),
    Finding(
        "table2_11 table3_10",
        covers="repaired",
        cause="narrowed",
        title="The two models seem to be fitted to different series",
        text=(
            "We come near the ESTAR's estimates on the series that starts at zero, and near the "
            "TSTAR's slope only on the de-meaned series. The thesis cites the ESTAR's numbers "
            "from other studies, so the two printed σ may not be comparable."
        ),
    ),
    Finding(
        "table2_11 table3_10",
        covers="remaining",
        cause="unknown",
        title="We cannot reproduce the printed speed of the TSTAR",
        text="The de-meaned series gives nearly the printed slope, and a speed of the same order.",
    ),
    Finding(
        "text2_4_regimes",
        covers="nothing",
        cause="found",
        title="Treated alike, the ESTAR and the TSTAR give the same German fit",
        text=(
            "With φ estimated in both, neither model switches regimes on the series that starts "
            "at zero, and both do on the de-meaned series. The contrast between Figures 2.11 and "
            "2.12 is consistent with the fixed φ and the centring of the series."
        ),
        quote=_same_fit,
    ),
    Finding(
        "text2_4",
        covers="remaining",
        cause="unknown",
        title="We cannot reproduce the double logistic fit",
        text="Our fit has its thresholds far apart, and an abrupt transition.",
    ),
    Finding(
        "figure2_5",
        covers="nothing",
        cause="unknown",
        title="Our Figure 2.5 depends on the bounds of our search",
        text=(
            "The thesis has every ratio below 1, and states no bounds. Our standard deviations "
            "are driven by the fits that run to or near the upper bound of the speed. That bound "
            "is 100 over the mean of y² in the ESTAR, and 100 over the mean of ln(1 + y²) in the "
            "TSTAR, so it is higher for the TSTAR and raises our ratios. Our figure therefore "
            "cannot rank the models. By the information matrices, which need no bounds, the TSTAR "
            "is the more precise for a large σ, but not for a small one."
        ),
        quote=_spreads,
    ),
    Finding(
        "figure2_6 figure2_7 figure2_8 figure2_9",
        covers="nothing",
        cause="unknown",
        title="Our power curves differ from those that the text describes",
        text=(
            "The text has both tests' power rising to 100% as σ grows from zero, and gives no "
            "sample size. With the captions' parameters a small σ leaves a stationary AR(1), "
            "against which the unit-root test has full power. The linearity test comes near 100% "
            "only in a much longer sample than that of our figures."
        ),
        quote=_linearity_curve,
    ),
]
"""The chapter's findings. A cell that differs belongs to the first one that covers it."""
