"""The five real exchange rates of section 5, from the nearest public data."""

from dataclasses import dataclass

import pandas as pd

from nlroot.datasets import parity, rates, readers
from nlroot.datasets.interpolation import extend_backwards
from nlroot.datasets.sources import Downloads
from nlroot.replication.exhibits.cells import StandIn
from nlroot.replication.papers.common.empirical import substitute_if_short

FIRST = "1960Q1"
"""The first quarter of the paper's sample."""
LAST = "2000Q4"
"""The last quarter of the paper's sample."""
INTERPOLATED = ("germany", "japan")
"""The countries whose prices in the 1960s are interpolated from annual ones."""
QUARTERLY_FROM = "1970Q1"
"""The first quarter of those two countries' quarterly prices."""

GERMAN_ANNUAL_PRICES = pd.Series(
    [32.8, 33.2, 33.7, 33.9, 34.1, 34.6, 35.4, 35.9, 35.5, 35.4, 36.0, 37.8, 39.4],
    pd.period_range("1959", "1971", freq="Y"),
)
"""Germany's producer prices, with 2010 = 100, from the Federal Statistical Office (Destatis).

They are the Deutsche Bundesbank's series BBDP1.A.DE.N.EPG.G.GP09SA000000.I10.L of February 2015.
We found no copy of it that can be pinned, so the figures are stated here.
"""


@dataclass(frozen=True)
class ProducerPrices:
    """Where a country's price index is read."""

    dataset: readers.Dataset
    column: str
    substitute: str = ""
    """What stands in for the paper's wholesale prices, if it is another index."""


PRICES = {
    "canada": ProducerPrices(readers.OECD_PRICES, "PIEAMP01:CAN"),
    "germany": ProducerPrices(readers.WORLD_BANK_PPI, "DEU"),
    "italy": ProducerPrices(readers.WORLD_BANK_PPI, "ITA"),
    "japan": ProducerPrices(readers.WORLD_BANK_PPI, "JPN"),
    "uk": ProducerPrices(readers.UK_PPI, "value", "manufacturing prices"),
}
"""The countries of Table 5, each with its price index.

In annual means, the Canadian, Italian, Japanese and US indices are proportional to the IMF's
wholesale ones to within 0.01 in logs. The British one drifts from the IMF's by 0.06 after 1995.
"""
SOURCES = (
    *dict.fromkeys(prices.dataset.file for prices in PRICES.values()),
    readers.US_PPI.file,
    readers.FED_AVERAGES.file,
    readers.IMF_MONTH_ENDS.file,
)
"""The files that the five rates need."""
ALL_SOURCES = (*SOURCES, readers.WORLD_BANK_WPI.file)
"""Those files and Japan's annual prices, without which its rate starts in 1970."""


def home_prices(downloads: Downloads, country: str) -> pd.Series:
    """Return a country's quarterly prices, extended backwards if the run has annual ones."""
    index = PRICES[country]
    prices = rates.quarterly(index.dataset.series(downloads, index.column))
    if country == "germany":
        return extend_backwards(prices, GERMAN_ANNUAL_PRICES)
    if country == "japan" and downloads.has([readers.WORLD_BANK_WPI.file]):
        return extend_backwards(prices, readers.annual_wholesale_prices(downloads, country))
    return prices


def whole_rate(downloads: Downloads, country: str) -> pd.Series:
    """Return log(P_t / (S_t P^US_t)) for all the quarters that the downloads cover.

    P is producer prices and S the price of a dollar. So a rise is a real appreciation, as the
    paper has it.
    """
    us_prices = readers.US_PPI.series(downloads)
    dollar_price = rates.quarterly_rate(downloads, country)
    real_dollar_price = rates.real_exchange_rate(
        dollar_price, home_prices(downloads, country), rates.quarterly(us_prices)
    )
    return -real_dollar_price.rename(country)


def real_rate(downloads: Downloads, country: str) -> pd.Series:
    """Return the part of `whole_rate` that lies in the paper's sample."""
    return rates.window(whole_rate(downloads, country), FIRST, LAST)


def packaged_rate(country: str) -> pd.Series:
    """Return the rate from the packaged panel, with the paper's sign."""
    return -parity.real_exchange_rate(country)


def stand_in(country: str, rate: pd.Series) -> StandIn:
    """Return "substitute" if this rate has other prices than the paper's, or is much shorter.

    A quarter whose prices are interpolated counts as lacking, since they were not observed.
    """
    if PRICES[country].substitute:
        return "substitute"
    observed = rate.loc[QUARTERLY_FROM:] if country in INTERPOLATED else rate
    return substitute_if_short(observed, FIRST, LAST)


def description(country: str, rate: pd.Series) -> str:
    """Return the rate's sample, and how its prices differ from the paper's."""
    clauses = []
    if PRICES[country].substitute:
        clauses.append(PRICES[country].substitute)
    clauses.append(rates.span(rate))
    if country in INTERPOLATED:
        years = rate.index[rate.index < QUARTERLY_FROM].year
        if len(years) > 0:
            clauses.append(
                f"with prices interpolated from annual ones in {years[0]} to {years[-1]}"
            )
    return ", ".join(clauses)
