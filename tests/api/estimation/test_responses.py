"""Impulse responses, half-lives and their intervals, against formulas and plain simulations."""

import math

import numpy as np
import pytest
from scipy import stats
from scipy.signal import lfilter
from statsmodels.tsa.arima_process import arma_impulse_response

import nlroot
from nlroot.api.estimation.responses import MODELS, Dynamics, Impulse
from nlroot.core.processes.regimes import Regimes

ROOTS = np.linspace(0.3, 0.99, MODELS)


def impulse_with_drawn_roots(roots, horizon):
    """Return a unit shock to AR(1) models with these roots. None stands for an explosive one."""
    y = nlroot.simulate("ar", 100, psi=0.6)
    models = [None if root is None else Regimes((0.0, root)) for root in roots]
    dynamics = Dynamics(
        name="ar",
        process=Regimes((0.0, 0.6)),
        y=y,
        original=y,
        residuals=y[1:] - 0.6 * y[:-1],
        models=lambda count, generator: models,
    )
    return Impulse(dynamics, 1.0, history=None, horizon=horizon, replications=50, seed=0)


def half_life_of(root):
    """Return the first h at which root^h is below a half."""
    return math.floor(math.log(0.5) / math.log(root)) + 1


def fitted_estar():
    y = nlroot.simulate("estar", 300, phi=-0.6, gamma=0.1)
    return nlroot.fit(y, "estar", unit_root=True)


def simulated_differences(fitted, shock, starts, rng):
    """Return shocked paths less their baselines, after Koop, Pesaran and Potter (1996)."""
    phi = fitted.params["phi1"]
    gamma = fitted.params["gamma"]
    residuals = (fitted.residuals - fitted.residuals.mean()).to_numpy()

    def mean_after(y):
        return y + phi * y * (1 - np.exp(-gamma * y**2))

    shocked = mean_after(starts) + shock * fitted.sigma
    baseline = mean_after(starts) + rng.choice(residuals, len(starts))
    differences = [shocked - baseline]
    for _ in range(6):
        errors = rng.choice(residuals, len(starts))
        shocked = mean_after(shocked) + errors
        baseline = mean_after(baseline) + errors
        differences.append(shocked - baseline)
    return np.column_stack(differences)


@pytest.mark.parametrize("shock", [1, -2.5])
def test_a_linear_response_and_half_life_follow_the_moving_average_weights(shock, rng):
    fitted = nlroot.fit(lfilter([1], [1, -1.2, 0.3], rng.standard_normal(300)), "ar", order=2)
    weights = arma_impulse_response(np.r_[1, -fitted.params], [1], 31)
    found = fitted.impulse_response(shock, horizon=30, replications=100)
    np.testing.assert_allclose(found["response"], shock * fitted.sigma * weights, atol=1e-9)
    np.testing.assert_allclose(found["asymmetry"], 0, atol=1e-9)
    assert fitted.half_life(shock, replications=100) == np.argmax(weights < 0.5)


def test_a_half_life_is_infinite_only_beyond_the_horizon():
    fitted = nlroot.fit(nlroot.simulate("ar", 300, psi=0.9), "ar")
    periods = half_life_of(fitted.params["psi1"])
    assert fitted.half_life(horizon=periods) == periods
    assert fitted.half_life(horizon=periods - 1) == math.inf


@pytest.mark.parametrize("history", [None, 2.0])
def test_a_nonlinear_response_is_that_of_a_plain_simulation(history, rng):
    fitted = fitted_estar()
    count = 40_000
    starts = rng.choice(fitted.series, count) if history is None else np.full(count, history)
    up = simulated_differences(fitted, 2, starts, rng)
    down = simulated_differences(fitted, -2, starts, rng)
    found = fitted.impulse_response(2, history=history, horizon=6, replications=count)
    # Each simulated mean has a standard error of 0.005 or less.
    np.testing.assert_allclose(found["response"], up.mean(axis=0), atol=0.025)
    np.testing.assert_allclose(found["asymmetry"], (up + down).mean(axis=0), atol=0.04)
    np.testing.assert_allclose(found["std_error"], stats.sem(up), rtol=0.05)


@pytest.mark.parametrize("level", [0.5, 0.8, 0.95])
def test_the_band_is_the_central_quantiles_of_the_drawn_responses(level):
    responses = ROOTS[:, None] ** np.arange(6)
    tail = (1 - level) / 2
    expected = np.quantile(responses, [tail, 1 - tail], axis=0)
    np.testing.assert_allclose(impulse_with_drawn_roots(ROOTS, 5).band(level), expected)


def test_the_band_leaves_out_the_draws_that_explode():
    kept = ROOTS[:-100]
    roots = [*kept, *[None] * 50, *[30.0] * 50]
    expected = np.quantile(kept[:, None] ** np.arange(6), [0.1, 0.9], axis=0)
    np.testing.assert_allclose(impulse_with_drawn_roots(roots, 5).band(0.8), expected)


def test_far_from_a_unit_root_the_band_after_one_period_is_the_slopes_interval():
    fitted = nlroot.fit(nlroot.simulate("ar", 400, psi=0.3), "ar")
    widths = []
    for seed in range(2):
        band = fitted.impulse_response(horizon=1, replications=50, level=0.8, seed=seed).loc[1]
        widths.append((band["upper"] - band["lower"]) / fitted.sigma)
    expected = 2 * stats.norm.ppf(0.9) * fitted.std_errors["psi1"]
    assert np.mean(widths) == pytest.approx(expected, rel=0.12)


@pytest.mark.parametrize("level", [0.5, 0.8, 0.95])
def test_the_half_life_range_is_the_central_order_statistics_of_the_drawn_half_lives(level):
    # These roots give the half-lives 1, 2, 3 and so on, so a half-life is its own rank.
    roots = 0.5 ** (1 / (np.arange(MODELS) + 0.5))
    outside = math.floor((MODELS - 1) * (1 - level) / 2)
    impulse = impulse_with_drawn_roots(roots, MODELS)
    assert impulse.half_life_range(level, False) == (1 + outside, MODELS - outside)
    assert impulse.half_life_range(level, True) == (1 + outside, math.inf)


def test_the_half_life_range_starts_just_beyond_a_horizon_that_no_draw_halves_within():
    impulse = impulse_with_drawn_roots([0.99] * MODELS, 20)
    assert impulse.half_life_range(0.9, False) == (21, math.inf)


def test_a_quarter_of_the_draws_must_not_explode():
    needed = math.ceil(MODELS / 4)
    roots = [0.6] * needed + [None] * (MODELS - needed)
    enough = impulse_with_drawn_roots(roots, 3)
    np.testing.assert_allclose(enough.band(0.9)[:, 1], 0.6)
    assert enough.half_life_range(0.9, False) == (2, 2)

    roots[0] = None
    too_few = impulse_with_drawn_roots(roots, 3)
    with pytest.raises(nlroot.NlrootError, match="has no band"):
        too_few.band(0.9)
    assert too_few.half_life_range(0.9, False) == (1, math.inf)
