"""The fits reach the least squares that brute force finds."""

from itertools import combinations, product

import numpy as np
import pytest
import reference
import statsmodels.api as sm
from scipy.special import expit
from statsmodels.tsa.regime_switching.tests.test_markov_autoregression import rgnp

from nlroot import fit, simulate

ESTAR = simulate("estar", 240, psi=0.9, phi=-0.8, gamma=0.5)
MACRO = sm.datasets.macrodata.load_pandas().data
REAL = [np.diff(np.log(MACRO[name])) for name in ("realinv", "m1")] + [MACRO["tbilrate"].to_numpy()]


def ssr(fitted):
    return (fitted.residuals**2).sum()


def least(response, designs):
    return min(
        np.sum((response - x @ np.linalg.lstsq(x, response)[0]) ** 2)
        for x in map(np.column_stack, designs)
    )


def test_the_tar_is_the_best_of_all_thresholds():
    y = ESTAR[:80].round(1) + 50
    x, z = np.column_stack([np.ones(77), y[2:-1], y[1:-2]]), y[:-3]
    sums = [
        sum(sm.OLS(y[3:][side], x[side]).fit().ssr for side in (z <= r, z > r))
        for r in np.unique(z)
        if 8 <= sum(z <= r) <= len(z) - 8
    ]
    fitted = fit(y, "tar", order=2, delay=3, intercept=True)
    assert (fitted.residuals**2).sum() == pytest.approx(min(sums))


@pytest.mark.parametrize("digits", [0, 9])
@pytest.mark.parametrize("order", [1, 3])
def test_the_setar_is_the_best_of_all_thresholds(order, digits):
    y = simulate("setar", 70, phi1=0.3, phi2=0.6, r1=-2, r2=2).round(digits)
    change, x, lagged = reference.pieces(y, order - 1)
    pairs = []
    for r1, r2 in combinations(np.unique(x), 2):
        low = x <= r1
        high = x > r2
        if min(low.sum(), high.sum(), (~low & ~high).sum()) >= 5:
            pairs.append([np.where(low, x, 0), np.where(high, x, 0), *lagged])
    bands = []
    for r in abs(x):
        outside = abs(x) > r
        if 5 <= outside.sum() <= len(x) - 5:
            bands.append([np.where(outside, x, 0), *lagged])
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
