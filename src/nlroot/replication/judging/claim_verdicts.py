"""The verdict on a claim, with its evidence, by the section "Claims" of docs/comparison.md."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from itertools import product

from nlroot.replication.exhibits.claims import Claim, Condition
from nlroot.replication.exhibits.numbers import Numbers, selects
from nlroot.replication.exhibits.robustness import Survival, survival_sentence, survivors
from nlroot.replication.judging.evidence import condition_evidence, support_counts

VERDICTS = ("holds", "holds_in_part", "fails", "cannot_tell")
"""The verdicts on a claim, in the order in which they are counted."""

COLUMNS = ("paper", "claim", "where", "statement", "verdict", "evidence")
"""The columns of results/claims.csv."""


def verdict_on(conditions: Sequence[Condition]) -> str:
    """Return the verdict on a claim that has these conditions.

    A verdict stands only if it is the same however the doubtful checks would fall.
    """
    possible = _possible_verdicts(conditions)
    if len(possible) > 1:
        return "cannot_tell"
    return possible.pop()


def _possible_verdicts(conditions: Sequence[Condition]) -> set[str]:
    """Return each verdict that some way of settling the doubtful checks would give."""
    grades_by_condition = [_possible_grades(condition) for condition in conditions]
    return {_verdict_of(grades) for grades in product(*grades_by_condition)}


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


@dataclass(frozen=True)
class JudgedClaim:
    """A claim with its rule applied to our numbers in both readings, and to the printed ones."""

    claim: Claim
    conditions: Sequence[Condition]
    """On our deciding numbers. These give the verdict."""
    _: KW_ONLY
    exhibits: Sequence[str]
    """The tables and figures that the rule looked at."""
    in_print: Sequence[Condition]
    """On the printed numbers that are legible."""
    described: Sequence[Condition]
    """On our numbers as described. It is empty unless a reconstruction decides the claim."""
    reconstructed: Sequence[Condition]
    """With every reconstruction. It is empty if that changes no number that decides the claim."""
    rejections: Sequence[Survival] = ()
    """The printed rejections behind it, if the run checked their robustness."""

    @property
    def verdict(self) -> str:
        """Return the verdict on our numbers, which is one of `VERDICTS`."""
        return verdict_on(self.conditions)

    @property
    def leaning(self) -> str:
        """Return how far a claim on which we cannot tell holds, if one verdict is ruled out."""
        possible = _possible_verdicts(self.conditions)
        if possible == {"holds", "holds_in_part"}:
            return "at least in part"
        if possible == {"fails", "holds_in_part"}:
            return "at most in part"
        return ""

    @property
    def printed_verdict(self) -> str:
        """Return the verdict on the printed numbers; empty if the paper prints none for it."""
        if not any(condition.checks for condition in self.in_print):
            return ""
        return verdict_on(self.in_print)

    @property
    def robustness(self) -> str:
        """Return how many of the rejections behind it survive every check, in a few words."""
        if not self.rejections:
            return ""
        return f"{survivors(self.rejections)} of {len(self.rejections)} robust"

    @property
    def support(self) -> str:
        """Return how many checks support each condition, in a few words."""
        return support_counts(self.conditions)

    @property
    def evidence(self) -> list[str]:
        """Return a sentence for each condition, and then how the claim fares on other numbers."""
        sentences = [condition_evidence(condition) for condition in self.conditions]
        if self.leaning:
            sentences.append(f"However the doubtful ones fall, it holds {self.leaning}.")
        if self.described:
            sentences.append("These numbers are from our reconstruction, where there is one.")
            sentences.append(_verdict_sentence("As described", self.described))
        if self.reconstructed:
            sentences.append(_verdict_sentence("Reconstructed", self.reconstructed))
        if self.printed_verdict:
            sentences.append(_verdict_sentence("On the printed numbers", self.in_print))
        else:
            sentences.append("The paper prints no numbers for it.")
        if self.rejections:
            sentences.append(survival_sentence(list(self.rejections), " behind it"))
        if self.claim.caveat:
            sentences.append(self.claim.caveat)
        return sentences

    def row(self) -> dict[str, str]:
        """Return its row of results/claims.csv, without the paper."""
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
    """Apply a claim's rule to the deciding numbers, to each reading, and to the printed numbers.

    `sources` is `JudgedPaper.numbers`. `rejections` are all of the paper's, from which the claim
    selects those that it rests on.
    """
    conditions, exhibits = _apply_rule(claim, sources["deciding"])
    described, _ = _apply_rule(claim, sources["described"])
    reconstructed, _ = _apply_rule(claim, sources["reconstructed"])
    in_print, _ = _apply_rule(claim, sources["printed"])
    if _quoted_numbers(described) == _quoted_numbers(conditions):
        described = []
    if _quoted_numbers(reconstructed) == _quoted_numbers(conditions):
        reconstructed = []
    return JudgedClaim(
        claim,
        conditions,
        exhibits=exhibits,
        in_print=[_without_illegible(condition) for condition in in_print],
        described=described,
        reconstructed=reconstructed,
        rejections=_rejections_behind(claim, rejections),
    )


def _apply_rule(claim: Claim, numbers: Numbers) -> tuple[list[Condition], list[str]]:
    """Return the claim's conditions on these numbers, and the exhibits that its rule looked at."""
    unused = replace(numbers, used={})
    conditions = list(claim.rule(unused))
    return conditions, list(unused.used)


def _quoted_numbers(conditions: Sequence[Condition]) -> list[list[str]]:
    return [[check.shown for check in condition.checks] for condition in conditions]


def _without_illegible(condition: Condition) -> Condition:
    """Leave out what is illegible in print, since it says nothing about the claim."""
    legible = [check for check in condition.checks if check.doubt != "missing"]
    return replace(condition, checks=legible)


def _rejections_behind(claim: Claim, rejections: Sequence[Survival]) -> list[Survival]:
    if not claim.rests_on:
        return []
    return [rejection for rejection in rejections if selects(claim.rests_on, rejection.keys)]


def _verdict_sentence(opening: str, conditions: Sequence[Condition]) -> str:
    """Say how the claim fares on other numbers, which `opening` names."""
    verdict = verdict_on(conditions)
    outcome = "one cannot tell" if verdict == "cannot_tell" else f"it {verdict.replace('_', ' ')}"
    return f"{opening}, {outcome} ({support_counts(conditions)})."
