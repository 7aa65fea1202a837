"""The checks that a printed rejection is put to, and which rejections survive them."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from nlroot.replication.exhibits.cells import Cell

NAME = "robustness"
CHECKS = {
    "finite": "finite-sample p-values",
    "bootstrap": "the wild bootstrap",
    "maic": "the modified AIC",
    "extended": "the sample extended",
}
SURVIVES = "*"


@dataclass(frozen=True)
class Survival:
    """Of one rejection, in the checks that apply to it."""

    keys: Mapping[str, str]
    outcomes: dict[str, bool]
    on_substitute: bool


def survivals(cells: Iterable[Cell]) -> list[Survival]:
    found: dict[object, Survival] = {}
    for cell in cells:
        keys = {key: str(value) for key, value in cell.keys.items() if key != "check"}
        empty = Survival(keys, {}, bool(cell.stand_in))
        survival = found.setdefault(frozenset(keys.items()), empty)
        if cell.keys["check"] in CHECKS and not math.isnan(cell.value):
            survival.outcomes[str(cell.keys["check"])] = cell.mark == SURVIVES
    return list(found.values())


def survivors(rejections: Iterable[Survival]) -> int:
    return sum(all(rejection.outcomes.values()) for rejection in rejections)


def survival_sentence(rejections: list[Survival], which: str = "") -> str:
    counts = []
    for check, words in CHECKS.items():
        outcomes = [r.outcomes[check] for r in rejections if check in r.outcomes]
        counts += [f"{sum(outcomes)} of {len(outcomes)} survive {words}"] * bool(outcomes)
    substitutes = sum(rejection.on_substitute for rejection in rejections)
    return (
        f"Of the printed unit-root rejections{which}, on our data {', '.join(counts)}, and "
        f"{survivors(rejections)} of {len(rejections)} every check that applies."
    ) + f" {substitutes} of the {len(rejections)} are on substitute series." * bool(substitutes)
