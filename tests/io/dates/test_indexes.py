"""The index of a pandas series puts it in time order and shows its gaps."""

import datetime

import numpy as np
import pandas as pd
import pytest
from panels import panel

from nlroot import NlrootError, unit_root_test
from nlroot.io.dates.indexes import next_labels, times_of

QUICK = {"lags": 1, "replications": 99}
INDEXES = {
    "text": lambda index: index.strftime("%d/%m/%Y"),
    "dates": lambda index: [datetime.date(p.year, 1, 1) for p in index],
    "years": lambda index: index.year,
    "float years": lambda index: index.year.astype(float),
    "zoned": lambda index: index.to_timestamp().tz_localize("Europe/Berlin"),
    "codes": lambda index: index.year * 10_000 + 1231,
    "two levels": lambda index: pd.MultiIndex.from_product([["Erewhon"], index]),
}


@pytest.mark.parametrize("kind", INDEXES)
def test_a_series_is_never_tested_backwards_or_across_a_gap(kind):
    y = panel("Y", count=60)["Erewhon"]
    dated = y.set_axis(INDEXES[kind](y.index))
    assert unit_root_test(dated[::-1], **QUICK) == unit_root_test(y, **QUICK)
    with pytest.raises(NlrootError, match="skips a period"):
        unit_root_test(dated.iloc[np.r_[:30, 33:60]])


def test_row_numbers_are_no_time_and_unknown_dates_are_refused():
    y = panel("M")["Erewhon"].reset_index(drop=True)
    for rows in (y[::-1], y.drop([3, 9])):
        assert unit_root_test(rows, **QUICK).pvalue == unit_root_test(list(rows), **QUICK).pvalue
    with pytest.raises(NlrootError, match=r"looks like time.*oldest first"):
        unit_root_test(y.set_axis([f"Oca {year}" for year in range(1980, 2016)]))


def dates(text):
    return pd.to_datetime(text.split())


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("index", "expected"),
    [
        (dates("2001-01-01 2001-02-01 2001-03-01"), dates("2001-04-01 2001-05-01")),
        (dates("2001-01-15 2001-02-14 2001-03-15"), dates("2001-04-15 2001-05-15")),
        (dates("2001-03-28 2001-04-27 2001-05-26"), dates("2001-06-30 2001-07-31")),
        (dates("2021-01-04 2021-01-05 2021-01-07"), dates("2021-01-08 2021-01-11")),
        (pd.Index(["2001Q2", "2001Q3", "2001Q4"]), pd.PeriodIndex(["2002Q1", "2002Q2"], freq="Q")),
        (pd.Index([200111, 200112, 200201]), pd.PeriodIndex(["2002-02", "2002-03"], freq="M")),
        (pd.Index([1990, 1995, 2000]), [2005, 2010]),
        (pd.Index([5, 7, 8]), [9, 10]),
        (pd.Index([8, 7, 5]), [3, 4]),
        (pd.Index(["a", "b", "c"]), [3, 4]),
    ],
)
def test_an_index_goes_on_as_it_ran(index, expected):
    assert list(next_labels(index, 2)) == list(expected)


@pytest.mark.parametrize("step", ["h", "D"])
def test_the_change_to_summer_time_is_no_fault(step):
    index = pd.date_range("2021-03-27", periods=60, freq=step, tz="Europe/Berlin")
    assert times_of(index, "the series").faults == 0
