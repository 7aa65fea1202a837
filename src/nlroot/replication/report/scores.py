"""The scorecard's tables: which counts stand together, under what headings."""

from dataclasses import dataclass

from nlroot.replication.judging.tally import BLUNT, FALSIFIED, FALSIFIED_COUNTS, Tally

_FALSIFIED_HEADING = f"Still, were print {FALSIFIED:.0%} off"


@dataclass(frozen=True)
class Score:
    """One table of the scorecard."""

    title: str
    columns: dict[str, str]
    """The heading of each column, by the key of its count in a `Tally`."""
    legend: str
    """The sentences that define the counts for a reader."""

    def applies(self, counts: Tally) -> bool:
        """Tell whether any of its columns has something to count."""
        return any(counts.total[key] for key in self.columns)

    def entry(self, counts: Tally, key: str) -> str:
        """Return the text in one column, which says so if the comparison is blunt."""
        text = counts.text(key)
        if key in FALSIFIED_COUNTS and counts.blunt(key):
            text += ", blunt"
        return text


DECISIONS = Score(
    "Test decisions on real data",
    {
        "rejections": "Printed rejections that hold",
        "rejections_better": "In the better reading",
        "non_rejections": "Printed non-rejections that hold",
        "non_rejections_better": "In the better reading",
    },
    "A decision holds if ours is the same, at 5% or at the table's own level. A test with no power "
    "would keep every non-rejection, so the first column says most. The better reading is the "
    "one that gives more of the table's numbers. It can be an invalid test: it says what was run, "
    "not what is true. Substitute series count here, though they decide no claim.",
)
"""Whether the tests reject on our data where they do in print."""

REAL_DATA = Score(
    "Numbers from real data",
    {"data": "As described", "data_better": "Better reading", "data_falsified": _FALSIFIED_HEADING},
    "Cells that match or come close, on newer data than the authors had. Coming close allows more "
    f"than {FALSIFIED:.0%}, so this comparison is blunt by design. Fallback data count nowhere.",
)
"""Whether the numbers on real data match print or come close."""

SIMULATED = Score(
    "Simulated numbers",
    {
        "described": "As described",
        "reconstructed": "Reconstructed",
        "better": "Better reading",
        "informative": "Without 0 and 100%",
        "falsified": _FALSIFIED_HEADING,
    },
    "Matches among the cells that are legible and not suspected misprints; one that is undefined "
    "as described is no match. Reconstructed covers only the cells that have that reading, which "
    "is our inference of what was run. The better reading is chosen table by table, never cell by "
    "cell. The next column leaves out rates printed as 0 or 100%, which almost any reading "
    "matches. "
    f"The last is the share that would match a print {FALSIFIED:.0%} higher or lower. A table is "
    f"blunt if that is {BLUNT:.0%} or more of its true share: its matches then show little.",
)
"""Whether the simulated numbers match print."""

CAUSES = Score(
    "Why cells differ",
    {"found": "Cause found", "narrowed": "Narrowed down", "unknown": "Unknown"},
    "Every cell that differs in some reading, by the finding that it belongs to. A reconstruction "
    "explains only the cells that it does give.",
)
"""How far we know why the other cells differ."""

SCORES = (DECISIONS, REAL_DATA, SIMULATED, CAUSES)
"""The tables in the order of the scorecard."""
