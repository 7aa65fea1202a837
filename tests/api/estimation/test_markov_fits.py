"""The intervals, forecasts and responses of a Markov-switching fit, against their formulas."""

from functools import cache

import numpy as np
import pytest
from scipy import optimize, stats
from scipy.special import expit, logit
from statsmodels.tsa.arima_process import arma_impulse_response
from statsmodels.tsa.regime_switching.markov_autoregression import MarkovAutoregression

import nlroot

# The first order has a filter of its own, and statsmodels fits the others.
each_order = pytest.mark.parametrize("order", [1, 2])
PATHS = 40_000


@cache
def fitted_with(order):
    """Return a fit whose low state lasts far longer, to a series that ends in the high one."""
    y = nlroot.simulate("markov", 260, mu1=0, mu2=5, phi=0.5, p11=0.95, p22=0.75)
    last_high = np.flatnonzero(y > 5)[-1]
    return nlroot.fit(y[: last_high + 1], "markov", order=order)


def slopes_of(fitted):
    return fitted.params.filter(like="phi").to_numpy()


@cache
def filtered_by_statsmodels(order):
    """Return statsmodels' filter and smoother, run at our estimates."""
    fitted = fitted_with(order)
    p = fitted.params
    model = MarkovAutoregression(fitted.series.to_numpy(), 2, order, switching_ar=False)
    values = [p["p11"], 1 - p["p22"], p["mu1"], p["mu2"], p["sigma"] ** 2, *slopes_of(fitted)]
    return model.smooth(values, cov_type="approx")


@each_order
def test_the_likelihood_criteria_states_and_residuals_are_those_of_statsmodels(order):
    fitted = fitted_with(order)
    theirs = filtered_by_statsmodels(order)
    assert fitted.loglik == pytest.approx(theirs.llf)
    assert fitted.aic == pytest.approx(theirs.aic)
    assert fitted.bic == pytest.approx(theirs.bic)
    high_state = theirs.smoothed_marginal_probabilities[:, 1]
    np.testing.assert_allclose(fitted.weights, high_state, atol=1e-6)
    errors = fitted.series.iloc[order:] - theirs.predict(probabilities="predicted")
    np.testing.assert_allclose(fitted.residuals, errors, atol=1e-6)


@each_order
def test_the_standard_errors_are_those_of_statsmodels(order):
    fitted = fitted_with(order)
    p11, p22, mu1, mu2, variance, *slopes = filtered_by_statsmodels(order).bse
    sigma = variance / (2 * fitted.sigma)  # by the delta method
    expected = [mu1, mu2, *slopes, sigma, p11, p22]
    np.testing.assert_allclose(fitted.std_errors, expected, rtol=1e-3)


@each_order
@pytest.mark.parametrize("level", [0.8, 0.95])
def test_the_intervals_are_walds_and_those_of_probabilities_are_on_the_logit_scale(order, level):
    fitted = fitted_with(order)
    intervals = fitted.conf_int(level)
    for name, value in fitted.params.items():
        error = fitted.std_errors[name]
        if name in ("p11", "p22"):
            logit_error = error / (value * (1 - value))
            expected = expit(stats.norm.interval(level, logit(value), logit_error))
        else:
            expected = stats.norm.interval(level, value, error)
        np.testing.assert_allclose(intervals.loc[name], expected, err_msg=name)


@each_order
def test_the_mean_forecast_follows_the_chain_and_the_autoregression(order):
    fitted = fitted_with(order)
    p = fitted.params
    gap = p["mu2"] - p["mu1"]
    past_means = p["mu1"] + gap * fitted.weights
    deviations = (fitted.series - past_means).tolist()
    chance_of_high = fitted.weights.iloc[-1]
    expected = []
    for _ in range(20):
        chance_of_high = chance_of_high * p["p22"] + (1 - chance_of_high) * (1 - p["p11"])
        deviations.append(slopes_of(fitted) @ deviations[::-1][:order])
        expected.append(p["mu1"] + gap * chance_of_high + deviations[-1])
    # The simulation's standard error is about 0.013.
    np.testing.assert_allclose(fitted.forecast(20, replications=PATHS)["mean"], expected, atol=0.06)


@each_order
def test_the_far_forecast_is_the_ergodic_mixture_of_two_normal_distributions(order):
    fitted = fitted_with(order)
    p = fitted.params
    high = (1 - p["p11"]) / (2 - p["p11"] - p["p22"])
    assert high < 0.3  # or swapping the states would change little
    weights = arma_impulse_response(np.r_[1, -slopes_of(fitted)], [1], 100)
    spread = p["sigma"] * np.linalg.norm(weights)

    def quantile(probability):
        def excess(value):
            below = stats.norm.cdf(value, [p["mu1"], p["mu2"]], spread)
            return below @ [1 - high, high] - probability

        return optimize.brentq(excess, -20, 20)

    far = fitted.forecast(40, 0.9, replications=PATHS).iloc[-1]
    assert far["mean"] == pytest.approx((1 - high) * p["mu1"] + high * p["mu2"], abs=0.06)
    assert far["lower"] == pytest.approx(quantile(0.05), abs=0.1)
    assert far["upper"] == pytest.approx(quantile(0.95), abs=0.1)


@each_order
def test_a_shock_dies_out_as_in_the_autoregression_alone(order):
    fitted = fitted_with(order)
    weights = arma_impulse_response(np.r_[1, -slopes_of(fitted)], [1], 9)
    response = fitted.impulse_response(2, horizon=8, replications=100)["response"]
    np.testing.assert_allclose(response, 2 * fitted.sigma * weights, atol=1e-9)


def test_the_band_after_one_period_is_the_slopes_interval_moved_by_kendalls_bias():
    fitted = fitted_with(1)
    phi = fitted.params["phi"]
    error = fitted.std_errors["phi"]
    bands = [
        fitted.impulse_response(horizon=1, replications=50, level=0.8, seed=seed).loc[1]
        for seed in range(10)
    ]
    lower = np.mean([band["lower"] for band in bands]) / fitted.sigma
    upper = np.mean([band["upper"] for band in bands]) / fitted.sigma
    bias = (1 + 3 * phi) / fitted.nobs
    assert (lower + upper) / 2 == pytest.approx(phi + bias, abs=bias / 2)
    assert upper - lower == pytest.approx(2 * stats.norm.ppf(0.9) * error, rel=0.08)
