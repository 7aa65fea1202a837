"""The rare cases of a fit's summary, table, pictures and intervals."""

import math
from dataclasses import replace

import fixed_series as fixed
import numpy as np
import pytest

from nlroot import NlrootError, fit
from nlroot.api.estimation import responses
from nlroot.core.processes.regimes import Regimes


@pytest.fixture(scope="module")
def tar():
    return fit(fixed.NOISE, "tar", delay=2)


def with_roots(fitted, estimate, drawn, monkeypatch):
    """Return the fit as an AR(1) with this estimate, whose drawn models all have one root."""
    monkeypatch.setattr(responses, "MODELS", 4)
    dynamics = replace(
        fitted._dynamics,
        process=Regimes((0.0, estimate), sigma=2.0),
        models=lambda count, generator: [Regimes((0.0, drawn), sigma=2.0)] * count,
    )
    return replace(fitted, _dynamics=dynamics)


@pytest.mark.parametrize("shock", [1, -3])
@pytest.mark.parametrize(("estimate", "drawn"), [(0.6, 0.9), (0.9, 0.6)])
def test_the_band_and_the_half_lifes_interval_reach_the_estimate(
    estimate, drawn, shock, tar, monkeypatch
):
    fitted = with_roots(tar, estimate, drawn, monkeypatch)
    assert fitted.half_life_interval(shock, horizon=20, replications=10) == (2, 7)
    band = fitted.impulse_response(shock, horizon=1, replications=10, level=0.9).loc[1]
    assert [band["lower"], band["upper"]] == pytest.approx(sorted([1.2 * shock, 1.8 * shock]))


def test_an_explosive_estimate_leaves_the_interval_of_the_drawn_models(tar, monkeypatch):
    fitted = with_roots(tar, 3.0, 0.9, monkeypatch)
    assert fitted.half_life_interval(horizon=20, replications=10) == (7, 7)


def test_a_response_of_exactly_half_the_shock_has_not_yet_halved(tar, monkeypatch):
    calm = replace(tar, _dynamics=replace(tar._dynamics, residuals=np.zeros(5)))
    fitted = with_roots(calm, 0.5, 0.5, monkeypatch)
    assert fitted.half_life_interval(history=0, horizon=5, replications=10) == (2, 2)


@pytest.mark.parametrize(
    ("options", "refused"),
    [
        ({"shock": math.inf}, "shock"),
        ({"horizon": 0}, "horizon"),
        ({"horizon": 100_001, "replications": 2}, "horizon"),
        ({"replications": 1}, "replications"),
        ({"horizon": 100_000, "replications": 501}, "replications"),
        ({"seed": -1}, "seed"),
        ({"level": 95}, "level"),
    ],
)
def test_a_response_names_the_option_that_is_out_of_range(options, refused, tar):
    with pytest.raises(NlrootError, match=f"{refused} = "):
        tar.impulse_response(**options)


@pytest.mark.parametrize(
    ("horizon", "options", "refused"),
    [
        (1, {"replications": 99}, "replications"),
        (1, {"replications": 1_000_001}, "replications"),
        (100_000, {"replications": 501}, "replications"),
        (1, {"level": 95}, "level"),
        (1, {"seed": -1}, "seed"),
    ],
)
def test_a_forecast_names_the_option_that_is_out_of_range(horizon, options, refused, tar):
    with pytest.raises(NlrootError, match=f"{refused} = "):
        tar.forecast(horizon, **options)


def test_the_diagnostics_take_lags_up_to_a_third_of_the_sample():
    fitted = fit(fixed.NOISE[:31], "ar")
    assert fitted.diagnostics(10)["dof"][0] == 10
    with pytest.raises(NlrootError, match="up to a third"):
        fitted.diagnostics(11)


def test_the_summary_tells_how_the_search_ended(tar):
    failed = replace(tar, converged=False, at_bound=("gamma", "c1"))
    assert "  did not converge; at a bound: gamma, c1\n" in failed.summary()
    assert any(warning.startswith("The search did not converge") for warning in failed.warnings)
    assert any("holds gamma and c1" in warning for warning in failed.warnings)


def test_the_tables_notes_name_whites_errors_and_give_the_warnings(tar):
    table = replace(tar, robust=True, converged=False).to_latex()
    assert "White's standard errors. Warning: The search did not converge" in table
    assert "White" not in tar.to_latex()


@pytest.mark.parametrize("label", ["tab:a b", r"a}\b", "tab:é", "", None])
def test_a_label_must_be_a_plain_name(label, tar):
    with pytest.raises(NlrootError, match="label = "):
        tar.to_latex(label=label)


def test_the_weights_are_plotted_against_the_lag_that_decides_the_regime(tar):
    panel = tar.plot().axes[3]
    np.testing.assert_array_equal(panel.lines[0].get_xdata(), tar.series[:-2])
    assert panel.get_xlabel() == "$y_{t-2}$"


@pytest.mark.parametrize(
    ("y", "options"),
    [
        (fixed.LINEAR + fixed.TIME, {"trend": "ct"}),
        (fixed.LINEAR + 50, {"intercept": True}),
    ],
)
def test_the_check_for_a_unit_root_allows_for_the_fits_trend_or_intercept(y, options):
    assert fit(y, "ar", **options).warnings == ()
