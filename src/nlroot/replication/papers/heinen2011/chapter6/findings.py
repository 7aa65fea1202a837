"""Where our numbers depart from those of chapter 6, and why."""

from nlroot.replication.exhibits.findings import Finding, Readings, quoted


def _scale(readings: Readings) -> str:
    ratio = quoted(readings.described.all("table6_2_diagnosis"))
    return f"On average print implies {ratio} times our scale."


def _estimated_size(readings: Readings) -> str:
    ours = quoted(readings.described.all("table6_5"))
    printed = quoted(readings.printed.all("table6_5"))
    return f"The mean size is {ours}% as described, against {printed}% in print."


def _earliest_alarm(readings: Readings) -> str:
    month = quoted(readings.reconstructed.unprinted("text6_4", quantity="earliest"))
    return f"With a scale two standard errors lower, it comes in month {month}."


def _alarms_at_other_levels(readings: Readings) -> str:
    at_five = quoted(readings.reconstructed.all("text6_4_alarms", quantity="held", alpha=0.05))
    at_ten = quoted(readings.reconstructed.all("text6_4_alarms", quantity="held", alpha=0.1))
    return f"The reconstruction has month {at_five} at 5%, and month {at_ten} at 10%."


def _gain_over_other_boundaries(readings: Readings) -> str:
    table = "table6_6_chance_gain"
    early = quoted(readings.described.all(table, contrast=("b3", "b6"), rho=0.3))
    late = quoted(readings.described.all(table, contrast=("b3", "b6"), rho=0.7))
    return f"Its mean gain is {early} percentage points for ρ = 0.3, and {late} for ρ = 0.7."


def _late_break_gain(readings: Readings) -> str:
    gain = quoted(readings.described.all("table6_6_chance_gain", contrast="date"))
    return f"The latest break raises it over the earliest by {gain} percentage points on average."


FINDINGS = [
    Finding(
        "table6_1 table6_2 table6_3 table6_4 table6_6 table6_7 table6_8",
        covers="repaired",
        cause="narrowed",
        title="The procedure as described gives neither the sizes nor the delays",
        text="As described, the boundary falls to zero just above t = e, and alarms gather there. "
        "Several changes together reproduce most of the printed numbers, including the negative "
        "delays, in which false alarms count. They do not identify the authors' program, since "
        "another boundary fits as well, and the alarm at 1% in section 6.4 is not reproduced.",
    ),
    Finding(
        "table6_1",
        covers="remaining",
        cause="unknown",
        title="The short-memory test's reconstructed size is a little low",
        text="The test is far oversized under long memory in print and in both of our readings.",
    ),
    Finding(
        "table6_2 table6_3 table6_4 table6_2_diagnosis",
        covers="remaining",
        cause="narrowed",
        title="The reconstructed sizes act as if the boundary were slightly lower",
        text="That is within what simulating its scale could cause. It is a diagnosis: we adopt no "
        "factor.",
        quote=_scale,
    ),
    Finding(
        "table6_5",
        covers="remaining",
        cause="unknown",
        title="Our sizes with d estimated are not the printed ones",
        text=(
            "The printed sizes are close to those for a known d, and an estimate from the history "
            "raises ours. We tried four ways to estimate d or to use the estimate. An estimate "
            "from the whole series, which a monitor does not have, fits some cells and spoils "
            "others, so we keep no reconstruction. The library's monitor allows for the "
            "estimation."
        ),
        quote=_estimated_size,
    ),
    Finding(
        "table6_6 table6_7 table6_8",
        covers="remaining",
        cause="narrowed",
        title="Some reconstructed delays are too long",
        text=(
            "They gather at the largest d0, and point the same way as the sizes: to a slightly "
            "lower boundary."
        ),
    ),
    Finding(
        "table6_6_chance_gain",
        covers="nothing",
        cause="found",
        title="A later break shortens the mean delay, but hardly speeds the alarm",
        text=(
            "Section 6.3 notes that the mean delay is shorter after a later break, as its tables "
            "show. That follows from how the mean is taken, since more false alarms count as "
            "negative delays, and more long delays are cut off by the horizon. The chance of an "
            "early alarm, given none before the break, is free of both effects. We take it with a "
            "boundary that does not fall."
        ),
        quote=_late_break_gain,
    ),
    Finding(
        "table6_6_chance_gain",
        covers="nothing",
        cause="found",
        title="The boundary b5 is better for late breaks, and worse for early ones",
        text="The thesis ranks its boundaries by their size alone. At equal size, b3 and b6 start "
        "lower than b5 and end higher, which shifts the chance of an early alarm.",
        quote=_gain_over_other_boundaries,
    ),
    Finding(
        "text6_4",
        covers="repaired",
        cause="found",
        title="The CUSUM of squares is reproduced on the price level",
        text="The printed statistic and its break are those of the cumulated series. Inflation "
        "itself gives another statistic and a much later break.",
    ),
    Finding(
        "text6_4",
        covers="remaining",
        cause="narrowed",
        title="The alarm's date at 1% is not reproduced",
        text=(
            "There is an alarm in both readings. As described, it comes where the boundary falls "
            "to zero. The reconstructed detector all but touches its boundary much earlier, so "
            "that its date turns on the boundary's scale."
        ),
        quote=_earliest_alarm,
    ),
    Finding(
        "text6_4_alarms",
        covers="nothing",
        cause="narrowed",
        title="The reconstructed monitor gives the alarm at 5% and 10%",
        text="Section 6.4 puts both alarms in month 54, and the statistic (6.3) raises them years "
        "later. The reconstruction was chosen to fit the simulated tables, so this is separate "
        "evidence that it is close to what was run.",
        quote=_alarms_at_other_levels,
    ),
]
"""The chapter's findings. A cell that differs belongs to the first one that covers it."""
