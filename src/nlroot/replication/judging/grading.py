"""From a claim's conditions to its verdict, by the section "Claims" of docs/comparison.md."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from nlroot.replication.exhibits.claims import MOST, Condition

OTHER_MEANINGS_OF_MOST = (0.6, 0.9)
"""The other shares by which "most" could fairly be read. Each verdict is also given for these."""


def verdict_on(conditions: Sequence[Condition]) -> str:
    """Return the verdict on a claim that has these conditions.

    A verdict stands only if it is the same however the doubtful checks would fall.
    """
    possible = possible_verdicts(conditions)
    if len(possible) > 1:
        return "cannot_tell"
    return possible.pop()


def possible_verdicts(conditions: Sequence[Condition]) -> set[str]:
    """Return each verdict that some way of settling the doubtful checks would give."""
    grades_by_condition = [_possible_grades(condition) for condition in conditions]
    return {_verdict_of(grades) for grades in product(*grades_by_condition)}


def verdict_if_most_is(share: float, conditions: Sequence[Condition]) -> str:
    """Return the verdict if the conditions that need most of their checks needed this share."""
    changed = []
    for condition in conditions:
        if condition.share == MOST:
            changed.append(replace(condition, share=share))
        else:
            changed.append(condition)
    return verdict_on(changed)


def turns_on_vintage(conditions: Sequence[Condition]) -> bool:
    """Tell whether reversing some narrow checks on real data would allow another verdict."""
    doubted = []
    for condition in conditions:
        checks = []
        for check in condition.checks:
            checks.append(replace(check, doubt="close") if check.narrow else check)
        doubted.append(replace(condition, checks=checks))
    return possible_verdicts(doubted) != possible_verdicts(conditions)


def _verdict_of(grades: Sequence[str]) -> str:
    """Return "holds" if all conditions are met, "fails" if all fail, and else "holds_in_part"."""
    if set(grades) == {"holds"}:
        return "holds"
    if set(grades) == {"fails"}:
        return "fails"
    return "holds_in_part"


def _possible_grades(condition: Condition) -> set[str]:
    """Return the grades of a condition, as anything from none to all of its doubts fall its way."""
    if not condition.checks:
        return {"holds", "holds_in_part", "fails"}
    fewest = len(condition.supporting)
    most = len(condition.checks) - len(condition.contradicting)
    return {_grade(supporting, condition.needed) for supporting in range(fewest, most + 1)}


def _grade(supporting: int, needed: int) -> str:
    """Grade a condition: met with the checks that it needs, and met in part with half as many."""
    if supporting >= needed:
        return "holds"
    if supporting >= needed / 2:
        return "holds_in_part"
    return "fails"
