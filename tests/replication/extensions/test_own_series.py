"""The table and the figure of a user's own file."""

import numpy as np
import pandas as pd
import pytest
from exhibit_runs import computed, configure
from statsmodels.tsa.stattools import adfuller

from nlroot import unit_root_test
from nlroot.errors import ConfigError
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.extensions import own_series


@pytest.fixture
def prices(tmp_path, monkeypatch, rng):
    """Writes a file of two quarterly series from 1990, and returns them."""
    monkeypatch.chdir(tmp_path)
    shocks = 0.1 * rng.standard_normal((2, 80))
    logs = {"noise": shocks[0], "walk": shocks[1].cumsum()}
    frame = np.exp(pd.DataFrame(logs, pd.period_range("1990Q1", periods=80, freq="Q")))
    frame.to_csv("prices.csv", index_label="date")
    return frame


def declare(**settings):
    (series,) = configure(series=[{"file": "prices.csv", **settings}]).series
    return own_series.declare(series)


def test_the_table_follows_the_settings_and_gives_the_librarys_p_values(prices, tmp_path):
    table, _ = declare(tests=["adf"], log=True, lags=2, trend="ct", start="1992")
    results = computed(table, tmp_path, scale=0.1)
    cells = {(c.keys["series"], c.keys["quantity"]): c for c in results if isinstance(c, Cell)}
    assert Note("1,000 replications.") in results
    for name in prices:
        logs = np.log(prices[name]["1992":].to_numpy())
        statistic = adfuller(logs, maxlag=2, regression="ct", autolag=None, result_object=False)[0]
        library = unit_root_test(logs, "adf", trend="ct", lags=2, replications=1000, seed=1)
        assert cells[name, "statistic"].value == pytest.approx(statistic)
        assert cells[name, "p_value"].value == pytest.approx(library.pvalue)
        assert cells[name, "critical_value"].value == pytest.approx(library.critical_values["5%"])
        assert (cells[name, "lags"].value, cells[name, "nobs"].value) == (2, library.nobs)
        levels_passed = [level for level in (0.1, 0.05, 0.01) if library.pvalue <= level]
        assert cells[name, "statistic"].mark == "*" * len(levels_passed)
    assert cells["noise", "statistic"].mark == "***"
    assert table.note.startswith("From prices.csv, in logs. ")


def test_the_figure_has_the_chosen_series_against_its_years(prices, tmp_path):
    _, figure = declare(columns=["walk"])
    (numbers,) = computed(figure, tmp_path)
    assert set(numbers["series"]) == {"walk"}
    assert list(numbers["period"][:2]) == ["1990Q1", "1990Q2"]
    np.testing.assert_allclose(numbers["value"], prices["walk"])
    np.testing.assert_allclose(numbers["time"], 1990 + np.arange(80) / 4, rtol=0, atol=0.01)
    assert figure.note == "From prices.csv."


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"file": "absent.csv"}, "'absent.csv' is not a file"),
        ({"file": "{prices}.csv"}, "a path without braces"),
        ({"tests": ["ks"]}, "series.test = 'ks'"),
    ],
)
def test_a_bad_setting_is_named_before_the_run(prices, settings, message):
    with pytest.raises(ConfigError, match=message):
        declare(**settings)
