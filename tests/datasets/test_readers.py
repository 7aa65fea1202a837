import datetime
from types import SimpleNamespace

import openpyxl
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


JANUARY = datetime.datetime(1990, 1, 1)
FEBRUARY = datetime.datetime(1990, 2, 1)
TWO_MONTHS = {"1990-01": 1.5, "1990-02": 2.5}
TWO_QUARTERS = {"1990Q1": 1.5, "1990Q2": 2.5}

# Each reader with the column to read and an invented file, which also holds rows to pass over.
MONTHLY_TEXTS = [
    (
        readers.BIS_CPI,
        "JP",
        "FREQ,Series,1990,1990-01,1990-02,1990-03\n"
        "A,A:JP:628,9,,,\nM,M:JP:771,,9,9,9\nM,M:JP:628,9,1.5,2.5,\nM,M:US:628,,9,9,9\n",
    ),
    (
        readers.IMF_MONTH_ENDS,
        "JPY",
        '{"1990-02-28": {"JPY": 2.5}, "1990-01-31": {"JPY": 1.5}, "1990-03-31": {"GBP": 9}}',
    ),
    (
        readers.FED_AVERAGES,
        "Japan",
        "Date,Country,Exchange rate\n"
        "1990-01-01,Japan,1.5\n1990-02-01,Japan,2.5\n1990-03-01,Italy,9\n",
    ),
    (readers.US_BILLS, "value", "DATE,RATE\n1990-01-01,1.5\n1990-02-01,2.5\n"),
    (readers.CANADA_BILLS, "value", "DATE,RATE\n1990-01-01,1.5\n1990-02-01,2.5\n"),
    (readers.US_PPI, "value", "DATE,PRICES\n1990-02-01,2.5\n1990-01-01,1.5\n"),
    (readers.UK_RPI, "value", "Title,Prices\n1990,9\n1990 Q1,9\n1990 JAN,1.5\n1990 FEB,2.5\n"),
]
QUARTERLY_TEXTS = [
    (
        readers.OECD_PRICES,
        "CPI:NLD",
        "SUBJECT,LOCATION,MEASURE,FREQUENCY,TIME,Value\n"
        "CPI,NLD,ST,Q,1990-Q1,1.5\nCPI,NLD,ST,Q,1990-Q2,2.5\n"
        "CPI,NLD,GP,Q,1990-Q3,9\nCPI,NLD,ST,M,1990-12,9\nPPI,NLD,ST,Q,1990-Q1,9\n",
    ),
    (
        readers.SHORT_RATES,
        "NLD",
        "LOCATION,FREQUENCY,TIME,Value\n"
        "NLD,Q,1990-Q1,1.5\nNLD,Q,1990-Q2,2.5\nNLD,M,1990-12,9\nITA,Q,1990-Q1,9\n",
    ),
    (
        readers.WORLD_BANK_PPI,
        "ITA",
        "Country Code,Country,19901,19902,19903,19904,1990\n"
        "CIV,Côte d'Ivoire,n.a.,,,,\nITA,Italy,1.5,2.5,,,9\n"
        "CAN,,9,9,9,9,\nDEU,,9,9,9,9,\nGBR,,9,9,9,9,\nJPN,,9,9,9,9,\nUSA,,9,9,9,9,\n",
    ),
]
# Each reader with the column to read, and the name and rows of an invented sheet.
WORKBOOKS = [
    (
        readers.POLICY_RATES,
        "JP",
        "Rates",
        [
            ["REF_AREA", "original_period", "value"],
            ["JP", "1990-01", 1.5],
            ["JP", "1990-02", 2.5],
            ["US", "1990-03", 9],
        ],
    ),
    (
        readers.UK_PPI,
        "value",
        "Graph",
        [*[["A note"]] * 10, ["date", "PRICES"], [JANUARY, 1.5], [FEBRUARY, 2.5]],
    ),
    (
        readers.US_DURABLES_PRICES,
        "value",
        "Sheet1",
        # Excel counts 1 January 1990 as day 32874, and 28 February as day 32932.
        [
            ["date", "A", "GMDCD "],
            ["code", 9, 9],
            ["group", 9, 9],
            [32874, 9, 1.5],
            [32932, 9, 2.5],
        ],
    ),
    (
        readers.ECB_EFFECTIVE_RATE,
        "value",
        "MonthlyEA",
        [
            ["Title"],
            ["name", "EER", "EER_CPI"],
            ["log", 9, 9],
            ["difference", 9, 9],
            [JANUARY, 9, 1.5],
            [FEBRUARY, 9, 2.5],
            ["A footnote"],
        ],
    ),
    (
        readers.BIS_EFFECTIVE_RATE,
        "value",
        "Real",
        [*[["A note"]] * 4, ["code", "RNXM", "RNUS"], [JANUARY, 1.5, 9], [FEBRUARY, 2.5, 9]],
    ),
]


def read_column(dataset, column, path):
    """Return the column's values by the names of their periods, which must be in order."""
    series = dataset.series(SimpleNamespace(path={dataset.file: path}.get), column)
    assert series.index.is_monotonic_increasing
    return {str(period): value for period, value in series.items()}


def file_name(value):
    return getattr(value, "file", "")


@pytest.mark.parametrize(("dataset", "column", "text"), MONTHLY_TEXTS, ids=file_name)
def test_a_monthly_text_file_gives_its_months_alone(tmp_path, dataset, column, text):
    (tmp_path / "source").write_text(text)
    assert read_column(dataset, column, tmp_path / "source") == TWO_MONTHS


@pytest.mark.parametrize(("dataset", "column", "text"), QUARTERLY_TEXTS, ids=file_name)
def test_a_quarterly_text_file_gives_its_quarters_alone(tmp_path, dataset, column, text):
    (tmp_path / "source").write_text(text, encoding="latin-1")
    assert read_column(dataset, column, tmp_path / "source") == TWO_QUARTERS


@pytest.mark.parametrize(("dataset", "column", "title", "rows"), WORKBOOKS, ids=file_name)
def test_a_workbook_is_read_from_its_first_observation(tmp_path, dataset, column, title, rows):
    book = openpyxl.Workbook()
    book.active.title = title
    for row in rows:
        book.active.append(row)
    book.save(tmp_path / "source.xlsx")
    assert read_column(dataset, column, tmp_path / "source.xlsx") == TWO_MONTHS


def test_the_euros_reference_rates_are_means_of_the_days(tmp_path, monkeypatch):
    dates = ["1990-02-01", "1990-01-31", "1990-01-03", "1990-01-02"]
    days = pd.DataFrame({"Date": dates, "USD": [7, 1, 2, 6]})
    days.to_csv(tmp_path / "eurofxref-hist.zip", index=False)
    monkeypatch.setattr(readers, "files", lambda package: tmp_path)
    months = readers.euro_reference_rates.__wrapped__()  # past the cache
    assert months["USD"].to_dict() == {pd.Period("1990-01"): 3, pd.Period("1990-02"): 7}


def test_annual_consumer_prices_leave_out_months_and_inflation(tmp_path):
    text = "Series,1990,1990-01,1991\nA:NL:628,1.5,,2.5\nA:NL:771,9,,9\nM:NL:628,,9,\n"
    (tmp_path / "source").write_text(text)
    years = read_column(readers.BIS_ANNUAL_CPI, "NL", tmp_path / "source")
    assert years == {"1990": 1.5, "1991": 2.5}


def test_wholesale_prices_are_read_for_the_years_that_a_country_has(tmp_path):
    text = "Country Name,Country Code,1960,1961,1962\nItaly,ITA,9,9,9\nJapan,JPN,1.5,2.5,\n"
    (tmp_path / "source").write_text(text)
    downloads = SimpleNamespace(path=lambda file: tmp_path / "source")
    years = readers.annual_wholesale_prices(downloads, "japan")
    assert years.to_dict() == {pd.Period("1960"): 1.5, pd.Period("1961"): 2.5}
