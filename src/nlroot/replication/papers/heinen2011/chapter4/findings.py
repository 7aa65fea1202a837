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
        title="The bootstrap test has more power than printed",
        text="Print levels off below 100%, as it would if some fits had failed.",
    ),
    Finding(
        "table4_3",
        covers="remaining",
        cause="narrowed",
        title="The tests of Table 4.3 do not come back",
        text="Several printed critical values are far beyond anything that the text's two models "
        "give. The rival was probably the switching model of Table 4.5, which has no dynamics.",
    ),
    Finding(
        "table4_4",
        covers="repaired",
        cause="narrowed",
        title="The unrestricted ESTAR seems to keep φ = −1",
        text="The restrictions are accepted in either reading.",
    ),
    Finding(
        "table4_4",
        covers="remaining",
        cause="narrowed",
        title="Germany and Portugal stay apart",
        text="The series are rebuilt from newer data.",
    ),
    Finding(
        "table4_5",
        covers="repaired",
        cause="found",
        title="The switching model has no dynamics",
        text="The printed φ is not identified, which explains its large negative values. So the "
        "printed estimates are not those of the text's model, and should not be relied on.",
        quote=_persistence,
    ),
    Finding(
        "table4_5",
        covers="remaining",
        cause="narrowed",
        title="The printed means and φ are not identified",
        text=(
            "Only a combination of them is. For Argentina and Brazil the data are substitutes "
            "too, and do not confirm the reconstruction."
        ),
    ),
]
"""The chapter's findings. A cell that differs belongs to the first one that covers it."""
