"""How a Markov-switching estimate becomes a fit. The search is replaced by invented estimates."""

import math

import fixed_series as fixed
import numpy as np
import pytest
from scipy import stats

from nlroot import NlrootError, fit
from nlroot.api.estimation import from_markov
from nlroot.core.models.markov.switching import SwitchingFit


def fit_with_slopes(monkeypatch, slopes, std_error=0.01, trend="c"):
    """Return a fit of 100 observations with these slopes, whose p11 is at a bound."""
    parameters = {"mu1": 0.0, "mu2": 3.0, **slopes, "sigma": 2.0, "p11": 0.99999, "p22": 0.8}
    estimate = SwitchingFit(
        parameters=parameters,
        std_errors=dict.fromkeys(parameters, std_error) | {"p11": math.nan},
        loglik=-200.0,
        residuals=fixed.shocks(1, 100),
        smoothed=np.linspace(0, 1, 100),
        last_states=np.array([0.5, 0.5]),
        at_bound=("p11",),
    )
    monkeypatch.setattr(from_markov, "fit_switching", lambda y, order: estimate)
    return fit(fixed.RISING[: 100 + len(slopes)], "markov", order=len(slopes), trend=trend)


def drawn_slopes(fitted, rng):
    return np.array([model.base[1:] for model in fitted._dynamics.models(2000, rng)])


@pytest.mark.parametrize(("std_error", "spread"), [(0.01, 0.098), (math.nan, 0.098), (0.2, 0.2)])
def test_drawn_slopes_vary_as_an_autoregressions_or_as_their_errors_if_those_are_larger(
    std_error, spread, monkeypatch, rng
):
    # In a plain autoregression the standard error is the root of (1 - 0.2²) / 100.
    fitted = fit_with_slopes(monkeypatch, {"phi": 0.2}, std_error)
    assert drawn_slopes(fitted, rng).std() == pytest.approx(spread, rel=0.05)


def test_kendalls_bias_for_the_sum_of_the_slopes_is_added_to_the_first(monkeypatch, rng):
    fitted = fit_with_slopes(monkeypatch, {"phi1": 0.1, "phi2": 0.4})
    np.testing.assert_allclose(drawn_slopes(fitted, rng).mean(axis=0), [0.125, 0.4], atol=0.006)


def test_an_explosive_draw_is_brought_back_to_a_unit_root_by_its_first_slope(monkeypatch, rng):
    slopes = drawn_slopes(fit_with_slopes(monkeypatch, {"phi1": 0.65, "phi2": 0.3}), rng)
    sums = slopes.sum(axis=1)
    assert sums.max() == pytest.approx(1)
    assert 0.2 < np.isclose(sums, 1).mean() < 0.6
    assert slopes[:, 1].mean() == pytest.approx(0.3, abs=0.006)


def test_a_probability_at_a_bound_is_named_and_has_no_interval(monkeypatch):
    fitted = fit_with_slopes(monkeypatch, {"phi": 0.2})
    assert fitted.at_bound == ("p11",)
    assert fitted.conf_int().loc["p11"].isna().all()


def test_a_linear_trend_is_removed_from_the_series_and_put_back_in_the_forecast(monkeypatch):
    fitted = fit_with_slopes(monkeypatch, {"phi": 0.2}, trend="ct")
    line = stats.linregress(np.arange(101), fixed.RISING[:101])
    assert fitted.trend == "ct"
    assert stats.linregress(np.arange(101), fitted.series).slope == pytest.approx(0)
    # The chain ends in the state whose mean is zero.
    far = fitted.forecast(40, replications=1000)["mean"].iloc[-1]
    assert far == pytest.approx(line.intercept + 140 * line.slope, abs=0.3)


@pytest.mark.parametrize(
    ("y", "trend", "cause"),
    [
        (fixed.RISING, "n", "The series drifts up"),
        (fixed.RISING, "ct", "the two means have no finite estimate"),
        (fixed.PEGGED, "c", "The series stays unchanged"),
        (fixed.OUTLIER, "c", "the two means have no finite estimate"),
        (fixed.OUTLIERS, "c", "one state can fit exactly"),
        (fixed.FAR_FROM_ZERO, "n", "The likelihood has no clear peak"),
        (fixed.LINEAR + fixed.TIME, "ct", "The likelihood has no clear peak"),
    ],
)
def test_a_failed_search_names_the_first_fault_of_the_series(y, trend, cause, monkeypatch):
    monkeypatch.setattr(from_markov, "fit_switching", lambda y, order: None)
    with pytest.raises(NlrootError, match=f"no search converged.*{cause}"):
        fit(y, "markov", trend=trend)
