"""How many lags a series may be tested with."""

import pytest
from statsmodels.tsa.stattools import adfuller
from statsmodels.tsa.tsatools import detrend

from nlroot import NlrootError
from nlroot.api.specification import specify


@pytest.mark.parametrize(("length", "most"), [(20, 4), (100, 12), (101, 13), (5000, 24)])
def test_the_default_is_schwerts_rule_within_what_the_length_and_the_cap_allow(length, most):
    assert specify(length, "c", "aic", None).lags == most


def test_each_lag_needs_two_values_beyond_the_first_twelve():
    assert specify(32, "c", 10, None).lags == 10
    with pytest.raises(NlrootError, match="31 values are too short for 10 lags; 9 is the most"):
        specify(31, "c", 10, None)


def test_max_lags_may_equal_the_fixed_lags_but_not_lie_below_them():
    assert specify(100, "c", 3, 3).lags == 3
    with pytest.raises(NlrootError, match="at least the 3 lags"):
        specify(100, "c", 3, 2)


@pytest.mark.parametrize(("spelling", "rule"), [(" BIC ", "bic"), ("T-stat", "t"), ("tstat", "t")])
def test_a_rule_may_be_spelled_in_other_ways(spelling, rule):
    assert specify(100, "c", spelling, None).rule == rule


def test_the_trend_may_be_spelled_as_in_older_statsmodels():
    assert specify(100, "nc", 0, None).trend == "n"


def test_a_rule_may_be_held_to_no_lags():
    assert specify(100, "c", "aic", 0).lags == 0


def test_with_gls_the_lags_are_chosen_for_the_series_less_its_least_squares_trend(rng):
    walks = rng.standard_normal((30, 30)).cumsum(axis=1)
    expected = [adfuller(detrend(y), 4, "n", result_object=False)[2] for y in walks]
    assert specify(30, "ct", "aic", 4, "gls").orders(walks).tolist() == expected
    assert specify(30, "ct", "aic", 4, "ols").orders(walks).tolist() != expected
