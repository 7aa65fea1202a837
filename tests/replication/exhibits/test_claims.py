from nlroot.replication.exhibits.claims import more_power
from nlroot.replication.exhibits.numbers import Number, Numbers


def test_two_powers_at_the_ceiling_count_for_neither_side():
    powers = [("a", 1, 100), ("b", 1, 99.5), ("a", 2, 100), ("b", 2, 90)]
    numbers = Numbers({"t": [Number("t", {"test": t, "x": str(x)}, v) for t, x, v in powers]})
    assert [c.lead for c in more_power(numbers, numbers.all("t", test="a"), test="b")] == [10]
