"""The 21 real rates of section 4, from the nearest public data."""

from dataclasses import dataclass

import pandas as pd

from nlroot.datasets import parity, rates, readers
from nlroot.datasets.countries import COUNTRIES
from nlroot.datasets.interpolation import extend_backwards
from nlroot.datasets.sources import Downloads, MissingSourceError
from nlroot.replication.exhibits.cells import StandIn
from nlroot.replication.papers.common.empirical import PANEL, substitute_if_short

INTEREST = "real_interest_rate"
"""The first kind of series, as Table 5's key `series` names it."""
EXCHANGE = "real_exchange_rate"
"""The second kind of series: the log real rate against the US dollar."""


@dataclass(frozen=True)
class NominalRate:
    """Where a country's nominal interest rate is read."""

    dataset: readers.Dataset
    column: str
    substitute: str = ""
    """What stands in for the paper's instrument, if this is another one."""


_NOMINAL_RATES = {
    "australia": NominalRate(
        readers.SHORT_RATES, "AUS", "three-month rate for the two-year bond yield"
    ),
    "canada": NominalRate(readers.CANADA_BILLS, "value"),
    "france": NominalRate(readers.POLICY_RATES, "FR", "policy rate for call money"),
    "germany": NominalRate(readers.SHORT_RATES, "DEU", "three-month rate for call money"),
    "italy": NominalRate(readers.POLICY_RATES, "IT", "policy rate for the discount rate"),
    "japan": NominalRate(readers.POLICY_RATES, "JP", "policy rate for call money"),
    "netherlands": NominalRate(readers.POLICY_RATES, "NL", "policy rate for the discount rate"),
    "new_zealand": NominalRate(
        readers.SHORT_RATES, "NZL", "three-month rate for the discount rate"
    ),
    "spain": NominalRate(readers.POLICY_RATES, "ES", "policy rate for call money"),
    "uk": NominalRate(readers.POLICY_RATES, "GB", "policy rate for Treasury bills"),
    "us": NominalRate(readers.US_BILLS, "value"),
}
_PRICE_FILES = (readers.BIS_CPI.file, readers.OECD_PRICES.file, readers.UK_RPI.file)
_RATE_FILES = tuple(dict.fromkeys(rate.dataset.file for rate in _NOMINAL_RATES.values()))
SOURCES = {
    INTEREST: (*_PRICE_FILES, *_RATE_FILES),
    EXCHANGE: (*_PRICE_FILES, readers.FED_AVERAGES.file, readers.IMF_MONTH_ENDS.file),
}
"""The files that each kind of series needs."""
ALL_SOURCES = tuple(dict.fromkeys(SOURCES[INTEREST] + SOURCES[EXCHANGE]))
"""The files that either kind needs, each once."""


@dataclass(frozen=True)
class RealRate:
    """One country's real rate over the paper's sample. `values` is None if it cannot be had."""

    country: str
    values: pd.Series | None
    remark: str
    """How the values differ from the paper's series, or why there are none."""
    stand_in: StandIn = ""


def real_rates(downloads: Downloads, kind: str) -> list[RealRate]:
    """Return the eleven real interest rates, or the ten real exchange rates."""
    countries = list(_NOMINAL_RATES)
    if kind == EXCHANGE:
        countries.remove("us")
    return [real_rate(downloads, kind, country) for country in countries]


def data_note(series: list[RealRate]) -> str:
    """Return one sentence that names every substitute, short sample and missing series."""
    names_by_remark: dict[str, list[str]] = {}
    for rate in series:
        if rate.remark:
            names_by_remark.setdefault(rate.remark, []).append(COUNTRIES[rate.country].name)
    parts = [f"{', '.join(names)}: {remark}" for remark, names in names_by_remark.items()]
    return "; ".join(parts) + "."


def whole_rate(downloads: Downloads, kind: str, country: str) -> pd.Series:
    """Return a real rate for all the quarters that the downloads cover.

    With P for consumer prices, the real interest rate is i_t - 400 log(P_{t+1} / P_t). With S for
    the price of a dollar, the real exchange rate is log(S_t P^US_t / P_t).
    """
    prices = _prices(downloads, country)
    if kind == EXCHANGE:
        us_prices = rates.quarterly_cpi(downloads, "us")
        dollar_price = rates.quarterly_rate(downloads, country)
        return rates.real_exchange_rate(dollar_price, prices, us_prices)
    nominal = _NOMINAL_RATES[country]
    percent = rates.quarterly(nominal.dataset.series(downloads, nominal.column))
    return rates.real_interest_rate(percent, prices)


def _prices(downloads: Downloads, country: str) -> pd.Series:
    """Return quarterly consumer prices, with the Dutch ones extended backwards if the run can."""
    prices = rates.quarterly_cpi(downloads, country)
    if country == "netherlands" and downloads.has([readers.BIS_ANNUAL_CPI.file]):
        annual = readers.BIS_ANNUAL_CPI.series(downloads, COUNTRIES[country].iso2)
        return extend_backwards(prices, annual)
    return prices


def _papers_sample(kind: str, country: str) -> tuple[str, str]:
    """Return the first and the last quarter, from section 4 and footnote 9."""
    if kind == EXCHANGE:
        return "1957Q1", "1998Q4"
    if country == "spain":
        return "1974Q1", "2000Q3"
    return "1957Q1", "2000Q3"


def real_rate(downloads: Downloads, kind: str, country: str) -> RealRate:
    """Return the rate from the downloads, or else from the packaged panel if that has it."""
    remarks = []
    stand_in: StandIn = ""
    try:
        whole = whole_rate(downloads, kind, country)
    except MissingSourceError as missing:
        if country not in parity.CODES:
            return RealRate(country, None, f"no data ({missing})")
        packaged = parity.real_interest_rate if kind == INTEREST else parity.real_exchange_rate
        whole = packaged(country)
        remarks.append(PANEL)
        stand_in = "fallback"
    else:
        substitute = _NOMINAL_RATES[country].substitute
        if kind == INTEREST and substitute:
            remarks.append(substitute)
            stand_in = "substitute"

    first, last = _papers_sample(kind, country)
    values = rates.window(whole.rename(f"{kind} of {country}"), first, last)
    span = rates.span(values)
    if span != f"{first} to {last}":
        remarks.append(span)
    if stand_in != "fallback":
        first_observed = rates.quarterly_cpi(downloads, country).index[0]
        interpolated = values[values.index < first_observed]
        if len(interpolated):
            remarks.append(f"prices of {rates.span(interpolated)} interpolated from annual ones")
    if not stand_in:
        stand_in = substitute_if_short(values, first, last)
    return RealRate(country, values, ", ".join(remarks), stand_in)
