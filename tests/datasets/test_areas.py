import pytest

from nlroot import NlrootError
from nlroot.datasets.areas import AREAS, find_area

# The month in which each currency gave way to the euro, and its legally fixed units per euro.
CONVERSIONS = {
    "ATS": ("1999-01", 13.7603),
    "BEF": ("1999-01", 40.3399),
    "DEM": ("1999-01", 1.95583),
    "ESP": ("1999-01", 166.386),
    "FIM": ("1999-01", 5.94573),
    "FRF": ("1999-01", 6.55957),
    "IEP": ("1999-01", 0.787564),
    "ITL": ("1999-01", 1936.27),
    "LUF": ("1999-01", 40.3399),
    "NLG": ("1999-01", 2.20371),
    "PTE": ("1999-01", 200.482),
    "GRD": ("2001-01", 340.75),
    "SIT": ("2007-01", 239.64),
    "CYP": ("2008-01", 0.585274),
    "MTL": ("2008-01", 0.4293),
    "SKK": ("2009-01", 30.126),
    "EEK": ("2011-01", 15.6466),
    "LVL": ("2014-01", 0.702804),
    "LTL": ("2015-01", 3.4528),
}


def test_an_unknown_country_gets_a_suggestion():
    with pytest.raises(NlrootError, match=r"did you mean germany\?"):
        find_area("Germny", "countries")


def test_a_name_like_no_other_gets_the_sorted_list_alone():
    with pytest.raises(NlrootError, match=r"base = 12345 .* code among algeria, argentina, aus"):
        find_area(12345, "base")


@pytest.mark.parametrize(
    ("spellings", "key"),
    [
        (["uk", "UK", "United Kingdom", "gb", "GBR", " gbr "], "uk"),
        (["South Korea", "south_korea", "Korea"], "south_korea"),
        (["Türkiye", "Turkiye", "Turkey"], "turkey"),
        (["Euro", "Euro area", "EMU"], "euro_area"),
        (["Czech Republic", "CZ"], "czechia"),
    ],
)
def test_an_economy_is_found_by_any_of_its_names(spellings, key):
    assert {find_area(spelling, "base").key for spelling in spellings} == {key}


def test_no_code_belongs_to_two_economies():
    for area in AREAS.values():
        assert find_area(area.iso3, "base") == area


def test_a_currencys_code_starts_with_that_of_its_country():
    exceptions = [area.currency for area in AREAS.values() if area.currency[:2] != area.iso2]
    assert exceptions == ["EUR"]


def test_the_euros_conversion_rates_are_the_legal_ones():
    assert {area.currency: area.euro for area in AREAS.values() if area.euro} == CONVERSIONS
