import warnings

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import curve_fit
from statsmodels.tsa.regime_switching.markov_autoregression import MarkovAutoregression

from nlroot import NlrootError, fit, simulate
from nlroot.models.estar_speed import fit_speed
from nlroot.models.markov import fit_markov
from nlroot.models.star import StarModel, fit_star

MARKOV = {"mu1": 1, "mu2": 5, "phi": 0.85, "p11": 0.9, "p22": 0.8, "sigma": 1}
STAR = {"psi": 0.9, "phi": -0.8}
STAR_TRUTH = {"psi1": 0.9, "phi1": -0.8}
# The model, its process, the options of the fit, and what it should find.
RECOVERED = {
    "estar": (
        {**STAR, "gamma": 0.5, "c": 1},
        {"locations": 1},
        {**STAR_TRUTH, "gamma": 0.5, "c": 1},
    ),
    "tstar": (
        {"phi": -0.8, "gamma": 0.5, "delay": 2},
        {"unit_root": True, "delay": 2},
        {"phi1": -0.8, "gamma": 0.5},
    ),
    "lstar": (
        {**STAR, "gamma": 2, "c": [-2, 1]},
        {"locations": 2},
        {**STAR_TRUTH, "gamma": 2, "c1": -2, "c2": 1},
    ),
    "mtstar": ({**STAR, "gamma": 0.5, "k": 1.2}, {}, {**STAR_TRUTH, "gamma": 0.5, "k": 1.2}),
    "setar": (
        {"phi1": 0.3, "phi2": 0.6, "r1": -1, "r2": 1.5},
        {},
        {"beta1": -0.7, "beta2": -0.4, "r1": -1, "r2": 1.5},
    ),
    "mrlstar": (
        {"a": 0.3, "mu1": -0.5, "rho1": -0.4, "gamma": 4, "threshold": 2},
        {"order": 2},
        {"a1": 0.3, "mu1": -0.5, "mu2": 0, "rho1": -0.4, "rho2": 0, "threshold": 2},
    ),
    "markov": (MARKOV, {}, MARKOV),
}


@pytest.mark.parametrize("model", RECOVERED)
def test_known_parameters_are_recovered(model):
    process, options, truth = RECOVERED[model]
    fitted = fit(simulate(model, 8000, **process), model, trend="n", **options)
    assert (fitted.converged, fitted.at_bound) == (True, ())
    for name, value in truth.items():
        error = np.nan_to_num(fitted.std_errors[name], nan=0.02)
        assert abs(fitted.params[name] - value) < 3.5 * error < 0.9, name
    assert fitted.sigma == pytest.approx(1, abs=0.03)
    assert fitted.diagnostics()["pvalue"].min() > 1e-3


@pytest.mark.parametrize("model", RECOVERED)
def test_every_fit_has_one_shape(model, tmp_path):
    process, options, _ = RECOVERED[model]
    dates = pd.period_range("1973-01", periods=300, freq="M")
    fitted = fit(pd.Series(simulate(model, 300, **process), dates, name="<b>$x"), model, **options)
    assert fitted.residuals.index[-1] == fitted.weights.index[-1] == dates[-1]
    assert list(fitted.std_errors.index) == list(fitted.params.index)
    assert "<b>$x" in fitted.summary()
    assert "&lt;b&gt;" in fitted._repr_html_()
    assert fitted.impulse_response(2, horizon=5)["response"][0] == pytest.approx(2 * fitted.sigma)
    assert 0 < fitted.half_life(replications=500) < 50
    fitted.plot(tmp_path / "fit.png")
    assert (tmp_path / "fit.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("model", ["estar", "lstar", "mrlstar", "setar", "markov"])
@pytest.mark.parametrize("unit", [1e-6, 1e6])
def test_fits_do_not_depend_on_the_unit(model, unit):
    process, options, _ = RECOVERED[model]
    y = simulate(model, 400, **process)
    plain, scaled = fit(y, model, **options), fit(unit * y, model, **options)
    np.testing.assert_allclose(scaled.residuals / unit, plain.residuals, atol=1e-4)


def test_star_estimates_and_errors_are_those_of_curve_fit():
    def mean(x, psi, phi, gamma, k, c):
        return psi * x + phi * x * (1 - (1 + (x - c) ** 2 + k * (x - c)) ** -gamma)

    y = simulate("mtstar", 2000, **STAR, gamma=0.5, k=1, c=0.5)
    fitted = fit(y, "mtstar", trend="n", locations=1)
    values, covariance = curve_fit(
        mean, y[:-1], y[1:], fitted.params + 0.01, ftol=1e-14, xtol=1e-14
    )
    np.testing.assert_allclose(fitted.params, values, atol=1e-3)
    np.testing.assert_allclose(fitted.std_errors, np.sqrt(np.diag(covariance)), rtol=0.02)


def test_the_speed_is_that_of_curve_fit():
    def mean(x, theta, rho):
        return rho * x[1] + x[0] * np.expm1(-theta * x[0] ** 2)

    y = simulate("estar", 1000, phi=-1, gamma=0.05)
    values, covariance = curve_fit(mean, [y[1:-1], np.diff(y)[:-1]], np.diff(y)[1:], [0.05, 0])
    speed = fit_speed(y, [1])
    assert (speed.theta, speed.std_error) == pytest.approx(
        (values[0], covariance[0, 0] ** 0.5), 1e-4
    )
    assert speed.theta == pytest.approx(0.05, abs=3 * speed.std_error)


def test_a_bound_and_a_failure_are_reported(rng):
    fits = fit_star([*rng.standard_normal((40, 200)), np.full(200, np.nan)], StarModel("t"))
    assert fits.converged.tolist() == [1] * 40 + [0]
    assert np.isnan(fits.residuals[-1]).all()
    assert ["gamma"] in [fits.names_at_bound(index) for index in range(40)]


def statsmodels_version(y):
    return MarkovAutoregression(y, k_regimes=2, order=1, switching_ar=False)


def test_the_markov_likelihood_and_states_are_those_of_statsmodels():
    y = simulate("markov", 300, **MARKOV)
    fits = fit_markov(y)
    mu1, mu2, phi, sigma, p11, p22 = fits.parameters[0]
    theirs = statsmodels_version(y).smooth(
        [p11, 1 - p22, mu1, mu2, sigma**2, phi], cov_type="approx"
    )
    assert fits.log_densities().sum() == pytest.approx(theirs.llf, abs=1e-8)
    np.testing.assert_allclose(fits.log_densities()[0], theirs.llf_obs, atol=1e-8)
    np.testing.assert_allclose(
        fits.smoothed()[0], theirs.smoothed_marginal_probabilities[:, 1], atol=1e-8
    )
    np.testing.assert_allclose(
        fits.residuals()[0], y[1:] - theirs.predict(probabilities="predicted"), atol=1e-8
    )
    np.testing.assert_allclose(
        fits.std_errors()[[4, 5, 0, 1, 2]], theirs.bse[[0, 1, 2, 3, 5]], rtol=1e-3
    )


def test_the_markov_maximum_is_rarely_below_that_of_statsmodels():
    """Half the series switch, and half are the ESTAR that the bootstrap fits the model to."""
    estar = {"psi": 0.95, "phi": -0.55, "gamma": 1, "c": 1}
    series = [simulate("markov", 100, seed=seed, **MARKOV) for seed in range(50)]
    series += [simulate("estar", 100, seed=seed, **estar) for seed in range(50)]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        theirs = np.array([statsmodels_version(y).fit(cov_type="none").llf for y in series])
    assert np.mean(fit_markov(series).log_densities().sum(axis=1) >= theirs - 1e-6) >= 0.95


def test_a_linear_response_has_the_textbook_half_life():
    fitted = fit(simulate("markov", 500, **MARKOV), "markov")
    phi = fitted.params["phi"]
    response = fitted.impulse_response(horizon=20)
    np.testing.assert_allclose(response["response"], fitted.sigma * phi ** np.arange(21))
    assert fitted.half_life() == np.ceil(np.log(0.5) / np.log(phi))


def test_a_large_shock_to_an_estar_dies_out_sooner():
    fitted = fit(simulate("estar", 3000, phi=-1, gamma=0.002), "estar", unit_root=True)
    assert fitted.half_life(15, history=0) < fitted.half_life(1, history=0) / 1.5


def test_an_explosive_fit_has_no_response(rng):
    fitted = fit(1.1 ** np.arange(60) + rng.standard_normal(60), "estar", trend="n")
    with pytest.raises(NlrootError, match="explodes"):
        fitted.half_life()


def test_the_diagnostics_find_what_is_wrong():
    y = simulate("estar", 1500, psi=[1.2, -0.5], phi=[-0.3, 0], gamma=0.5)
    assert fit(y, "estar").diagnostics().set_index("test")["pvalue"]["serial independence"] < 1e-6


@pytest.mark.parametrize(
    ("model", "options", "message"),
    [
        ("star", {}, "model = 'star'"),
        ("markov", {"delay": 2}, "markov has no such option"),
        ("estar", {"order": 30}, "too short"),
        ("estar", {"trend": "t"}, "trend = 't'"),
    ],
)
def test_bad_options_are_named(model, options, message):
    with pytest.raises(NlrootError, match=message):
        fit(simulate("ar", 60, psi=0.5), model, **options)
