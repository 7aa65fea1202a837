"""The eleven real exchange rates of section 4.4."""

import pandas as pd

from nlroot.datasets import rates, readers
from nlroot.datasets.countries import COUNTRIES
from nlroot.replication.exhibits.cells import StandIn
from nlroot.replication.exhibits.declarations import Inputs
from nlroot.replication.papers.common.empirical import VINTAGE

ESTAR_COUNTRIES = ("france", "germany", "italy", "netherlands", "portugal", "spain", "uk")
"""The countries for which the thesis keeps the ESTAR, and which are in its Table 4.4."""

SWITCHING_COUNTRIES = ("argentina", "brazil", "japan", "mexico")
"""The countries for which it prefers Markov switching, and which are in its Table 4.5."""

MONTH_END_NOTES = {
    "argentina": "month ends",
    "brazil": "month ends, and only from 1980-01",
    "mexico": "month ends",
}
"""The countries for which month-end rates replace monthly averages, with their cells' note."""

SOURCES = (
    readers.BIS_CPI.file,
    readers.UK_RPI.file,
    readers.FED_AVERAGES.file,
    readers.IMF_MONTH_ENDS.file,
)
"""The files of prices and exchange rates."""

NOTE = (
    "De-meaned log real rates against the dollar, from 1973-01 to 1998-12 for the euro's members, "
    f"2002-02 for Japan and otherwise 2002-03. {VINTAGE}"
)
"""What each table says of the series."""


def real_rate(inputs: Inputs, country: str) -> pd.Series:
    """Return the country's de-meaned log real exchange rate over the thesis's sample."""
    month_ends = country in MONTH_END_NOTES
    whole = rates.monthly_real_rate(inputs.downloads, country, month_ends=month_ends)
    series = rates.window(whole, "1973-01", _last_month(country))
    return series - series.mean()


def stand_in(country: str) -> StandIn:
    """Return "substitute" for Brazil, whose series lacks seven of the thesis's 29 years.

    Month ends make no series a substitute, since the thesis does not say how its own were sampled.
    Averages fit its Table 4.4 better, so each claim that uses month ends has that as a caveat.
    """
    return "substitute" if country == "brazil" else ""


def _last_month(country: str) -> str:
    if COUNTRIES[country].euro_rate:
        return rates.LAST_MONTH_BEFORE_EURO
    if country == "japan":
        return "2002-02"
    return "2002-03"
