"""The stars and warnings in a table of a file's tests."""

import fixed_series as fixed
import pandas as pd
import pytest

from nlroot import unit_root_tests
from nlroot.api.hypothesis_tests.from_file import (
    READING,
    SAMPLING,
    method_note,
    read_testable,
    run_on_contents,
    stars,
    warnings_of,
)


@pytest.mark.parametrize(
    ("pvalue", "expected"),
    [(0.01, "***"), (0.011, "**"), (0.05, "**"), (0.051, "*"), (0.1, "*"), (0.101, "")],
)
def test_a_pvalue_at_a_level_earns_its_star(pvalue, expected):
    assert stars(pvalue) == expected


def test_a_warning_names_its_tests_unless_it_concerns_them_all():
    rows = pd.DataFrame(
        {
            "test": ["adf", "kss", "qem"],
            "warnings": [("All.", "Some."), ("All.",), ("All.", "Some.")],
        }
    )
    assert warnings_of(rows) == ["All.", "Some. This concerns adf, qem."]


OPTIONS = {
    "tests": "w_sup",
    "trend": "c",
    "lags": 1,
    "detrend": "ols",
    "grid": "paper",
    "bootstrap": False,
    "replications": 99,
    "seed": 0,
}


@pytest.mark.parametrize(
    ("option", "words"),
    [
        ({"trend": "nc"}, "stationary around zero."),
        ({"trend": "ct", "detrend": "gls"}, "around a linear trend, removed by GLS."),
        ({"lags": "BIC"}, "Lags are chosen by BIC."),
        ({"lags": "t-stat"}, "Lags are chosen by general-to-specific t tests."),
        ({"grid": "wide"}, "Thresholds run out to the 1% and 99% quantiles."),
        ({"bootstrap": True}, "P-values are from a wild sieve bootstrap."),
    ],
)
def test_the_note_mentions_an_option_only_if_it_is_used(option, words):
    assert words in method_note(OPTIONS | option)
    assert words not in method_note(OPTIONS)


@pytest.mark.parametrize(
    "option",
    [
        {"trend": "ct", "detrend": "gls", "grid": "wide", "seed": 3},
        {"lags": "t", "max_lags": 2, "bootstrap": True, "replications": 120},
    ],
)
def test_a_file_is_tested_as_its_table_would_be(option, tmp_path):
    table = fixed.quarterly(fixed.LAGGED).to_frame()
    table.to_csv(tmp_path / "data.csv", index_label="date")
    # Options that are empty count as not given.
    contents = read_testable(tmp_path / "data.csv", dict.fromkeys([*READING, *SAMPLING], ""))
    found = run_on_contents(contents, OPTIONS | option)
    expected = unit_root_tests(table, **OPTIONS | option)
    numbers = ["statistic", "pvalue", "lags", "critical_5"]
    pd.testing.assert_frame_equal(found[numbers], expected[numbers])


def test_a_column_that_is_no_measurement_is_tested_only_if_it_is_named(tmp_path):
    table = fixed.quarterly(fixed.WALK).to_frame().assign(dummy=fixed.TIME // 20 % 2)
    table.to_csv(tmp_path / "data.csv", index_label="date")
    options = dict.fromkeys([*READING, *SAMPLING])
    assert list(read_testable(tmp_path / "data.csv", options).series) == ["walk"]
    named = read_testable(tmp_path / "data.csv", options | {"columns": ["dummy"]})
    assert list(named.series) == ["dummy"]
