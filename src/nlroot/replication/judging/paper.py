"""One paper set beside print: its tables, its claims and its findings."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, asdict, dataclass
from functools import cached_property

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.claims import Claim
from nlroot.replication.exhibits.declarations import Exhibit, Table
from nlroot.replication.exhibits.departures import (
    Departure,
    is_admitted,
    reconstruction_of,
)
from nlroot.replication.exhibits.findings import CAUSES, Finding, Readings
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.exhibits.power import TWIN_SUFFIX
from nlroot.replication.exhibits.published import Published
from nlroot.replication.exhibits.robustness import Survival
from nlroot.replication.judging.attribution import JudgedFinding, assign
from nlroot.replication.judging.claim_verdicts import JudgedClaim, judge
from nlroot.replication.judging.comparison import Comparison, compare
from nlroot.replication.judging.lookup import (
    our_numbers,
    per_cent_factor,
    plotted_numbers,
    printed_numbers,
)
from nlroot.replication.judging.reproduction import CellReadings, Reproduction, changed_by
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
        """Return what claims and findings look up.

        That is the "printed" numbers, ours in each reading, and the "deciding" ones, which are as
        described except where a reconstruction may decide a claim.
        """
        printed = {name: printed_numbers(name, rows) for name, rows in self.published.items()}
        return {
            "printed": Numbers(printed, printed=True),
            "described": self._our_numbers(lambda departure: False),
            "reconstructed": self._our_numbers(lambda departure: True),
            "deciding": self._our_numbers(lambda departure: departure.may_decide),
        }

    def _our_numbers(self, admits: Callable[[Departure], bool]) -> Numbers:
        """Return our numbers as described, but for the reconstructions that `admits` accepts."""
        by_exhibit = {name: plotted_numbers(name, rows) for name, rows in self.plotted.items()}
        for table in self.tables:
            cells = self.cells[table.name]
            cells = [cell for cell in cells if is_admitted(cell, table.departures, admits)]
            # A size-adjusted twin has the unit of its printed table.
            original = table.name.removesuffix(TWIN_SUFFIX)
            factor = per_cent_factor(self.published.get(original, ()))
            published = self.published.get(table.name, ())
            by_exhibit[table.name] = our_numbers(table.name, cells, published, factor)
        return Numbers(by_exhibit)

    @property
    def tables(self) -> list[Table]:
        """Return its tables, without its figures."""
        return [exhibit for exhibit in self.exhibits if isinstance(exhibit, Table)]

    @property
    def readings(self) -> Readings:
        """Return the numbers that a finding may quote."""
        numbers = self.numbers
        return Readings(numbers["printed"], numbers["described"], numbers["reconstructed"])

    @cached_property
    def claims(self) -> list[JudgedClaim]:
        """Return each claim with its verdict."""
        return [
            judge(claim, self.numbers, self.rejections, self.comparisons)
            for claim in self.declared_claims
        ]

    @cached_property
    def findings(self) -> list[JudgedFinding]:
        """Return the findings that this run bears out, each with its cells."""
        return assign(self.declared_findings, self.comparisons, self.readings)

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
        for table in self.tables:
            name = table.name
            if name in self.published:
                rows = self.comparisons[name]
                tallies[name] = tally(rows, table.decisions, self.cells[name], table.departures)
        for judged in self.findings:
            scored = [cell for cell in judged.differences if not cell.on_fallback]
            for cell in scored:
                # A cell is in the total of every cause, and passes only its own.
                for cause in CAUSES:
                    tallies[cell.table].count(cause, [cause == judged.finding.cause])
        return tallies

    @property
    def tally(self) -> Tally:
        """Return the counts of the whole paper, with those of its findings by their cause."""
        counts = sum(self.tallies.values(), Tally())
        for judged in self.findings:
            if any(not cell.on_fallback for cell in judged.differences):
                for cause in CAUSES:
                    counts.count(f"findings_{cause}", [cause == judged.finding.cause])
        return counts

    @cached_property
    def reconstructions(self) -> dict[Departure, Reproduction]:
        """Return each contradiction of the text, with the printed cells that it changes."""
        found = {}
        for departure, exhibits in self.departures.items():
            if departure.kind == "contradiction":
                cells: list[CellReadings] = []
                for name in exhibits:
                    cells += changed_by(departure, self.comparisons.get(name, ())).cells
                found[departure] = Reproduction(cells)
        return found

    def reconstructions_behind(self, judged: JudgedFinding) -> list[Departure]:
        """Return the contradictions of the text that repair this finding's cells."""
        behind: set[Departure] = set()
        for cell in judged.differences:
            if cell.kind == "repaired":
                behind.update(reconstruction_of(cell.rows[-1].ours, self.departures))
        return [departure for departure in self.departures if departure in behind]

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
                "why": departure.grounds,
                "chosen_by_fit": "yes" if chosen_by_fit else "no",
                "candidates": departure.candidates if chosen_by_fit else None,
            }
            rows.append(row)
        return rows
