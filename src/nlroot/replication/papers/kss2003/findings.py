"""Where our numbers depart from the paper's, and why."""

from nlroot.replication.exhibits.findings import Finding, Readings, quoted


def _eg_size(readings: Readings) -> str:
    ours = quoted(readings.described.all("table2", test="eg", T=50))
    printed = quoted(readings.printed.all("table2", test="eg", T=50))
    return f"At T = 50 its mean size is {ours}%, against {printed}% in print."


FINDINGS = [
    Finding(
        "table2 table3 table4",
        covers="repaired",
        cause="found",
        title="EG was not run as described",
        text=(
            "Its printed size and power are too low. So EG is not undersized, and KSS's lead over "
            "it is smaller than printed."
        ),
        where={"test": "eg"},
        quote=_eg_size,
    ),
    Finding(
        "table3",
        covers="misprinted",
        cause="found",
        title="A misprint in EG's power",
        text="It exceeds its neighbour at a larger θ.",
    ),
    Finding(
        "table2 table3 table4",
        covers="remaining",
        cause="narrowed",
        title="The rule for EG is only approximate",
        text="It overshoots for the sizes, and where the raw series seldom changes sign.",
        where={"test": "eg"},
    ),
    Finding(
        "table2 table3 table4",
        covers="remaining",
        cause="narrowed",
        title="Dickey-Fuller's critical values are not printed",
        text=(
            "Ours reject a little more often, mostly in case 1, as they would if the paper's "
            "value were slightly stricter than Fuller's."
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
        title="The persistence figures take the mean too early",
        text="The process is more persistent than they say, which changes no conclusion.",
    ),
    Finding(
        "table5",
        covers="remaining",
        cause="narrowed",
        title="Most interest rates are substitutes",
        text="Few of the paper's instruments could be had, so these gaps do not count against it.",
        where={"series": "real_interest_rate"},
    ),
    Finding(
        "table5",
        covers="remaining",
        cause="narrowed",
        title="The exchange rates are of another vintage",
        text="The unit-root statistics come near. The ARCH test and the estimates of θ are more "
        "sensitive to the data and to the lags kept.",
        where={"series": "real_exchange_rate"},
    ),
]
"""Our explanations. A cell that differs from print belongs to the first one that covers it."""
