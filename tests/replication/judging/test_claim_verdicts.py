import pytest

from nlroot.replication.exhibits.checks import Check
from nlroot.replication.exhibits.claims import MOST, Condition
from nlroot.replication.judging.claim_verdicts import verdict_on


def checks(pattern):
    """Returns a check for each sign: + supports, - contradicts, and ? is too close to call."""
    by_sign = {
        "+": Check({}, lead=1, doubt="", shown=""),
        "-": Check({}, lead=-1, doubt="", shown=""),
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
