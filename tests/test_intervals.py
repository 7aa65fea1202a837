"""Intervals for parameters, half-lives and impulse responses."""

import math

import numpy as np
import pytest
import statsmodels.api as sm

from nlroot import NlrootError, fit, simulate
from nlroot.inference import responses
from nlroot.models.persistence import unbiased, with_pull
from nlroot.processes.regimes import Regimes

ESTAR = simulate("estar", 400, phi=-1, gamma=0.02)


@pytest.fixture(autouse=True)
def fewer_models(monkeypatch):
    monkeypatch.setattr(responses, "MODELS", 79)


@pytest.mark.parametrize(("psi", "truth", "open_ended"), [(0.8, 4, 0), (0.98, 35, 15)])
def test_the_half_life_interval_covers(psi, truth, open_ended):
    fits = (fit(simulate("ar", 300, psi=psi, seed=s), "estar", unit_root=True) for s in range(20))
    low, high = np.array([f.half_life_interval(replications=500) for f in fits]).T
    assert sum((low <= truth) & (truth <= high)) >= 17
    assert sum(np.isinf(high)) == pytest.approx(open_ended, abs=5 if open_ended else 1)
    assert np.median(low) > truth / 4


@pytest.mark.parametrize("model", ["estar", "lstar", "setar", "mrlstar", "markov"])
def test_every_model_is_open_ended_for_a_walk_and_not_for_an_estar(model):
    assert fit(simulate("random_walk", 300, seed=1), model).half_life_interval()[1] == math.inf
    fitted = fit(simulate("estar", 1000, phi=-1, gamma=0.05), model)
    low, high = fitted.half_life_interval(2, replications=500)
    assert low <= fitted.half_life(2, replications=500) <= high < 20


def test_removing_the_bias_centres_the_draws_on_the_true_root(rng):
    found = []
    for seed in range(300):
        y = simulate("ar", 100, psi=0.9, seed=seed)
        y -= y.mean()
        estimate = Regimes((0.0, y[1:] @ y[:-1] / (y[:-1] @ y[:-1])))
        found.append(
            [estimate.base[1], unbiased(estimate, y, "c", rng.standard_normal(99)).base[1]]
        )
    biased, corrected = np.median(found, axis=0)
    assert biased < 0.88
    assert corrected == pytest.approx(0.9, abs=0.015)


def test_no_pull_is_a_unit_root_in_every_regime():
    process = fit(ESTAR, "lstar", order=2, intercept=True, locations=1)._dynamics.process
    for level in (-9.0, 0.3, 9.0):
        path = with_pull(process, 0).extend(np.full(2, level), np.zeros((1, 5)))
        np.testing.assert_allclose(path, level)


def test_the_band_holds_the_true_response_and_narrows_with_the_level(tmp_path):
    fitted = fit(simulate("ar", 400, psi=0.7), "estar")
    wide, narrow = (fitted.impulse_response(horizon=8, level=level) for level in (0.95, 0.5))
    truth = fitted.sigma * 0.7 ** np.arange(9)
    assert ((wide["lower"] - 1e-9 <= truth) & (truth <= wide["upper"] + 1e-9)).all()
    assert ((narrow["upper"] - narrow["lower"]) < (wide["upper"] - wide["lower"]))[1:].all()
    assert list(fitted.impulse_response(horizon=8)) == ["response", "std_error", "asymmetry"]
    assert len(fitted.plot_impulse_response(tmp_path / "a.svg", [1, -2, 3], horizon=5).axes) == 3


def test_in_a_long_series_the_profile_interval_is_the_usual_one():
    fitted = fit(simulate("estar", 10_000, psi=0.9, phi=-0.8, gamma=0.5), "estar")
    ends = fitted.conf_int()
    np.testing.assert_allclose(ends["upper"] - ends["lower"], 3.92 * fitted.std_errors, rtol=0.1)


def test_a_thresholds_interval_covers_and_is_in_the_summary():
    series = (simulate("setar", 300, phi1=0.5, phi2=0.5, r1=-4, r2=4, seed=s) for s in range(40))
    fits = [fit(y, "setar", trend="n", symmetric=True) for y in series]
    low, high = np.array([fitted.conf_int().loc["r"] for fitted in fits]).T
    assert sum((low <= 4) & (high >= 4)) >= 36
    assert np.median(high - low) < 1
    assert f"95% from {low[0]:.3g} to {high[0]:.3g}" in fits[0].summary()


def test_an_interval_that_meets_a_bound_of_the_search_is_open():
    ends = fit(simulate("ar", 200, psi=0.5), "estar").conf_int().loc["gamma"]
    assert ends.tolist() == [0, math.inf]


@pytest.mark.parametrize("history", [100, 30, [0, -500]])
def test_a_history_in_the_datas_own_units_is_refused_with_its_meaning(history):
    level = abs(np.ravel(history)[-1])
    with pytest.raises(NlrootError, match=r"far outside the fitted series.*distance"):
        fit(ESTAR + level, "estar").half_life(history=history)


def test_a_history_a_little_beyond_the_series_is_taken():
    fitted = fit(sm.datasets.macrodata.load_pandas().data["realint"], "setar")
    assert fitted.half_life(history=1.2 * fitted.series.max()) > 0


@pytest.mark.parametrize("level", [95, 1, "high"])
def test_a_level_is_a_probability(level):
    with pytest.raises(NlrootError, match="level = "):
        fit(ESTAR, "estar").half_life_interval(level=level)
