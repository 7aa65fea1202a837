"""The economies whose consumer prices the BIS publishes, and how to find their currencies."""

import difflib
from dataclasses import dataclass

from nlroot.datasets.countries import COUNTRIES
from nlroot.errors import require


@dataclass(frozen=True)
class Area:
    """`euro` gives the month in which the euro replaced `currency`, and its units per euro."""

    iso2: str
    iso3: str
    currency: str
    name: str
    euro: tuple[str, float] | None = None

    @property
    def key(self) -> str:
        return _KEYS.get(self.iso2) or self.name.lower().replace(" ", "_")


_KEYS = {country.iso2: key for key, country in COUNTRIES.items()}
_OTHERS = """
    AE ARE AED United Arab Emirates, AT AUT ATS Austria, BG BGR BGN Bulgaria, CL CHL CLP Chile,
    CN CHN CNY China, CO COL COP Colombia, CY CYP CYP Cyprus, CZ CZE CZK Czechia,
    DK DNK DKK Denmark, DZ DZA DZD Algeria, EE EST EEK Estonia, GR GRC GRD Greece,
    HK HKG HKD Hong Kong, HR HRV HRK Croatia, HU HUN HUF Hungary, ID IDN IDR Indonesia,
    IE IRL IEP Ireland, IL ISR ILS Israel, IN IND INR India, IS ISL ISK Iceland,
    KR KOR KRW South Korea,
    KW KWT KWD Kuwait, LT LTU LTL Lithuania, LU LUX LUF Luxembourg, LV LVA LVL Latvia,
    MA MAR MAD Morocco, MK MKD MKD North Macedonia, MT MLT MTL Malta, MY MYS MYR Malaysia,
    NO NOR NOK Norway, PE PER PEN Peru, PH PHL PHP Philippines, PL POL PLN Poland,
    RO ROU RON Romania, RS SRB RSD Serbia, RU RUS RUB Russia, SA SAU SAR Saudi Arabia,
    SE SWE SEK Sweden, SG SGP SGD Singapore, SI SVN SIT Slovenia, SK SVK SKK Slovakia,
    TH THA THB Thailand, TR TUR TRY Turkey, XM EMU EUR Euro area, ZA ZAF ZAR South Africa
"""
_EURO = {
    "AT": ("1999-01", 13.7603), "IE": ("1999-01", 0.787564), "LU": ("1999-01", 40.3399),
    "GR": ("2001-01", 340.75), "SI": ("2007-01", 239.64), "CY": ("2008-01", 0.585274),
    "MT": ("2008-01", 0.4293), "SK": ("2009-01", 30.126), "EE": ("2011-01", 15.6466),
    "LV": ("2014-01", 0.702804), "LT": ("2015-01", 3.4528),
}  # fmt: skip
_SPELLINGS = {"korea": "KR", "türkiye": "TR", "turkiye": "TR", "euro": "XM", "czech_republic": "CZ"}


def _all() -> list[Area]:
    areas = [
        Area(c.iso2, c.iso3, c.currency, c.name, ("1999-01", c.euro_rate) if c.euro_rate else None)
        for c in COUNTRIES.values()
    ]
    for iso2, iso3, currency, name in (entry.split(maxsplit=3) for entry in _OTHERS.split(",")):
        areas.append(Area(iso2, iso3, currency, name.strip(), _EURO.get(iso2)))
    return areas


AREAS = {area.iso2: area for area in _all()}


def find_area(name: object, argument: str) -> Area:
    """By name or ISO code, in any letter case."""
    known = _SPELLINGS | {
        spelling.lower().replace(" ", "_"): area.iso2
        for area in AREAS.values()
        for spelling in (area.key, area.name, area.iso2, area.iso3)
    }
    given = str(name).strip().lower().replace(" ", "_")
    near = "".join(f" (did you mean {n}?)" for n in difflib.get_close_matches(given, known, 1))
    keys = ", ".join(sorted(area.key for area in AREAS.values()))
    require(given in known, argument, name, f"a name or ISO code{near} among {keys}")
    return AREAS[known[given]]
