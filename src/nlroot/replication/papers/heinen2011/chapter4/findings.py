"""Where our numbers depart from those of chapter 4, and why."""

from nlroot.replication.exhibits.findings import Finding, Readings, quoted


def _persistence(readings: Readings) -> str:
    ours = quoted(readings.described.all("table4_5", parameter="phi"))
    return f"In the model of the text, φ averages {ours}."


FINDINGS = [
    Finding(
        "table4_2",
        covers="remaining",
        cause="unknown",
        title="The bootstrap test has more power than is printed",
        text="The printed power levels off below 100%, as it would if some fits had failed. We "
        "have not seen the authors' program.",
    ),
    Finding(
        "table4_3",
        covers="remaining",
        cause="unknown",
        title="We cannot reproduce the numbers of Table 4.3",
        text="Most of its decisions agree with ours, but several printed critical values lie far "
        "beyond anything that the text's two models give. We tried a switching model without "
        "dynamics as the rival. It gave numbers of the printed order, but not the cells.",
    ),
    Finding(
        "table4_4",
        covers="repaired",
        cause="narrowed",
        title="The printed ratios are consistent with φ = −1 in both fits",
        text="The restrictions are not rejected in either reading.",
    ),
    Finding(
        "table4_4",
        covers="remaining",
        cause="unknown",
        title="The fits for Germany and Portugal differ in both readings",
        text="Our series are rebuilt from newer data. We could not check whether that explains it.",
    ),
    Finding(
        "table4_5",
        covers="repaired",
        cause="narrowed",
        title="Two switching fits are consistent with a model without dynamics",
        text="For Japan and Mexico, a switching mean without dynamics gives the printed "
        "probabilities, and its σ is the number printed as σ². The printed φ would then not be "
        "identified. Argentina's probability is close too, but the rest of its row and Brazil's "
        "do not confirm this reading.",
        quote=_persistence,
    ),
    Finding(
        "table4_5",
        covers="remaining",
        cause="narrowed",
        title="The means and φ of Japan and Mexico may not be identified",
        text="Each printed mean, plus the printed φ times the second observation, is near our mean "
        "without dynamics. That would follow if the lag had been held at that observation.",
        where={"country": ("japan", "mexico")},
    ),
    Finding(
        "table4_5",
        covers="remaining",
        cause="unknown",
        title="We cannot reproduce the switching fits of Argentina and Brazil",
        text="Neither reading gives their means, φ or σ². Our rates are those of month ends, which "
        "may matter in years of very high inflation, and Brazil's start only in 1980.",
    ),
]
"""The chapter's findings. A cell that differs belongs to the first one that covers it."""
