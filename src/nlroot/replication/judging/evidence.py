"""The words in which the evidence on a claim's conditions is given."""

import math
from collections.abc import Sequence

from nlroot.replication.exhibits.checks import Check, Doubt
from nlroot.replication.exhibits.claims import Condition
from nlroot.replication.judging.grading import verdict_on
from nlroot.replication.judging.place_names import place_name

# Up to this many checks are all quoted.
_MOST_QUOTED = 5
_DOUBT_WORDS: dict[Doubt, str] = {
    "close": "too close to call",
    "stand_in": "on substitute data",
    "missing": "without a value",
}
_REPRODUCTION_WORDS = {
    "holds": "is reproduced",
    "holds_in_part": "is reproduced in part",
    "fails": "is not reproduced",
    "cannot_tell": "may be reproduced",
}


def condition_evidence(condition: Condition) -> str:
    """Return the sentences that count a condition's checks by their outcome, and quote some."""
    with_numbers = _with_numbers(condition)
    if not with_numbers:
        return f"{condition.what}: this run has no numbers for it."
    sentences = f"{condition.what}: {_outcomes(condition)}. {_examples(with_numbers)}."
    return f"{sentences} {condition.remark}".strip()


def _outcomes(condition: Condition) -> str:
    """Say in how many of its checks a condition is true, false or in doubt."""
    if len(condition.checks) == 1:
        (check,) = condition.checks
        if check.doubt:
            return f"this is {_DOUBT_WORDS[check.doubt]}"
        return "this is true" if check.supports else "this is false"
    counts = [f"true in {_supporting_count(condition)}, with {condition.needed} needed"]
    if condition.contradicting:
        counts.append(f"false in {len(condition.contradicting)}")
    counts += _doubt_counts(condition.doubtful)
    return "; ".join(counts)


def support_counts(conditions: Sequence[Condition]) -> str:
    """Return how many checks support each condition, how many it needs, and how many are open."""
    counts = []
    for condition in conditions:
        count = f"{_supporting_count(condition)}, with {condition.needed} needed"
        if condition.doubtful:
            leaning = _in_favour(condition.doubtful)
            count += f" and {len(condition.doubtful)} in doubt, of which {leaning} in favour"
        counts.append(count)
    return "; ".join(counts)


def verdict_in_words(verdict: str) -> str:
    """Return a verdict as a clause, such as "it holds in part"."""
    if verdict == "cannot_tell":
        return "one cannot tell"
    return f"it {verdict.replace('_', ' ')}"


def verdict_sentence(opening: str, conditions: Sequence[Condition]) -> str:
    """Say how a claim fares on other numbers, which `opening` names."""
    if not any(_with_numbers(condition) for condition in conditions):
        return f"{opening}, there are no numbers to judge it by."
    return f"{opening}, {verdict_in_words(verdict_on(conditions))} ({support_counts(conditions)})."


def reconstruction_sentence(conditions: Sequence[Condition]) -> str:
    """Say how a claim fares with the reconstructions that may not decide it.

    Some are not valid tests, so they can reproduce a result, but cannot show that it holds.
    """
    outcome = _REPRODUCTION_WORDS[verdict_on(conditions)]
    return (
        f"With the reconstructions that may not decide a claim, the paper's result {outcome} "
        f"({support_counts(conditions)})."
    )


def _with_numbers(condition: Condition) -> list[Check]:
    return [check for check in condition.checks if not math.isnan(check.lead)]


def _supporting_count(condition: Condition) -> str:
    return f"{len(condition.supporting)} of {len(condition.checks)}"


def _in_favour(checks: Sequence[Check]) -> int:
    """Return how many of the checks have numbers that speak for the claim, in doubt or not."""
    return len([check for check in checks if check.lead > 0])


def _doubt_counts(doubtful: Sequence[Check]) -> list[str]:
    """Return a count of each kind of doubt, in the order in which they first occur."""
    by_doubt: dict[Doubt, list[Check]] = {}
    for check in doubtful:
        by_doubt.setdefault(check.doubt, []).append(check)
    counts = []
    for doubt, checks in by_doubt.items():
        count = f"{len(checks)} {_DOUBT_WORDS[doubt]}"
        if doubt == "stand_in":
            count += f" (of which {_in_favour(checks)} in favour)"
        counts.append(count)
    return counts


def _examples(checks: Sequence[Check]) -> str:
    """Quote all of a few checks, or else the best, the middle and the worst one."""
    keys = _varying_keys(checks)
    if len(checks) <= _MOST_QUOTED:
        quotations = [_example(check, keys) for check in checks]
        return f"We find {'; '.join(quotations)}"
    worst_first = sorted(checks, key=lambda check: check.lead)
    best = _example(worst_first[-1], keys)
    middle = _example(worst_first[len(checks) // 2], keys)
    worst = _example(worst_first[0], keys)
    return f"At best {best}; typically {middle}; at worst {worst}"


def _varying_keys(checks: Sequence[Check]) -> list[str]:
    """Return those keys of the first check in which another differs from it."""
    varying = []
    for key, value in checks[0].keys.items():
        if any(check.keys.get(key) != value for check in checks):
            varying.append(key)
    return varying


def _example(check: Check, keys: Sequence[str]) -> str:
    """Quote a check's numbers, with these of its keys to say where it is."""
    place = place_name({key: check.keys[key] for key in keys if key in check.keys})
    if not place:
        return check.shown
    return f"{check.shown} ({place})"
