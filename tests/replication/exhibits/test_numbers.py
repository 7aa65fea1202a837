"""Looking up a paper's numbers, and quoting them in a finding."""

import math

import pytest

from nlroot.replication.exhibits.findings import how_many, quoted
from nlroot.replication.exhibits.numbers import Number, Numbers


@pytest.fixture
def numbers():
    first = [
        Number("first", {"T": "50", "test": "kss"}, 10),
        Number("first", {"T": "100", "test": "kss"}, 20),
        Number("first", {"T": "100", "test": "df"}, 60),
        Number("first", {"T": "500", "test": "kss"}, 90, extra=True),
    ]
    return Numbers({"first": first, "second": [Number("second", {"test": "kss"}, 5)]})


def values(numbers):
    return [number.value for number in numbers]


@pytest.mark.parametrize(
    ("where", "expected"),
    [
        ({"test": "kss"}, [10, 20, 5]),
        ({"T": 100.0}, [20, 60]),
        ({"T": (50, 200)}, [10]),
        ({"T": lambda T: T > 50, "test": "kss"}, [20]),
    ],
)
def test_a_number_needs_every_wanted_key(numbers, where, expected):
    assert values(numbers.all("first second", **where)) == expected
    assert list(numbers.used) == ["first", "second"]


def test_numbers_outside_the_printed_grid_are_asked_for_apart(numbers):
    assert values(numbers.unprinted("first", test="kss")) == [90]


def test_a_number_that_is_absent_has_no_value_and_two_are_an_error(numbers):
    assert math.isnan(numbers.one("first", T=75).value)
    assert math.isnan(numbers.beside(numbers.one("first", T=50), test="df").value)
    with pytest.raises(ValueError, match="names 2 numbers of first"):
        numbers.one("first", T=100)


def test_a_quotation_needs_all_its_numbers(numbers):
    powers = numbers.all("first")
    assert quoted(powers) == "30"
    assert how_many(powers, lambda power: power > 15) == "2 of 3"
    for incomplete in ([], [*powers, numbers.one("first", T=75)]):
        assert quoted(incomplete) == "no value"
        assert how_many(incomplete, lambda power: power > 15) == "no value"
