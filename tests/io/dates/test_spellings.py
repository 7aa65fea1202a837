"""Dates are read in any common spelling and in either order."""

import re

import numpy as np
import pandas as pd
import pytest
from clean_table import CLEAN, MONTHS, assert_clean

from nlroot import NlrootError
from nlroot.io.dates.spellings import TIME_NAME

QUARTERS = pd.period_range("1973Q1", periods=36, freq="Q")


@pytest.mark.parametrize(
    ("index", "form"),
    [
        *(
            (QUARTERS, f)
            for f in (
                "%YQ%q",
                "%Y-Q%q",
                "Q%q %Y",
                "%Y:%q",
                "%Y.%q",
                "%Y%q",
                "%Y-%m-%d",
                "%Y T%q",
                "Q%q-%Y",
                "%qQ%y",
            )
        ),
        *(
            (MONTHS, f)
            for f in ("%YM%m", "%Y:%m", "%Y%m", "%Y.%m", "%b %Y", "%b-%y", "%m/%Y", "%Y%m%d")
        ),
        *(
            (MONTHS, f)
            for f in ("%d/%m/%Y", "%m/%d/%Y", "01/%m/%Y", "%m/01/%Y", "%d.%m.%y", "%d-%b-%Y")
        ),
        *(
            (MONTHS, f)
            for f in ("%Y-%m-01T00:00:00", "%Y%b", "%Y %B", "%m.%Y", "%d%m%Y", "%Y年%m月")
        ),
        *((MONTHS, f) for f in ("%a, %d %b %Y", "%B %d, %Y", "%Y-M%m")),
        (pd.period_range("1950", periods=36, freq="Y"), "%Y"),
    ],
)
def test_dates_in_any_form_and_order(read, index, form):
    text = CLEAN.set_axis(index.strftime(form)).iloc[::-1].to_csv(index_label="when")
    assert_clean(read(text), index)


def test_decimal_years(read):
    assert_clean(read(CLEAN.set_axis((1998 + np.arange(36) / 12).round(3)).to_csv()))


def test_trading_days_may_lack_a_holiday_or_a_week_but_not_a_month(read):
    days = pd.bdate_range("2020-01-06", periods=60)
    (note,) = read(CLEAN.set_axis(days.delete([3, *range(7, 12)])[:36]).to_csv()).attrs["notes"]
    assert re.search("6 weekdays have no value.*closures after 2020-01-14$", note)
    with pytest.raises(NlrootError, match="row 9: 2020-02-12 skips"):
        read(CLEAN.set_axis(days.delete(range(7, 27))[:36]).to_csv())


@pytest.mark.parametrize(
    "names",
    [
        "observation_date,Dates,sasdate,qdate,mdate,ddate,daten,datestr,DateTime,timestamp",
        "time,TIME_PERIOD,période,periodo,year,yr,quarter,qtr,month,day,week,yq,ym",
        "yyyy,yyyyq,yyyyqq,yyyymm,yyyymmdd,Datum,Jahr,Quartal,Monat,Zeit,Zeitraum",
        "année,mois,fecha,año,anno,Tarih,dato,Дата,日期,年月",
    ],
)
def test_the_names_of_a_column_of_dates(names):
    assert [name for name in names.split(",") if not TIME_NAME.fullmatch(name)] == []


@pytest.mark.parametrize("name", ["update", "overtime", "yearly", "m"])
def test_a_series_name_may_resemble_them(name):
    assert not TIME_NAME.fullmatch(name)
