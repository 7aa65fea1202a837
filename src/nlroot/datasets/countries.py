"""Each country's names in the sources, by the key that the published tables use."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Country:
    """A country, with its two ISO codes and that of its currency before any euro."""

    name: str
    iso2: str
    iso3: str
    currency: str
    euro_rate: float | None = None
    """The fixed units per euro, for a currency that the euro replaced in 1999."""


COUNTRIES = {
    "argentina": Country("Argentina", "AR", "ARG", "ARS"),
    "australia": Country("Australia", "AU", "AUS", "AUD"),
    "belgium": Country("Belgium", "BE", "BEL", "BEF", 40.3399),
    "brazil": Country("Brazil", "BR", "BRA", "BRL"),
    "canada": Country("Canada", "CA", "CAN", "CAD"),
    "finland": Country("Finland", "FI", "FIN", "FIM", 5.94573),
    "france": Country("France", "FR", "FRA", "FRF", 6.55957),
    "germany": Country("Germany", "DE", "DEU", "DEM", 1.95583),
    "italy": Country("Italy", "IT", "ITA", "ITL", 1936.27),
    "japan": Country("Japan", "JP", "JPN", "JPY"),
    "mexico": Country("Mexico", "MX", "MEX", "MXN"),
    "netherlands": Country("Netherlands", "NL", "NLD", "NLG", 2.20371),
    "new_zealand": Country("New Zealand", "NZ", "NZL", "NZD"),
    "portugal": Country("Portugal", "PT", "PRT", "PTE", 200.482),
    "spain": Country("Spain", "ES", "ESP", "ESP", 166.386),
    "switzerland": Country("Switzerland", "CH", "CHE", "CHF"),
    "uk": Country("United Kingdom", "GB", "GBR", "GBP"),
    "us": Country("United States", "US", "USA", "USD"),
}
"""The countries in the papers' applications."""
