import numpy as np
import pandas as pd
import pytest

from nlroot.datasets.interpolation import extend_backwards
from nlroot.errors import DataError


def series(start, values):
    return pd.Series(values, pd.period_range(pd.Period(start), periods=len(values)), float)


def test_earlier_quarters_follow_the_annual_logs_and_are_linked_by_four_quarters():
    annual = series("1958", np.exp([0.0, 0.8, 2.4, 2.4, 2.4]))
    quarterly = series("1960Q3", [1, 2, 3, 6, 50])
    extended = extend_backwards(quarterly, annual)

    # The first four quarters average 3, and the annual log price is 2.4 throughout them.
    logs = np.array([0, 0, 0.1, 0.3, 0.5, 0.7, 1.0, 1.4, 1.8, 2.2])
    expected = series("1958Q1", [*(3 * np.exp(logs - 2.4)), 1, 2, 3, 6, 50])
    pd.testing.assert_series_equal(extended, expected)


@pytest.mark.parametrize("first_year", ["1960", "1965"])
def test_annual_prices_that_start_no_earlier_add_nothing(first_year):
    quarterly = series("1960Q1", [1, 2, 3, 4])
    assert extend_backwards(quarterly, series(first_year, [7, 8])).equals(quarterly)


def test_prices_that_do_not_overlap_cannot_be_linked():
    with pytest.raises(DataError, match="annual prices end in 1959"):
        extend_backwards(series("1960Q1", [1, 2, 3, 4]), series("1958", [7, 8]))
