"""An experiment measures its series as the library measures a user's."""

import numpy as np
import pytest
from scipy.signal import lfilter
from statsmodels.tsa.stattools import adfuller

from nlroot.api.specification import Specification
from nlroot.core.statistics.catalogue import find_test
from nlroot.replication.extensions.measure import LibraryStatistics

ADF = find_test("adf").statistic


@pytest.fixture
def paths(rng):
    """Return three series with a unit root and autocorrelated steps."""
    return lfilter([1], [1, -0.5], rng.standard_normal((3, 80))).cumsum(axis=1)


@pytest.mark.parametrize(("trend", "rule"), [("c", "aic"), ("ct", "bic")])
def test_the_lag_rule_chooses_each_series_lags(paths, trend, rule):
    measure = LibraryStatistics(Specification(trend, 6, rule), {"ols": {"adf": ADF}})
    fits = [adfuller(y, 6, trend, autolag=rule, result_object=False) for y in paths]
    statistics, _, lags, *_ = zip(*fits, strict=True)
    assert max(lags) < 6
    np.testing.assert_allclose(measure(paths)["adf"], statistics)


def test_each_test_has_its_own_detrending_and_the_common_rule(paths):
    by_detrending = {"gls": {"adf+gls": ADF}, "ols": {"adf": ADF}}
    measured = LibraryStatistics(Specification("ct", 6, "bic"), by_detrending)(paths)
    for name, detrend in (("adf", "ols"), ("adf+gls", "gls")):
        expected = Specification("ct", 6, "bic", detrend).statistics(paths, {name: ADF})
        np.testing.assert_allclose(measured[name], expected[name])
    assert not np.allclose(measured["adf"], measured["adf+gls"])
