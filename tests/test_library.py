import dataclasses
import doctest
import inspect
import re
from importlib import metadata
from typing import get_args

import numpy as np
import pandas as pd
import pytest
from arch.unitroot import ADF

import nlroot
from nlroot import simulate, unit_root_test, unit_root_tests
from nlroot.inference import fitting, null, options, simulating
from nlroot.processes.catalogue import PROCESSES
from nlroot.statistics.catalogue import TESTS

WALK = simulate("random_walk", 120, rho=0.4, seed=3)
QUICK = {"replications": 199}


@pytest.mark.parametrize("name", nlroot.__all__)
def test_every_public_name_has_an_example_that_runs(name, tmp_path, monkeypatch, request):
    if name == "real_exchange_rates":
        monkeypatch.setenv("NLROOT_DATA_MIRROR", str(request.getfixturevalue("mirror")))
    monkeypatch.chdir(tmp_path)
    names = {public: getattr(nlroot, public) for public in nlroot.__all__}
    (example,) = doctest.DocTestFinder(recurse=False).find(names[name], globs=names)
    assert any(step.want for step in example.examples)
    assert not doctest.DocTestRunner().run(example).failed


@pytest.mark.parametrize("name", [name for name in nlroot.__all__ if name.islower()])
def test_help_names_every_argument(name):
    function = getattr(nlroot, name)
    text = inspect.getdoc(function)
    described = re.findall(r"^[\w*, ]+$", text.split("Parameters")[1].split("Returns")[0], re.M)
    assert set(re.findall(r"\w+", " ".join(d for d in described if d[0] != " "))) == set(
        inspect.signature(function).parameters
    )
    assert "Raises" in text


def test_the_typed_options_are_those_accepted():
    assert set(get_args(options.Model)) == set(fitting.OPTIONS)
    assert set(get_args(simulating.ProcessName)) == set(PROCESSES)
    assert "- sup_lrh: " in unit_root_test.__doc__
    assert nlroot.__version__ == metadata.version("nlroot")


def test_adf_is_that_of_arch():
    ours, theirs = unit_root_test(WALK, "adf", trend="ct"), ADF(WALK, trend="ct")
    assert (ours.statistic, ours.lags, ours.nobs) == (
        pytest.approx(theirs.stat),
        theirs.lags,
        theirs.nobs,
    )
    fixed = unit_root_test(WALK, "adf", lags=0)
    assert fixed.critical_values == pytest.approx(ADF(WALK, lags=0).critical_values, abs=0.08)


@pytest.mark.parametrize("bootstrap", [False, True])
@pytest.mark.parametrize("trend", ["n", "c", "ct"])
def test_units_and_level_change_nothing(trend, bootstrap):
    data = pd.DataFrame({"y": WALK, "small": WALK / 100, "large": WALK * 100})
    data["shifted"] = WALK + 1000 * (trend != "n")
    results = unit_root_tests(data, "all", trend=trend, bootstrap=bootstrap, replications=99)
    for _, rows in results.groupby("test"):
        assert rows["lags"].nunique() == rows["pvalue"].nunique() == 1
        np.testing.assert_allclose(rows["statistic"], rows["statistic"].iloc[0], rtol=1e-7)
    assert set(results["test"]) == set(TESTS)


@pytest.mark.parametrize(
    ("test", "trend", "lags"), [("kss", "ct", "aic"), ("w_exp", "c", 1), ("qem", "n", "t")]
)
def test_a_true_null_is_rejected_one_time_in_twenty(rng, test, trend, lags):
    walks = pd.DataFrame(rng.standard_normal((50, 1000)).cumsum(axis=0))
    pvalues = unit_root_tests(walks, [test], trend=trend, lags=lags, replications=2999)["pvalue"]
    assert 0.028 < (pvalues <= 0.05).mean() < 0.072


def test_the_bootstrap_holds_its_size_where_volatility_breaks(rng):
    walks = pd.DataFrame(
        (rng.standard_normal((400, 100)) * np.repeat([5, 1], [20, 80])).cumsum(axis=1).T
    )
    plain, robust = (
        (unit_root_tests(walks, "adf", lags=0, bootstrap=b, **QUICK)["pvalue"] <= 0.05).mean()
        for b in (False, True)
    )
    assert robust < 0.1 < 0.2 < plain


def test_a_pvalue_is_never_zero_and_has_an_error(rng):
    result = unit_root_test(rng.standard_normal(300), "f_star", lags=0)
    assert (result.pvalue, result.replications) == (1e-4, 9999)
    assert result.pvalue_std_error > 0
    assert (
        result.critical_values["10%"] < result.critical_values["5%"] < result.critical_values["1%"]
    )


def test_the_null_is_seeded_reused_and_capped(rng, monkeypatch):
    first = unit_root_test(WALK, seed=5, **QUICK)
    assert first.critical_values != unit_root_test(WALK, seed=6, **QUICK).critical_values
    null._simulated.clear()
    assert unit_root_test(list(WALK), seed=5, **QUICK) == first
    long = unit_root_test(rng.standard_normal(30_000).cumsum(), lags=1, **QUICK)
    assert "length 2,000" in long.method
    monkeypatch.delattr(null, "replicate")
    assert unit_root_test(WALK[::-1], seed=5, **QUICK).critical_values == first.critical_values


def test_the_result_is_frozen_and_speaks():
    result = unit_root_test(pd.Series(WALK, name="<GDP>"), trend="ct", lags="bic", **QUICK)
    for words in ("unit root with drift", "ESTAR", "chosen by BIC", "not rejected"):
        assert words in result.summary()
    assert "&lt;GDP&gt;" in result._repr_html_()
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.pvalue = 0


def test_columns_may_start_and_end_apart():
    data = pd.DataFrame({"whole": pd.Series(WALK), "part": pd.Series(WALK)[10:100]})
    part = unit_root_tests(data, "kss", lags=1, **QUICK).iloc[1]
    assert (part["first"], part["last"], part["nobs"]) == (10, 99, 88)
    assert part["pvalue"] == unit_root_test(WALK[10:100], lags=1, **QUICK).pvalue
    dated = unit_root_tests(data.assign(Year=range(1900, 2020)), "kss", lags=1, **QUICK)
    assert (dated["first"][1], dated["pvalue"][1]) == (pd.Period("1910"), part["pvalue"])


@pytest.mark.parametrize(
    ("y", "options", "message"),
    [
        (np.r_[WALK, np.nan, 1], {}, "is nan at 120"),
        (np.ma.masked_greater(WALK, WALK.mean()), {}, "is nan at"),
        ([*WALK, "x"], {}, "other than numbers"),
        (WALK * 1j, {}, "not real numbers"),
        (WALK[:10], {}, "too short"),
        (WALK.reshape(60, 2), {}, "one series is needed"),
        (None, {}, "one series is needed"),
        ([2.5] * 50, {}, "constant"),
        (np.arange(50) / 7, {}, "straight line"),
        ([1, -1] * 25, {"lags": 0}, "fit exactly"),
        (pd.Series(WALK, pd.date_range("2000", periods=60).repeat(2)), {}, "dates that repeat"),
        (WALK, {"test": "ks"}, "test = 'ks' .* adf, kss"),
        (WALK, {"trend": "t"}, "n, c, ct"),
        (WALK, {"lags": -1}, "lags = -1"),
        (WALK, {"lags": 1.5}, "lags = 1.5"),
        (WALK, {"lags": "hq"}, "aic, bic, t"),
        (WALK, {"lags": 80}, "too short for 80 lags"),
        (WALK, {"seed": -1}, "seed = -1"),
    ],
)
def test_bad_input_is_a_value_error_that_names_the_cause(y, options, message):
    with pytest.raises(ValueError, match=message):
        unit_root_test(y, **options)


@pytest.mark.parametrize("test", ["terasvirta", "tstar", "mtstar", "lml"])
def test_linearity_tests_tell_linear_from_nonlinear(test):
    linear = [nlroot.linearity_test(simulate("ar", 200, psi=0.5, seed=s), test) for s in range(200)]
    assert 0.01 <= np.mean([result.pvalue < 0.05 for result in linear]) < 0.1
    assert nlroot.linearity_test(simulate("estar", 1000, phi=-1.2, gamma=0.3), test).pvalue < 1e-3


def test_the_monitor_holds_its_size_and_keeps_its_boundary():
    series = [simulate("arfima", 300, d=0.3, seed=seed) for seed in range(500)]
    results = [nlroot.monitor_persistence(y + 5, 100, replications=3000) for y in series]
    assert 0.02 < np.mean([result.alarm is not None for result in results]) < 0.08
    early = nlroot.monitor_persistence(series[0][:150], 100, horizon=300, replications=3000)
    np.testing.assert_allclose(early.boundary, results[0].boundary[:50])
    assert "alarm" in early.summary().lower()
    assert len(early.plot().axes[0].lines) == 2
