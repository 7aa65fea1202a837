"""The check for a unit root behind the procedures that assume stationarity."""

import math

import numpy as np
import pytest
from scipy.signal import lfilter

import nlroot
from nlroot.api.hypothesis_tests.stationarity import unit_root_pvalue


def bootstrap_pvalues(y, trend="c"):
    """Return the public p-values of ADF and KSS, with the lags that BIC picks for this series."""
    lags = nlroot.unit_root_test(y, "adf", trend=trend, lags="bic", replications=99).lags
    options = {"trend": trend, "lags": lags, "bootstrap": True, "replications": 999}
    return {test: nlroot.unit_root_test(y, test, **options).pvalue for test in ("adf", "kss")}


def persistent(seed):
    return lfilter([1], [1, -1.3, 0.38], np.random.default_rng(seed).standard_normal(120))


def unit_root_warnings(result):
    return [warning for warning in result.warnings if "do not rule out a unit root" in warning]


@pytest.mark.parametrize("trend", ["c", "ct"])
def test_the_pvalue_is_twice_the_smaller_of_those_of_adf_and_kss(trend):
    stronger = set()
    for seed in range(6):
        pvalues = bootstrap_pvalues(persistent(seed), trend)
        expected = min(2 * min(pvalues.values()), 1)
        assert unit_root_pvalue(persistent(seed), trend) == pytest.approx(expected)
        stronger.add(min(pvalues, key=pvalues.get))
    assert stronger == {"adf", "kss"}


def test_the_pvalue_is_at_most_one():
    y = 1.03 ** np.arange(120) + nlroot.simulate("random_walk", 120)
    assert min(bootstrap_pvalues(y).values()) > 0.5
    assert unit_root_pvalue(y, "c") == 1


def test_a_fit_warns_if_and_only_if_neither_test_rejects_at_five_per_cent():
    smaller_pvalues = []
    for seed in range(10):
        smaller = min(bootstrap_pvalues(persistent(seed)).values())
        warnings = unit_root_warnings(nlroot.fit(persistent(seed), "ar", order=2))
        if smaller > 0.05:
            assert f"(p = {2 * smaller:.2f})" in warnings[0]
        else:
            assert not warnings
        smaller_pvalues.append(smaller)
    # Some series lie close to the limit on each side.
    assert any(0.025 < pvalue <= 0.05 for pvalue in smaller_pvalues)
    assert any(0.05 < pvalue <= 0.1 for pvalue in smaller_pvalues)


def test_a_half_life_interval_is_open_if_and_only_if_a_unit_root_stands_at_its_level():
    y = persistent(5)
    pvalue = 2 * min(bootstrap_pvalues(y).values())
    fitted = nlroot.fit(y, "ar", order=2)
    assert fitted.half_life_interval(level=1 - 0.99 * pvalue, replications=50)[1] == math.inf
    assert fitted.half_life_interval(level=1 - 1.01 * pvalue, replications=50)[1] < math.inf
