"""The five real exchange rates of section 5, from the nearest public data."""

from dataclasses import dataclass

import pandas as pd

from nlroot.datasets import parity, rates, readers
from nlroot.datasets.sources import Downloads
from nlroot.replication.exhibits.cells import StandIn
from nlroot.replication.papers.common.empirical import substitute_if_short

FIRST = "1960Q1"
"""The first quarter of the paper's sample."""
LAST = "2000Q4"
"""The last quarter of the paper's sample."""


@dataclass(frozen=True)
class ProducerPrices:
    """Where a country's price index is read."""

    dataset: readers.Dataset
    column: str
    substitute: str = ""
    """What stands in for the paper's wholesale prices, if the index covers other goods."""


PRICES = {
    "canada": ProducerPrices(readers.OECD_PRICES, "PIEAMP01:CAN", "manufacturing prices"),
    "germany": ProducerPrices(readers.WORLD_BANK_PPI, "DEU"),
    "italy": ProducerPrices(readers.WORLD_BANK_PPI, "ITA"),
    "japan": ProducerPrices(readers.WORLD_BANK_PPI, "JPN"),
    "uk": ProducerPrices(readers.UK_PPI, "value", "manufacturing prices"),
}
"""The countries of Table 5, each with its price index."""
SOURCES = (
    *dict.fromkeys(prices.dataset.file for prices in PRICES.values()),
    readers.US_PPI.file,
    readers.FED_AVERAGES.file,
    readers.IMF_MONTH_ENDS.file,
)
"""The files that the five rates need."""


def whole_rate(downloads: Downloads, country: str) -> pd.Series:
    """Return log(P_t / (S_t P^US_t)) for all the quarters that the downloads cover.

    P is producer prices and S the price of a dollar. So a rise is a real appreciation, as the
    paper has it.
    """
    index = PRICES[country]
    home_prices = index.dataset.series(downloads, index.column)
    us_prices = readers.US_PPI.series(downloads)
    dollar_price = rates.quarterly_rate(downloads, country)
    real_dollar_price = rates.real_exchange_rate(
        dollar_price, rates.quarterly(home_prices), rates.quarterly(us_prices)
    )
    return -real_dollar_price.rename(country)


def real_rate(downloads: Downloads, country: str) -> pd.Series:
    """Return the part of `whole_rate` that lies in the paper's sample."""
    return rates.window(whole_rate(downloads, country), FIRST, LAST)


def packaged_rate(country: str) -> pd.Series:
    """Return the rate from the packaged panel, with the paper's sign."""
    return -parity.real_exchange_rate(country)


def stand_in(country: str, rate: pd.Series) -> StandIn:
    """Return "substitute" if this rate has other prices than the paper's, or is much shorter."""
    if PRICES[country].substitute:
        return "substitute"
    return substitute_if_short(rate, FIRST, LAST)
