"""The 28 monthly real exchange rates of section 4. A pair is named as in "GBP/USD"."""

from collections.abc import Iterable
from itertools import combinations

import pandas as pd

from nlroot.core.numerics.arrays import Floats
from nlroot.datasets import parity, rates, readers
from nlroot.datasets.countries import COUNTRIES
from nlroot.datasets.sources import Downloads
from nlroot.replication.papers.common.empirical import VINTAGE

_TABLE5_ORDER = ("us", "germany", "uk", "italy", "canada", "france", "belgium", "finland")
_COUNTRY_OF = {COUNTRIES[country].currency: country for country in _TABLE5_ORDER}

PAIRS = tuple(f"{currency}/{base}" for base, currency in combinations(_COUNTRY_OF, 2))
"""Every pair of the eight currencies, named as in Table 5."""
UPDATED = ("GBP/USD", "CAD/GBP")
"""The two sterling pairs whose samples reach 2009."""
SELECTED = (
    "GBP/USD", "GBP/DEM", "GBP/FRF", "CAD/GBP", "FRF/DEM", "ITL/DEM", "BEF/DEM", "FRF/ITL",
    "FIM/ITL", "BEF/FRF", "FIM/DEM",
)  # fmt: skip
"""The eleven pairs of Tables 6 and 7, for which the paper's SupLR rejects a unit root."""
HETEROSKEDASTIC = ("GBP/USD", "CAD/GBP", "FRF/DEM", "ITL/DEM", "BEF/DEM", "FRF/ITL", "BEF/FRF")
"""Those of the selected pairs for which the paper rejects homoskedasticity (section 4.2)."""

SOURCES = (readers.BIS_CPI.file, readers.UK_RPI.file, readers.FED_AVERAGES.file)
"""The files of prices and nominal exchange rates."""
FIRST_MONTH = "1973-09"
"""The start of every sample."""
LAST_MONTH = "2009-12"
"""The end of the samples that the euro does not cut short."""

SAMPLE_NOTE = (
    "Monthly averages from 1973-09, to 1998-12 for pairs with a currency that the euro replaced "
    f"and otherwise to 2009-12. {VINTAGE}"
)
"""What a table's note says of the data."""
FOR_HETEROSKEDASTIC_PAIRS = (
    f"for the pairs that the paper finds heteroskedastic ({', '.join(HETEROSKEDASTIC)})"
)
"""The words with which a note says where a correction applies."""


def countries(pair: str) -> list[str]:
    """Return the countries of a pair's two currencies, in the order of its name."""
    return [_COUNTRY_OF[currency] for currency in pair.split("/")]


def euro_members(pair: str) -> int:
    """Return how many of a pair's two currencies the euro replaced."""
    members = [country for country in countries(pair) if COUNTRIES[country].euro_rate]
    return len(members)


def sample_size(pair: str) -> int:
    """Return the number of months from 1973-09 to the pair's end in 1998-12 or 2009-12."""
    return 304 if euro_members(pair) else 436


def whole_rate(downloads: Downloads, pair: str) -> pd.Series:
    """Return the log real price of the second currency in the first, for all months at hand."""

    def against_dollar(country: str) -> pd.Series | int:
        if country == "us":
            return 0
        return rates.monthly_real_rate(downloads, country, later_vintage=pair in UPDATED)

    first, second = countries(pair)
    return pd.Series(against_dollar(first) - against_dollar(second), name=pair)


def real_rate(downloads: Downloads, pair: str, last_month: str | None = None) -> Floats:
    """Return y_t, the de-meaned log real exchange rate.

    By default it ends in 1998 if the euro replaced either currency, and otherwise in 2009.
    """
    if last_month is None:
        last_month = rates.LAST_MONTH_BEFORE_EURO if euro_members(pair) else LAST_MONTH
    sample = rates.window(whole_rate(downloads, pair), FIRST_MONTH, last_month)
    return (sample - sample.mean()).to_numpy()


def packaged_rates(pairs: Iterable[str]) -> dict[str, Floats]:
    """Return the log real rates of those pairs that the packaged quarterly panel covers."""
    covered = {}
    for pair in pairs:
        first, second = countries(pair)
        if first in parity.CODES and second in parity.CODES:
            rate = parity.real_exchange_rate(first) - parity.real_exchange_rate(second)
            covered[pair] = rate.to_numpy()
    return covered
