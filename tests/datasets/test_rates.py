import numpy as np
import pandas as pd
import pytest

from nlroot.datasets import rates
from nlroot.datasets.readers import BIS_CPI, FED_AVERAGES, IMF_MONTH_ENDS, OECD_PRICES, UK_RPI
from nlroot.errors import DataError


def dated(values, start, frequency):
    return pd.Series(values, pd.period_range(start, periods=len(values), freq=frequency), float)


def test_only_complete_quarters_are_averaged():
    quarters = rates.quarterly(dated([9, 1, 2, 6, 9], "1973-03", "M"))
    assert quarters.to_dict() == {pd.Period("1973Q2"): 3}


def test_the_real_rate_subtracts_next_quarters_inflation():
    prices = dated(np.exp([0, 0.01, 0.03]), "1973Q1", "Q")
    real = rates.real_interest_rate(dated([5, 5, 5], "1973Q1", "Q"), prices)
    assert real.to_list() == pytest.approx([1, -3])
    assert rates.span(real) == "1973Q1 to 1973Q2"


def test_a_gap_is_refused():
    with pytest.raises(DataError, match="gap at 1973Q2"):
        rates.window(dated([1, np.nan, 3], "1973Q1", "Q"), "1970Q1", "1980Q1")


def test_legacy_currencies_continue_with_the_euro(downloads):
    for rate in (rates.month_end_rate, rates.average_rate):
        for country in ("italy", "netherlands", "france"):
            changes = np.log(rates.window(rate(downloads, country), "1998-01", "2008-06")).diff()
            assert changes.abs().max() < 0.1


def test_later_uk_prices_are_the_rpi_until_the_harmonised_index_starts(downloads):
    retail, later = rates.monthly_cpi(downloads, "uk"), rates.later_uk_cpi(downloads)
    drift = np.log(retail / later).dropna()
    assert drift.loc[:"1988-01"].abs().max() < 1e-12
    assert drift["2009-12"] > 0.1


def by_label(series):
    return {str(period): value for period, value in series.items()}


def test_a_quarterly_series_stays_as_it_is():
    quarters = dated([1, 2], "1973Q1", "Q")
    assert rates.quarterly(quarters).equals(quarters)


def test_a_window_has_both_its_ends_and_ignores_gaps_outside():
    series = dated([1, np.nan, 3, 4, 5, 6], "1973Q1", "Q")
    assert rates.window(series, "1973Q3", "1974Q1").to_list() == [3, 4, 5]


def test_an_empty_window_and_the_first_of_several_gaps_are_named():
    series = dated([1, np.nan, 3, np.nan, 5], "1973Q1", "Q").rename("yen")
    with pytest.raises(DataError, match="yen has no observations from 1980Q1 to 1981Q1"):
        rates.window(series, "1980Q1", "1981Q1")
    with pytest.raises(DataError, match="yen has a gap at 1973Q2"):
        rates.window(series, "1973Q1", "1981Q1")


@pytest.mark.parametrize(
    ("first", "expected"), [("1973Q1", [1]), ("1973Q2", [3, 4]), ("1974Q2", [6, 7])]
)
def test_a_series_runs_onward_until_its_next_gap(first, expected):
    series = dated([1, np.nan, 3, 4, np.nan, 6, 7], "1973Q1", "Q")
    assert rates.onward(series, first).to_list() == expected


def test_later_uk_prices_join_the_two_indexes_in_january_1988(give):
    give(UK_RPI, "value", "1987-12", [90, 100, 130, 140])
    give(BIS_CPI, "GB", "1987-12", [7, 50, 55])
    expected = {"1987-12": 90, "1988-01": 100, "1988-02": 110}
    assert by_label(rates.later_uk_cpi(None)) == expected


def test_quarterly_prices_are_the_oecds_for_the_netherlands_alone(give):
    give(OECD_PRICES, "CPALTT01:NLD", "1973Q1", [8])
    give(BIS_CPI, "JP", "1973-01", [1, 2, 6])
    assert by_label(rates.quarterly_cpi(None, "netherlands")) == {"1973Q1": 8}
    assert by_label(rates.quarterly_cpi(None, "japan")) == {"1973Q1": 3}


def test_month_ends_are_the_marks_until_1998_and_the_euros_afterwards(give):
    give(IMF_MONTH_ENDS, "DEM", "1998-11", [np.nan, 1.6, 99, 99])
    give(IMF_MONTH_ENDS, "EUR", "1998-11", [77, 77, 1, 2])
    expected = {"1998-12": 1.6, "1999-01": 1.95583, "1999-02": 2 * 1.95583}
    assert by_label(rates.month_end_rate(None, "germany")) == pytest.approx(expected)


def test_averages_are_the_marks_for_as_long_as_it_is_quoted(give):
    give(FED_AVERAGES, "Germany", "1998-12", [1.6, 1.7])
    give(FED_AVERAGES, "Euro", "1999-01", [1, 2])
    expected = {"1998-12": 1.6, "1999-01": 1.7, "1999-02": 2 * 1.95583}
    assert by_label(rates.average_rate(None, "germany")) == pytest.approx(expected)


def test_a_quarters_rate_takes_month_ends_only_where_there_is_no_average(give):
    give(IMF_MONTH_ENDS, "JPY", "1970-10", [1, 2, 6, 99, 99, 99])
    give(FED_AVERAGES, "Japan", "1971-01", [4, 5, 9])
    assert by_label(rates.quarterly_rate(None, "japan")) == {"1970Q4": 3, "1971Q1": 6}


@pytest.mark.parametrize(
    ("country", "options", "expected"),
    [
        ("uk", {}, 2 * 7 / 130),
        ("uk", {"month_ends": True}, 3 * 7 / 130),
        ("uk", {"later_vintage": True}, 2 * 7 / 110),
        ("japan", {"later_vintage": True}, 5 * 7 / 11),
    ],
)
def test_the_monthly_real_rate_has_the_rate_and_prices_asked_for(give, country, options, expected):
    give(FED_AVERAGES, "United Kingdom", "1988-02", [2])
    give(IMF_MONTH_ENDS, "GBP", "1988-02", [3])
    give(FED_AVERAGES, "Japan", "1988-02", [5])
    give(UK_RPI, "value", "1988-01", [100, 130])
    give(BIS_CPI, "GB", "1988-01", [50, 55])
    give(BIS_CPI, "JP", "1988-01", [10, 11])
    give(BIS_CPI, "US", "1988-01", [6, 7])
    real = rates.monthly_real_rate(None, country, **options)
    assert by_label(real) == pytest.approx({"1988-02": np.log(expected)})
    assert real.name == country
