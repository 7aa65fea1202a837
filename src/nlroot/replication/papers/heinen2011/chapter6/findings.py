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


FINDINGS = [
    Finding(
        "table6_1",
        covers="repaired",
        cause="narrowed",
        title="The short-memory test was run with the chapter's own detector",
        text="It fails under long memory in either reading.",
    ),
    Finding(
        "table6_1",
        covers="remaining",
        cause="unknown",
        title="Its reconstructed size is a little low",
        text="The test fails under long memory all the same.",
    ),
    Finding(
        "table6_2 table6_3 table6_4",
        covers="repaired",
        cause="narrowed",
        title="The printed procedure does not give the sizes",
        text="With a scale simulated for it, it has about its nominal size, so the ranking of the "
        "three boundaries belongs to the reconstruction alone.",
    ),
    Finding(
        "table6_2 table6_3 table6_4 table6_5 table6_2_diagnosis",
        covers="remaining",
        cause="narrowed",
        title="The reconstructed sizes act as if the boundary were slightly lower",
        text="That is within what simulating its scale could cause. It is a diagnosis: we adopt no "
        "factor.",
        quote=_scale,
    ),
    Finding(
        "table6_5",
        covers="repaired",
        cause="narrowed",
        title="Estimating d costs size",
        text="Print fits an estimate from the whole series, which a monitor does not have. The "
        "library's monitor allows for the estimation.",
        quote=_estimated_size,
    ),
    Finding(
        "table6_6 table6_7 table6_8",
        covers="repaired",
        cause="found",
        title="The printed procedure does not give the delays",
        text=(
            "As described, alarms cluster where the boundary dips. The printed pattern holds for "
            "the reconstruction. Its negative delays are no misprints: false alarms count as "
            "negative."
        ),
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
        "text6_4",
        covers="repaired",
        cause="found",
        title="The CUSUM of squares ran on the price level",
        text="So the printed statistic and its break are not about inflation.",
    ),
    Finding(
        "text6_4",
        covers="remaining",
        cause="narrowed",
        title="The alarm's date is not confirmed",
        text="There is an alarm in both readings. The reconstructed detector all but touches its "
        "boundary much earlier, so the date turns on the boundary's scale.",
        quote=_earliest_alarm,
    ),
]
"""The chapter's findings. A cell that differs belongs to the first one that covers it."""
