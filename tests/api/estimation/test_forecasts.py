"""Forecasts: their dates, their units and the coverage of their intervals."""

import numpy as np
import pandas as pd
import pytest

from nlroot import NlrootError, fit, simulate
from nlroot.api.estimation.fit import OPTIONS

ESTAR = simulate("estar", 240, psi=0.9, phi=-0.8, gamma=0.5)


@pytest.mark.parametrize("model", OPTIONS)
def test_every_fit_has_criteria_a_latex_form_and_a_forecast_in_its_own_units(model, tmp_path):
    months = pd.period_range("1990-01", periods=240, freq="M")
    plain = fit(pd.Series(ESTAR, months, name="a_b$"), model, trend="ct")
    moved = fit(pd.Series(ESTAR + 100 + 0.5 * np.arange(240), months), model, trend="ct")
    estimated = len({*plain.params.index, "sigma"})
    assert plain.aic == pytest.approx(-2 * plain.loglik + 2 * estimated)
    assert plain.bic == pytest.approx(-2 * plain.loglik + np.log(plain.nobs) * estimated)
    assert r"estimates for a\_b\$}" in plain.to_latex()
    assert plain.to_latex().count(r"\\") >= len(plain.params) + 5
    first, second = plain.forecast(4), moved.forecast(4)
    assert list(first) == ["mean", "lower", "upper"]
    assert first.index.equals(pd.period_range("2010-01", periods=4, freq="M"))
    np.testing.assert_allclose(second["mean"] - first["mean"], 220 + 0.5 * np.arange(4), atol=0.02)
    plain.plot_forecast(tmp_path / "fan.svg", 4)
    assert (tmp_path / "fan.svg").stat().st_size


@pytest.mark.parametrize(
    "index",
    [
        pd.RangeIndex(243),
        pd.Index(np.arange(1780, 2023)),
        pd.date_range("1950", periods=243, freq="QE"),
        pd.date_range("1950", periods=243, freq="MS"),
        pd.date_range("1990-01-15", periods=243, freq=pd.DateOffset(months=1)),
        pd.date_range("1990", periods=243, freq="W-FRI"),
        pd.date_range("1990", periods=243, freq="h", tz="UTC"),
        pd.bdate_range("1990", periods=244).delete(17),
        pd.period_range("1950", periods=243, freq="Q-MAR"),
    ],
    ids=range(9),
)
def test_the_index_is_continued(index):
    unmarked = pd.Index(list(index[:240]))
    assert list(fit(pd.Series(ESTAR, unmarked), "ar").forecast(3).index) == list(index[240:])


def test_dates_as_text_are_continued_as_periods():
    y = pd.Series(ESTAR, pd.period_range("1950", periods=240, freq="Q").astype(str))
    assert str(fit(y[::-1], "ar").forecast(1).index[0]) == "2010Q1"


@pytest.mark.parametrize(
    ("process", "parameters", "model"),
    [
        ("estar", {"psi": 0.9, "phi": -0.8, "gamma": 0.5}, "estar"),
        ("setar", {"phi1": 0.8, "phi2": -0.3, "r1": 0.5, "r2": 0.5}, "tar"),
        ("markov", {"mu1": 0, "mu2": 4, "phi": 0.5, "p11": 0.95, "p22": 0.9}, "markov"),
    ],
)
def test_forecast_intervals_cover(process, parameters, model):
    inside = []
    for seed in range(150):
        y = simulate(process, 508, seed=seed, **parameters)
        found = fit(y[:500], model, trend="n").forecast(8, 0.8, replications=1000)
        inside.append((found["lower"] <= y[500:]) & (y[500:] <= found["upper"]))
    assert np.mean(inside, axis=0)[[0, 7]] == pytest.approx(0.8, abs=0.09)
    assert np.mean(inside) == pytest.approx(0.8, abs=0.04)


def test_a_switching_forecast_starts_from_the_last_state():
    y = simulate("markov", 300, mu1=0, mu2=8, phi=0.3, p11=0.97, p22=0.97)
    for order, last in ((1, y.argmax()), (2, y.argmax()), (2, 150 + y[150:].argmin())):
        part = np.r_[y, y[: last + 1]]
        forecast = fit(part, "markov", order=order).forecast(1)["mean"].iloc[0]
        mean_of_last_state = 8 if y[last] > 4 else 0
        assert forecast == pytest.approx(mean_of_last_state, abs=1.8)


def test_an_explosive_fit_has_no_forecast(rng):
    with pytest.raises(NlrootError, match="explodes within 200"):
        fit(1.1 ** np.arange(60) + rng.standard_normal(60), "ar", trend="n").forecast(200)
