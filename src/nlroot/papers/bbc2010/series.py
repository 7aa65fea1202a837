"""The 28 monthly real exchange rates."""

from itertools import combinations

import pandas as pd

from nlroot.datasets import rates, readers
from nlroot.datasets.countries import COUNTRIES
from nlroot.datasets.sources import Downloads

_ORDER = ("us", "germany", "uk", "italy", "canada", "france", "belgium", "finland")
_COUNTRY = {COUNTRIES[country].currency: country for country in _ORDER}
PAIRS = tuple(f"{second}/{first}" for first, second in combinations(_COUNTRY, 2))
SOURCES = (readers.BIS_CPI.file, readers.UK_CPI.file, readers.FED_AVERAGES.file)


def real_rate(downloads: Downloads, pair: str, last: str = "") -> pd.Series:
    """The de-meaned log real price of the second currency in the first, from 1973-09.

    It ends in 1998 if the euro replaced either currency, and otherwise in 2009.
    """
    countries = [_COUNTRY[currency] for currency in pair.split("/")]
    first, second = (0 if c == "us" else rates.monthly_real_rate(downloads, c) for c in countries)
    replaced = any(COUNTRIES[country].euro_rate for country in countries)
    end = last or (rates.LAST_MONTH_BEFORE_EURO if replaced else "2009-12")
    series = rates.window(pd.Series(first - second, name=pair), "1973-09", end)
    return series - series.mean()
