"""Where our numbers depart from those of chapter 5, and why."""

from nlroot.replication.exhibits.findings import Finding, Readings, quoted


def _large_sigma(readings: Readings) -> str:
    t = quoted(readings.described.all("figure5_5", sigma=10))
    rate = quoted(readings.described.all("figure5_6", sigma=10, alpha=0.05))
    return f"At σ = 10 the median t ratio is {t}, and {rate}% of series are rejected at 5%."


def _plateau(readings: Readings) -> str:
    low = quoted(readings.described.all("figure5_11", sigma=0.01, alpha=0.05))
    high = quoted(readings.described.all("figure5_11", sigma=1, alpha=0.05))
    return f"At 5% it rejects {low}% of the time for σ = 0.01, and {high}% for σ = 1."


FINDINGS = [
    Finding(
        "figure5_4 figure5_5 figure5_6",
        covers="nothing",
        cause="found",
        title="The medians for a large σ are not those of the thesis",
        text=(
            "For a large σ the median slope and its error both go to 0, and the median t ratio to "
            "−√(T − 1). The slope tends to the −1 of Theorem 5.2.1(ii) only for the few walks "
            "that stay below their start."
        ),
        quote=_large_sigma,
    ),
    Finding(
        "figure5_9 figure5_11",
        covers="nothing",
        cause="narrowed",
        title="The peak in rejections is a wide plateau",
        text=(
            "On a long linear axis it looks like the narrow peak that the thesis describes. "
            "The warning against testing wrongly transformed data stands."
        ),
        quote=_plateau,
    ),
]
"""The chapter's findings. A cell that differs belongs to the first one that covers it."""
