"""The verdict on a claim, with its evidence. docs/comparison.md states the rules."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

from nlroot.datasets.countries import COUNTRIES
from nlroot.io.markup import GREEK
from nlroot.replication.exhibits.checks import Check
from nlroot.replication.exhibits.claims import Claim, Condition
from nlroot.replication.exhibits.numbers import Numbers, selects
from nlroot.replication.exhibits.robustness import Survival, survival_sentence, survivors
from nlroot.support.csv_files import is_number

VERDICTS = ("holds", "holds_in_part", "fails", "cannot_tell")
COLUMNS = ("paper", "claim", "where", "statement", "verdict", "evidence")
_LISTED = 5
_DOUBTS = {
    "close": "too close to call",
    "stand_in": "on substitute data",
    "missing": "without a value",
}
_LEANINGS = {
    frozenset({"holds", "holds_in_part"}): "at least in part",
    frozenset({"fails", "holds_in_part"}): "at most in part",
}


@dataclass(frozen=True)
class JudgedClaim:
    claim: Claim
    conditions: Sequence[Condition]
    exhibits: Sequence[str]
    """The tables and figures that the rule looked at."""
    in_print: Sequence[Condition]
    in_other_reading: Sequence[Condition]
    """Empty unless the reconstruction changes a number that the rule uses."""
    rejections: Sequence[Survival] = ()
    """The printed rejections behind it, if the run checked their robustness."""

    @property
    def verdict(self) -> str:
        return verdict_on(self.conditions)

    @property
    def leaning(self) -> str:
        """What can be said of a claim on which we cannot tell, if anything."""
        return _LEANINGS.get(frozenset(_possible_verdicts(self.conditions)), "")

    @property
    def printed_verdict(self) -> str:
        """Empty if the paper prints no numbers for it."""
        return verdict_on(self.in_print) if any(c.checks for c in self.in_print) else ""

    @property
    def robustness(self) -> str:
        """How many of those rejections survive every check, in a few words."""
        count = len(self.rejections)
        return f"{survivors(self.rejections)} of {count} robust" if count else ""

    @property
    def support(self) -> str:
        return "; ".join(map(_with_doubts, self.conditions))

    @property
    def evidence(self) -> list[str]:
        """A sentence for each condition, and then how the claim fares elsewhere."""
        sentences = [_evidence(condition) for condition in self.conditions]
        if self.leaning:
            sentences.append(f"However the doubtful ones fall, it holds {self.leaning}.")
        if self.claim.reading == "reconstructed":
            sentences.append("These numbers are from our reconstruction, where there is one.")
        if self.in_other_reading:
            other = "As described" if self.claim.reading == "reconstructed" else "Reconstructed"
            sentences.append(_elsewhere(other, self.in_other_reading))
        if self.printed_verdict:
            sentences.append(_elsewhere("On the printed numbers", self.in_print))
        else:
            sentences.append("The paper prints no numbers for it.")
        if self.rejections:
            sentences.append(survival_sentence(list(self.rejections), " behind it"))
        return [*sentences, *filter(None, [self.claim.caveat])]

    def row(self) -> dict[str, str]:
        return {
            "claim": self.claim.name,
            "where": self.claim.where,
            "statement": self.claim.statement,
            "verdict": self.verdict,
            "evidence": " ".join(self.evidence),
        }


def judge(
    claim: Claim, sources: Mapping[str, Numbers], rejections: Sequence[Survival] = ()
) -> JudgedClaim:
    """`sources` has the numbers of each reading, and the "printed" ones."""
    fresh = {name: replace(numbers, used={}) for name, numbers in sources.items()}
    found = {name: list(claim.rule(numbers)) for name, numbers in fresh.items()}
    other = "reconstructed" if claim.reading == "described" else "described"
    shown = {name: [[c.shown for c in part.checks] for part in found[name]] for name in found}
    # What is illegible in print says nothing about the claim, and is left out.
    legible = [
        replace(part, checks=[check for check in part.checks if check.doubt != "missing"])
        for part in found["printed"]
    ]
    return JudgedClaim(
        claim,
        found[claim.reading],
        list(fresh[claim.reading].used),
        legible,
        found[other] if shown[other] != shown[claim.reading] else [],
        [r for r in rejections if claim.rests_on and selects(claim.rests_on, r.keys)],
    )


def verdict_on(conditions: Sequence[Condition]) -> str:
    """A verdict stands only if it is the same however the doubtful checks would fall."""
    possible = _possible_verdicts(conditions)
    return possible.pop() if len(possible) == 1 else "cannot_tell"


def _possible_verdicts(conditions: Sequence[Condition]) -> set[str]:
    return {
        grades[0] if len(set(grades)) == 1 else "holds_in_part"
        for grades in product(*map(_possible_grades, conditions))
    }


def _possible_grades(condition: Condition) -> set[str]:
    checks, needed = condition.checks, condition.needed
    if not checks:
        return {"holds", "holds_in_part", "fails"}
    fewest = sum(check.supports for check in checks)
    most = sum(not check.contradicts for check in checks)
    return {
        "holds" if count >= needed else "holds_in_part" if 2 * count >= needed else "fails"
        for count in range(fewest, most + 1)
    }


def _evidence(condition: Condition) -> str:
    checks = condition.checks
    known = [check for check in checks if not math.isnan(check.lead)]
    if not known:
        return f"{condition.what}: this run has no numbers for it."
    counts = [f"true in {_count(condition)}, with {condition.needed} needed"]
    if against := sum(check.contradicts for check in checks):
        counts.append(f"false in {against}")
    for doubt, count in Counter(check.doubt for check in checks if check.doubt).items():
        leaning = sum(check.lead > 0 for check in checks if check.doubt == doubt)
        aside = f" (of which {leaning} in favour)" if doubt == "stand_in" else ""
        counts.append(f"{count} {_DOUBTS[doubt]}{aside}")
    return f"{condition.what}: {'; '.join(counts)}. {_examples(known)}."


def _count(condition: Condition) -> str:
    return f"{sum(check.supports for check in condition.checks)} of {len(condition.checks)}"


def _elsewhere(lead: str, conditions: Sequence[Condition]) -> str:
    verdict = verdict_on(conditions)
    said = "one cannot tell" if verdict == "cannot_tell" else f"it {verdict.replace('_', ' ')}"
    counts = "; ".join(map(_with_doubts, conditions))
    return f"{lead}, {said} ({counts})."


def _with_doubts(condition: Condition) -> str:
    leaning = sum(bool(check.doubt) and check.lead > 0 for check in condition.checks)
    return _count(condition) + f", and {leaning} in favour but in doubt" * bool(leaning)


def _examples(checks: Sequence[Check]) -> str:
    """All of a few checks, or else the best, the middle and the worst one."""
    first = checks[0].keys
    varied = [key for key in first if any(check.keys.get(key) != first[key] for check in checks)]

    def example(check: Check) -> str:
        place = place_name({key: check.keys[key] for key in varied if key in check.keys})
        return f"{check.shown} ({place})" if place else check.shown

    if len(checks) <= _LISTED:
        return f"The numbers are {'; '.join(map(example, checks))}"
    ordered = sorted(checks, key=lambda check: check.lead)
    best, middle, worst = (example(ordered[i]) for i in (-1, len(ordered) // 2, 0))
    return f"At best {best}; typically {middle}; at worst {worst}"


def place_name(keys: Mapping[str, str]) -> str:
    """A cell's keys as plain words."""
    return ", ".join(
        f"{_symbol(key)} {value.replace('-', '−')}" if is_number(value) else _name(key, value)
        for key, value in keys.items()
    )


def _symbol(key: str) -> str:
    letter = key.rstrip("0123456789")
    return GREEK[letter] + key.removeprefix(letter) if letter in GREEK else key.replace("_", " ")


def _name(key: str, value: str) -> str:
    if value in COUNTRIES:
        return COUNTRIES[value].name
    return value if key == "test" else _symbol(value)
