"""Giving each cell that differs to a finding."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from nlroot.replication.exhibits.checks import short
from nlroot.replication.exhibits.findings import Covers, Finding, Readings
from nlroot.replication.exhibits.numbers import selects
from nlroot.replication.judging.claim_verdicts import place_name
from nlroot.replication.judging.comparison import Comparison

COLUMNS = ("paper", "table", "cell", "finding", "cause")
UNFORESEEN = "Not looked into"


@dataclass(frozen=True)
class Difference:
    """A printed cell that differs in some reading, with all its readings."""

    table: str
    rows: Sequence[Comparison]
    place: str
    """The keys that vary in its table, as words."""

    @property
    def row(self) -> Comparison:
        """The last reading in which it differs."""
        return [row for row in self.rows if row.verdict == "differs"][-1]

    @property
    def kind(self) -> Covers:
        if self.rows[-1].holds:
            return "repaired"
        return "misprinted" if self.row.published.flag else "remaining"


@dataclass(frozen=True)
class JudgedFinding:
    finding: Finding
    differences: Sequence[Difference]
    quotation: str

    @property
    def exhibits(self) -> list[str]:
        """Those that it has something to say about on this run."""
        tables = dict.fromkeys(difference.table for difference in self.differences)
        return list(tables) or self.finding.exhibits.split()

    @property
    def evidence(self) -> str:
        if not self.differences:
            return self.quotation
        count = len(self.differences)
        ordered = sorted(self.differences, key=lambda d: abs(d.row.gap) / d.row.tolerance)
        if count <= 3:
            cells = f"{'; '.join(map(self._example, self.differences))}."
        else:
            higher = sum(difference.row.gap > 0 for difference in self.differences)
            side, most = ("higher", higher) if 2 * higher >= count else ("lower", count - higher)
            cells = (
                f"Ours is {side} in {'all' if most == count else f'{most} of the'} {count} cells. "
                f"Typically, {self._example(ordered[count // 2])}."
            )
        return f"{cells[0].upper()}{cells[1:]} {self.quotation}".strip()

    def _example(self, difference: Difference) -> str:
        rows = [row for row in difference.rows if not math.isnan(row.ours.value)]
        named = len(difference.rows) > 1
        ours = " and ".join(short(r.ours.value) + f" {r.ours.reading}" * named for r in rows)
        cell = difference.row.published
        printed = cell.printed.replace("-", "−")
        return f"print has {printed} and we have {ours} ({difference.place})"


def differences(table: str, rows: Sequence[Comparison]) -> list[Difference]:
    cells: dict[str, list[Comparison]] = {}
    for row in rows:
        cells.setdefault(row.published.name, []).append(row)
    counts = Counter(item for row in rows for item in row.published.keys.items())
    everywhere = {item for item, count in counts.items() if count == len(rows)}
    return [
        Difference(
            table,
            readings,
            place_name(dict(i for i in readings[0].published.keys.items() if i not in everywhere)),
        )
        for readings in cells.values()
        if any(row.verdict == "differs" for row in readings)
    ]


def assign(
    findings: Sequence[Finding], tables: Mapping[str, Sequence[Comparison]], readings: Readings
) -> list[JudgedFinding]:
    """The findings that this run bears out. A cell that none foresees gets one of its own."""
    owned: list[tuple[Finding, list[Difference]]] = [(finding, []) for finding in findings]
    for table, rows in tables.items():
        fallback, unforeseen = ((finding, list[Difference]()) for finding in _defaults(table))
        for cell in differences(table, rows):
            owner = next((pair for pair in owned if _covers(pair[0], cell)), unforeseen)
            (fallback if cell.row.ours.stand_in == "fallback" else owner)[1].append(cell)
        owned += [fallback, unforeseen]
    judged = [
        JudgedFinding(finding, cells, _quotation(finding, readings)) for finding, cells in owned
    ]
    return [j for j in judged if j.differences or _stands_without_cells(j)]


def _covers(finding: Finding, cell: Difference) -> bool:
    return (
        finding.covers == cell.kind
        and cell.table in finding.exhibits.split()
        and selects(finding.where, cell.row.published.keys)
    )


def _defaults(table: str) -> tuple[Finding, Finding]:
    return (
        Finding(
            table,
            covers="nothing",
            cause="narrowed",
            title="Computed on fallback data",
            text="A source was missing, so these cells say nothing about print.",
            quote=lambda _: "",
        ),
        Finding(
            table,
            covers="nothing",
            cause="unknown",
            title=UNFORESEEN,
            text=(
                "No finding covers these cells. With another seed, scale or design, a few differ "
                "by chance."
            ),
            quote=lambda _: "",
        ),
    )


def _quotation(finding: Finding, readings: Readings) -> str:
    text = finding.quote(readings) if finding.quote else ""
    return "" if short(math.nan) in text else text


def _stands_without_cells(judged: JudgedFinding) -> bool:
    """A remark stands, unless the numbers that it quotes are missing."""
    finding = judged.finding
    return finding.covers == "nothing" and bool(judged.quotation or not finding.quote)
