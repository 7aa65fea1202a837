import dataclasses

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from nlroot import simulate, unit_root_test
from nlroot.api.hypothesis_tests.results import (
    fields_from_distribution,
    fields_from_draws,
    series_name,
    title_for,
)

WALK = simulate("random_walk", 120, rho=0.4, seed=3)
QUICK = {"replications": 199}


def test_the_result_is_frozen_and_speaks():
    result = unit_root_test(pd.Series(WALK, name="<GDP>"), trend="ct", lags="bic", **QUICK)
    for words in ("unit root with drift", "ESTAR", "chosen by BIC", "not rejected"):
        assert words in result.summary()
    assert "&lt;GDP&gt;" in result._repr_html_()
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.pvalue = 0


def test_a_pvalues_error_is_binomial():
    result = unit_root_test(simulate("random_walk", 100, seed=2), lags=0, replications=999)
    binomial = np.sqrt(result.pvalue * (1 - result.pvalue) / 999)
    assert result.pvalue_std_error == pytest.approx(binomial, rel=0.01)


@pytest.mark.parametrize(
    ("pvalue", "conclusion"),
    [
        (0.01, "is rejected at 1%."),
        (0.011, "is rejected at 5%."),
        (0.05, "is rejected at 5%."),
        (0.051, "is rejected at 10%, but not at 5%."),
        (0.1, "is rejected at 10%, but not at 5%."),
        (0.101, "is not rejected, even at 10%."),
    ],
)
def test_the_conclusion_names_the_lowest_level_that_rejects(pvalue, conclusion):
    result = dataclasses.replace(unit_root_test(WALK, **QUICK), pvalue=pvalue, warnings=())
    assert result.summary().endswith(conclusion)


def test_failed_replications_are_counted_and_left_out_of_the_error():
    draws = np.r_[np.arange(99.0), np.full(50, np.nan)]
    fields = fields_from_draws(79.5, draws, "upper")
    assert fields["replications"] == 149
    assert fields["failed"] == 50
    assert fields["pvalue"] == pytest.approx(0.2)
    assert fields["pvalue_std_error"] == pytest.approx(np.sqrt(0.2 * 0.8 / 99))


def result_with(**changes):
    return dataclasses.replace(unit_root_test(WALK, **QUICK), **changes)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"failed": 1200}, "tested in the same way; 1,200 gave no value\n"),
        ({"pvalue": 0.0001, "replications": 0}, "  0.0001\n"),
        ({"pvalue": 0.00009, "replications": 0}, "  9.0e-05\n"),
        ({"warnings": ("One.",)}, "But see the warning.\n"),
        ({"warnings": ("One.", "Two.")}, "But see the warnings.\n"),
    ],
)
def test_the_summary_shows_failures_tiny_pvalues_and_warnings(changes, words):
    assert words in result_with(**changes).summary()


def test_a_warning_stays_text_in_a_notebook():
    assert ">At &lt;b&gt;.</td>" in result_with(warnings=("At <b>.",))._repr_html_()


def test_a_pvalue_that_underflows_is_not_reported_as_zero():
    assert 0 < fields_from_distribution(1e6, stats.chi2(2))["pvalue"] < 1e-300


def test_a_series_may_be_named_zero():
    assert series_name(0) == "0"
    assert title_for("Forecast", 0) == "Forecast for 0"
