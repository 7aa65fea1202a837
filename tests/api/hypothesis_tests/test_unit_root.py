import numpy as np
import pandas as pd
import pytest
from arch.unitroot import ADF

from nlroot import simulate, unit_root_test, unit_root_tests
from nlroot.core.statistics.catalogue import TESTS

WALK = simulate("random_walk", 120, rho=0.4, seed=3)
QUICK = {"replications": 199}


def test_adf_is_that_of_arch():
    ours, theirs = unit_root_test(WALK, "adf", trend="ct"), ADF(WALK, trend="ct")
    assert (ours.statistic, ours.lags, ours.nobs) == (
        pytest.approx(theirs.stat),
        theirs.lags,
        theirs.nobs,
    )
    fixed = unit_root_test(WALK, "adf", lags=0)
    assert fixed.critical_values == pytest.approx(ADF(WALK, lags=0).critical_values, abs=0.08)


@pytest.mark.parametrize("bootstrap", [False, True])
@pytest.mark.parametrize("trend", ["n", "c", "ct"])
def test_units_and_level_change_nothing(trend, bootstrap):
    data = pd.DataFrame({"y": WALK, "small": WALK / 100, "large": WALK * 100})
    if trend != "n":
        data["shifted"] = WALK + 1000
    results = unit_root_tests(data, "all", trend=trend, bootstrap=bootstrap, replications=99)
    for _, rows in results.groupby("test"):
        assert rows["lags"].nunique() == rows["pvalue"].nunique() == 1
        np.testing.assert_allclose(rows["statistic"], rows["statistic"].iloc[0], rtol=1e-7)
    assert set(results["test"]) == set(TESTS)


def test_columns_may_start_and_end_apart():
    data = pd.DataFrame({"whole": pd.Series(WALK), "part": pd.Series(WALK)[10:100]})
    part = unit_root_tests(data, "kss", lags=1, **QUICK).iloc[1]
    assert (part["first"], part["last"], part["nobs"]) == (10, 99, 88)
    assert part["pvalue"] == unit_root_test(WALK[10:100], lags=1, **QUICK).pvalue
    dated = unit_root_tests(data.assign(Year=range(1900, 2020)), "kss", lags=1, **QUICK)
    assert (dated["first"][1], dated["pvalue"][1]) == (pd.Period("1910"), part["pvalue"])
