"""The fits reach the least squares that brute force finds."""

from itertools import combinations, product

import numpy as np
import pytest
import reference
import statsmodels.api as sm
from scipy.special import expit
from statsmodels.tsa.regime_switching.tests.test_markov_autoregression import rgnp

from nlroot import fit, simulate
from nlroot.models.markov import fit_markov
from nlroot.models.mrlstar import MrlstarSurface
from nlroot.statistics import sup_tests
from nlroot.statistics.sample import Sample

MACRO = sm.datasets.macrodata.load_pandas().data
REAL = [np.diff(np.log(MACRO[name])) for name in ("realinv", "m1")] + [MACRO["tbilrate"].to_numpy()]


def ssr(fitted):
    return (fitted.residuals**2).sum()


def least(response, designs):
    return min(
        np.sum((response - x @ np.linalg.lstsq(x, response)[0]) ** 2)
        for x in map(np.column_stack, designs)
    )


@pytest.mark.parametrize("digits", [0, 9])
@pytest.mark.parametrize("order", [1, 3])
def test_the_setar_is_the_best_of_all_thresholds(order, digits):
    y = simulate("setar", 70, phi1=0.3, phi2=0.6, r1=-2, r2=2).round(digits)
    change, x, lagged = reference.pieces(y, order - 1)
    pairs = (
        [x * (x <= r1), x * (x > r2), *lagged]
        for r1, r2 in combinations(np.unique(x), 2)
        if min(sum(x <= r1), sum(x > r2), sum((r1 < x) & (x <= r2))) >= 5
    )
    bands = ([x * (abs(x) > r), *lagged] for r in abs(x) if 5 <= sum(abs(x) > r) <= len(x) - 5)
    for symmetric, designs in ((False, pairs), (True, bands)):
        fitted = fit(y, "setar", trend="n", order=order, symmetric=symmetric)
        assert ssr(fitted) == pytest.approx(least(change, designs))


def test_wide_bands_are_recovered():
    setar = fit(simulate("setar", 20_000, phi1=0.5, phi2=0.5, r1=-5, r2=5), "setar", trend="n")
    assert setar.params.tolist() == pytest.approx([-0.5, -0.5, -5, 5], abs=0.03)
    y = simulate("mrlstar", 20_000, rho1=-0.3, gamma=10, a=0.3, threshold=8)
    smooth = fit(y, "mrlstar", trend="n", order=2).params
    assert smooth["threshold"] == pytest.approx(8, abs=0.1)
    assert smooth["rho1"] == pytest.approx(-0.3, abs=0.15)


def test_the_compiled_mrlstar_is_its_regression():
    surface = MrlstarSurface(REAL[2] - REAL[2].mean(), 2)
    points = surface.candidates()[::200]
    expected = [least(surface.response, [list(surface.columns(p).values())]) for p in points]
    np.testing.assert_allclose(surface.ssr(points), expected)


def test_hamiltons_gnp_reaches_its_abrupt_optimum():
    fitted = fit(rgnp, "lstar", order=2, delay=2, intercept=True, locations=1)
    assert ssr(fitted) == pytest.approx(120.20, abs=0.005)


@pytest.mark.parametrize("model", ["lstar", "estar"])
@pytest.mark.parametrize("y", REAL)
def test_a_dense_grid_cannot_beat_a_star_fit(y, model):
    y = (y - y.mean()) / y[:-1].std()
    x, weight = y[:-1], expit if model == "lstar" else lambda u: 1 - np.exp(-u)
    power, places = 1 + (model == "estar"), np.linspace(x.min(), x.max(), 150)
    weights = (
        weight(g * (x - c) ** power) for g, c in product(np.geomspace(0.01, 100, 15), places)
    )
    best = least(y[1:], ([np.ones_like(x), x, w, w * x] for w in weights))
    assert ssr(fit(y, model, trend="n", intercept=True, locations=1)) <= best * (1 + 1e-7)


@pytest.mark.parametrize("model", ["setar", "mrlstar"])
def test_too_few_different_values_are_refused(model):
    with pytest.raises(ValueError, match="too few different values"):
        fit([1, 1, -1, 1, -1, -1, -1, 1] * 8, model, trend="n", symmetric=model == "setar")


@pytest.mark.parametrize("tails", [100, 1.5])
def test_markov_fits_in_lanes_reach_the_maxima_of_single_fits(rng, tails):
    jumps = 4 * (rng.random((60, 150)).cumsum(axis=1) // 6 % 2) * rng.random((60, 1))
    paths = jumps + rng.standard_t(tails, (60, 150))
    paths[3], paths[4, 70] = 1.0, 1e4
    together = fit_markov(paths).log_densities().sum(axis=1)
    alone = [fit_markov(y).log_densities().sum() for y in paths]
    assert np.flatnonzero(np.isnan(together)).tolist() == [3]
    assert np.mean(np.isclose(together, alone, rtol=0, atol=1e-4, equal_nan=True)) >= 0.95


@pytest.mark.parametrize("statistic", [sup_tests.sup_lr, sup_tests.sup_lrh])
@pytest.mark.parametrize("trim", [0.15, 0.01])
def test_a_batch_skips_no_threshold_that_holds_the_maximum(rng, statistic, trim):
    paths = np.vstack([rng.standard_t(3, (100, 120)).cumsum(axis=1), rng.normal(size=(100, 120))])
    alone = [statistic(Sample(y, "c", 1), trim)[0] for y in paths]
    assert statistic(Sample(paths, "c", 1), trim) == pytest.approx(alone, rel=1e-9)
