"""Where our numbers depart from those of chapter 2, and why."""

from nlroot.replication.exhibits.findings import Finding, Readings, how_many, quoted
from nlroot.replication.exhibits.numbers import Numbers


def _power_by_case(readings: Readings) -> str:
    def three_cases(numbers: Numbers) -> str:
        powers = [numbers.all("table2_8", phi=0.9, kappa=0.5, case=case) for case in (1, 2, 3)]
        return ", ".join(quoted(power) for power in powers)

    ours = three_cases(readings.described)
    printed = three_cases(readings.printed)
    return f"For φ = 0.9 and κ = 0.5 the three cases have {printed} in print, and truly {ours}."


def _spreads(readings: Readings) -> str:
    above = how_many(readings.described.all("figure2_5"), lambda ratio: ratio >= 1)
    return f"The TSTAR's spread is the larger one in {above} designs."


def _linearity_curve(readings: Readings) -> str:
    powers = readings.described.all("figure2_8 figure2_9", alpha=0.05)
    ascending = sorted(powers, key=lambda power: power.value)
    highest = [ascending[-1]] if ascending else []
    return f"The linearity test's power at 5% reaches {quoted(highest)}% at most."


FINDINGS = [
    Finding(
        "table2_1",
        covers="remaining",
        cause="unknown",
        title="Table 2.1 does not replicate",
        text=(
            "Its design is unstated, and runaway fits drive the moments. As printed, γ is "
            "estimated better for the smaller σ, against the chapter's own argument, so the "
            "columns may be swapped. Ours shows the problem that the chapter describes."
        ),
    ),
    Finding(
        "table2_4 table2_5",
        covers="repaired",
        cause="found",
        title="The tables' φ is not that of the model's equation",
        text="The test's power is as printed for the process that was run.",
    ),
    Finding(
        "table2_6 table2_8",
        covers="misprinted",
        cause="found",
        title="Misprints in Tables 2.6 and 2.8",
        text="A critical value repeats another, and two powers have lost a digit.",
    ),
    Finding(
        "table2_8",
        covers="repaired",
        cause="found",
        title="Cases 2 and 3 use the critical value of case 1",
        text="So power seems to rise with de-meaning and de-trending, where it falls.",
        quote=_power_by_case,
    ),
    Finding(
        "table2_9 table2_10",
        covers="repaired",
        cause="found",
        title="The small errors are larger than stated",
        text="With that and the one critical value, the power for small errors is much overstated.",
    ),
    Finding(
        "table2_8",
        covers="remaining",
        cause="unknown",
        title="A power is a hair below 100%",
        text="It bears on nothing.",
    ),
    Finding(
        "table2_11 table3_10",
        covers="repaired",
        cause="narrowed",
        title="The two models seem to be fitted to different series",
        text=(
            "The ESTAR's numbers are cited from other studies, so the lower printed σ of the "
            "TSTAR is no comparison on one series."
        ),
    ),
    Finding(
        "table2_11 table3_10",
        covers="remaining",
        cause="unknown",
        title="The printed speed of the TSTAR does not come back",
        text="The de-meaned series gives its slope and the size of its speed, but no more.",
    ),
    Finding(
        "text2_4",
        covers="remaining",
        cause="unknown",
        title="The double logistic fit does not come back",
        text="Ours has its thresholds far apart, and an abrupt transition.",
    ),
    Finding(
        "figure2_5",
        covers="nothing",
        cause="unknown",
        title="The TSTAR's advantage is not confirmed",
        text=(
            "The thesis has every ratio below 1. For a small σ the two transition functions are "
            "the same to first order, so neither can be much better identified there."
        ),
        quote=_spreads,
    ),
    Finding(
        "figure2_6 figure2_7 figure2_8 figure2_9",
        covers="nothing",
        cause="unknown",
        title="The power curves are not confirmed",
        text=(
            "The text has both tests' power rising to 100% as σ grows from zero. With the "
            "captions' parameters a small σ leaves a stationary AR(1), against which the "
            "unit-root test has full power."
        ),
        quote=_linearity_curve,
    ),
]
"""The chapter's findings. A cell that differs belongs to the first one that covers it."""
