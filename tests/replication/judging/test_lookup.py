"""Cells, printed numbers and plotted ones, as claims look them up."""

import math

import pytest

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.numbers import Number
from nlroot.replication.exhibits.published import Published
from nlroot.replication.judging.lookup import (
    our_numbers,
    per_cent_factor,
    plotted_numbers,
    printed_numbers,
)


def printed(T, text, unit="rate", **fields):
    return Published({"T": str(T)}, text, unit, last_digit=0.01, **fields)


def test_our_rates_are_in_per_cent_and_follow_the_printed_grid():
    cells = [
        Cell({"T": 400}, 1.0, basis="simulated"),
        Cell({"T": 100}, 0.75, basis="simulated", reading="reconstructed"),
        Cell({"T": 100}, 0.5, basis="simulated"),
        Cell({"T": 50}, 0.25, basis="simulated", std_error=0.02),
    ]
    published = [printed(T, "0.30") for T in (50, 100, 200)]
    at_50, at_100, at_200, at_400 = our_numbers("t", cells, published, per_cent_factor(published))
    assert at_50 == Number("t", {"T": "50"}, 25, error=2)
    assert at_100 == Number("t", {"T": "100"}, 75)
    assert math.isnan(at_200.value)
    assert at_400 == Number("t", {"T": "400"}, 100, extra=True)


def test_a_table_that_is_not_printed_keeps_its_unit_and_says_what_its_data_are():
    cells = [Cell({"T": 50}, -3.5, basis="bootstrap", stand_in="substitute")]
    expected = Number("t", {"T": "50"}, -3.5, own_data=True, stand_in=True)
    assert our_numbers("t", cells, []) == [expected]


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        (printed(50, "0.20", replications=400), 20),
        (printed(50, "20.0", "percent"), 20),
        (printed(50, "-2.93", "quantile", replications=400), -2.93),
        (printed(50, "0.20", flag="suspect"), math.nan),
    ],
)
def test_a_printed_number_is_taken_at_face_value(cell, value):
    (number,) = printed_numbers("t", [cell])
    assert (number.value, number.error) == pytest.approx((value, 0), nan_ok=True)


def test_a_figures_other_columns_are_its_keys():
    row = {"d": "0.50", "test": "", "value": "12", "std_error": "0.5", "failed": "0"}
    assert plotted_numbers("f", [row]) == [Number("f", {"d": "0.5"}, 12, error=0.5)]
