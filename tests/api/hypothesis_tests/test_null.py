import numpy as np
import pandas as pd
import pytest

from nlroot import simulate, unit_root_test, unit_root_tests
from nlroot.api.hypothesis_tests import null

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
