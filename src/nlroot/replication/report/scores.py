"""The scorecard's tables: which counts stand together, under what headings."""

from dataclasses import dataclass

from nlroot.replication.judging.tally import BLUNT, FALSIFIED, Tally

_OFF = f"Still, were print {FALSIFIED:.0%} off"


@dataclass(frozen=True)
class Score:
    """`columns` gives the heading of each count of a Tally."""

    title: str
    columns: dict[str, str]
    legend: str

    def applies(self, counts: Tally) -> bool:
        return any(counts.total[key] for key in self.columns)

    def entry(self, counts: Tally, key: str) -> str:
        blunt = key.endswith("falsified") and counts.blunt(key)
        return counts.text(key) + ", blunt" * blunt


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
REAL_DATA = Score(
    "Numbers from real data",
    {"data": "As described", "data_better": "Better reading", "data_falsified": _OFF},
    "Cells that match or come close, on newer data than the authors had. Coming close allows more "
    f"than {FALSIFIED:.0%}, so this comparison is blunt by design. Fallback data count nowhere.",
)
SIMULATED = Score(
    "Simulated numbers",
    {
        "described": "As described",
        "reconstructed": "Reconstructed",
        "better": "Better reading",
        "informative": "Without 0 and 100%",
        "falsified": _OFF,
    },
    "Matches among the cells that are legible and not suspected misprints; one that is undefined "
    "as described is no match. Reconstructed covers only the cells that have that reading, which "
    "is our inference of what was run. The better reading is chosen table by table, never cell by "
    "cell. The next column leaves out rates printed as 0 or 100%, which almost any reading "
    "matches. "
    f"The last is the share that would match a print {FALSIFIED:.0%} higher or lower. A table is "
    f"blunt if that is {BLUNT:.0%} or more of its true share: its matches then show little.",
)
CAUSES = Score(
    "Why cells differ",
    {"found": "Cause found", "narrowed": "Narrowed down", "unknown": "Unknown"},
    "Every cell that differs in some reading, by the finding that it belongs to. A reconstruction "
    "explains only the cells that it does give.",
)
SCORES = (DECISIONS, REAL_DATA, SIMULATED, CAUSES)
