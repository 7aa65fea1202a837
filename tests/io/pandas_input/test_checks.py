"""The edges of what a series must be like, and how messages name a place in it."""

import numpy as np
import pandas as pd
import pytest

from nlroot.errors import SeriesError
from nlroot.io.pandas_input.checks import describe_position, require_measurements, require_variation


def cycle(levels, length=20):
    return pd.Series(np.arange(length) % levels, dtype=float)


def test_twenty_values_are_enough():
    require_variation(cycle(3, length=20))
    with pytest.raises(SeriesError, match="too short: 19 values"):
        require_variation(cycle(3, length=19))


@pytest.mark.parametrize("scale", [1e-101, 1e101])
def test_an_extreme_size_is_refused(scale):
    with pytest.raises(SeriesError, match="change its unit"):
        require_variation(cycle(3) * scale)


def test_a_flag_has_at_most_four_whole_values():
    require_measurements(cycle(5))
    require_measurements(cycle(4) / 2)
    with pytest.raises(SeriesError, match="only 4 different values"):
        require_measurements(cycle(4))


def test_a_place_is_a_date_a_year_or_a_row_number():
    assert describe_position(pd.date_range("2001-01-01", periods=2), 1) == "2001-01-02"
    assert describe_position(pd.Index([1990, 1991]), 1) == "1991"
    assert describe_position(pd.RangeIndex(2), 1) == "index 1"


@pytest.mark.parametrize("scale", [0.6e-100, 0.4e100, -1])
def test_any_other_size_or_sign_will_do(scale):
    require_variation(cycle(3) * scale)


def test_a_line_is_straight_up_to_rounding_at_its_own_scale():
    line = pd.Series(1e6 * np.arange(-19.0, 1))
    require_variation(line + cycle(2) * 1e-6)
    with pytest.raises(SeriesError, match="straight line"):
        require_variation(line + cycle(2) * 1e-8)


def test_measurements_must_vary_too():
    with pytest.raises(SeriesError, match="is constant"):
        require_measurements(pd.Series([1.5] * 20))


def test_the_first_label_tells_row_numbers_from_years():
    assert describe_position(pd.Index([999, 1000]), 1) == "index 1000"
    assert describe_position(pd.Index([1000, 1001]), 1) == "1001"
    assert describe_position(pd.Index([0.5, 1.5]), 1) == "1.5"
