"""Giving each cell that differs to a finding, by the section "Findings" of docs/comparison.md."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from nlroot.replication.exhibits.checks import NO_VALUE, short_number
from nlroot.replication.exhibits.findings import Covers, Finding, Readings
from nlroot.replication.exhibits.numbers import selects
from nlroot.replication.judging.comparison import Comparison
from nlroot.replication.judging.place_names import place_name

COLUMNS = ("paper", "table", "cell", "finding", "cause")
"""The columns of results/findings.csv."""

UNFORESEEN = "Not looked into"
"""The title of the finding that takes the cells which no declared finding covers."""

# Up to this many of a finding's cells are all quoted.
_MOST_QUOTED = 3


@dataclass(frozen=True)
class Difference:
    """A printed cell that differs in some reading, with all its readings."""

    table: str
    rows: Sequence[Comparison]
    """The cell as described, and then as reconstructed if it has that reading."""
    place: str
    """The keys that vary in its table, as words."""

    @property
    def row(self) -> Comparison:
        """Return the last reading in which it differs."""
        differing = [row for row in self.rows if row.verdict == "differs"]
        return differing[-1]

    @property
    def kind(self) -> Covers:
        """Return what a finding must cover to take this cell."""
        if self.rows[-1].holds:
            return "repaired"
        if self.row.published.flag:
            return "misprinted"
        return "remaining"

    @property
    def on_fallback(self) -> bool:
        """Tell whether it was computed on fallback data, and so says nothing about print."""
        return self.row.ours.stand_in == "fallback"

    @property
    def in_words(self) -> str:
        """Quote the printed number in a clause, and ours in each reading that has a value."""
        values = []
        for row in self.rows:
            if math.isnan(row.ours.value):
                continue
            value = short_number(row.ours.value)
            if len(self.rows) > 1:
                value += f" {row.ours.reading}"
            values.append(value)
        printed = self.row.published.printed.replace("-", "−")
        return f"print has {printed} and we have {' and '.join(values)} ({self.place})"


@dataclass(frozen=True)
class JudgedFinding:
    """A finding with the cells that belong to it on this run."""

    finding: Finding
    differences: Sequence[Difference]
    quotation: str
    """The sentence from the finding's `quote`; empty if it has none, or lacks a number."""

    @property
    def exhibits(self) -> list[str]:
        """Return the names of the exhibits that it has something to say about on this run."""
        if not self.differences:
            return self.finding.exhibits.split()
        return list(dict.fromkeys(difference.table for difference in self.differences))

    @property
    def evidence(self) -> str:
        """Return the sentences that quote its cells, followed by its own quotation."""
        if not self.differences:
            return self.quotation
        if len(self.differences) <= _MOST_QUOTED:
            cells = _quote_all(self.differences)
        else:
            cells = _summarise(self.differences)
        return f"{cells} {self.quotation}".strip()


def differences(table: str, rows: Sequence[Comparison]) -> list[Difference]:
    """Return the cells of a table that differ in some reading."""
    readings_by_cell: dict[str, list[Comparison]] = {}
    for row in rows:
        readings_by_cell.setdefault(row.published.name, []).append(row)
    constant = _constant_keys(rows)
    found = []
    for readings in readings_by_cell.values():
        if any(row.verdict == "differs" for row in readings):
            keys = readings[0].published.keys
            varying = {key: value for key, value in keys.items() if key not in constant}
            found.append(Difference(table, readings, place_name(varying)))
    return found


def assign(
    findings: Sequence[Finding], tables: Mapping[str, Sequence[Comparison]], readings: Readings
) -> list[JudgedFinding]:
    """Give each cell that differs to a finding, and return the findings that this run bears out.

    The declared findings come first. Each table's cells on fallback data, and those that no finding
    foresees, get a finding of their own.
    """
    cells_by_finding: list[list[Difference]] = [[] for _ in findings]
    undeclared = []
    for table, rows in tables.items():
        on_fallback = []
        unforeseen = []
        for cell in differences(table, rows):
            index = _first_covering(findings, cell)
            if cell.on_fallback:
                on_fallback.append(cell)
            elif index is None:
                unforeseen.append(cell)
            else:
                cells_by_finding[index].append(cell)
        if on_fallback:
            undeclared.append(JudgedFinding(_fallback_finding(table), on_fallback, quotation=""))
        if unforeseen:
            undeclared.append(JudgedFinding(_unforeseen_finding(table), unforeseen, quotation=""))

    declared = []
    for finding, cells in zip(findings, cells_by_finding, strict=True):
        judged = JudgedFinding(finding, cells, _quotation(finding, readings))
        if cells or _stands_without_cells(judged):
            declared.append(judged)
    return declared + undeclared


def _constant_keys(rows: Sequence[Comparison]) -> set[str]:
    """Return the keys that have one value throughout a table, and so locate nothing."""
    if not rows:
        return set()
    constant = set()
    for key, value in rows[0].published.keys.items():
        if all(row.published.keys.get(key) == value for row in rows):
            constant.add(key)
    return constant


def _first_covering(findings: Sequence[Finding], cell: Difference) -> int | None:
    """Return the position of the first finding that covers the cell, if any does."""
    kind = cell.kind
    keys = cell.row.published.keys
    for index, finding in enumerate(findings):
        in_its_tables = cell.table in finding.exhibits.split()
        if finding.covers == kind and in_its_tables and selects(finding.where, keys):
            return index
    return None


def _fallback_finding(table: str) -> Finding:
    return Finding(
        table,
        covers="nothing",
        cause="narrowed",
        title="Computed on fallback data",
        text="A source was missing, so these cells say nothing about print.",
    )


def _unforeseen_finding(table: str) -> Finding:
    return Finding(
        table,
        covers="nothing",
        cause="unknown",
        title=UNFORESEEN,
        text=(
            "No finding covers these cells. With another seed, scale or design, a few differ "
            "by chance."
        ),
    )


def _quotation(finding: Finding, readings: Readings) -> str:
    """Return the finding's sentence with this run's numbers, or nothing if one is missing."""
    if finding.quote is None:
        return ""
    sentence = finding.quote(readings)
    if NO_VALUE in sentence:
        return ""
    return sentence


def _stands_without_cells(judged: JudgedFinding) -> bool:
    """Tell whether it is a remark, which stands unless the numbers that it quotes are missing."""
    if judged.finding.covers != "nothing":
        return False
    return judged.finding.quote is None or judged.quotation != ""


def _quote_all(cells: Sequence[Difference]) -> str:
    clauses = "; ".join(cell.in_words for cell in cells)
    return f"{clauses[0].upper()}{clauses[1:]}."


def _summarise(cells: Sequence[Difference]) -> str:
    """Say on which side of print most of the cells lie, and quote the one with the median gap."""
    count = len(cells)
    higher = len([cell for cell in cells if cell.row.gap > 0])
    lower = count - higher
    side = "higher" if higher >= lower else "lower"
    majority = max(higher, lower)
    how_many = "all" if majority == count else f"{majority} of the"
    by_gap = sorted(cells, key=lambda cell: abs(cell.row.gap) / cell.row.tolerance)
    typical = by_gap[count // 2]
    return f"Ours is {side} in {how_many} {count} cells. Typically, {typical.in_words}."
