"""Where a table or figure does not simply follow its paper's text.

Each departure is declared once. The notes, the report and results/departures.csv come from it.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from nlroot.replication.exhibits.cells import Cell, Reading

Kind = Literal["open", "typo", "data", "contradiction"]
KINDS: dict[Kind, str] = {
    "open": "Left open by the text",
    "typo": "Evident typo",
    "data": "Other data",
    "contradiction": "Contradicts the text",
}


@dataclass(frozen=True, kw_only=True)
class Departure:
    """All fields are plain text. Only a contradiction makes a reading `reconstructed`."""

    name: str
    kind: Kind
    where: str
    text: str
    """What the paper says there, in our words."""
    ours: str
    """What we do, as a clause that can stand in a note."""
    why: str
    candidates: int = 0
    """If it was chosen because it fits print, how many readings were tried at least; else 0."""
    flaw: str = ""
    """Why the result is not what its name says, if it is not."""

    @property
    def reading(self) -> Reading:
        return "reconstructed" if self.kind == "contradiction" else "described"

    @property
    def choice(self) -> str:
        if not self.candidates:
            return "not chosen by its fit"
        return f"chosen because it fits, among at least {self.candidates:,} candidates"


Reconstruction = tuple[Departure, ...]
"""The contradictions behind a cell. With none, it is as described."""


def as_run(cell: Cell, reconstruction: Reconstruction) -> Cell:
    """The cell in the reading that these departures make, with a note that states them."""
    if not reconstruction:
        return cell
    if any(departure.kind != "contradiction" for departure in reconstruction):
        raise ValueError("only a contradiction of the text makes a reconstruction")
    rule = "; ".join(departure.ours for departure in reconstruction)
    note = "; ".join(filter(None, [f"inferred: {rule}", *_flaws(reconstruction), cell.note]))
    return replace(cell, reading="reconstructed", note=note)


def departure_notes(departures: Iterable[Departure], reading: Reading) -> list[str]:
    """A plain sentence for each kind of departure in this reading."""
    chosen = [departure for departure in departures if departure.reading == reading]
    notes = []
    for kind, lead in KINDS.items():
        clauses = [
            departure.ours
            + (f" (best fit of {departure.candidates:,})" * bool(departure.candidates))
            for departure in chosen
            if departure.kind == kind
        ]
        if clauses:
            inferred = ", and is our inference" if kind == "contradiction" else ""
            notes.append(f"{lead}{inferred}: {'; '.join(clauses)}.")
    return notes + [f"Beware: {flaw}." for flaw in _flaws(chosen)]


def _flaws(departures: Iterable[Departure]) -> list[str]:
    return list(dict.fromkeys(departure.flaw for departure in departures if departure.flaw))
