"""Log real exchange rates for any of the BIS's economies, from pinned or from current data."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from nlroot.datasets.areas import Area
from nlroot.datasets.bis import Bis
from nlroot.datasets.readers import BIS_CPI, FED_AVERAGES, IMF_MONTH_ENDS, Dataset
from nlroot.datasets.sources import Downloads
from nlroot.errors import DataError

FIRST = "1973-01"
"""The default start, when the main currencies began to float."""
# A real rate that moves more than this in one month has had its currency redefined.
_BREAK = np.log(5)
# Quarterly prices that are repeated for each month stand still in two months of three.
_MOST_UNCHANGED = 0.4
# The Federal Reserve has monthly averages for these. The rest take the IMF's month ends.
_AVERAGED = frozenset((
    "AT", "AU", "BE", "BR", "CA", "CH", "CN", "DE", "DK", "ES", "FI", "FR", "GB", "GR", "HK", "IE",
    "IN", "IT", "JP", "KR", "MX", "MY", "NL", "NO", "NZ", "PT", "SE", "SG", "TH", "US", "XM", "ZA",
))  # fmt: skip


@dataclass
class Quotes:
    """Monthly consumer prices, and currency per dollar, by ISO code.

    Both currencies of a pair are monthly averages, or else both are at the month's end.
    """

    prices: dict[str, pd.Series]
    averages: dict[str, pd.Series]
    month_ends: dict[str, pd.Series] = field(default_factory=dict)


def pinned_files(areas: Sequence[Area]) -> list[str]:
    """Return the source files that the real rates of these economies need."""
    files = [BIS_CPI.file, FED_AVERAGES.file]
    if _needs_month_ends(areas):
        files.append(IMF_MONTH_ENDS.file)
    return files


def pinned_quotes(downloads: Downloads, areas: Sequence[Area]) -> Quotes:
    """Read the prices and dollar rates of these economies from the pinned source files."""
    prices = {area.iso2: BIS_CPI.series(downloads, area.iso2) for area in areas}
    foreign = [area for area in areas if area.iso2 != "US"]
    averages = {area.iso2: _averages(downloads, area) for area in foreign if area.iso2 in _AVERAGED}
    month_ends = {}
    if _needs_month_ends(areas):
        month_ends = {area.iso2: _month_ends(downloads, area) for area in foreign}
    return Quotes(prices, averages, month_ends)


def current_quotes(bis: Bis, areas: Sequence[Area], start: str) -> Quotes:
    """Request the prices and dollar rates of these economies from the BIS."""
    codes = [area.iso2 for area in areas]
    prices = bis.prices(codes, start)
    rates = bis.dollar_rates([code for code in codes if code != "US"], start)
    return Quotes(
        prices={code: prices[code].dropna() for code in prices},
        averages={code: rates[code].dropna() for code in rates},
    )


def real_rates(
    quotes: Quotes, areas: Sequence[Area], base: Area, start: str = FIRST, end: str | None = None
) -> tuple[pd.DataFrame, list[str]]:
    """Return each economy's log real rate, and notes on what was filled in or cut.

    A rise is a real depreciation against the base.
    """
    notes: list[str] = []
    prices = {}
    for area in (base, *areas):
        prices[area] = _log_prices(quotes.prices[area.iso2], area, start, end, notes)

    series = {}
    for area in areas:
        if {area.iso2, base.iso2} <= {*quotes.averages, "US"}:
            rates = quotes.averages
        else:
            rates = quotes.month_ends
            notes.append(f"{area.name}: rates are at the month's end")
        nominal = _log_rate(rates, area) - _log_rate(rates, base)
        real = nominal + prices[base] - prices[area]
        series[area.key] = _unbroken(real[np.isfinite(real)], area, notes)
    return pd.DataFrame(series).sort_index().rename_axis("month"), notes


def _needs_month_ends(areas: Sequence[Area]) -> bool:
    return any(area.iso2 not in _AVERAGED for area in areas)


def _averages(downloads: Downloads, area: Area) -> pd.Series:
    """Return the Federal Reserve's currency per dollar, continued by the euro where it ends."""
    column = "Euro" if area.iso2 == "XM" else area.name
    rate = _rate_column(downloads, FED_AVERAGES, column, area)
    if area.euro is None:
        return rate
    month, units = area.euro
    continued = FED_AVERAGES.series(downloads, "Euro").loc[month:] * units
    return rate.combine_first(continued)


def _month_ends(downloads: Downloads, area: Area) -> pd.Series:
    """Return the IMF's currency per dollar, continued by the euro from its adoption."""
    rate = _rate_column(downloads, IMF_MONTH_ENDS, area.currency, area)
    if area.euro is None:
        return rate
    month, units = area.euro
    continued = IMF_MONTH_ENDS.series(downloads, "EUR").loc[month:] * units
    # The file reuses the old codes afterwards, so the euro takes precedence.
    return continued.combine_first(rate)


def _rate_column(downloads: Downloads, dataset: Dataset, column: str, area: Area) -> pd.Series:
    try:
        return dataset.series(downloads, column)
    except KeyError:
        raise DataError(
            f"the pinned files have no exchange rate for {area.name}; the BIS's current data may"
        ) from None


def _log_rate(rates: dict[str, pd.Series], area: Area) -> pd.Series | int:
    """Return the log of currency per dollar, which is zero for the dollar itself."""
    if area.iso2 == "US":
        return 0
    return np.log(rates[area.iso2])


def _log_prices(
    prices: pd.Series, area: Area, start: str, end: str | None, notes: list[str]
) -> pd.Series:
    """Return log prices from `start` to `end`, with a single missing month interpolated."""
    logs = np.log(prices[prices > 0])
    if len(logs):
        logs = logs.reindex(pd.period_range(logs.index[0], logs.index[-1]))
    between_neighbours = (logs.shift(1) + logs.shift(-1)) / 2
    filled = logs.fillna(between_neighbours).loc[start:end]
    months = filled.index[filled.notna() & logs.loc[start:end].isna()]
    if len(months):
        notes.append(f"{area.name}: prices for {', '.join(map(str, months))} are interpolated")
    if (filled.diff() == 0).mean() > _MOST_UNCHANGED:
        notes.append(f"{area.name}: prices seldom change, as if quarterly; use quarterly means")
    return filled


def _unbroken(series: pd.Series, area: Area, notes: list[str]) -> pd.Series:
    """Return the longest stretch without a gap or a break."""
    if series.empty:
        raise DataError(f"there are no prices and rates for both {area.name} and the base then")
    skips_a_month = np.diff(series.index.asi8) > 1
    jumps = np.abs(np.diff(series)) > _BREAK
    breaks = skips_a_month | jumps
    stretches = np.r_[0, breaks.cumsum()]  # the number of each observation's stretch
    longest = series[stretches == np.bincount(stretches).argmax()]
    if breaks.any():
        notes.append(
            f"{area.name}: the data have gaps or breaks, so only {longest.index[0]} to "
            f"{longest.index[-1]} is given"
        )
    return longest
