"""What a least-squares fit hands to the bias correction and the forecasts, and when it fails."""

import numpy as np
import pytest

from nlroot import NlrootError, fit, simulate
from nlroot.api.estimation import from_surface

Y = simulate("ar", 40, psi=0.5) + 1


def corrections(fitted, monkeypatch, rng):
    """Return the arguments with which the bias of two drawn models is corrected."""

    def record(process, y, trend, errors):
        return {"y": y, "trend": trend, "errors": errors}

    monkeypatch.setattr(from_surface, "unbiased", record)
    return list(fitted._dynamics.models(2, rng))


@pytest.mark.parametrize(
    ("model", "trend", "intercept", "estimated"),
    [
        ("ar", "n", False, "n"),
        ("ar", "c", False, "c"),
        ("ar", "c", True, "c"),
        ("ar", "ct", True, "ct"),
        ("tar", "n", False, "n"),
        ("tar", "n", True, "c"),
        ("tar", "c", True, "c"),
        ("estar", "n", True, "c"),
    ],
)
def test_the_bias_correction_counts_intercepts_as_an_estimated_constant(
    model, trend, intercept, estimated, monkeypatch, rng
):
    fitted = fit(Y, model, trend=trend, intercept=intercept)
    first, _ = corrections(fitted, monkeypatch, rng)
    assert first["trend"] == estimated
    np.testing.assert_array_equal(first["y"], fitted.series)


def test_each_correction_gives_the_standardised_residuals_new_signs(monkeypatch, rng):
    fitted = fit(5 * Y, "ar")
    first, second = corrections(fitted, monkeypatch, rng)
    np.testing.assert_allclose(abs(first["errors"]) * fitted.sigma, abs(fitted.residuals))
    assert set(np.sign(first["errors"] * second["errors"])) == {-1, 1}


def test_future_errors_are_the_centred_residuals_enlarged_for_the_degrees_of_freedom(rng):
    # With no constant the residuals do not average zero.
    fitted = fit(5 * Y, "ar", order=3, trend="n")
    next_values = fitted._futures.for_mean(1, 2000, rng)
    assert next_values.mean() == pytest.approx(fitted.params @ (5 * Y[:-4:-1]))
    assert np.ptp(next_values) == pytest.approx(np.ptp(fitted.residuals) * np.sqrt(37 / 34))


def test_the_paths_behind_an_interval_are_centred_on_the_fitted_mean(rng):
    fitted = fit(np.resize([-1, 1], 40) * Y + 3, "ar", trend="n")
    assert fitted.residuals.mean() > 0.5
    next_values = fitted._futures.for_interval(1, 1990, rng)
    assert len(next_values) >= 1990
    expected = fitted.params["psi1"] * fitted.series.iloc[-1]
    assert next_values.mean() == pytest.approx(expected, abs=0.25)


def test_a_search_that_did_not_converge_is_reported(monkeypatch):
    def give_up(surface, points, ssr):
        return points[ssr.argmin()], False

    monkeypatch.setattr(from_surface, "lowest_point", give_up)
    assert not fit(Y, "estar").converged


@pytest.mark.parametrize("unit", [1e-6, 1e6])
def test_a_fit_is_refused_as_exact_only_if_its_errors_are_mere_rounding(unit, rng):
    decay = 0.9 ** np.arange(40)
    noise = rng.standard_normal(40)
    with pytest.raises(NlrootError, match="the fit is exact"):
        fit(unit * (decay + 1e-9 * noise), "ar", trend="n")
    fitted = fit(unit * (decay + 1e-6 * noise), "ar", trend="n")
    assert fitted.params["psi1"] == pytest.approx(0.9, abs=1e-4)


@pytest.mark.parametrize(
    ("model", "trend", "intercept", "removed"),
    [
        ("ar", "c", True, "n"),
        ("tar", "c", True, "n"),
        ("tar", "c", False, "c"),
        ("tar", "ct", True, "ct"),
        ("estar", "c", True, "c"),
    ],
)
def test_only_the_intercepts_of_ar_and_tar_take_the_place_of_the_mean(
    model, trend, intercept, removed
):
    fitted = fit(Y, model, trend=trend, intercept=intercept)
    assert fitted.trend == removed
    assert fitted.series.mean() == pytest.approx(Y.mean() if removed == "n" else 0)
