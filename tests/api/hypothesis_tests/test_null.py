import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter

from nlroot import simulate, unit_root_test, unit_root_tests
from nlroot.api.hypothesis_tests import null
from nlroot.api.specification import Specification
from nlroot.core.statistics.catalogue import TESTS

WALK = simulate("random_walk", 120, rho=0.4, seed=3)
QUICK = {"replications": 199}


@pytest.mark.parametrize(
    ("test", "trend", "lags"), [("kss", "ct", "aic"), ("w_exp", "c", 1), ("qem", "n", "t")]
)
def test_a_true_null_is_rejected_one_time_in_twenty(rng, test, trend, lags):
    walks = pd.DataFrame(rng.standard_normal((50, 1000)).cumsum(axis=0))
    pvalues = unit_root_tests(walks, [test], trend=trend, lags=lags, replications=2999)["pvalue"]
    assert 0.028 < (pvalues <= 0.05).mean() < 0.072


def test_the_bootstrap_holds_its_size_where_volatility_breaks(rng):
    walks = pd.DataFrame(
        (rng.standard_normal((400, 100)) * np.repeat([5, 1], [20, 80])).cumsum(axis=1).T
    )
    plain, robust = (
        (unit_root_tests(walks, "adf", lags=0, bootstrap=b, **QUICK)["pvalue"] <= 0.05).mean()
        for b in (False, True)
    )
    assert robust < 0.1 < 0.2 < plain


def test_a_pvalue_is_never_zero_and_has_an_error(rng):
    result = unit_root_test(rng.standard_normal(300), "f_star", lags=0)
    assert (result.pvalue, result.replications) == (1e-4, 9999)
    assert result.pvalue_std_error > 0
    assert (
        result.critical_values["10%"] < result.critical_values["5%"] < result.critical_values["1%"]
    )


def test_the_null_is_seeded_reused_and_capped(rng, monkeypatch):
    first = unit_root_test(WALK, seed=5, **QUICK)
    assert first.critical_values != unit_root_test(WALK, seed=6, **QUICK).critical_values
    null._cache.clear()
    assert unit_root_test(list(WALK), seed=5, **QUICK) == first
    long = unit_root_test(rng.standard_normal(30_000).cumsum(), lags=1, **QUICK)
    assert "length 2,000" in long.method
    monkeypatch.delattr(null, "replicate")
    assert unit_root_test(WALK[::-1], seed=5, **QUICK).critical_values == first.critical_values


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
def test_the_sieve_gives_random_signs_to_the_yule_walker_residuals(rng, trend):
    y = 5 + WALK + 0.3 * np.arange(len(WALK))
    change = np.diff(y)
    if trend == "ct":
        change -= change.mean()
    moments = [change @ change, change[1:] @ change[:-1], change[2:] @ change[:-2]]
    slopes = np.linalg.solve([[moments[0], moments[1]], [moments[1], moments[0]]], moments[1:])
    residuals = lfilter([1, *-slopes], [1], change)

    drawn = null.wild_sieve(y, 2, trend, rng)(50)
    signs = lfilter([1, *-slopes], [1], np.diff(drawn)) / residuals
    np.testing.assert_allclose(abs(signs), 1)
    assert abs(signs.mean()) < 0.05
    first_value = y[0] if trend == "n" else 0
    assert (drawn[:, 0] == first_value).all()


@pytest.mark.parametrize(
    ("length", "lags", "expected"), [(1999, 0, 1999), (9000, 200, 2000), (9000, 300, 3000)]
)
def test_walks_are_shortened_but_keep_ten_values_for_each_lag(length, lags, expected):
    assert null.simulated_length(TESTS["kss"], length, Specification("c", lags)) == expected
