"""A gain in power is judged on the size-adjusted twin, with the paired error."""

from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.exhibits.power import more_power


def table(name, powers):
    """Returns the powers of the tests a and b, which are given as a pair for each design."""
    numbers = []
    for design, pair in enumerate(powers):
        for test, value in zip("ab", pair, strict=True):
            numbers.append(Number(name, {"x": str(design), "test": test}, value, error=5))
    return numbers


UNADJUSTED = [(50, 60), (98, 90), (100, 99.5), (40, 30)]
ADJUSTED = [(55, 52), (99.5, 99.2), (100, 98), (30, 30.5)]


def condition(printed):
    gains = [
        Number("t_gain", {"x": str(design), "test": "a", "rival": "b"}, a - b, error=0.5)
        for design, (a, b) in enumerate(ADJUSTED)
    ]
    tables = {
        "t": table("t", UNADJUSTED),
        "t_size_adjusted": table("t_size_adjusted", ADJUSTED),
        "t_gain": gains,
    }
    numbers = Numbers(tables, printed=printed)
    return more_power("A wins", numbers, numbers.all("t", test="a"), "b")


def test_our_powers_are_compared_at_equal_size_unless_both_are_at_the_ceiling():
    ours = condition(printed=False)
    assert [check.shown for check in ours.supporting] == ["55 against 52", "100 against 98"]
    assert [check.shown for check in ours.doubtful] == ["30 against 30.5"]
    assert len(ours.checks) == 3


def test_the_remark_has_both_mean_gains_and_the_unadjusted_count():
    assert condition(printed=False).remark == (
        "The mean gain is 1.5 percentage points. Without the adjustment for size, it is true in "
        "2 of 3, and the mean gain is 2.7 percentage points."
    )


def test_printed_powers_are_compared_as_they_stand():
    assert [check.lead for check in condition(printed=True).checks] == [-10, 8, 10]
