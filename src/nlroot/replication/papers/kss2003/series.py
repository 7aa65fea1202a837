"""The 21 real rates of section 4, from the nearest public data."""

from dataclasses import dataclass

import pandas as pd

from nlroot.datasets import parity, rates, readers
from nlroot.datasets.countries import COUNTRIES
from nlroot.datasets.sources import Downloads, MissingSourceError
from nlroot.replication.exhibits.cells import StandIn
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.papers.common.empirical import PANEL, if_short

INTEREST, EXCHANGE = "real_interest_rate", "real_exchange_rate"

EX_POST = Departure(
    name="ex_post",
    kind="open",
    where="section 4",
    text="The real interest rates are ex post, by consumer prices.",
    ours="a real interest rate is the quarter's mean rate less the next quarter's inflation",
    why="It is the usual timing.",
)
AVERAGES = Departure(
    name="averages",
    kind="open",
    where="section 4",
    text="The exchange rates are quarterly.",
    ours="exchange rates are quarterly averages",
    why="End-of-quarter rates come much less near the printed statistics.",
    candidates=2,
)
UK_PRICES = Departure(
    name="uk_prices",
    kind="data",
    where="section 4",
    text="Prices are the consumer price indices of the IMF's statistics of 2001.",
    ours="UK prices are the Retail Prices Index",
    why="It was the UK's consumer price index then, and comes nearest to the printed statistics.",
    candidates=4,
)
INSTRUMENTS = Departure(
    name="instruments",
    kind="data",
    where="section 4 and footnote 9",
    text="It names each country's interest rate in the IMF's statistics of 2001.",
    ours="most interest rates are substitutes",
    why="No public copy of those series was found.",
)
# The dataset, its column, and how it departs from the paper's instrument.
_NOMINAL_RATES = {
    "australia": (readers.SHORT_RATES, "AUS", "three-month rate for the two-year bond yield"),
    "canada": (readers.CANADA_BILLS, "value", ""),
    "france": (readers.POLICY_RATES, "FR", "policy rate for call money"),
    "germany": (readers.SHORT_RATES, "DEU", "three-month rate for call money"),
    "italy": (readers.POLICY_RATES, "IT", "policy rate for the discount rate"),
    "japan": (readers.POLICY_RATES, "JP", "policy rate for call money"),
    "netherlands": (readers.POLICY_RATES, "NL", "policy rate for the discount rate"),
    "new_zealand": (readers.SHORT_RATES, "NZL", "three-month rate for the discount rate"),
    "spain": (readers.POLICY_RATES, "ES", "policy rate for call money"),
    "uk": (readers.POLICY_RATES, "GB", "policy rate for Treasury bills"),
    "us": (readers.US_BILLS, "value", ""),
}
_PRICES = (readers.BIS_CPI.file, readers.OECD_PRICES.file, readers.UK_RPI.file)
SOURCES = {
    INTEREST: (*_PRICES, *dict.fromkeys(dataset.file for dataset, _, _ in _NOMINAL_RATES.values())),
    EXCHANGE: (*_PRICES, readers.FED_AVERAGES.file, readers.IMF_MONTH_ENDS.file),
}


@dataclass(frozen=True)
class RealRate:
    """`departure` says how `values` differ from the paper's series, or why there are none."""

    country: str
    values: pd.Series | None
    departure: str
    stand_in: StandIn = ""


def real_rates(downloads: Downloads, kind: str) -> list[RealRate]:
    countries = [country for country in _NOMINAL_RATES if kind == INTEREST or country != "us"]
    return [_real_rate(downloads, kind, country) for country in countries]


def data_note(series: list[RealRate]) -> str:
    """One sentence that names every substitute, short sample and missing series."""
    grouped: dict[str, list[str]] = {}
    for rate in series:
        if rate.departure:
            grouped.setdefault(rate.departure, []).append(COUNTRIES[rate.country].name)
    parts = [f"{', '.join(names)}: {departure}" for departure, names in grouped.items()]
    return "; ".join(parts) + "."


def _real_rate(downloads: Downloads, kind: str, country: str) -> RealRate:
    first = "1974Q1" if (kind, country) == (INTEREST, "spain") else "1957Q1"
    last = "2000Q3" if kind == INTEREST else "1998Q4"
    try:
        values, substitute = downloaded(downloads, kind, country)
        stand_in: StandIn = "substitute" if substitute else ""
    except MissingSourceError as missing:
        if country not in parity.CODES:
            return RealRate(country, None, f"no data ({missing})")
        fallback = parity.real_interest_rate if kind == INTEREST else parity.real_exchange_rate
        values, substitute = fallback(country), PANEL
        stand_in = "fallback"
    values = rates.window(values.rename(f"{kind} of {country}"), first, last)
    short = rates.span(values) if rates.span(values) != f"{first} to {last}" else ""
    departure = ", ".join(filter(None, [substitute, short]))
    return RealRate(country, values, departure, stand_in or if_short(values, first, last))


def downloaded(downloads: Downloads, kind: str, country: str) -> tuple[pd.Series, str]:
    prices = rates.quarterly_cpi(downloads, country)
    if kind == EXCHANGE:
        us_prices = rates.quarterly_cpi(downloads, "us")
        nominal = rates.quarterly_rate(downloads, country)
        return rates.real_exchange_rate(nominal, prices, us_prices), ""
    dataset, column, substitute = _NOMINAL_RATES[country]
    percent = rates.quarterly(dataset.series(downloads, column))
    return rates.real_interest_rate(percent, prices), substitute
