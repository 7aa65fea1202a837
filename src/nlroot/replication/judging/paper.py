"""One paper set beside print: its tables, its claims and its findings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from nlroot.replication.exhibits.cells import READINGS, Cell
from nlroot.replication.exhibits.claims import Claim
from nlroot.replication.exhibits.declarations import Exhibit, Table
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.exhibits.findings import CAUSES, Finding, Readings
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.exhibits.published import Published
from nlroot.replication.exhibits.robustness import Survival
from nlroot.replication.judging.attribution import JudgedFinding, assign
from nlroot.replication.judging.claim_verdicts import JudgedClaim, judge
from nlroot.replication.judging.comparison import Comparison, compare
from nlroot.replication.judging.lookup import our_numbers, plotted_numbers, printed_numbers
from nlroot.replication.judging.tally import Tally, tally

DEPARTURE_COLUMNS = (
    "paper", "departure", "reading", "kind", "exhibits", "where", "text", "ours", "why",
    "chosen_by_fit", "candidates", "flaw",
)  # fmt: skip


@dataclass(frozen=True)
class JudgedPaper:
    """`cells` and `published` are by table, and `plotted` by figure. Extensions have no print."""

    name: str
    exhibits: Sequence[Exhibit]
    cells: Mapping[str, Sequence[Cell]]
    published: Mapping[str, Sequence[Published]]
    plotted: Mapping[str, Sequence[Mapping[str, str]]]
    declared_claims: Sequence[Claim]
    declared_findings: Sequence[Finding]
    rejections: Sequence[Survival] = ()

    @cached_property
    def comparisons(self) -> dict[str, list[Comparison]]:
        return {t: list(compare(printed, self.cells[t])) for t, printed in self.published.items()}

    @cached_property
    def claims(self) -> list[JudgedClaim]:
        return [judge(claim, self.numbers, self.rejections) for claim in self.declared_claims]

    @cached_property
    def findings(self) -> list[JudgedFinding]:
        return assign(self.declared_findings, self.comparisons, Readings(**self.numbers))

    @cached_property
    def departures(self) -> dict[Departure, list[str]]:
        """Each with the exhibits that make it."""
        made: dict[Departure, list[str]] = {}
        for exhibit in self.exhibits:
            for departure in exhibit.departures:
                made.setdefault(departure, []).append(exhibit.name)
        return made

    @cached_property
    def tallies(self) -> dict[str, Tally]:
        """Of each printed table."""
        counts = {
            e.name: tally(self.comparisons[e.name], e.decisions, self.cells[e.name])
            for e in self.exhibits
            if isinstance(e, Table) and e.name in self.published
        }
        for judged in self.findings:
            for cell in judged.differences:
                if cell.row.ours.stand_in != "fallback":
                    for cause in CAUSES:
                        counts[cell.table].count(cause, [cause == judged.finding.cause])
        return counts

    @property
    def tally(self) -> Tally:
        return sum(self.tallies.values(), Tally())

    def reconstructions_behind(self, judged: JudgedFinding) -> list[Departure]:
        """The contradictions of the text that repair this finding's cells."""
        notes = {d.rows[-1].ours.note for d in judged.differences if d.kind == "repaired"}
        return [
            departure
            for departure in self.departures
            if departure.kind == "contradiction" and any(departure.ours in note for note in notes)
        ]

    def claim_rows(self) -> list[dict[str, str]]:
        return [{"paper": self.name, **claim.row()} for claim in self.claims]

    def finding_rows(self) -> list[dict[str, str]]:
        return [
            {
                "paper": self.name,
                "table": cell.table,
                "cell": cell.row.published.name,
                "finding": judged.finding.title,
                "cause": judged.finding.cause,
            }
            for judged in self.findings
            for cell in judged.differences
        ]

    def departure_rows(self) -> list[dict[str, object]]:
        return [
            vars(departure)
            | {
                "paper": self.name,
                "departure": departure.name,
                "reading": departure.reading,
                "exhibits": " ".join(exhibits),
                "chosen_by_fit": "yes" if departure.candidates else "no",
                "candidates": departure.candidates or None,
            }
            for departure, exhibits in self.departures.items()
        ]

    @cached_property
    def numbers(self) -> dict[str, Numbers]:
        """Those of each reading, and the "printed" ones."""
        figures = {name: plotted_numbers(name, rows) for name, rows in self.plotted.items()}
        printed = {name: printed_numbers(name, rows) for name, rows in self.comparisons.items()}
        sources = {"printed": Numbers(printed, printed=True)}
        for reading in READINGS:
            tables = {
                name: our_numbers(name, cells, self.published.get(name, ()), reading)
                for name, cells in self.cells.items()
            }
            sources[reading] = Numbers(tables | figures)
        return sources
