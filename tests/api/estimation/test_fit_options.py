"""Each option of `fit` changes what it should, in every model that takes it."""

import inspect
from typing import get_args, get_type_hints

import numpy as np
import pytest
import statsmodels.api as sm
from option_checks import checks
from scipy.signal import detrend
from scipy.special import expit

from nlroot import NlrootError, fit, simulate

STARS = ["estar", "tstar", "lstar", "mtstar"]
MODELS = [*STARS, "mrlstar", "setar", "markov", "tar", "ar"]
TAKEN_BY = {
    "trend": MODELS,
    "order": MODELS,
    "delay": [*STARS, "tar"],
    "locations": STARS,
    "intercept": [*STARS, "tar", "ar"],
    "unit_root": STARS,
    "symmetric": ["setar"],
    "robust": [*STARS, "mrlstar", "setar", "tar", "ar"],
    "trim": [*STARS, "mrlstar", "setar", "tar"],
}
NOT_THE_DEFAULT = {
    "delay": 2,
    "locations": 1,
    "intercept": True,
    "unit_root": True,
    "symmetric": True,
    "robust": True,
    "trim": 0.2,
}


@pytest.fixture(scope="module")
def y():
    return simulate("estar", 200, psi=0.9, phi=-0.8, gamma=0.3) + 0.3


def lagged(fitted, lag):
    """Return y[t-lag] for each observation of the fit."""
    return fitted.series.shift(lag).to_numpy()[-fitted.nobs :]


def star_weights(fitted, delay):
    """Return G(y[t-delay]) from the estimates, by the model's own formula."""
    z = lagged(fitted, delay)
    locations = fitted.params.filter(regex=r"^c\d*$").tolist() or [0]
    distance = np.prod([z - location for location in locations], axis=0)
    gamma = fitted.params["gamma"]
    if fitted.model == "estar":
        return 1 - np.exp(-gamma * distance**2)
    if fitted.model == "lstar":
        return expit(gamma * distance)
    return 1 - (1 + distance**2 + fitted.params.get("k", 0) * distance) ** -gamma


def regression(fitted, order=1, intercept=False):
    """Return the least-squares fit on the lags in each regime, given the fitted weights."""
    columns = [lagged(fitted, lag) for lag in range(1, order + 1)]
    if intercept:
        columns.append(np.ones(fitted.nobs))
    if fitted.model != "ar":
        columns += [column * fitted.weights.to_numpy() for column in columns]
    return sm.OLS(lagged(fitted, 0), np.column_stack(columns)).fit()


def smallest_regime(fitted):
    """Return the share of the observations in the regime that has fewest."""
    weights = fitted.weights.to_numpy()
    last = lagged(fitted, 1)
    if fitted.model == "setar":
        below = np.mean(last <= fitted.params["r1"])
        above = np.mean(last > fitted.params["r2"])
        return min(below, above, 1 - below - above)
    if fitted.model == "mrlstar":
        share = np.mean(np.abs(last) > fitted.params["threshold"])
    else:
        share = (weights.mean() - weights.min()) / np.ptp(weights)
    return min(share, 1 - share)


def test_the_tables_above_list_every_model_and_option():
    assert set(get_args(get_type_hints(fit)["model"])) == set(MODELS)
    assert set(inspect.signature(fit).parameters) == {"y", "model", *TAKEN_BY}


@pytest.mark.parametrize("option", NOT_THE_DEFAULT)
def test_a_model_refuses_an_option_that_it_would_ignore(y, option):
    for model in set(MODELS) - set(TAKEN_BY[option]):
        with pytest.raises(NlrootError, match=f"{model} has no such option"):
            fit(y, model, **{option: NOT_THE_DEFAULT[option]})


@checks("fit", "model")
@pytest.mark.parametrize(
    ("model", "names"),
    [
        ("estar", "psi1 phi1 gamma"),
        ("tstar", "psi1 phi1 gamma"),
        ("lstar", "psi1 phi1 gamma"),
        ("mtstar", "psi1 phi1 gamma k"),
        ("mrlstar", "mu1 mu2 rho1 rho2 gamma threshold"),
        ("setar", "beta1 beta2 r1 r2"),
        ("markov", "mu1 mu2 phi p11 p22 sigma"),
        ("tar", "low1 high1 threshold"),
        ("ar", "psi1"),
    ],
)
def test_model_decides_the_parameters_and_the_transition(y, model, names):
    fitted = fit(y, model)
    assert set(fitted.params.index) == set(names.split())
    if model in STARS:
        np.testing.assert_allclose(fitted.weights, star_weights(fitted, 1), atol=1e-9)


@checks("fit", "y", "trend")
@pytest.mark.parametrize("model", TAKEN_BY["trend"])
def test_trend_is_removed_before_the_fit(y, model):
    adjusted = {"n": y, "c": y - y.mean(), "ct": detrend(y)}
    if model == "markov":
        adjusted["c"] = y  # its two means are the constant
    fits = {trend: fit(y, model, trend=trend) for trend in adjusted}
    for trend, fitted in fits.items():
        np.testing.assert_allclose(fitted.series, adjusted[trend], atol=1e-9)
    by_hand = fit(adjusted["ct"], model, trend="n")
    assert fits["ct"].loglik == pytest.approx(by_hand.loglik, abs=1e-3)


@checks("fit", "order")
@pytest.mark.parametrize("model", TAKEN_BY["order"])
def test_a_second_lag_takes_up_second_order_dynamics(model):
    y = simulate("estar", 200, psi=[0.9, -0.6], phi=[-0.1, 0], gamma=1)
    first = fit(y, model)
    second = fit(y, model, order=2)
    assert (first.nobs, second.nobs) == (199, 198)
    assert second.loglik > first.loglik + 15
    if model in [*STARS, "tar", "ar"]:
        np.testing.assert_allclose(second.residuals, regression(second, order=2).resid, atol=1e-6)


@checks("fit", "delay")
@pytest.mark.parametrize("model", TAKEN_BY["delay"])
def test_delay_is_the_lag_that_decides_the_regime(y, model):
    fitted = fit(y, model, delay=3)
    if model == "tar":
        expected = lagged(fitted, 3) > fitted.params["threshold"]
    else:
        expected = star_weights(fitted, 3)
    np.testing.assert_allclose(fitted.weights, expected, atol=1e-9)


@checks("fit", "locations")
@pytest.mark.parametrize("model", TAKEN_BY["locations"])
@pytest.mark.parametrize("count", [1, 2])
def test_so_many_locations_are_estimated_and_move_the_transition(y, model, count):
    fitted = fit(y, model, locations=count)
    assert len(fitted.params.filter(regex=r"^c\d*$")) == count
    np.testing.assert_allclose(fitted.weights, star_weights(fitted, 1), atol=1e-9)


@checks("fit", "intercept")
@pytest.mark.parametrize("model", TAKEN_BY["intercept"])
@pytest.mark.parametrize("intercept", [False, True])
def test_intercept_gives_each_regime_a_constant(y, model, intercept):
    fitted = fit(y, model, trend="n", intercept=intercept)
    expected = regression(fitted, intercept=intercept).resid
    np.testing.assert_allclose(fitted.residuals, expected, atol=1e-6)


@checks("fit", "unit_root")
@pytest.mark.parametrize("model", TAKEN_BY["unit_root"])
def test_unit_root_makes_a_random_walk_where_the_weight_is_zero(y, model):
    fitted = fit(y, model, unit_root=True)
    slope = 1 + fitted.params["phi1"] * star_weights(fitted, 1)
    expected = lagged(fitted, 0) - slope * lagged(fitted, 1)
    np.testing.assert_allclose(fitted.residuals, expected, atol=1e-9)


@checks("fit", "symmetric")
def test_symmetric_gives_setar_one_slope_and_one_threshold(y):
    fitted = fit(y, "setar", symmetric=True)
    assert list(fitted.params.index) == ["beta", "r"]
    last = lagged(fitted, 1)
    outside = np.abs(last) > fitted.params["r"]
    expected = lagged(fitted, 0) - last - np.where(outside, fitted.params["beta"] * last, 0)
    np.testing.assert_allclose(fitted.residuals, expected, atol=1e-9)


@checks("fit", "robust")
@pytest.mark.parametrize("model", TAKEN_BY["robust"])
def test_robust_keeps_the_estimates_and_widens_their_errors_after_a_volatile_spell(y, model):
    volatile = y - y.mean()
    volatile[-30:] *= 6
    plain = fit(volatile, model)
    robust = fit(volatile, model, robust=True)
    np.testing.assert_allclose(robust.params, plain.params)
    assert (robust.std_errors / plain.std_errors).max() > 1.5
    assert robust.diagnostics().equals(plain.diagnostics(robust=True))
    assert not robust.diagnostics().equals(plain.diagnostics())


@checks("fit", "trim")
@pytest.mark.parametrize("model", TAKEN_BY["trim"])
def test_trim_leaves_its_share_in_each_regime(model):
    # Only the far tails differ, so an untrimmed fit gives them a small regime of their own.
    y = simulate("setar", 400, phi0=0.5, phi1=-0.9, phi2=-0.9, r1=-2.3, r2=2.3)
    options = {}
    if model == "lstar":
        options["locations"] = 1  # a logistic transition at zero always splits the sample evenly
    assert smallest_regime(fit(y, model, **options)) < 0.25
    trimmed = fit(y, model, trim=0.3, **options)
    assert 0.3 - 1 / trimmed.nobs <= smallest_regime(trimmed) < 0.33
