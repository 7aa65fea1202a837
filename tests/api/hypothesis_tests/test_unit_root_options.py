"""Each option of `unit_root_test` and `unit_root_tests` changes what it should."""

import numpy as np
import pandas as pd
import pytest
import reference
from arch.unitroot import DFGLS
from option_checks import checks
from statsmodels.tsa.stattools import adfuller

from nlroot import simulate, unit_root_test, unit_root_tests
from nlroot.io.progress import Progress

QUICK = {"lags": 1, "replications": 99}


@pytest.fixture(scope="module")
def y():
    """A random walk whose steps are a moving average, so that the rules for lags disagree."""
    shocks = simulate("ar", 151, psi=0, seed=3)
    return 5 + np.cumsum(shocks[1:] - 0.6 * shocks[:-1])


def first_autocorrelation(y):
    return (y[1:] @ y[:-1]) / (y @ y)


@checks("unit_root_test", "y", "test")
@pytest.mark.parametrize("test", ["adf", "kss", "eg", "qem"])
def test_the_name_chooses_the_statistic(y, test):
    expected = getattr(reference, test)(y, "c", 1)
    assert unit_root_test(y, test, **QUICK).statistic == pytest.approx(expected)


@checks("unit_root_test", "trend")
@pytest.mark.parametrize(("trend", "critical"), [("n", -2.22), ("c", -2.93), ("ct", -3.40)])
def test_trend_is_removed_from_the_series_and_from_the_null(y, trend, critical):
    result = unit_root_test(y, trend=trend, lags=0, replications=1999)
    assert result.statistic == pytest.approx(reference.kss(y, trend, 0))
    # The asymptotic values are from Table 1 of Kapetanios, Shin and Snell (2003).
    assert result.critical_values["5%"] == pytest.approx(critical, abs=0.15)


@checks("unit_root_test", "lags")
def test_a_number_of_lags_is_used_as_given(y):
    result = unit_root_test(y, lags=3, replications=99)
    assert result.statistic == pytest.approx(reference.kss(y, "c", 3))
    assert (result.lags, result.nobs) == (3, 146)


@checks("unit_root_test", "lags", "max_lags")
def test_a_rule_chooses_among_the_lags_up_to_the_most(y):
    chosen = {}
    for rule, autolag in {"aic": "AIC", "bic": "BIC", "t": "t-stat"}.items():
        for most in (1, 12):
            lags = unit_root_test(y, "adf", lags=rule, max_lags=most, replications=99).lags
            assert lags == adfuller(y, most, "c", autolag, result_object=False)[2]
            chosen[rule, most] = lags
    assert len({chosen[rule, 12] for rule in ("aic", "bic", "t")}) == 3
    modified = unit_root_test(y, "adf", lags="maic", max_lags=12, replications=99)
    assert modified.lags == reference.maic(y, "c", 12)


@checks("unit_root_test", "detrend")
def test_gls_turns_adf_into_df_gls(y):
    result = unit_root_test(y, "adf", detrend="gls", **QUICK)
    assert result.statistic == pytest.approx(DFGLS(y, lags=1).stat)


@checks("unit_root_test", "grid")
def test_a_wide_grid_finds_thresholds_in_the_far_tails():
    y = simulate("setar", 400, phi1=0, phi2=0, r1=-7, r2=7)
    paper = unit_root_test(y, "w_sup", **QUICK)
    wide = unit_root_test(y, "w_sup", grid="wide", **QUICK)
    assert wide.statistic > 2 * paper.statistic


@checks("unit_root_test", "bootstrap")
def test_the_bootstrap_moves_the_critical_value_after_a_fall_in_volatility():
    steps = simulate("ar", 200, psi=0)
    steps[:30] *= 10
    options = {"lags": 0, "replications": 999}
    plain = unit_root_test(steps.cumsum(), "adf", **options)
    wild = unit_root_test(steps.cumsum(), "adf", bootstrap=True, **options)
    assert wild.statistic == plain.statistic
    assert wild.critical_values["5%"] < plain.critical_values["5%"] - 0.5


@checks("unit_root_test", "replications")
@pytest.mark.parametrize("bootstrap", [False, True])
def test_the_pvalue_is_a_rank_among_so_many_replications(y, bootstrap):
    result = unit_root_test(y, lags=4, bootstrap=bootstrap, replications=136)
    assert result.replications == 136
    assert 137 * result.pvalue == pytest.approx(round(137 * result.pvalue))


@checks("unit_root_test", "seed")
@pytest.mark.parametrize("bootstrap", [False, True])
def test_seed_changes_the_null_draws_and_not_the_statistic(y, bootstrap):
    first = unit_root_test(y, bootstrap=bootstrap, seed=1, **QUICK)
    second = unit_root_test(y, bootstrap=bootstrap, seed=2, **QUICK)
    assert unit_root_test(y, bootstrap=bootstrap, seed=1, **QUICK) == first
    assert second.statistic == first.statistic
    assert second.critical_values != first.critical_values


@checks("unit_root_test", "tail")
def test_tail_is_the_side_on_which_ones_own_statistic_rejects():
    noise = simulate("ar", 100, psi=0)
    lower = unit_root_test(noise, first_autocorrelation, tail="lower", replications=99)
    upper = unit_root_test(noise, first_autocorrelation, tail="upper", replications=99)
    assert (lower.pvalue, upper.pvalue) == pytest.approx((0.01, 1))


@checks("unit_root_test", "batch")
def test_batch_hands_over_a_series_a_row_and_gives_the_same_result(y):
    def by_rows(paths):
        assert paths.ndim == 2
        return np.array([first_autocorrelation(path) for path in paths])

    options = {"tail": "lower", "replications": 99}
    single = unit_root_test(y, first_autocorrelation, **options)
    batched = unit_root_test(y, by_rows, batch=True, **options)
    assert batched.statistic == pytest.approx(single.statistic)
    assert batched.critical_values == pytest.approx(single.critical_values)


@checks("unit_root_tests", "data", "tests")
def test_the_table_has_a_row_for_each_series_and_test(y):
    data = pd.DataFrame({"forward": y, "backward": y[::-1]})
    table = unit_root_tests(data, ["eg", "kss"], **QUICK).set_index(["series", "test"])
    assert len(table) == 4
    for name in data:
        for test in ("eg", "kss"):
            expected = getattr(reference, test)(data[name], "c", 1)
            assert table.loc[(name, test), "statistic"] == pytest.approx(expected)


SHARED_OPTIONS = {
    "trend": "ct",
    "lags": 4,
    "max_lags": 1,
    "detrend": "gls",
    "grid": "wide",
    "bootstrap": True,
    "replications": 136,
    "seed": 3,
}


@checks("unit_root_tests", *SHARED_OPTIONS)
@pytest.mark.parametrize("option", SHARED_OPTIONS)
def test_the_table_has_the_numbers_of_the_single_test_with_that_option(y, option):
    options = {"replications": 99, option: SHARED_OPTIONS[option]}
    expected = unit_root_test(y, "w_exp", **options)
    assert expected.critical_values != unit_root_test(y, "w_exp", replications=99).critical_values
    row = unit_root_tests(pd.DataFrame({"y": y}), "w_exp", **options).iloc[0]
    assert row["statistic"] == pytest.approx(expected.statistic)
    assert row["pvalue"] == pytest.approx(expected.pvalue)
    assert row["critical_5"] == pytest.approx(expected.critical_values["5%"])


@checks("unit_root_tests", "progress")
@pytest.mark.parametrize("progress", [False, True])
@pytest.mark.parametrize("names", [["a"], ["a", "b"]])
def test_progress_asks_for_one_report(y, monkeypatch, progress, names):
    # A report appears only after some seconds, so the request for it is watched instead.
    requests = []
    create = Progress.__init__

    def record(self, task="", shown=False):
        requests.append(shown)
        create(self, task, shown=False)

    monkeypatch.setattr(Progress, "__init__", record)
    unit_root_tests(pd.DataFrame(dict.fromkeys(names, y)), "kss", progress=progress, **QUICK)
    assert requests.count(True) == int(progress)
