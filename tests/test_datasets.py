import numpy as np
import pandas as pd
import pytest
from harness import ROOT, declared

from nlroot.datasets import parity, rates, readers
from nlroot.datasets.countries import COUNTRIES
from nlroot.datasets.sources import read_sources
from nlroot.errors import DataError
from nlroot.papers.catalogue import PAPERS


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


@pytest.mark.parametrize("country", [c for c in COUNTRIES.values() if c.euro_rate])
def test_conversion_rates_are_those_implied_by_the_years_quoted_in_both(downloads, country):
    legacy, euro = (readers.FED_AVERAGES.series(downloads, c) for c in (country.name, "Euro"))
    assert (legacy / euro).median() == pytest.approx(country.euro_rate, rel=1e-3)


def test_the_fallback_panel_moves_with_the_downloads(downloads):
    prices = [rates.quarterly_cpi(downloads, country) for country in ("germany", "us")]
    downloaded = rates.real_exchange_rate(rates.quarterly_rate(downloads, "germany"), *prices)
    assert parity.real_exchange_rate("germany").corr(downloaded) > 0.95


def test_the_retail_prices_index_is_read_by_month(tmp_path):
    lines = ['"Title","Prices"', '"Important notes",', '"1947","9.5"', '"1947 JUN","10.0"']
    (tmp_path / "ons.csv").write_text("\n".join([*lines, '"1947 JUL","10.5"']))
    months = readers.UK_RPI.reader(tmp_path / "ons.csv")["value"].astype(float)
    assert months.to_dict() == {pd.Period("1947-06"): 10, pd.Period("1947-07"): 10.5}


def test_later_uk_prices_are_the_rpi_until_the_harmonised_index_starts(downloads):
    retail, later = rates.monthly_cpi(downloads, "uk"), rates.later_uk_cpi(downloads)
    drift = np.log(retail / later).dropna()
    assert drift.loc[:"1988-01"].abs().max() < 1e-12
    assert drift["2009-12"] > 0.1


def test_every_source_is_used_and_every_used_one_is_listed():
    used = {file for paper in PAPERS for e in declared(paper).values() for file in e.sources}
    assert used == set(read_sources(ROOT / "data/sources.csv"))
