"""Unit-root tests with GLS detrending and with the wide grid of thresholds."""

import numpy as np
import pandas as pd
import pytest
from arch.unitroot import DFGLS

from nlroot import simulate, unit_root_test, unit_root_tests

QUICK = {"replications": 99}


@pytest.mark.parametrize("lags", [2, "aic", "bic"])
@pytest.mark.parametrize("trend", ["c", "ct"])
def test_adf_with_gls_is_archs_dfgls(trend, lags):
    for seed in range(5):
        y = simulate("random_walk", 200, rho=0.3, seed=seed) + 40
        theirs = DFGLS(y, lags, trend) if lags == 2 else DFGLS(y, trend=trend, method=lags)
        ours = unit_root_test(y, "adf", trend=trend, lags=lags, detrend="gls", replications=2999)
        assert (ours.statistic, ours.lags) == (pytest.approx(theirs.stat), theirs.lags)
        assert ours.pvalue == pytest.approx(theirs.pvalue, abs=0.08)


@pytest.mark.parametrize("bootstrap", [False, True])
def test_the_remedies_ignore_units_level_and_trend(bootstrap):
    y = simulate("random_walk", 100, rho=0.4)
    data = pd.DataFrame({"y": y, "moved": 1e4 * y + 1e6 + 50 * np.arange(100)})
    options = {"trend": "ct", "lags": "maic", "detrend": "gls", "grid": "wide"}
    results = unit_root_tests(data, "all", bootstrap=bootstrap, **options, **QUICK)
    first, second = (rows[["statistic", "pvalue"]] for _, rows in results.groupby("series"))
    np.testing.assert_allclose(first, second, rtol=1e-6)


def test_the_wide_grid_finds_a_wide_band():
    band = {"phi1": 0.5, "phi2": 0.5, "r1": -6, "r2": 6}
    data = pd.DataFrame({seed: simulate("setar", 150, seed=seed, **band) for seed in range(200)})
    paper, wide = (
        (unit_root_tests(data, "w_exp", lags=0, grid=grid)["pvalue"] <= 0.05).mean()
        for grid in ("paper", "wide")
    )
    assert wide > paper + 0.1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"detrend": "gls", "trend": "n"}, "nothing to remove"),
        ({"detrend": "ers"}, "ols, gls"),
        ({"grid": "wide"}, "none of these tests searches"),
    ],
)
def test_an_option_that_cannot_apply_is_refused(options, message):
    with pytest.raises(ValueError, match=message):
        unit_root_test(simulate("random_walk", 50), "kss", **options)
