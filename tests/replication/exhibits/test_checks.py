import math
from dataclasses import replace

import pytest

from nlroot.replication.exhibits.checks import Check, below, between, exceeds, rejects
from nlroot.replication.exhibits.numbers import Number


def number(value, error=0, **fields):
    return Number("", {}, value, error, **fields)


def checks(pattern):
    """Returns a check for each sign: + supports, - contradicts, and ? is too close to call."""
    by_sign = {
        "+": Check({}, lead=1, doubt="", shown=""),
        "-": Check({}, lead=-1, doubt="", shown=""),
        "?": Check({}, lead=1, doubt="close", shown=""),
    }
    return [by_sign[sign] for sign in pattern]


def outcome(check):
    if check.supports:
        return "+"
    if check.contradicts:
        return "-"
    return check.doubt


@pytest.mark.parametrize(
    ("check", "expected"),
    [
        (exceeds(number(53, 1), number(50, 1)), "+"),
        (exceeds(number(52, 1), number(50, 1)), "close"),
        (below(number(53, 1), 50), "-"),
        (below(number(50), 50), "-"),
        (exceeds(number(math.nan), 0), "missing"),
        (exceeds(number(9, stand_in=True), 0), "stand_in"),
        (between(number(5, 0.5), 2.5, 7.5), "+"),
        (between(number(7, 0.5), 2.5, 7.5), "close"),
        (between(number(1, 0.5), 2.5, 7.5), "-"),
        (rejects(number(-3), -2.93, "lower"), "+"),
        (rejects(number(-2.93), -2.93, "lower"), "+"),
        (rejects(number(-3, own_data=True), -2.93, "lower"), "+"),
        (rejects(number(-3.2, own_data=True), -2.93, "lower"), "+"),
        (rejects(number(3), 4, "upper"), "-"),
    ],
)
def test_a_check_allows_for_error_and_for_the_data(check, expected):
    assert outcome(check) == expected


def test_doubt_spreads_only_where_it_matters():
    pairs = [checks(pattern) for pattern in ("++", "+-", "+?", "-?", "--")]
    assert [outcome(a & b) for a, b in pairs] == ["+", "-", "close", "-", "-"]
    assert [outcome(a | b) for a, b in pairs] == ["+", "+", "+", "close", "-"]


@pytest.mark.parametrize(
    ("value", "critical", "expected"),
    [(2.14, 2, True), (2.16, 2, False), (20, 19.1, True), (20, 18.9, False), (1.9, 2, True)],
)
def test_another_vintage_may_move_a_statistic_by_0_15_or_5_per_cent(value, critical, expected):
    assert rejects(number(value, own_data=True), critical, "upper").narrow == expected
    assert not rejects(number(value), critical, "upper").narrow


def test_two_checks_together_are_narrow_only_if_a_narrow_one_could_reverse_them():
    yes, no = checks("+-")
    just, just_not = replace(yes, narrow=True), replace(no, narrow=True)
    pairs = [(yes, just), (yes, just_not), (just, no), (just_not, no)]
    assert [(first & second).narrow for first, second in pairs] == [True, True, False, False]


def test_a_missing_number_leaves_two_checks_without_a_lead_in_either_order():
    present, missing = exceeds(number(1), 0), exceeds(number(math.nan), 0)
    assert math.isnan((present & missing).lead)
    assert math.isnan((missing & present).lead)


def test_two_checks_together_have_the_graver_doubt_and_the_smaller_lead():
    both = exceeds(number(51, 1), 50) & exceeds(number(60, stand_in=True), 50)
    assert both == Check({}, 1, "stand_in", "51 against 50 and 60 against 50")
