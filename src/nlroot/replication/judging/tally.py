"""Counts of the verdicts in a table, a paper or a whole run. docs/comparison.md defines them."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from nlroot.replication.exhibits.cells import READINGS, Cell, address
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.published import WHOLE
from nlroot.replication.judging.comparison import PROPORTIONS, Comparison
from nlroot.replication.judging.rejections import rejections

FALSIFIED = 0.05
BLUNT = 0.8
"""A comparison is blunt if this share of its matches would survive a falsified print."""


@dataclass(frozen=True)
class Tally:
    """For each score, how many pass and how many there are."""

    passed: Counter[str] = field(default_factory=Counter)
    total: Counter[str] = field(default_factory=Counter)

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(self.passed + other.passed, self.total + other.total)

    def count(self, key: str, outcomes: Iterable[bool]) -> None:
        for outcome in outcomes:
            self.passed[key] += outcome
            self.total[key] += 1

    def share(self, key: str) -> float:
        return self.passed[key] / (self.total[key] or 1)

    def text(self, key: str) -> str:
        if not self.total[key]:
            return ""
        if key.endswith("falsified"):
            return f"{self.share(key):.0%}"
        return f"{self.passed[key]}/{self.total[key]} ({self.share(key):.0%})"

    def blunt(self, falsified: str) -> bool:
        """Whether most of the matches would match a print that was off, too."""
        true = falsified.replace("falsified", "better")
        return self.share(falsified) >= BLUNT * self.share(true) > 0


def informative(row: Comparison) -> bool:
    whole = WHOLE.get(row.published.unit)
    return whole is None or float(row.published.printed) not in (0, whole)


def standardised_gap(row: Comparison) -> float:
    """Ours less print, in standard errors of both simulations and of the printed rounding."""
    return row.gap / math.hypot(row.combined_error, row.published.last_digit / math.sqrt(12))


def clean(rows: Sequence[Comparison], *bases: str) -> list[Comparison]:
    """The legible, unsuspected cells that have one of these bases in some reading."""
    rows = [row for row in rows if row.ours.stand_in != "fallback" and not row.published.flag]
    names = {row.published.name for row in rows if row.ours.basis in bases}
    return [row for row in rows if row.published.name in names and row.verdict != "no_data"]


def tally(rows: Sequence[Comparison], decisions: Decisions | None, ours: Sequence[Cell]) -> Tally:
    """Of one table."""
    counts = Tally()
    simulated, real = clean(rows, "simulated"), clean(rows, "data", "bootstrap")
    for reading in READINGS:
        counts.count(reading, (row.holds for row in simulated if row.ours.reading == reading))
    better = _better(simulated)
    counts.count("better", (row.holds for row in better))
    counts.count("informative", (row.holds for row in better if informative(row)))
    counts.count("falsified", (row.holds for row in _falsified(better)))
    better = _better(real)
    counts.count("data", (row.holds for row in real if row.ours.reading == "described"))
    counts.count("data_better", (row.holds for row in better))
    counts.count("data_falsified", (row.holds for row in _falsified(better)))
    if decisions:
        usable = [c for c in ours if not math.isnan(c.value) and c.stand_in != "fallback"]
        described = [cell for cell in usable if cell.reading == "described"]
        inferred = [cell for cell in usable if cell.reading == "reconstructed"]
        if all(row.ours.reading == "described" for row in better):
            inferred = []
        _count_decisions(counts, "", rows, decisions, described)
        _count_decisions(counts, "_better", rows, decisions, described + inferred)
    return counts


def _better(rows: Sequence[Comparison]) -> list[Comparison]:
    """One reading for the whole table. A tie goes to the text."""
    described, reconstructed = (
        {row.published.name: row for row in rows if row.ours.reading == r} for r in READINGS
    )
    candidates = (list(described.values()), list((described | reconstructed).values()))
    return max(candidates, key=lambda cells: sum(row.holds for row in cells))


def _falsified(rows: Sequence[Comparison]) -> Iterable[Comparison]:
    """Each cell against a print that is too low, and one that is too high if a rate can be."""
    for row in rows:
        for factor in (1 - FALSIFIED, 1 + FALSIFIED):
            false = float(row.published.printed) * factor
            if false <= PROPORTIONS.get(row.published.unit, math.inf):
                yield replace(row, published=replace(row.published, printed=repr(false)))


def _count_decisions(
    counts: Tally, suffix: str, rows: Sequence[Comparison], rule: Decisions, ours: Sequence[Cell]
) -> None:
    """Of two cells in one place, the later one counts."""
    legible = {address(r.published.keys): r.published for r in rows if r.published.printed}
    printed = rejections(rule, ((c.keys, float(c.printed), c.mark) for c in legible.values()))
    found = rejections(rule, ((cell.keys, cell.value, cell.mark) for cell in ours))
    for place in printed.keys() & found.keys():
        kind = "rejections" if printed[place] else "non_rejections"
        counts.count(kind + suffix, [printed[place] == found[place]])
