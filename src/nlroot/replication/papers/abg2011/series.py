"""The monthly exchange rates of section 6, from the nearest public data.

Each function returns the paper's sample. With `onward`, the series run on to the latest data.
"""

import numpy as np
import pandas as pd

from nlroot.datasets import parity, rates, readers
from nlroot.datasets.sources import Downloads

RatesByCountry = dict[str, pd.Series]
"""The series of one application."""

EFFECTIVE_SOURCES = (readers.ECB_EFFECTIVE_RATE.file, readers.BIS_EFFECTIVE_RATE.file)
"""The files that section 6.1 needs."""
DOLLAR_SOURCES = (readers.BIS_CPI.file, readers.UK_RPI.file, readers.IMF_MONTH_ENDS.file)
"""The files that section 6.2 needs."""
REAL_EURO_SOURCES = (readers.BIS_CPI.file,)
"""The files that the real rates of section 6.3 need. The nominal rates come from a package."""
AGAINST_DOLLAR = ("uk", "japan", "germany", "france", "switzerland")
"""The countries of section 6.2."""
AGAINST_EURO = {
    "australia": "AUD",
    "canada": "CAD",
    "switzerland": "CHF",
    "uk": "GBP",
    "japan": "JPY",
    "us": "USD",
    "hong_kong": "HKD",
    "south_africa": "ZAR",
}
"""The countries of section 6.3, with their currencies."""

_EURO_AREA = "XM"  # the BIS's code
# The first and the last month of the samples in sections 6.1, 6.2 and 6.3.
_EFFECTIVE_MONTHS = ("1980-10", "2011-10")
_DOLLAR_MONTHS = ("1973-01", "2008-06")
_EURO_MONTHS = ("1999-01", "2011-11")


def effective_rate(downloads: Downloads, onward: bool = False) -> RatesByCountry:
    """Return the log real effective rate of the euro, the one series of section 6.1.

    Where the ECB's series ends, the BIS's continues it from the same level.
    """
    ecb = np.log(readers.ECB_EFFECTIVE_RATE.series(downloads))
    last_ecb_month = ecb.index[-1]
    bis = np.log(readers.BIS_EFFECTIVE_RATE.series(downloads)).loc[last_ecb_month:]
    continuation = bis - bis.iloc[0] + ecb.iloc[-1]
    spliced = ecb.combine_first(continuation)
    return {"euro_area": _cut(spliced, _EFFECTIVE_MONTHS, onward)}


def dollar_rates(downloads: Downloads, onward: bool = False) -> RatesByCountry:
    """Return section 6.2's q_t = log(CPI_t / (CPI^US_t S_t)), less its value in the first month.

    S_t is the price of a dollar at the end of the month.
    """
    by_country = {}
    for country in AGAINST_DOLLAR:
        real_dollar_price = rates.monthly_real_rate(downloads, country, month_ends=True)
        by_country[country] = _normalised(_cut(real_dollar_price, _DOLLAR_MONTHS, onward))
    return by_country


def packaged_dollar_rates() -> RatesByCountry:
    """Return the same rates from the packaged panel, which is quarterly and ends in 1998."""
    return {country: _normalised(parity.real_exchange_rate(country)) for country in AGAINST_DOLLAR}


def euro_rates(downloads: Downloads, onward: bool = False) -> RatesByCountry:
    """Return the nominal price S_t of a euro in each currency of section 6.3, as monthly means.

    These need no download. They take `downloads` so that all these functions are called alike.
    """
    monthly_means = readers.euro_reference_rates()
    return {
        country: _cut(monthly_means[currency], _EURO_MONTHS, onward)
        for country, currency in AGAINST_EURO.items()
    }


def real_euro_rates(downloads: Downloads, onward: bool = False) -> RatesByCountry:
    """Return the real rates S_t CPI^euro_t / CPI_t of section 6.3, in levels."""
    by_country = {}
    for country, nominal in euro_rates(downloads, onward).items():
        country_code = AGAINST_EURO[country][:2]  # a currency's code starts with its country's
        euro_prices = readers.BIS_CPI.series(downloads, _EURO_AREA)
        home_prices = readers.BIS_CPI.series(downloads, country_code)
        by_country[country] = _cut(nominal * euro_prices / home_prices, _EURO_MONTHS, onward)
    return by_country


def _cut(series: pd.Series, months: tuple[str, str], onward: bool) -> pd.Series:
    """Return the series from the first of these months, to the last unless `onward`."""
    first, last = months
    if onward:
        return rates.onward(series, first)
    return rates.window(series, first, last)


def _normalised(real_dollar_price: pd.Series) -> pd.Series:
    """Reverse the sign of the dollar's log real price, as the paper does, and start it at zero."""
    return real_dollar_price.iloc[0] - real_dollar_price
