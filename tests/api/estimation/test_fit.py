import numpy as np
import pandas as pd
import pytest
from scipy.optimize import curve_fit

from nlroot import NlrootError, fit, simulate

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
