import pytest

from nlroot.replication.exhibits.checks import Check
from nlroot.replication.exhibits.claims import MOST, Condition
from nlroot.replication.judging.grading import turns_on_vintage, verdict_if_most_is, verdict_on


def checks(pattern):
    """Returns a check for each sign: + supports, n does so narrowly, - contradicts, ? is open."""
    by_sign = {
        "+": Check({}, lead=1, doubt="", shown=""),
        "-": Check({}, lead=-1, doubt="", shown=""),
        "n": Check({}, lead=1, doubt="", shown="", narrow=True),
        "?": Check({}, lead=1, doubt="close", shown=""),
    }
    return [by_sign[sign] for sign in pattern]


@pytest.mark.parametrize(
    ("patterns", "verdict"),
    [
        (["++++++--"], "holds"),
        (["++++++??"], "holds"),
        (["+++++?--"], "cannot_tell"),
        (["+++??---"], "holds_in_part"),
        (["++------"], "fails"),
        (["++?-----"], "cannot_tell"),
        ([""], "cannot_tell"),
        (["++", "--"], "holds_in_part"),
        (["++", "--", "??"], "holds_in_part"),
        (["--", "??"], "cannot_tell"),
        (["--", "--"], "fails"),
    ],
)
def test_a_verdict_must_stand_however_the_doubts_fall(patterns, verdict):
    assert verdict_on([Condition("", checks(pattern), MOST) for pattern in patterns]) == verdict


@pytest.mark.parametrize(
    ("condition", "verdicts"),
    [
        (Condition("", checks("+++++++---"), MOST), ["holds", "holds_in_part"]),
        (Condition("", checks("++++------"), MOST), ["holds_in_part", "fails"]),
        (Condition("", checks("+++++++---")), ["holds_in_part", "holds_in_part"]),
        (Condition("", checks("+++-------"), MOST, count=3), ["holds", "holds"]),
    ],
)
def test_another_meaning_of_most_moves_only_the_conditions_that_use_it(condition, verdicts):
    assert [verdict_if_most_is(share, [condition]) for share in (0.6, 0.9)] == verdicts


@pytest.mark.parametrize(("pattern", "turns"), [("+++n", False), ("++n-", True), ("++?-", False)])
def test_a_verdict_turns_on_the_vintage_only_if_a_narrow_check_tips_it(pattern, turns):
    assert turns_on_vintage([Condition("", checks(pattern), MOST)]) == turns
