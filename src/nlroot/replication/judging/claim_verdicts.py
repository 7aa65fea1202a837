"""A claim with its verdict and evidence, by the section "Claims" of docs/comparison.md."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace

from nlroot.replication.exhibits.checks import Doubt
from nlroot.replication.exhibits.claims import Claim, Condition
from nlroot.replication.exhibits.numbers import Numbers, selects
from nlroot.replication.exhibits.robustness import Survival, survival_sentence, survivors
from nlroot.replication.judging.comparison import Comparison
from nlroot.replication.judging.evidence import (
    condition_evidence,
    reconstruction_sentence,
    support_counts,
    verdict_in_words,
    verdict_sentence,
)
from nlroot.replication.judging.grading import (
    OTHER_MEANINGS_OF_MOST,
    possible_verdicts,
    turns_on_vintage,
    verdict_if_most_is,
    verdict_on,
)
from nlroot.replication.judging.reproduction import Reproduction, reproduction_of

VERDICTS = ("holds", "holds_in_part", "fails", "cannot_tell")
"""The verdicts on a claim, in the order in which they are counted."""

COLUMNS = ("paper", "claim", "where", "statement", "verdict", "evidence")
"""The columns of results/claims.csv."""

_REMEDIES: dict[Doubt, str] = {
    "missing": "A run that has all the source files, and the paper's own grid, could decide it.",
    "stand_in": "The series that the authors used would decide it.",
    "close": "More replications could decide it, which a larger scale gives.",
}


@dataclass(frozen=True)
class JudgedClaim:
    """A claim with its rule applied to our numbers in each reading, and to the printed ones."""

    claim: Claim
    conditions: Sequence[Condition]
    """On our deciding numbers. These give the verdict."""
    _: KW_ONLY
    exhibits: Sequence[str]
    """The tables and figures that the rule looked at."""
    in_print: Sequence[Condition]
    """On the printed numbers that are legible."""
    reproduction: Reproduction
    """How many of those printed numbers we reproduce."""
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
        possible = possible_verdicts(self.conditions)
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
    def rests_on_reconstruction(self) -> bool:
        """Tell whether a reconstruction gives some of the numbers that decide it."""
        return len(self.described) > 0

    @property
    def other_verdicts(self) -> dict[float, str]:
        """Return the verdict for each other share by which "most" could be read."""
        return {
            share: verdict_if_most_is(share, self.conditions) for share in OTHER_MEANINGS_OF_MOST
        }

    @property
    def turns_on_most(self) -> bool:
        """Tell whether another reading of "most" would change the verdict."""
        return any(verdict != self.verdict for verdict in self.other_verdicts.values())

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
    def our_evidence(self) -> list[str]:
        """Return a sentence for each condition, and then what the verdict depends on."""
        sentences = [condition_evidence(condition) for condition in self.conditions]
        if self.leaning:
            sentences.append(f"However the doubtful ones fall, it holds {self.leaning}.")
        if self.verdict == "cannot_tell":
            sentences.append(self.would_decide)
        elif turns_on_vintage(self.conditions):
            sentences.append("The verdict is narrow: another vintage of the data could change it.")
        for share, verdict in self.other_verdicts.items():
            if verdict != self.verdict:
                sentences.append(f'If "most" meant {share:.0%}, {verdict_in_words(verdict)}.')
        if self.rests_on_reconstruction:
            sentences.append("A reconstruction that we grade as convincing decides this claim.")
            sentences.append(verdict_sentence("As described", self.described))
        if self.reconstructed:
            sentences.append(reconstruction_sentence(self.reconstructed))
        if self.rejections:
            sentences.append(survival_sentence(list(self.rejections), " behind it"))
        return sentences

    @property
    def printed_evidence(self) -> list[str]:
        """Say whether the paper's own numbers support the claim, and whether we reproduce them."""
        if self.claim.is_theorem:
            return []
        if not self.printed_verdict:
            return ["The paper prints no table of numbers for it."]
        sentences = [verdict_sentence("On the paper's own numbers", self.in_print)]
        if self.reproduction.count:
            sentences.append(self.reproduction.sentence)
        return sentences

    @property
    def would_decide(self) -> str:
        """Return a sentence that says what would decide a claim on which we cannot tell."""
        doubts = {check.doubt for condition in self.conditions for check in condition.doubtful}
        if "missing" in doubts or not doubts:
            return _REMEDIES["missing"]
        if self.claim.would_decide:
            return self.claim.would_decide
        return _REMEDIES["stand_in" if "stand_in" in doubts else "close"]

    @property
    def is_contested(self) -> bool:
        """Tell whether the verdict goes against the authors, and we state their objection."""
        return self.verdict in ("fails", "holds_in_part") and self.claim.objection != ""

    @property
    def evidence(self) -> list[str]:
        """Return all the evidence, and last the authors' best objection with our answer."""
        sentences = [*self.our_evidence, *self.printed_evidence]
        if self.claim.caveat:
            sentences.append(self.claim.caveat)
        if self.is_contested:
            sentences.append(f"The best objection that we can think of: {self.claim.objection}")
            sentences.append(f"Our answer: {self.claim.answer}")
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
    claim: Claim,
    sources: Mapping[str, Numbers],
    rejections: Sequence[Survival] = (),
    comparisons: Mapping[str, Sequence[Comparison]] | None = None,
) -> JudgedClaim:
    """Apply a claim's rule to the deciding numbers, to each reading, and to the printed numbers.

    `sources` and `comparisons` are those of a `JudgedPaper`. `rejections` are all of the paper's,
    from which the claim selects those that it rests on.
    """
    conditions, deciding = _apply_rule(claim, sources["deciding"])
    described, _ = _apply_rule(claim, sources["described"])
    reconstructed, _ = _apply_rule(claim, sources["reconstructed"])
    in_print, printed = _apply_rule(claim, sources["printed"])
    if _quoted_numbers(described) == _quoted_numbers(conditions):
        described = []
    if _quoted_numbers(reconstructed) == _quoted_numbers(conditions):
        reconstructed = []
    return JudgedClaim(
        claim,
        conditions,
        exhibits=list(deciding.used),
        in_print=[_without_illegible(condition) for condition in in_print],
        reproduction=reproduction_of(printed.used, comparisons or {}),
        described=described,
        reconstructed=reconstructed,
        rejections=_rejections_behind(claim, rejections),
    )


def _apply_rule(claim: Claim, numbers: Numbers) -> tuple[list[Condition], Numbers]:
    """Return the claim's conditions, and a copy of the numbers that knows which the rule used."""
    fresh = replace(numbers, used={})
    return list(claim.rule(fresh)), fresh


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
