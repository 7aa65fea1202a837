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
