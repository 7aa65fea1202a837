"""One paper set beside print: its tables, its claims and its findings."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, asdict, dataclass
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
    "paper",
    "departure",
    "reading",
    "kind",
    "exhibits",
    "where",
    "text",
    "ours",
    "why",
    "chosen_by_fit",
    "candidates",
    "flaw",
)
"""The columns of results/departures.csv."""


@dataclass(frozen=True)
class JudgedPaper:
    """A run's numbers for one paper, and every verdict on them.

    A group of extensions is one too, with no printed numbers, claims or findings.
    """

    name: str
    exhibits: Sequence[Exhibit]
    _: KW_ONLY
    cells: Mapping[str, Sequence[Cell]]
    """Our cells, by table."""
    published: Mapping[str, Sequence[Published]]
    """The printed numbers, by table."""
    plotted: Mapping[str, Sequence[Mapping[str, str]]]
    """The rows of each simulated figure's CSV file, by figure."""
    declared_claims: Sequence[Claim]
    declared_findings: Sequence[Finding]
    rejections: Sequence[Survival] = ()
    """The paper's printed rejections, if the run checked their robustness."""

    @cached_property
    def comparisons(self) -> dict[str, list[Comparison]]:
        """Return each printed number beside ours, by table."""
        return {
            table: list(compare(printed, self.cells[table]))
            for table, printed in self.published.items()
        }

    @cached_property
    def numbers(self) -> dict[str, Numbers]:
        """Return what claims and findings look up, under "printed" and under each reading."""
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

    @cached_property
    def claims(self) -> list[JudgedClaim]:
        """Return each claim with its verdict."""
        return [judge(claim, self.numbers, self.rejections) for claim in self.declared_claims]

    @cached_property
    def findings(self) -> list[JudgedFinding]:
        """Return the findings that this run bears out, each with its cells."""
        return assign(self.declared_findings, self.comparisons, Readings(**self.numbers))

    @cached_property
    def departures(self) -> dict[Departure, list[str]]:
        """Return each departure from the text, with the names of the exhibits that make it."""
        made: dict[Departure, list[str]] = {}
        for exhibit in self.exhibits:
            for departure in exhibit.departures:
                made.setdefault(departure, []).append(exhibit.name)
        return made

    @cached_property
    def tallies(self) -> dict[str, Tally]:
        """Return the counts of each printed table, including the causes of its differences."""
        tallies = {}
        for exhibit in self.exhibits:
            name = exhibit.name
            if isinstance(exhibit, Table) and name in self.published:
                tallies[name] = tally(self.comparisons[name], exhibit.decisions, self.cells[name])
        for judged in self.findings:
            scored = [cell for cell in judged.differences if not cell.on_fallback]
            for cell in scored:
                # A cell is in the total of every cause, and passes only its own.
                for cause in CAUSES:
                    tallies[cell.table].count(cause, [cause == judged.finding.cause])
        return tallies

    @property
    def tally(self) -> Tally:
        """Return the counts of the whole paper."""
        return sum(self.tallies.values(), Tally())

    def reconstructions_behind(self, judged: JudgedFinding) -> list[Departure]:
        """Return the contradictions of the text that repair this finding's cells."""
        repaired = [cell for cell in judged.differences if cell.kind == "repaired"]
        # A reconstructed cell does not hold its departures, but its note quotes them.
        notes = {cell.rows[-1].ours.note for cell in repaired}
        behind = []
        for departure in self.departures:
            if departure.kind == "contradiction" and any(departure.ours in note for note in notes):
                behind.append(departure)
        return behind

    def claim_rows(self) -> list[dict[str, str]]:
        """Return its rows of results/claims.csv."""
        return [{"paper": self.name, **claim.row()} for claim in self.claims]

    def finding_rows(self) -> list[dict[str, str]]:
        """Return its rows of results/findings.csv, one for each cell that differs."""
        rows = []
        for judged in self.findings:
            for cell in judged.differences:
                row = {
                    "paper": self.name,
                    "table": cell.table,
                    "cell": cell.row.published.name,
                    "finding": judged.finding.title,
                    "cause": judged.finding.cause,
                }
                rows.append(row)
        return rows

    def departure_rows(self) -> list[dict[str, object]]:
        """Return its rows of results/departures.csv."""
        rows = []
        for departure, exhibits in self.departures.items():
            chosen_by_fit = departure.candidates != 0
            row = {
                **asdict(departure),
                "paper": self.name,
                "departure": departure.name,
                "reading": departure.reading,
                "exhibits": " ".join(exhibits),
                "chosen_by_fit": "yes" if chosen_by_fit else "no",
                "candidates": departure.candidates if chosen_by_fit else None,
            }
            rows.append(row)
        return rows
