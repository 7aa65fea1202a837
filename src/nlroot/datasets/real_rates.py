"""Log real exchange rates for any of the BIS's economies, from pinned or from current data."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from nlroot.datasets.areas import Area
from nlroot.datasets.bis import Bis
from nlroot.datasets.readers import BIS_CPI, FED_AVERAGES, IMF_MONTH_ENDS
from nlroot.datasets.sources import Downloads
from nlroot.errors import DataError

FIRST = "1973-01"
_BREAK = np.log(5)
"""A real rate that moves more in one month has had its currency redefined."""
_AVERAGED = frozenset((
    "AT", "AU", "BE", "BR", "CA", "CH", "CN", "DE", "DK", "ES", "FI", "FR", "GB", "GR", "HK", "IE",
    "IN", "IT", "JP", "KR", "MX", "MY", "NL", "NO", "NZ", "PT", "SE", "SG", "TH", "US", "XM", "ZA",
))  # fmt: skip
"""The Federal Reserve has monthly averages for these. The rest take the IMF's month ends."""


@dataclass
class Quotes:
    """Monthly consumer prices, and currency per dollar, by ISO code.

    Both currencies of a pair are monthly averages, or else both are at the month's end.
    """

    prices: dict[str, pd.Series]
    averages: dict[str, pd.Series]
    month_ends: dict[str, pd.Series] = field(default_factory=dict)


def pinned_files(areas: Sequence[Area]) -> list[str]:
    month_ends = any(area.iso2 not in _AVERAGED for area in areas)
    return [BIS_CPI.file, FED_AVERAGES.file, *[IMF_MONTH_ENDS.file] * month_ends]


def pinned_quotes(downloads: Downloads, areas: Sequence[Area]) -> Quotes:
    quoted = [area for area in areas if area.iso2 != "US"]
    by_month_end = quoted * (IMF_MONTH_ENDS.file in pinned_files(areas))
    return Quotes(
        {area.iso2: BIS_CPI.series(downloads, area.iso2) for area in areas},
        {a.iso2: _pinned_rate(downloads, a, True) for a in quoted if a.iso2 in _AVERAGED},
        {area.iso2: _pinned_rate(downloads, area, False) for area in by_month_end},
    )


def current_quotes(bis: Bis, areas: Sequence[Area], start: str) -> Quotes:
    codes = [area.iso2 for area in areas]
    prices, rates = (
        bis.prices(codes, start),
        bis.dollar_rates([c for c in codes if c != "US"], start),
    )
    return Quotes({c: prices[c].dropna() for c in prices}, {c: rates[c].dropna() for c in rates})


def real_rates(
    quotes: Quotes, areas: Sequence[Area], base: Area, start: str = FIRST, end: str | None = None
) -> tuple[pd.DataFrame, list[str]]:
    """A rise is a real depreciation against the base. With notes on what was filled or cut."""
    notes: list[str] = []
    prices = {a: _log_prices(quotes.prices[a.iso2], a, start, end, notes) for a in (base, *areas)}
    series = {}
    for area in areas:
        averaged = {area.iso2, base.iso2} <= {*quotes.averages, "US"}
        rates = quotes.averages if averaged else quotes.month_ends
        notes += [f"{area.name}: rates are at the month's end"] * (not averaged)
        own, other = (0 if a.iso2 == "US" else np.log(rates[a.iso2]) for a in (area, base))
        real = own - other + prices[base] - prices[area]
        series[area.key] = _unbroken(real[np.isfinite(real)], area, notes)
    return pd.DataFrame(series).sort_index().rename_axis("month"), notes


def _pinned_rate(downloads: Downloads, area: Area, averaged: bool) -> pd.Series:
    source, euro = (FED_AVERAGES, "Euro") if averaged else (IMF_MONTH_ENDS, "EUR")
    try:
        rate = source.series(
            downloads, euro if area.iso2 == "XM" else area.name if averaged else area.currency
        )
    except KeyError:
        raise DataError(
            f"the pinned files have no exchange rate for {area.name}; the BIS's current data may"
        ) from None
    if area.euro is None:
        return rate
    month, units = area.euro
    continued = source.series(downloads, euro).loc[month:] * units
    # The IMF's file reuses the old codes afterwards.
    return rate.combine_first(continued) if averaged else continued.combine_first(rate)


def _log_prices(
    prices: pd.Series, area: Area, start: str, end: str | None, notes: list[str]
) -> pd.Series:
    logs = np.log(prices[prices > 0])
    if len(logs):
        logs = logs.reindex(pd.period_range(logs.index[0], logs.index[-1]))
    filled = logs.fillna((logs.shift(1) + logs.shift(-1)) / 2).loc[start:end]
    if len(months := filled.index[filled.notna() & logs.loc[start:end].isna()]):
        notes.append(f"{area.name}: prices for {', '.join(map(str, months))} are interpolated")
    if (filled.diff() == 0).mean() > 0.4:
        notes.append(f"{area.name}: prices seldom change, as if quarterly; use quarterly means")
    return filled


def _unbroken(series: pd.Series, area: Area, notes: list[str]) -> pd.Series:
    """The longest stretch without a gap or a break."""
    if series.empty:
        raise DataError(f"there are no prices and rates for both {area.name} and the base then")
    breaks = (np.diff(series.index.asi8) > 1) | (np.abs(np.diff(series)) > _BREAK)
    stretches = np.r_[0, breaks.cumsum()]
    longest = series[stretches == np.bincount(stretches).argmax()]
    if breaks.any():
        notes.append(
            f"{area.name}: the data have gaps or breaks, so only {longest.index[0]} to "
            f"{longest.index[-1]} is given"
        )
    return longest
