"""The 28 monthly real exchange rates."""

from collections.abc import Iterable
from itertools import combinations

import pandas as pd

from nlroot.core.numerics.arrays import Floats
from nlroot.datasets import parity, rates, readers
from nlroot.datasets.countries import COUNTRIES
from nlroot.datasets.sources import Downloads
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.papers.common.empirical import VINTAGE

_ORDER = ("us", "germany", "uk", "italy", "canada", "france", "belgium", "finland")
_COUNTRY = {COUNTRIES[country].currency: country for country in _ORDER}
PAIRS = tuple(f"{second}/{first}" for first, second in combinations(_COUNTRY, 2))
SOURCES = (readers.BIS_CPI.file, readers.UK_RPI.file, readers.FED_AVERAGES.file)
FIRST = "1973-09"
UPDATED = ("GBP/USD", "CAD/GBP")
"""The two sterling pairs whose samples reach 2009."""
SAMPLE = (
    "Monthly averages from 1973-09, to 1998-12 for pairs with a currency that the euro replaced "
    f"and otherwise to 2009-12. {VINTAGE}"
)
SELECTED = (
    "GBP/USD", "GBP/DEM", "GBP/FRF", "CAD/GBP", "FRF/DEM", "ITL/DEM", "BEF/DEM", "FRF/ITL",
    "FIM/ITL", "BEF/FRF", "FIM/DEM",
)  # fmt: skip
HETEROSKEDASTIC = (
    "GBP/USD", "CAD/GBP", "FRF/DEM", "ITL/DEM", "BEF/DEM", "FRF/ITL", "BEF/FRF",
)  # fmt: skip
"""Those of the selected pairs for which the paper rejects homoskedasticity."""
ROBUST = f"for the pairs that the paper finds heteroskedastic ({', '.join(HETEROSKEDASTIC)})"
UK_PRICES = Departure(
    name="uk_prices",
    kind="data",
    where="section 4",
    text="Prices are Datastream's consumer price indices.",
    ours="UK prices are the Retail Prices Index, continued from 1988 by the BIS's index for "
    "GBP/USD and CAD/GBP",
    why="That gives the ADF statistics of Table 5, and then two thresholds of Table 7.",
    candidates=4,
)
LENGTH = Departure(
    name="length",
    kind="typo",
    where="section 4",
    text="The samples from 1973-09 to 2009-12 have 466 observations.",
    ours="the long samples have 436 months",
    why="The dates say so, as does Table 7.",
)
DATA = (UK_PRICES, LENGTH)


def countries(pair: str) -> list[str]:
    return [_COUNTRY[currency] for currency in pair.split("/")]


def replaced_by_euro(pair: str) -> int:
    """How many of its two currencies were."""
    return sum(bool(COUNTRIES[country].euro_rate) for country in countries(pair))


def sample_size(pair: str) -> int:
    return 304 if replaced_by_euro(pair) else 436


def whole_rate(downloads: Downloads, pair: str) -> pd.Series:
    """The log real price of the second currency in the first."""
    first, second = (
        0 if c == "us" else rates.monthly_real_rate(downloads, c, later_vintage=pair in UPDATED)
        for c in countries(pair)
    )
    return pd.Series(first - second, name=pair)


def real_rate(downloads: Downloads, pair: str, last: str = "") -> Floats:
    """De-meaned. It ends in 1998 if the euro replaced either currency, and otherwise in 2009."""
    end = last or (rates.LAST_MONTH_BEFORE_EURO if replaced_by_euro(pair) else "2009-12")
    series = rates.window(whole_rate(downloads, pair), FIRST, end)
    return (series - series.mean()).to_numpy()


def packaged_rates(pairs: Iterable[str]) -> dict[str, Floats]:
    """Of the pairs that the quarterly panel covers."""
    found = {}
    for pair in pairs:
        if set(countries(pair)) <= set(parity.CODES):
            first, second = map(parity.real_exchange_rate, countries(pair))
            found[pair] = (first - second).to_numpy()
    return found
