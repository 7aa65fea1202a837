"""Forecasts of the least-squares fits, against statsmodels, formulas and a plain simulation."""

import numpy as np
import pytest
from scipy import optimize, stats
from scipy.special import expit
from statsmodels.regression.linear_model import OLS
from statsmodels.tsa.ar_model import AutoReg

import nlroot


def reverting(length=200):
    return nlroot.simulate("estar", length, phi=-0.9, gamma=0.2)


def next_mean(fitted, x, before):
    """Return the expectation after the values `before` and `x`, as docs/methods.md writes it."""
    p = fitted.params
    if fitted.model == "tar":
        low = p["low1"] * x + p["low2"] * before
        high = p["high1"] * x + p["high2"] * before
        return np.where(x <= p["threshold"], low, high)
    if fitted.model == "setar":
        slope = np.select([x <= p["r1"], x > p["r2"]], [p["beta1"], p["beta2"]])
        return x + slope * x + p["a1"] * (x - before)
    if fitted.model == "mrlstar":
        low = expit(-p["gamma"] * (x + p["threshold"]))
        high = expit(p["gamma"] * (x - p["threshold"]))
        outer = p["mu1"] * (high - low) + p["rho1"] * x * (low + high)
        inner = (p["mu2"] + p["rho2"] * x) * (1 - low - high)
        return x + outer + inner + p["a1"] * (x - before)
    if fitted.model == "estar":
        weight = 1 - np.exp(-p["gamma"] * x**2)
    elif fitted.model == "lstar":
        weight = expit(p["gamma"] * x)
    else:
        weight = 1 - (1 + x**2 + p.get("k", 0) * x) ** -p["gamma"]
    return p["psi1"] * x + p["psi2"] * before + (p["phi1"] * x + p["phi2"] * before) * weight


def test_a_linear_models_mean_forecast_is_that_of_statsmodels():
    y = 20 + reverting()
    found = nlroot.fit(y, "ar", order=3, intercept=True).forecast(10)
    np.testing.assert_allclose(found["mean"], AutoReg(y, 3).fit().forecast(10))


def test_a_removed_trend_is_continued_and_put_back():
    time = np.arange(200)
    y = 20 + 0.3 * time + reverting()
    line = np.polynomial.Polynomial.fit(time, y, 1)
    deviations = AutoReg(y - line(time), 2, trend="n").fit().forecast(10)
    found = nlroot.fit(y, "ar", order=2, trend="ct").forecast(10)
    np.testing.assert_allclose(found["mean"], line(np.arange(200, 210)) + deviations)


@pytest.mark.parametrize("model", ["tar", "setar", "mrlstar", "estar", "lstar", "tstar", "mtstar"])
def test_a_nonlinear_mean_forecast_averages_over_the_residuals_after_the_first_step(model):
    y = 20 + reverting()
    fitted = nlroot.fit(y, model, order=2, trim=0.1)
    before, last = fitted.series.iloc[-2:]
    first = next_mean(fitted, last, before)
    errors = (fitted.residuals - fitted.residuals.mean()).to_numpy()
    errors = errors / np.sqrt(1 - len(fitted.params) / fitted.nobs)
    second = next_mean(fitted, first + errors, last).mean()
    found = fitted.forecast(2, replications=40_000)["mean"] - y.mean()
    assert found.iloc[0] == pytest.approx(first)
    assert found.iloc[1] == pytest.approx(second, abs=0.01)


@pytest.mark.parametrize("level", [0.5, 0.9])
def test_in_a_long_gaussian_series_the_interval_is_that_of_statsmodels(level):
    y = nlroot.simulate("ar", 10_000, psi=0.7)
    theirs = AutoReg(y, 1).fit().get_prediction(len(y), len(y) + 7).conf_int(1 - level)
    found = nlroot.fit(y, "ar", intercept=True).forecast(8, level, replications=40_000)
    np.testing.assert_allclose(found[["lower", "upper"]], theirs, atol=0.08)


def test_in_a_short_series_the_interval_allows_for_small_residuals_and_uncertain_slopes():
    y = reverting(40)
    y[-1] += 4  # from far out, an error in the slopes matters more
    order = 6
    rows = np.lib.stride_tricks.sliding_window_view(y, order)
    design = np.column_stack([np.ones(len(rows)), rows])
    regression = OLS(y[order:], design[:-1]).fit()
    prediction = regression.get_prediction(design[-1:])
    errors = regression.resid * np.sqrt(regression.nobs / regression.df_resid)

    def quantile(probability):
        centres = prediction.predicted_mean + errors

        def excess(value):
            return stats.norm.cdf(value, centres, prediction.se_mean).mean() - probability

        return optimize.brentq(excess, -20, 20)

    fitted = nlroot.fit(y, "ar", order=order, intercept=True)
    # One forecast draws only 50 models, so it takes several to make the comparison sharp.
    ends = [fitted.forecast(1, 0.9, seed=seed)[["lower", "upper"]] for seed in range(20)]
    np.testing.assert_allclose(
        np.mean(ends, axis=(0, 1)), [quantile(0.05), quantile(0.95)], atol=0.05
    )
