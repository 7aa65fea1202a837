import math

import pytest

from nlroot.replication.exhibits.checks import Check, below, between, exceeds, rejects
from nlroot.replication.exhibits.numbers import Number


def number(value, error=0, **fields):
    return Number("", {}, value, error, **fields)


def checks(pattern):
    """+ supports, - contradicts, and ? is too close to call."""
    return [Check({}, -1 if sign == "-" else 1, "close" * (sign == "?"), "") for sign in pattern]


def outcome(check):
    return "+" if check.supports else "-" if check.contradicts else check.doubt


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
        (rejects(number(-3, own_data=True), -2.93, "lower"), "close"),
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
