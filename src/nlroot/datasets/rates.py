"""Prices, dollar exchange rates and the real rates built from them."""

import numpy as np
import pandas as pd

from nlroot.datasets.countries import COUNTRIES
from nlroot.datasets.readers import BIS_CPI, FED_AVERAGES, IMF_MONTH_ENDS, OECD_PRICES, UK_RPI
from nlroot.datasets.sources import Downloads
from nlroot.errors import DataError

LAST_MONTH_BEFORE_EURO = "1998-12"
"""The last month in which the euro's founders had currencies of their own."""
HARMONISED_FROM = "1988-01"
"""The first month of the UK's harmonised consumer price index."""


def quarterly(series: pd.Series) -> pd.Series:
    """Return the means of the complete quarters. A series that is not monthly stays as it is."""
    if series.index.freqstr != "M":
        return series
    quarters = series.groupby(series.index.asfreq("Q"))
    return quarters.mean()[quarters.count() == 3]


def gaps(series: pd.Series) -> pd.PeriodIndex:
    """Return the periods that the series skips between its first and its last."""
    return pd.period_range(series.index[0], series.index[-1]).difference(series.index)


def window(series: pd.Series, first: str, last: str) -> pd.Series:
    """Return the part from `first` to `last`. It may start late or end early, but has no gap."""
    part = series.dropna().loc[first:last]
    if part.empty:
        raise DataError(f"{series.name} has no observations from {first} to {last}")
    missing = gaps(part)
    if len(missing):
        raise DataError(f"{series.name} has a gap at {missing[0]}")
    return part


def onward(series: pd.Series, first: str) -> pd.Series:
    """Return the part from `first` to the last observation before any gap."""
    part = series.dropna().loc[first:]
    missing = gaps(part)
    return part.loc[: missing[0]] if len(missing) else part


def span(series: pd.Series) -> str:
    """Name the first and last periods of the series."""
    return f"{series.index[0]} to {series.index[-1]}"


def monthly_cpi(downloads: Downloads, country: str) -> pd.Series:
    """Return a country's monthly consumer prices.

    For the UK that is the Retail Prices Index, which was its consumer price index until the 2000s.
    """
    if country == "uk":
        return UK_RPI.series(downloads)
    return BIS_CPI.series(downloads, COUNTRIES[country].iso2)


def later_uk_cpi(downloads: Downloads) -> pd.Series:
    """Return UK prices as later vintages have them: the harmonised index, and the RPI before it."""
    retail = UK_RPI.series(downloads)
    harmonised = BIS_CPI.series(downloads, "GB")
    link = retail[HARMONISED_FROM] / harmonised[HARMONISED_FROM]
    return (link * harmonised.loc[HARMONISED_FROM:]).combine_first(retail.loc[:HARMONISED_FROM])


def quarterly_cpi(downloads: Downloads, country: str) -> pd.Series:
    """Return a country's quarterly consumer prices."""
    if country == "netherlands":  # the BIS index starts later
        return OECD_PRICES.series(downloads, f"CPALTT01:{COUNTRIES[country].iso3}")
    return quarterly(monthly_cpi(downloads, country))


def month_end_rate(downloads: Downloads, country: str) -> pd.Series:
    """Return currency per dollar at each month's end. The euro continues a legacy currency.

    The file reuses the legacy codes after 1998, so those values are not read.
    """
    details = COUNTRIES[country]
    rate = IMF_MONTH_ENDS.series(downloads, details.currency)
    if details.euro_rate is None:
        return rate
    continued = IMF_MONTH_ENDS.series(downloads, "EUR") * details.euro_rate
    return rate.loc[:LAST_MONTH_BEFORE_EURO].combine_first(continued.loc["1999-01":])


def average_rate(downloads: Downloads, country: str) -> pd.Series:
    """Return currency per dollar as monthly averages, from 1971, continued by the euro."""
    details = COUNTRIES[country]
    rate = FED_AVERAGES.series(downloads, details.name)
    if details.euro_rate is None:
        return rate
    return rate.combine_first(FED_AVERAGES.series(downloads, "Euro") * details.euro_rate)


def quarterly_rate(downloads: Downloads, country: str) -> pd.Series:
    """Return quarterly means of currency per dollar, from month ends where averages are lacking."""
    # The years of fixed parities, before 1971, have no averages.
    averages = average_rate(downloads, country)
    return quarterly(averages.combine_first(month_end_rate(downloads, country)))


def real_exchange_rate(rate: pd.Series, home_prices: pd.Series, us_prices: pd.Series) -> pd.Series:
    """Return the log real exchange rate. A rise is a real depreciation against the dollar."""
    return np.log(rate * us_prices / home_prices).dropna()


def monthly_real_rate(
    downloads: Downloads, country: str, month_ends: bool = False, later_vintage: bool = False
) -> pd.Series:
    """Return the log real exchange rate against the dollar, by consumer prices.

    `later_vintage` matters only for the UK, which then has the prices of `later_uk_cpi`.
    """
    rate = month_end_rate(downloads, country) if month_ends else average_rate(downloads, country)
    if later_vintage and country == "uk":
        prices = later_uk_cpi(downloads)
    else:
        prices = monthly_cpi(downloads, country)
    return real_exchange_rate(rate, prices, monthly_cpi(downloads, "us")).rename(country)


def real_interest_rate(percent: pd.Series, prices: pd.Series) -> pd.Series:
    """Return the ex post real rate: a quarter's rate less the next quarter's log inflation."""
    next_prices = prices.set_axis(prices.index - 1)
    inflation = 400 * np.log(next_prices / prices)  # in percent a year
    return (percent - inflation).dropna()
