import pandas as pd
import pytest

from nlroot.datasets import readers
from nlroot.datasets.countries import COUNTRIES


@pytest.mark.parametrize("country", [c for c in COUNTRIES.values() if c.euro_rate])
def test_conversion_rates_are_those_implied_by_the_years_quoted_in_both(downloads, country):
    legacy, euro = (readers.FED_AVERAGES.series(downloads, c) for c in (country.name, "Euro"))
    assert (legacy / euro).median() == pytest.approx(country.euro_rate, rel=1e-3)


def test_the_retail_prices_index_is_read_by_month(tmp_path):
    lines = ['"Title","Prices"', '"Important notes",', '"1947","9.5"', '"1947 JUN","10.0"']
    (tmp_path / "ons.csv").write_text("\n".join([*lines, '"1947 JUL","10.5"']))
    months = readers.UK_RPI.reader(tmp_path / "ons.csv")["value"].astype(float)
    assert months.to_dict() == {pd.Period("1947-06"): 10, pd.Period("1947-07"): 10.5}
