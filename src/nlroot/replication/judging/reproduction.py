"""How far we reproduce some printed numbers: those behind a claim, or those of a reconstruction."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from nlroot.replication.exhibits.cells import REAL_DATA_BASES, Place, place_of
from nlroot.replication.exhibits.departures import Departure, reconstruction_of
from nlroot.replication.judging.comparison import Comparison
from nlroot.replication.judging.tally import scored_rows

CellReadings = Sequence[Comparison]
"""One printed cell as described, and then as reconstructed if it has that reading."""


@dataclass(frozen=True)
class Reproduction:
    """Some printed cells, each with its readings. One that matches or comes close is reproduced."""

    cells: Sequence[CellReadings]

    @property
    def count(self) -> int:
        """Return how many cells there are."""
        return len(self.cells)

    @property
    def described(self) -> int:
        """Return how many are reproduced as described."""
        return len([rows for rows in self.cells if rows[0].holds])

    @property
    def reconstructed(self) -> int:
        """Return how many are reproduced if every reconstruction is used."""
        return len([rows for rows in self.cells if rows[-1].holds])

    @property
    def repaired(self) -> int:
        """Return how many are reproduced only by a reconstruction."""
        return len([rows for rows in self.cells if rows[-1].holds and not rows[0].holds])

    @property
    def broken(self) -> int:
        """Return how many are reproduced as described, but not by their reconstruction."""
        return len([rows for rows in self.cells if rows[0].holds and not rows[-1].holds])

    @property
    def counts(self) -> str:
        """Return how many are reproduced in each reading, in a few words."""
        words = f"{self.described} of {self.count}"
        if self.reconstructed != self.described:
            words += f" as described, and {self.reconstructed} with our reconstructions"
        return words

    @property
    def sentence(self) -> str:
        """Return the same as a sentence of a claim's evidence."""
        return f"Of those printed numbers we reproduce {self.counts}."


def reproduction_of(
    places: Mapping[str, set[Place]], comparisons: Mapping[str, Sequence[Comparison]]
) -> Reproduction:
    """Return the printed cells at these places, which are given by table."""
    cells = []
    for table, wanted in places.items():
        for rows in _scored_cells(comparisons.get(table, ())):
            if place_of(rows[0].published.keys) in wanted:
                cells.append(rows)
    return Reproduction(cells)


def changed_by(departure: Departure, rows: Sequence[Comparison]) -> Reproduction:
    """Return the printed cells whose reconstruction makes this departure, alone or with others."""
    cells = _scored_cells(rows)
    return Reproduction([each for each in cells if reconstruction_of(each[-1].ours, [departure])])


def _scored_cells(rows: Sequence[Comparison]) -> list[CellReadings]:
    """Return the cells of one table that count in a score, each with its readings."""
    by_cell: dict[str, list[Comparison]] = {}
    for row in scored_rows(rows, "simulated", "formula", *REAL_DATA_BASES):
        by_cell.setdefault(row.published.name, []).append(row)
    return list(by_cell.values())
