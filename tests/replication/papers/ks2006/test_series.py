"""Which sources make up the real exchange rates of section 5."""

import numpy as np
import pandas as pd
import pytest
from checkout import ROOT

from nlroot.datasets import readers
from nlroot.datasets.sources import Downloads, read_sources
from nlroot.replication.papers.ks2006 import series


def constant_series(dataset, downloads, column="value"):
    """Give each source its own level, and start the averages in 1971 as the real ones do."""
    levels = {
        readers.FED_AVERAGES.file: 2.0,
        readers.IMF_MONTH_ENDS.file: 3.0,
        readers.UK_PPI.file: 5.0,
        readers.US_PPI.file: 7.0,
    }
    first = "1971-01" if dataset is readers.FED_AVERAGES else "1957-01"
    return pd.Series(levels[dataset.file], pd.period_range(first, "2005-12", freq="M"))


def test_month_ends_serve_for_the_years_that_have_no_averages(monkeypatch):
    monkeypatch.setattr(readers.Dataset, "series", constant_series)
    rate = series.real_rate(None, "uk")
    assert (str(rate.index[0]), str(rate.index[-1])) == ("1960Q1", "2000Q4")
    assert rate["1970Q4"] == pytest.approx(np.log(5 / (3 * 7)))
    assert rate["1971Q1"] == pytest.approx(np.log(5 / (2 * 7)))


@pytest.mark.parametrize(
    ("country", "first", "expected"),
    [
        ("canada", "1960Q1", ""),
        ("italy", "1981Q1", "substitute"),
        ("japan", "1960Q1", "substitute"),
        ("uk", "1960Q1", "substitute"),
    ],
)
def test_other_prices_or_too_few_observed_ones_make_a_substitute(country, first, expected):
    rate = pd.Series(0.0, pd.period_range(first, "2000Q4", freq="Q"))
    assert series.stand_in(country, rate) == expected


@pytest.mark.parametrize("country", series.INTERPOLATED)
def test_the_description_names_the_years_that_have_no_quarterly_prices(downloads, country):
    index = series.PRICES[country]
    assert str(index.dataset.series(downloads, index.column).index[0]) == series.QUARTERLY_FROM
    assert series.description(country, series.real_rate(downloads, country)) == (
        "1960Q1 to 2000Q4, with prices interpolated from annual ones in 1960 to 1969"
    )


def test_without_its_annual_prices_japan_starts_in_1970(mirror):
    sources = read_sources(ROOT / "data/sources.csv")
    downloads = Downloads(mirror, [sources[file] for file in series.SOURCES])
    assert series.description("japan", series.real_rate(downloads, "japan")) == "1970Q1 to 2000Q4"


@pytest.mark.parametrize("country", ["canada", "italy", "japan"])
def test_these_prices_are_proportional_to_the_imfs_wholesale_index(downloads, country):
    index = series.PRICES[country]
    quarterly = index.dataset.series(downloads, index.column).loc[: series.LAST]
    annual = quarterly.groupby(quarterly.index.asfreq("Y")).mean()
    log_ratio = np.log(annual / readers.annual_wholesale_prices(downloads, country)).dropna()
    assert np.ptp(log_ratio) < 0.01
