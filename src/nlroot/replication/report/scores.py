"""The scorecard's tables: which counts stand together, under what headings."""

from dataclasses import dataclass

from nlroot.replication.judging.tally import BLUNT, FALSIFIED, FALSIFIED_COUNTS, Tally

_FALSIFIED_HEADING = f"Would match a print that is {FALSIFIED:.0%} off"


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
        """Return the text in one column, which says so if the check is weak."""
        text = counts.text(key)
        if key in FALSIFIED_COUNTS and counts.blunt(key):
            text += " (a weak check)"
        return text


UNIT_ROOT_DECISIONS = Score(
    "Unit-root tests on real data",
    {
        "unit_root_rejections": "Printed rejections that hold",
        "unit_root_non_rejections": "Printed non-rejections that hold",
        "unit_root_rejections_better": "Rejections reproduced in the better reading",
        "unit_root_non_rejections_better": "Non-rejections reproduced in the better reading",
    },
    "A decision holds if the test, as the paper describes it, decides alike on our data, at 5% or "
    "at the table's own level. A test with no power would keep every non-rejection, so the first "
    "column says most. The better reading is the one that gives more of the table's numbers. It "
    "can be an invalid test, so a decision that it reproduces need not hold. Substitute series "
    "are left out.",
)
"""Whether the unit-root tests reject on our data where they do in print."""

OTHER_DECISIONS = Score(
    "Other tests on real data",
    {
        "other_rejections": "Rejections reproduced as described",
        "other_non_rejections": "Non-rejections reproduced as described",
        "other_rejections_better": "Rejections reproduced in the better reading",
        "other_non_rejections_better": "Non-rejections reproduced in the better reading",
    },
    "These are the tests of stationarity (KPSS), of ARCH, of linearity and of the fitted models. "
    "Substitute series are left out.",
)
"""The same for the tests of other hypotheses."""

SUBSTITUTE_DECISIONS = Score(
    "Tests on substitute series",
    {
        "substitute_rejections": "Rejections reproduced as described",
        "substitute_non_rejections": "Non-rejections reproduced as described",
        "substitute_rejections_better": "Rejections reproduced in the better reading",
        "substitute_non_rejections_better": "Non-rejections reproduced in the better reading",
    },
    "A substitute is another series than the paper's, or lacks over a tenth of its sample. These "
    "counts show how near our series come, and count neither for a paper nor against it.",
)
"""The same for all tests on series that only stand in for the paper's."""

REAL_DATA = Score(
    "Numbers from real data",
    {
        "data": "As described",
        "data_convincing": "With the convincing reconstructions",
        "data_better": "With all reconstructions",
        "data_falsified": _FALSIFIED_HEADING,
    },
    "These are the cells that match or come close, on newer data than the authors had and on some "
    f"substitutes. Coming close allows more than {FALSIFIED:.0%}, so this check is weak by design. "
    "Fallback data count nowhere.",
)
"""Whether the numbers on real data match print or come close."""

SIMULATED = Score(
    "Simulated numbers",
    {
        "described": "As described",
        "convincing": "With the convincing reconstructions",
        "better": "With all reconstructions",
        "informative": "The same, without 0 and 100%",
        "falsified": _FALSIFIED_HEADING,
    },
    "These are the matches among the cells that are legible and not suspected misprints. A cell "
    "that is undefined as described is no match. A reconstruction is our inference of what was "
    "run, and a table takes its reconstructions only if they give more matches than its text. "
    "Every reconstruction, and many of the details that the texts leave open, were chosen with "
    "these same cells in view, so all the rates flatter. Rates printed as 0 or 100% match in "
    f"almost any reading. The last column is the share that would match a print {FALSIFIED:.0%} "
    f"higher or lower. The check is weak if that is {BLUNT:.0%} or more of its true share.",
)
"""Whether the simulated numbers match print."""

CAUSES = Score(
    "Why cells differ",
    {
        "found": "Cells whose cause is found",
        "narrowed": "Narrowed down",
        "unknown": "Unknown",
        "findings_found": "Findings whose cause is found",
        "findings_narrowed": "Narrowed down",
        "findings_unknown": "Unknown",
    },
    "Every cell that differs in some reading belongs to one finding. A few findings hold most of "
    "the cells, so the findings are counted too. A reconstruction explains only the cells that it "
    "does give.",
)
"""How far we know why the other cells differ."""

SCORES = (UNIT_ROOT_DECISIONS, OTHER_DECISIONS, SUBSTITUTE_DECISIONS, REAL_DATA, SIMULATED, CAUSES)
"""The tables in the order of the scorecard."""

RECONSTRUCTIONS_LEGEND = (
    "A reconstruction is convincing if it gives the printed numbers far more closely than our "
    "search could explain, or is confirmed on numbers that did not choose it, and we know no rival "
    "that fits as well. It is plausible if it clearly improves the fit but leaves much "
    "unexplained, or has such a rival. The grades are our judgement, and results/departures.csv "
    "gives the grounds. Reconstructions that are made together share their cells. One with a flaw "
    "is not a valid test, or not the design that the paper names, and decides no claim."
)
"""The sentences that define the scorecard's table of reconstructions."""
