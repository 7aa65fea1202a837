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
        ({"file": "a{.csv"}, "a path without braces"),
        ({"file": "a}.csv"}, "a path without braces"),
        ({"tests": ["kss"], "grid": "wide"}, "series.grid = 'wide'"),
        ({"trend": "n", "detrend": "gls"}, "series.detrend = 'gls'"),
        ({"tests": ["ks"]}, "series.test = 'ks'"),
    ],
)
def test_a_bad_setting_is_named_before_the_run(prices, settings, message):
    with pytest.raises(ConfigError, match=message):
        declare(**settings)


def test_both_exhibits_depend_on_the_file_and_name_it_without_its_folder(prices, tmp_path):
    path = str(tmp_path / "prices.csv")
    table, figure = declare(file=path, name="mine")
    assert table.files == figure.files == (path,)
    assert table.name == figure.name == "mine"
    assert figure.note == "From prices.csv."
    assert not table.printed


def test_the_notes_give_the_bootstraps_count_the_warnings_and_what_was_skipped(prices, tmp_path):
    rising = prices["noise"] + np.arange(80)
    pd.DataFrame({"rising": rising, "US$": 1.5}).to_csv("prices.csv", index_label="date")
    table, _ = declare(tests=["adf"], lags=0, bootstrap=True)
    results = computed(table, tmp_path, scale=0.1)
    count, *warnings, reading = [result.text for result in results if isinstance(result, Note)]
    assert count == "200 replications."
    assert any(text.startswith("Warning for rising: The series drifts up") for text in warnings)
    assert reading.startswith(r"On reading the file: skipped column 'US\$'")


def test_an_undated_series_is_drawn_against_its_index_under_its_own_name(prices, tmp_path):
    prices["walk"].rename("US$").to_csv("prices.csv", index=False)
    _, figure = declare()
    (numbers,) = computed(figure, tmp_path)
    chart, drawn = figure.picture(numbers)
    assert drawn[chart.x].astype(str).equals(numbers["period"].astype(str))
    assert set(np.diff(drawn[chart.x])) == {1}
    assert chart.labels == {f"{chart.panel}=US$": r"US\$"}
