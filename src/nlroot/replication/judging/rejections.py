"""Which of a table's tests reject, by the section "Scores" of docs/comparison.md."""

from collections.abc import Iterable, Mapping

from nlroot.replication.exhibits.cells import Cell, Place, place_of
from nlroot.replication.exhibits.decisions import Decisions


def rejections(rule: Decisions, cells: Iterable[Cell]) -> dict[Place, bool]:
    """Return whether the test rejects, for each p-value and each statistic that can be decided.

    Of two cells in one place, the later one counts.
    """
    by_place = {place_of(cell.keys): cell for cell in cells}
    rejects = {}
    for place, cell in by_place.items():
        keys = dict(place)
        quantity = keys.get("quantity", "statistic")
        if quantity == "p_value":
            rejects[place] = cell.value < rule.level
        elif quantity == "statistic" and "test" in keys:
            critical = _critical_value(rule, keys, by_place)
            if critical is not None:
                rejects[place] = _statistic_rejects(rule, keys["test"], cell, critical)
    return rejects


def _critical_value(
    rule: Decisions, keys: Mapping[str, str], table: Mapping[Place, Cell]
) -> float | None:
    """Return the rule's most specific critical value, or else the one beside the statistic."""
    test = keys["test"]
    for key in sorted(keys):
        specific = f"{test}/{keys[key]}"
        if specific in rule.critical:
            return rule.critical[specific]
    if test in rule.critical:
        return rule.critical[test]
    beside = place_of({**keys, "quantity": "critical_value"})
    if beside in table:
        return table[beside].value
    return None


def _statistic_rejects(rule: Decisions, test: str, statistic: Cell, critical: float) -> bool:
    if statistic.value == critical:
        # Rounding hides on which side it lies, so it goes by its significance mark.
        return statistic.mark == rule.mark
    if test in rule.lower:
        return statistic.value < critical
    return statistic.value > critical
