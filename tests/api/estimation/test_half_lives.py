"""Half-lives and impulse responses, with their intervals."""

import math

import numpy as np
import pytest
import statsmodels.api as sm

from nlroot import NlrootError, fit, simulate
from nlroot.api.estimation import responses

MARKOV = {"mu1": 1, "mu2": 5, "phi": 0.85, "p11": 0.9, "p22": 0.8, "sigma": 1}
ESTAR = simulate("estar", 400, phi=-1, gamma=0.02)


@pytest.fixture(autouse=True)
def fewer_models(monkeypatch):
    monkeypatch.setattr(responses, "MODELS", 79)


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


def test_the_band_holds_the_true_response_and_narrows_with_the_level(tmp_path):
    fitted = fit(simulate("ar", 400, psi=0.7), "estar")
    wide, narrow = (fitted.impulse_response(horizon=8, level=level) for level in (0.95, 0.5))
    truth = fitted.sigma * 0.7 ** np.arange(9)
    assert ((wide["lower"] - 1e-9 <= truth) & (truth <= wide["upper"] + 1e-9)).all()
    assert ((narrow["upper"] - narrow["lower"]) < (wide["upper"] - wide["lower"]))[1:].all()
    assert list(fitted.impulse_response(horizon=8)) == ["response", "std_error", "asymmetry"]
    assert len(fitted.plot_impulse_response(tmp_path / "a.svg", [1, -2, 3], horizon=5).axes) == 3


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
