"""Where our numbers depart from the chapter's, and why."""

from nlroot.replication.exhibits.findings import Finding, Readings, quoted


def _scale(r: Readings) -> str:
    return (
        f"On average print implies {quoted(r.described.all('table6_2_diagnosis'))} times our scale."
    )


def _estimated_size(r: Readings) -> str:
    ours, printed = (quoted(n.all("table6_5")) for n in (r.described, r.printed))
    return f"The mean size is {ours}% as described, against {printed}% in print."


def _earliest_alarm(r: Readings) -> str:
    month = quoted(r.reconstructed.unprinted("text6_4", quantity="earliest"))
    return f"With a scale two standard errors lower, it comes in month {month}."


FINDINGS = [
    Finding(
        "table6_1",
        "repaired",
        "narrowed",
        "The short-memory test was run with the chapter's own detector",
        "It fails under long memory in either reading.",
    ),
    Finding(
        "table6_1",
        "remaining",
        "unknown",
        "Its reconstructed size is a little low",
        "The test fails under long memory all the same.",
    ),
    Finding(
        "table6_2 table6_3 table6_4",
        "repaired",
        "narrowed",
        "The printed procedure does not give the sizes",
        "With a scale simulated for it, it has about its nominal size, so the ranking of the "
        "three boundaries belongs to the reconstruction alone.",
    ),
    Finding(
        "table6_2 table6_3 table6_4 table6_5 table6_2_diagnosis",
        "remaining",
        "narrowed",
        "The reconstructed sizes act as if the boundary were slightly lower",
        "That is within what simulating its scale could cause. It is a diagnosis: we adopt no "
        "factor.",
        quote=_scale,
    ),
    Finding(
        "table6_5",
        "repaired",
        "narrowed",
        "Estimating d costs size",
        "Print fits an estimate from the whole series, which a monitor does not have. The "
        "library's monitor allows for the estimation.",
        quote=_estimated_size,
    ),
    Finding(
        "table6_6 table6_7 table6_8",
        "repaired",
        "found",
        "The printed procedure does not give the delays",
        "As described, alarms cluster where the boundary dips. The printed pattern holds for the "
        "reconstruction. Its negative delays are no misprints: false alarms count as negative.",
    ),
    Finding(
        "table6_6 table6_7 table6_8",
        "remaining",
        "narrowed",
        "Some reconstructed delays are too long",
        "They gather at the largest d0, and point the same way as the sizes: to a slightly lower "
        "boundary.",
    ),
    Finding(
        "text6_4",
        "repaired",
        "found",
        "The CUSUM of squares ran on the price level",
        "So the printed statistic and its break are not about inflation.",
    ),
    Finding(
        "text6_4",
        "remaining",
        "narrowed",
        "The alarm's date is not confirmed",
        "There is an alarm in both readings. The reconstructed detector all but touches its "
        "boundary much earlier, so the date turns on the boundary's scale.",
        quote=_earliest_alarm,
    ),
]
