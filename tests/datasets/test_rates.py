import numpy as np
import pandas as pd
import pytest

from nlroot.datasets import rates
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
