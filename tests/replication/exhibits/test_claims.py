from nlroot.replication.exhibits.claims import Condition, good_power, right_size
from nlroot.replication.exhibits.findings import quoted
from nlroot.replication.exhibits.numbers import Number


def percentages(*values):
    return [Number("t", {}, value) for value in values]


def test_the_right_size_is_within_half_of_5_per_cent_in_nine_tenths_of_the_designs():
    condition = right_size("The size", percentages(2.4, 2.6, 7.4, 7.6) * 5)
    assert [check.shown for check in condition.supporting] == ["2.6", "7.4"] * 5
    assert condition.needed == 18


def test_good_power_is_over_half_in_three_quarters_of_the_designs():
    condition = good_power("The power", percentages(49, 50, 51) * 7)
    assert [check.shown for check in condition.supporting] == ["51 against 50"] * 7
    assert condition.needed == 16  # 15.75, rounded up


def test_a_count_takes_the_place_of_the_share():
    checks = good_power("The power", percentages(60) * 10).checks
    assert Condition("Many", checks, count=3).needed == 3


def test_a_remark_grows_only_by_sentences_that_have_their_numbers():
    condition = Condition("Many", []).with_remark("It is 5.").with_remark(f"It is {quoted([])}.")
    assert condition.with_remark("Or 6.").remark == "It is 5. Or 6."
