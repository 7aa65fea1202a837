"""Where a table or figure does not simply follow its paper's text.

Each departure is declared once. The notes, the report and results/departures.csv come from it.

>>> no_constant = Departure(
...     name="no_constant",
...     kind="contradiction",
...     where="section 2",
...     text="The regression has a constant.",
...     ours="the regression has no constant",
...     why="Only that gives the printed sizes.",
... )
>>> cell = as_run(Cell({"T": 50}, 4.8), (no_constant,))
>>> cell.reading, cell.note
('reconstructed', 'inferred: the regression has no constant')
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Literal

from nlroot.replication.exhibits.cells import Cell, Reading

Kind = Literal["open", "typo", "data", "contradiction"]
"""Why we depart from the text.

It leaves a detail `open`, it has an evident `typo`, we have other `data` than the authors, or what
we infer was run is a `contradiction` of it. Only the last makes a reading `reconstructed`.
"""

KINDS: dict[Kind, str] = {
    "open": "Left open by the text",
    "typo": "Evident typo",
    "data": "Other data",
    "contradiction": "Contradicts the text",
}
"""The words that introduce each kind of departure, in the order of a table's notes."""

Grade = Literal["convincing", "plausible"]
"""How strong the evidence is that a reconstruction is what the authors ran.

- `convincing`: it gives the printed numbers far more closely than chance or our search could
  explain, or it is confirmed on numbers that did not choose it, and no rival is known to fit too.
- `plausible`: it clearly improves the fit, but leaves much unexplained, or a rival fits as well.

A reconstruction with less evidence than that is not kept.
"""


@dataclass(frozen=True, kw_only=True)
class Departure:
    """One choice of ours that the paper's text does not dictate. All its text is plain."""

    name: str
    """Its key in results/departures.csv."""
    kind: Kind
    where: str
    """The place in the paper, such as "section 3"."""
    text: str
    """What the paper says there, in our words."""
    ours: str
    """What we do, as a clause that can stand in a note."""
    why: str
    """The reason, in whole sentences."""
    candidates: int = 0
    """If it was chosen because it fits print, how many readings were tried at least; else 0."""
    flaw: str = ""
    """Why the result is not what its name says, if it is not. It is a clause, as `ours` is."""
    grade: Grade | None = None
    """The strength of the evidence for a contradiction. `why` gives the grounds."""

    @property
    def is_convincing(self) -> bool:
        """Tell whether it is a contradiction with the better grade."""
        return self.grade == "convincing"

    @property
    def may_decide(self) -> bool:
        """Tell whether it may decide a claim, for which it must be convincing and have no flaw."""
        return self.is_convincing and not self.flaw

    @property
    def reading(self) -> Reading:
        """Return the reading of the cells that make this departure."""
        return "reconstructed" if self.kind == "contradiction" else "described"

    @property
    def grounds(self) -> str:
        """Return the reason for it, followed by its grade if it has one."""
        if self.grade is None:
            return self.why
        return f"{self.why} We grade this reconstruction as {self.grade}."

    @property
    def choice(self) -> str:
        """Return how it was chosen, in words that complete "It was ..."."""
        if not self.candidates:
            return "not chosen by its fit"
        return f"chosen because it fits, among at least {self.candidates:,} candidates"


Reconstruction = tuple[Departure, ...]
"""The contradictions behind a cell. With none, it is as described."""


def as_run(cell: Cell, reconstruction: Reconstruction) -> Cell:
    """Return the cell in the reading that these departures make, with a note that states them."""
    if not reconstruction:
        return cell
    if any(departure.kind != "contradiction" for departure in reconstruction):
        raise ValueError("only a contradiction of the text makes a reconstruction")
    rule = "; ".join(departure.ours for departure in reconstruction)
    clauses = [f"inferred: {rule}", *_distinct_flaws(reconstruction)]
    if cell.note:
        clauses.append(cell.note)
    return replace(cell, reading="reconstructed", note="; ".join(clauses))


def reconstruction_of(cell: Cell, departures: Iterable[Departure]) -> Reconstruction:
    """Return those of its table's departures that made the cell a reconstructed one.

    A stored cell does not hold its departures, but its note quotes them.
    """
    if cell.reading == "described":
        return ()
    contradictions = [departure for departure in departures if departure.kind == "contradiction"]
    return tuple(departure for departure in contradictions if departure.ours in cell.note)


def is_admitted(
    cell: Cell, departures: Iterable[Departure], admits: Callable[[Departure], bool]
) -> bool:
    """Tell whether a cell is as described, or else `admits` accepts every departure behind it."""
    if cell.reading == "described":
        return True
    reconstruction = reconstruction_of(cell, departures)
    return len(reconstruction) > 0 and all(admits(departure) for departure in reconstruction)


def departure_notes(departures: Iterable[Departure], reading: Reading) -> list[str]:
    """Return a plain sentence for each kind of departure in this reading, and for each flaw."""
    made = [departure for departure in departures if departure.reading == reading]
    notes = []
    for kind, opening in KINDS.items():
        clauses = [_clause(departure) for departure in made if departure.kind == kind]
        if not clauses:
            continue
        if kind == "contradiction":
            opening += ", and is our inference"
        notes.append(f"{opening}: {'; '.join(clauses)}.")
    for flaw in _distinct_flaws(made):
        notes.append(f"Beware: {flaw}.")
    return notes


def _clause(departure: Departure) -> str:
    """Return what we do, with its grade and the size of the search, if it has them."""
    remarks = []
    if departure.candidates:
        remarks.append(f"best fit of {departure.candidates:,}")
    if departure.grade:
        remarks.append(departure.grade)
    if not remarks:
        return departure.ours
    return f"{departure.ours} ({', '.join(remarks)})"


def _distinct_flaws(departures: Iterable[Departure]) -> list[str]:
    flaws = [departure.flaw for departure in departures if departure.flaw]
    return list(dict.fromkeys(flaws))
