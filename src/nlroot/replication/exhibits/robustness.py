"""The checks that a printed rejection is put to, and which rejections survive them.

The extension `robustness` computes the checks as a table. This module reads that table's cells, for
its own note and for the evidence on claims.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from nlroot.replication.exhibits.cells import Cell

TABLE_NAME = "robustness"
"""The name of the extension's table."""

CHECKS = {
    "finite": "finite-sample p-values",
    "bootstrap": "the wild bootstrap",
    "maic": "the modified AIC",
    "extended": "the sample extended",
}
"""Each check, by its value of the key `check`, with its name in a sentence."""

SURVIVES = "*"
"""The mark of a cell in which the rejection survives the check."""


@dataclass(frozen=True)
class Survival:
    """How one printed rejection fares in the checks that apply to it."""

    keys: Mapping[str, str]
    """The keys that name the rejection, such as its paper, series and test."""
    outcomes: dict[str, bool]
    """Whether it survives, for each check that has a value."""
    on_substitute: bool
    """Whether our series stands in for the paper's."""


def survivals(cells: Iterable[Cell]) -> list[Survival]:
    """Gather the cells of the robustness table by the rejection that they check."""
    by_rejection: dict[frozenset[tuple[str, str]], Survival] = {}
    for cell in cells:
        keys = {key: str(value) for key, value in cell.keys.items() if key != "check"}
        rejection = frozenset(keys.items())
        if rejection not in by_rejection:
            by_rejection[rejection] = Survival(keys, {}, on_substitute=bool(cell.stand_in))
        check = str(cell.keys["check"])
        if check in CHECKS and not math.isnan(cell.value):
            by_rejection[rejection].outcomes[check] = cell.mark == SURVIVES
    return list(by_rejection.values())


def survivors(rejections: Iterable[Survival]) -> int:
    """Return how many rejections survive every check that applies to them."""
    return len([rejection for rejection in rejections if all(rejection.outcomes.values())])


def survival_sentence(rejections: list[Survival], which: str = "") -> str:
    """Say how many rejections survive each check, and how many survive them all.

    `which` qualifies the rejections in the sentence, as " behind it" does.
    """
    counts = []
    for check, name in CHECKS.items():
        checked = [rejection for rejection in rejections if check in rejection.outcomes]
        if checked:
            surviving = [rejection for rejection in checked if rejection.outcomes[check]]
            counts.append(f"{len(surviving)} of {len(checked)} survive {name}")
    sentence = (
        f"Of the printed unit-root rejections{which}, on our data {', '.join(counts)}, and "
        f"{survivors(rejections)} of {len(rejections)} every check that applies."
    )
    on_substitutes = [rejection for rejection in rejections if rejection.on_substitute]
    if on_substitutes:
        sentence += f" {len(on_substitutes)} of the {len(rejections)} are on substitute series."
    return sentence
