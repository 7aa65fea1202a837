import pytest
import reference
from statsmodels.tsa.stattools import adfuller

from nlroot.core.statistics.lag_choice import choose_lags
from nlroot.core.statistics.sample import TRENDS


@pytest.mark.parametrize("trend", TRENDS)
def test_the_modified_aic_is_that_of_its_formula(rng, trend):
    shocks = rng.standard_normal((25, 151))
    paths = (shocks[:, 1:] + rng.uniform(-0.9, 0.5, (25, 1)) * shocks[:, :-1]).cumsum(axis=1)
    expected = [reference.maic(y, trend, 8) for y in paths]
    assert choose_lags(paths, trend, "maic", 8).tolist() == expected
    assert expected != choose_lags(paths, trend, "aic", 8).tolist()


@pytest.mark.parametrize("trend", TRENDS)
@pytest.mark.parametrize(("rule", "theirs"), [("aic", "AIC"), ("bic", "BIC"), ("t", "t-stat")])
def test_lags_are_those_of_statsmodels(rng, trend, rule, theirs):
    shocks = rng.standard_normal((25, 151))
    paths = (shocks[:, 1:] + rng.uniform(-0.8, 0.8, (25, 1)) * shocks[:, :-1]).cumsum(axis=1)
    expected = [adfuller(y, 8, trend, theirs, result_object=False)[2] for y in paths]
    assert choose_lags(paths, trend, rule, 8).tolist() == expected
    assert len(set(expected)) > 2
