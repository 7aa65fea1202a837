"""The sentences that give the evidence on a claim, word for word."""

import math

import pytest

from nlroot.replication.exhibits.checks import exceeds
from nlroot.replication.exhibits.claims import Condition, claim
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.exhibits.robustness import Survival
from nlroot.replication.judging.claim_verdicts import judge
from nlroot.replication.judging.place_names import place_name


def above_half(numbers):
    checks = [exceeds(power, 50) for power in numbers.all("table1")]
    yield Condition("Power exceeds 50%", checks, share=0.75)


def powers(values, stand_ins=()):
    """Returns powers with a standard error of 1, at T = 1, 2 and so on."""
    numbers = [
        Number("table1", {"test": "kss", "T": str(T)}, value, error=1, stand_in=T in stand_ins)
        for T, value in enumerate(values, start=1)
    ]
    return Numbers({"table1": numbers})


def judged(described, reconstructed=None, printed=None, *, deciding=None, rejections=(), **options):
    declared = claim("Good power", where="section 3", statement="It has power.", **options)
    sources = {
        "deciding": deciding or described,
        "described": described,
        "reconstructed": reconstructed or described,
        "printed": printed or powers([]),
    }
    return judge(declared(above_half), sources, rejections)


def test_many_checks_are_shown_by_the_best_the_middle_and_the_worst():
    assert judged(powers([70, 20, 95, 60, 80, 40, 90])).evidence == [
        "Power exceeds 50%: true in 5 of 7, with 6 needed; false in 2. "
        "At best 95 against 50 (T 3); typically 70 against 50 (T 1); at worst 20 against 50 (T 2).",
        'If "most" meant 60%, it holds.',
        "The paper prints no table of numbers for it.",
    ]


@pytest.mark.parametrize(("count", "listed"), [(5, True), (6, False)])
def test_up_to_five_checks_are_all_shown(count, listed):
    sentence = judged(powers([70] * count)).evidence[0]
    assert ("We find" in sentence) == listed


def test_each_kind_of_doubt_is_counted():
    result = judged(powers([70, 51, 90, 10, math.nan], stand_ins=(3, 4)))
    assert result.evidence[0] == (
        "Power exceeds 50%: true in 1 of 5, with 4 needed; 1 too close to call; "
        "2 on substitute data (of which 1 in favour); 1 without a value. "
        "We find 70 against 50 (T 1); 51 against 50 (T 2); 90 against 50 (T 3); "
        "10 against 50 (T 4)."
    )
    assert result.support == "1 of 5, with 4 needed and 4 in doubt, of which 2 in favour"
    assert result.leaning == ""


@pytest.mark.parametrize(
    ("values", "leaning"),
    [([70, 70, 51, 10], "at least in part"), ([70, 51, 10, 10], "at most in part")],
)
def test_an_undecided_claim_says_which_verdict_is_ruled_out(values, leaning):
    result = judged(powers(values))
    assert result.verdict == "cannot_tell"
    assert result.evidence[1] == f"However the doubtful ones fall, it holds {leaning}."


def test_a_condition_without_numbers_says_so():
    sentence = judged(powers([math.nan])).evidence[0]
    assert sentence == "Power exceeds 50%: this run has no numbers for it."


def test_a_reading_without_numbers_gets_no_verdict():
    result = judged(powers([math.nan]), powers([70]), deciding=powers([70]))
    assert result.our_evidence[-1] == "As described, there are no numbers to judge it by."


def test_the_other_reading_and_the_legible_printed_numbers_get_their_own_verdicts():
    result = judged(powers([10, 20]), powers([70, 20]), printed=powers([80, math.nan]))
    assert result.verdict == "fails"
    assert result.evidence[1:] == [
        "With the reconstructions that may not decide a claim, the paper's result is reproduced in "
        "part (1 of 2, with 2 needed).",
        "On the paper's own numbers, it holds (1 of 1, with 1 needed).",
    ]


def test_a_claim_judged_on_the_reconstruction_says_so_in_its_row():
    result = judged(
        powers([10]), powers([70]), powers([51]), deciding=powers([70]), caveat="One design."
    )
    assert result.row() == {
        "claim": "above_half",
        "where": "section 3",
        "statement": "It has power.",
        "verdict": "holds",
        "evidence": "Power exceeds 50%: this is true. "
        "We find 70 against 50. "
        "A reconstruction that we grade as convincing decides this claim. "
        "As described, it fails (0 of 1, with 1 needed). "
        "On the paper's own numbers, one cannot tell "
        "(0 of 1, with 1 needed and 1 in doubt, of which 1 in favour). "
        "One design.",
    }


def test_only_the_rejections_behind_a_claim_join_its_evidence():
    rejections = [
        Survival({"test": "kss"}, {"finite": True, "maic": True}, False),
        Survival({"test": "kss"}, {"finite": True, "maic": False}, True),
        Survival({"test": "kss"}, {"finite": False}, False),
        Survival({"test": "adf"}, {"finite": True}, False),
    ]
    result = judged(powers([70]), rejections=rejections, rests_on={"test": "kss"})
    assert result.robustness == "1 of 3 robust"
    assert result.our_evidence[-1] == (
        "Of the printed unit-root rejections behind it, on our data "
        "2 of 3 survive finite-sample p-values, 1 of 2 survive the modified AIC, "
        "and 1 of 3 every check that applies. 1 of the 3 are on substitute series."
    )
    assert judged(powers([70]), rejections=rejections).robustness == ""


@pytest.mark.parametrize(
    ("numbers", "options", "remedy"),
    [
        (powers([51]), {}, "More replications"),
        (powers([51, 70], stand_ins=[2]), {}, "The series that the authors used"),
        (powers([70], stand_ins=[1]), {"would_decide": "The IMF's prices."}, "The IMF's prices."),
        (powers([math.nan]), {"would_decide": "The IMF's prices."}, "A run that has all"),
    ],
)
def test_an_undecided_claim_says_what_would_decide_it(numbers, options, remedy):
    assert judged(numbers, **options).our_evidence[-1].startswith(remedy)


@pytest.mark.parametrize(("value", "shown"), [(10, True), (70, False), (51, False)])
def test_the_objection_is_shown_only_with_a_verdict_against_the_authors(value, shown):
    evidence = judged(powers([value]), objection="T is small.", answer="So is theirs.").evidence
    expected = ["The best objection that we can think of: T is small.", "Our answer: So is theirs."]
    assert (evidence[-2:] == expected) == shown


def test_a_cells_keys_become_plain_words():
    keys = {"country": "japan", "phi1": "-0.5", "burn_in": "20", "test": "w_sup", "of": "theta"}
    assert place_name(keys) == "Japan, φ1 −0.5, burn in 20, w_sup, θ"
