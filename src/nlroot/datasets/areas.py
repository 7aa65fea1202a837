"""The economies whose consumer prices the BIS publishes, and how to find their currencies."""

import difflib
from dataclasses import dataclass

from nlroot.datasets.countries import COUNTRIES
from nlroot.errors import ParameterError


@dataclass(frozen=True)
class Area:
    """An economy, with its two ISO codes and that of its currency.

    `euro` gives the month in which the euro replaced `currency`, and its units per euro.
    """

    iso2: str
    iso3: str
    currency: str
    name: str
    euro: tuple[str, float] | None = None

    @property
    def key(self) -> str:
        """Return the name of the economy's column, which for the papers' countries is theirs."""
        return _COUNTRY_KEYS.get(self.iso2) or _as_key(self.name)


_COUNTRY_KEYS = {country.iso2: key for key, country in COUNTRIES.items()}
# The economies that none of the papers uses.
_OTHER_AREAS = (
    Area("AE", "ARE", "AED", "United Arab Emirates"),
    Area("AT", "AUT", "ATS", "Austria", euro=("1999-01", 13.7603)),
    Area("BG", "BGR", "BGN", "Bulgaria"),
    Area("CL", "CHL", "CLP", "Chile"),
    Area("CN", "CHN", "CNY", "China"),
    Area("CO", "COL", "COP", "Colombia"),
    Area("CY", "CYP", "CYP", "Cyprus", euro=("2008-01", 0.585274)),
    Area("CZ", "CZE", "CZK", "Czechia"),
    Area("DK", "DNK", "DKK", "Denmark"),
    Area("DZ", "DZA", "DZD", "Algeria"),
    Area("EE", "EST", "EEK", "Estonia", euro=("2011-01", 15.6466)),
    Area("GR", "GRC", "GRD", "Greece", euro=("2001-01", 340.75)),
    Area("HK", "HKG", "HKD", "Hong Kong"),
    Area("HR", "HRV", "HRK", "Croatia"),
    Area("HU", "HUN", "HUF", "Hungary"),
    Area("ID", "IDN", "IDR", "Indonesia"),
    Area("IE", "IRL", "IEP", "Ireland", euro=("1999-01", 0.787564)),
    Area("IL", "ISR", "ILS", "Israel"),
    Area("IN", "IND", "INR", "India"),
    Area("IS", "ISL", "ISK", "Iceland"),
    Area("KR", "KOR", "KRW", "South Korea"),
    Area("KW", "KWT", "KWD", "Kuwait"),
    Area("LT", "LTU", "LTL", "Lithuania", euro=("2015-01", 3.4528)),
    Area("LU", "LUX", "LUF", "Luxembourg", euro=("1999-01", 40.3399)),
    Area("LV", "LVA", "LVL", "Latvia", euro=("2014-01", 0.702804)),
    Area("MA", "MAR", "MAD", "Morocco"),
    Area("MK", "MKD", "MKD", "North Macedonia"),
    Area("MT", "MLT", "MTL", "Malta", euro=("2008-01", 0.4293)),
    Area("MY", "MYS", "MYR", "Malaysia"),
    Area("NO", "NOR", "NOK", "Norway"),
    Area("PE", "PER", "PEN", "Peru"),
    Area("PH", "PHL", "PHP", "Philippines"),
    Area("PL", "POL", "PLN", "Poland"),
    Area("RO", "ROU", "RON", "Romania"),
    Area("RS", "SRB", "RSD", "Serbia"),
    Area("RU", "RUS", "RUB", "Russia"),
    Area("SA", "SAU", "SAR", "Saudi Arabia"),
    Area("SE", "SWE", "SEK", "Sweden"),
    Area("SG", "SGP", "SGD", "Singapore"),
    Area("SI", "SVN", "SIT", "Slovenia", euro=("2007-01", 239.64)),
    Area("SK", "SVK", "SKK", "Slovakia", euro=("2009-01", 30.126)),
    Area("TH", "THA", "THB", "Thailand"),
    Area("TR", "TUR", "TRY", "Turkey"),
    Area("XM", "EMU", "EUR", "Euro area"),
    Area("ZA", "ZAF", "ZAR", "South Africa"),
)
_OTHER_SPELLINGS = {
    "korea": "KR",
    "türkiye": "TR",
    "turkiye": "TR",
    "euro": "XM",
    "czech_republic": "CZ",
}


def _all_areas() -> list[Area]:
    areas = []
    for country in COUNTRIES.values():
        euro = ("1999-01", country.euro_rate) if country.euro_rate else None
        areas.append(Area(country.iso2, country.iso3, country.currency, country.name, euro))
    return [*areas, *_OTHER_AREAS]


AREAS = {area.iso2: area for area in _all_areas()}
"""Every economy, by its two-letter code."""


def find_area(name: object, argument: str) -> Area:
    """Return the economy with this name or ISO code, in any letter case.

    An error calls the name `argument`.
    """
    codes = dict(_OTHER_SPELLINGS)
    for area in AREAS.values():
        for spelling in (area.key, area.name, area.iso2, area.iso3):
            codes[_as_key(spelling)] = area.iso2
    given = _as_key(str(name).strip())
    if given in codes:
        return AREAS[codes[given]]

    near = difflib.get_close_matches(given, codes, n=1)
    hint = f" (did you mean {near[0]}?)" if near else ""
    keys = ", ".join(sorted(area.key for area in AREAS.values()))
    raise ParameterError(argument, name, f"a name or ISO code{hint} among {keys}")


def _as_key(name: str) -> str:
    return name.lower().replace(" ", "_")
