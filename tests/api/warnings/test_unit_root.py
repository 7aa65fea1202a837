"""Each warning is given where it is due, says where and what to do, and goes with its remedy."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

from nlroot import simulate, unit_root_test, unit_root_tests

DATES = pd.period_range("1973-01", periods=300, freq="M")
MACRO = sm.datasets.macrodata.load_pandas().data
ESTAR = simulate("estar", 300, psi=0.9, phi=-0.8, gamma=0.5)
QUICK = {"replications": 199}


def said(result):
    return " ".join(result.warnings)


def walks(rng, scale=1, length=300):
    return pd.DataFrame((rng.standard_normal((200, length)) * scale).cumsum(axis=1).T)


def silent_rejections(data):
    results = unit_root_tests(data, "kss,tau,qem,w_exp", replications=999)
    rejects = results["pvalue"] <= 0.05
    return rejects.mean(), (rejects & ~results["warnings"].map(bool)).groupby(
        results["test"]
    ).mean()


@pytest.mark.parametrize("fault", ["drift", "outlier", "falls", "rises"])
def test_few_false_rejections_come_without_a_warning(rng, fault):
    scale = np.ones(300)
    added = np.zeros(300)
    if fault == "drift":
        added = np.arange(300) / 4
    elif fault == "outlier":
        added[140] = 10
    elif fault == "falls":
        scale[:60] = 3
    else:
        scale[240:] = 3
    rejected, silent = silent_rejections(walks(rng, scale).add(added, axis=0))
    assert silent.max() <= 0.05 < 0.15 < rejected


def test_well_behaved_series_seldom_get_one(rng):
    estars = pd.DataFrame(
        {s: simulate("estar", 200, phi=-1, gamma=0.05, seed=s) for s in range(200)}
    )
    for data in (walks(rng, length=200), estars):
        assert unit_root_tests(data, "tau", **QUICK)["warnings"].map(bool).mean() <= 0.15


def test_income_is_not_called_stationary_in_silence():
    income = np.log(MACRO["realdpi"])
    result = unit_root_test(income, "tau")
    assert result.pvalue < 0.01
    for shown in (said(result), result.summary(), result._repr_html_()):
        assert "drifts up" in shown
    assert 'trend="ct"' in said(result)
    assert "drifts" not in said(unit_root_test(income, "tau", trend="ct", **QUICK))


@pytest.mark.parametrize("bootstrap", [False, True])
@pytest.mark.parametrize(
    ("places", "named"),
    [([0], "1973-01"), ([100], "1981-05"), ([100, 101], "1981-05 to 1981-06"), ([299], "1997-12")],
)
def test_an_outlier_is_named_by_its_date(places, named, bootstrap):
    y = pd.Series(simulate("random_walk", 300), DATES)
    y.iloc[places] += 10
    assert f"outlier at {named}," in said(unit_root_test(y, bootstrap=bootstrap, **QUICK))


def test_volatility_is_dated_and_the_bootstrap_ends_the_warning(rng):
    y = pd.Series((rng.standard_normal(300) * np.repeat([4, 1], [66, 234])).cumsum(), DATES)
    assert "at about 1978-" in said(unit_root_test(y, **QUICK))
    assert "Volatility" not in said(unit_root_test(y, bootstrap=True, **QUICK))


def test_most_rejections_that_a_moving_average_made_say_so(rng):
    shocks = rng.standard_normal((101, 300))
    data = pd.DataFrame((shocks[1:] - 0.8 * shocks[:-1]).cumsum(axis=0))
    plain, modified = (
        unit_root_tests(data, "kss", lags=r, replications=999) for r in ("aic", "maic")
    )
    advised = plain["warnings"].map(" ".join).str.contains('lags="maic"')
    assert advised[plain["pvalue"] <= 0.05].mean() > 0.5
    assert not advised[plain["pvalue"] > 0.1].any()
    assert (modified["pvalue"] <= 0.05).mean() <= 0.09
    assert not modified["warnings"].map(" ".join).str.contains("moving average").any()


@pytest.mark.parametrize(
    ("y", "trend", "words"),
    [
        (1.03 ** np.arange(150) + simulate("random_walk", 150) / 9, "ct", "explosive"),
        (ESTAR + 50, "n", "never comes near zero"),
        (np.repeat(ESTAR[:30], 8), "c", "stays unchanged"),
    ],
)
def test_a_series_outside_the_models_is_called_so(y, trend, words):
    assert words in said(unit_root_test(y, "qem", trend=trend, **QUICK))


@pytest.mark.parametrize("unit", [1e-8, 1e8])
def test_warnings_do_not_depend_on_the_unit(unit):
    plain, scaled = (unit_root_test(MACRO["realint"] * u, **QUICK) for u in (1, unit))
    assert scaled.warnings == plain.warnings != ()
