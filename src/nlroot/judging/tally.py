"""Honest counts of the verdicts in a table, a paper or a whole run."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from nlroot.exhibits.cells import READINGS, Cell
from nlroot.exhibits.decisions import Decisions
from nlroot.exhibits.published import WHOLE
from nlroot.judging.comparison import Comparison

HEADINGS = {
    "described": "As described",
    "reconstructed": "Reconstructed",
    "better": "Better reading",
    "informative": "Without 0 and 100%",
    "data": "Real data: match or close",
    "decisions": "Decisions held",
}
LEGEND = (
    "The first four columns count matches among the clean simulated cells: those that are legible "
    "and not suspected misprints. A cell that is undefined as described counts as no match. "
    "Reconstructed covers only the cells that have that reading, which is our inference of what "
    "the authors ran. The better reading is chosen table by table, never cell by cell, and the "
    "next column is the same without the rates printed as 0 or 100%, which almost any reading "
    "matches. The last two columns are as described, on newer data than the authors had. The few "
    "cells that follow from a formula alone are in no column."
)


@dataclass(frozen=True)
class Tally:
    """For each key of HEADINGS, how many cells pass and how many there are."""

    passed: Counter[str] = field(default_factory=Counter)
    total: Counter[str] = field(default_factory=Counter)

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(self.passed + other.passed, self.total + other.total)

    def count(self, key: str, outcomes: Sequence[bool]) -> None:
        self.passed[key] += sum(outcomes)
        self.total[key] += len(outcomes)

    def text(self, key: str) -> str:
        passed, total = self.passed[key], self.total[key]
        return f"{passed}/{total} ({passed / total:.0%})" if total else ""


def informative(row: Comparison) -> bool:
    whole = WHOLE.get(row.published.unit)
    return whole is None or float(row.published.printed) not in (0, whole)


def standardised_gap(row: Comparison) -> float:
    """Ours less print, in standard errors of both simulations and of the printed rounding."""
    return row.gap / math.hypot(row.combined_error, row.published.last_digit / math.sqrt(12))


def clean_simulated(rows: Sequence[Comparison]) -> list[Comparison]:
    simulated = {row.published.name for row in rows if row.ours.basis == "simulated"}
    return [row for row in rows if row.published.name in simulated and not row.published.flag]


def tally(rows: Sequence[Comparison], decisions: Decisions | None, ours: Sequence[Cell]) -> Tally:
    """Of one table."""
    counts, clean = Tally(), clean_simulated(rows)
    described, reconstructed = (
        {row.published.name: row for row in clean if row.ours.reading == r} for r in READINGS
    )
    better = max(
        described, described | reconstructed, key=lambda r: sum(_matches(list(r.values())))
    )
    for key, cells in (
        ("described", described),
        ("reconstructed", reconstructed),
        ("better", better),
    ):
        counts.count(key, _matches(list(cells.values())))
    counts.count("informative", _matches([row for row in better.values() if informative(row)]))
    real = [row for row in rows if row.ours.basis == "data" and row.ours.reading == "described"]
    counts.count(
        "data", [row.verdict in ("match", "close") for row in real if not row.published.flag]
    )
    if decisions:
        legible = (row.published for row in rows if row.published.printed)
        printed = decisions.rejections((cell.keys, float(cell.printed)) for cell in legible)
        usable = (
            cell for cell in ours if cell.reading == "described" and not math.isnan(cell.value)
        )
        found = decisions.rejections((cell.keys, cell.value) for cell in usable)
        counts.count(
            "decisions", [printed[place] == found[place] for place in printed if place in found]
        )
    return counts


def _matches(rows: Sequence[Comparison]) -> list[bool]:
    return [row.verdict == "match" for row in rows]
