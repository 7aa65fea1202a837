"""The modified AIC, GLS, the wide grids and the robust tests."""

import numpy as np
import pandas as pd
import pytest
import reference
import statsmodels.api as sm
from arch.unitroot import DFGLS

import nlroot
from nlroot import simulate, unit_root_test, unit_root_tests
from nlroot.statistics.catalogue import TESTS, find_test
from nlroot.statistics.lag_choice import choose_lags
from nlroot.statistics.misspecification import lm_test
from nlroot.statistics.sample import TRENDS, Sample

QUICK = {"replications": 99}


@pytest.mark.parametrize("trend", TRENDS)
def test_the_modified_aic_is_that_of_its_formula(rng, trend):
    shocks = rng.standard_normal((25, 151))
    paths = (shocks[:, 1:] + rng.uniform(-0.9, 0.5, (25, 1)) * shocks[:, :-1]).cumsum(axis=1)
    expected = [reference.maic(y, trend, 8) for y in paths]
    assert choose_lags(paths, trend, "maic", 8).tolist() == expected
    assert expected != choose_lags(paths, trend, "aic", 8).tolist()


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


@pytest.mark.parametrize("name", [name for name, test in TESTS.items() if test.searches])
def test_a_wide_grid_equals_its_reference(rng, name):
    y = rng.standard_normal(110).cumsum()
    (wide,) = find_test(name, "wide").statistic(Sample(y, "c", 1))
    assert wide == pytest.approx(getattr(reference, name)(y, "c", 1, trim=0.01), rel=1e-7)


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


def test_the_robust_lm_test_is_wooldridges(rng):
    errors, *columns = rng.standard_normal((6, 80))
    known, tested = np.array(columns[:2]), np.array(columns[2:])
    u, *cleared = (sm.OLS(x, known.T).fit().resid for x in (errors, *tested))
    expected = 80 - sm.OLS(np.ones(80), (cleared * u).T).fit().ssr
    found = lm_test(errors[None], known[None], np.vstack([tested, known[:1]])[None], robust=True)
    assert (found.statistic[0], found.dof[0]) == (pytest.approx(expected), 3)


@pytest.mark.parametrize("test", ["terasvirta", "tstar", "mtstar", "lml"])
def test_robust_linearity_tests_survive_a_break_and_keep_power(test):
    series = [
        simulate("ar", 300, psi=0.5, seed=s) * np.repeat([3, 1], [60, 240]) for s in range(150)
    ]
    plain, robust = (
        np.mean([nlroot.linearity_test(y, test, robust=r).pvalue <= 0.05 for y in series])
        for r in (False, True)
    )
    assert robust <= 0.09 < 0.2 < plain
    nonlinear = simulate("estar", 1000, phi=-1.2, gamma=0.3)
    assert nlroot.linearity_test(nonlinear, test, robust=True).pvalue < 0.01


@pytest.mark.parametrize("model", ["estar", "setar"])
def test_diagnostics_are_as_robust_as_the_fit(model):
    series = [
        simulate("ar", 300, psi=0.5, seed=s) * np.repeat([3, 1], [60, 240]) for s in range(60)
    ]
    fits = [nlroot.fit(y, model, robust=True) for y in series]
    robust, plain = (
        pd.concat(f.diagnostics(**options) for f in fits).query("test != 'no ARCH'")["pvalue"]
        for options in ({}, {"robust": False})
    )
    assert (robust <= 0.05).mean() <= 0.09 < 0.2 < (plain <= 0.05).mean()


def test_the_wild_bootstrap_of_the_estar_keeps_a_break_in_variance():
    y = simulate("estar", 300, psi=0.9, phi=-0.8, gamma=0.5) * np.repeat([4, 1], [60, 240])
    plain, wild = (nlroot.estar_vs_markov_test(y, robust=r, **QUICK) for r in (False, True))
    assert plain.statistic == wild.statistic
    assert plain.pvalue <= 0.05 < wild.pvalue
