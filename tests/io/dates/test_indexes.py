"""The index of a pandas series puts it in time order and shows its gaps."""

import datetime

import numpy as np
import pandas as pd
import pytest
from panels import panel

from nlroot import NlrootError, unit_root_test
from nlroot.io.dates.indexes import label_text, next_labels, times_of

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


@pytest.mark.parametrize(
    ("label", "text"),
    [
        (np.float32(1973), "1973"),
        (123456789012345.0, "123456789012345"),
        (0.1 + 0.2, "0.3"),
        (np.nan, ""),
        (None, ""),
        (pd.NaT, ""),
        (pd.NA, ""),
        (" a ", "a"),
        (pd.Period("2001"), "2001"),
        (pd.Period("2001Q2"), "2001Q2"),
        (pd.Period("2001-02"), "2001-02"),
        (pd.Period("2001-01-03", "W"), "2001-01-01 00:00:00"),
    ],
)
def test_a_label_as_text(label, text):
    assert label_text(label) == text


@pytest.mark.parametrize(
    ("index", "frequency"),
    [
        (pd.Index([1600, 2100]), "Y"),
        (pd.Index([1599, 1600]), None),
        (pd.Index([2100, 2101]), None),
        (pd.Index([2001, 2002], dtype="uint16"), "Y"),
        (pd.Index([20014, 20021]), "Q"),
        (pd.Index([20017, 20018]), None),
        (pd.Index([1, 2], name="time"), "#"),
        (pd.Index([1, np.nan], name="time"), None),
        (pd.Index(["1", "2"]), None),
        (pd.Index(["2001Q1", "a"]), None),
        (pd.Index([], dtype=object), None),
        (pd.to_timedelta([1, 2], "h"), "#"),
        (pd.period_range("2001", periods=2, freq="W"), "#"),
        (pd.period_range("2001", periods=2, freq="2h"), "D"),
        (pd.period_range("2001", periods=2, freq="D"), "D"),
    ],
)
def test_which_indexes_are_times(index, frequency):
    times = times_of(index, "the series")
    found = None if times is None else times.frequencies[0]
    assert found == frequency


@pytest.mark.parametrize(
    ("index", "message"),
    [
        (pd.DatetimeIndex(["2001", None]), "x has a missing date, at position 1"),
        (pd.Index(["a", "b"], name="Date"), "the index of x looks like time, but 'a' is not"),
        (pd.Index([datetime.date(2001, 1, 1), "a", "b"]), "'a' is not a date"),
        (pd.Index([pd.Period("2001"), "a", "b"]), "'a' is not a date"),
        (pd.Index(["2001Q1", "2001Q2", "a"]), "'a' is not a date"),
        (pd.Index(["01/02/1973", "02/01/1973"]), "first or second; give it a DatetimeIndex"),
    ],
)
def test_an_index_that_was_meant_as_time_must_be_understood(index, message):
    with pytest.raises(NlrootError, match=message):
        times_of(index, "x")


HOURS = pd.date_range("2021-01-04 09:00", periods=20, freq="bh").delete(1)


@pytest.mark.parametrize(
    ("index", "expected"),
    [
        (dates("2001-01-25 2001-04-24 2001-07-25"), dates("2001-10-25 2002-01-25")),
        (dates("2001-06-29 2001-09-28 2001-12-30"), dates("2002-03-31 2002-06-30")),
        (dates("2001-11-15 2001-12-14 2002-01-15"), dates("2002-02-15 2002-03-15")),
        (dates("2021-01-01 2021-01-07 2021-01-14 2021-01-21"), dates("2021-01-28 2021-02-04")),
        (dates("2021-01-04 2021-01-06 2021-01-08"), dates("2021-01-10 2021-01-12")),
        (pd.bdate_range("2021-01-06", periods=3), dates("2021-01-11 2021-01-12")),
        (HOURS, dates("2021-01-06T13:00 2021-01-06T14:00")),
        (
            dates("2021-01-04 2021-01-05 2021-01-08").to_period("D"),
            dates("2021-01-11 2021-01-12").to_period("D"),
        ),
        (
            pd.period_range("2021-01-02", periods=7, freq="D"),
            dates("2021-01-09 2021-01-10").to_period("D"),
        ),
        (
            pd.PeriodIndex(["2001-01", "2001-07"], freq="M"),
            pd.PeriodIndex(["2002-01", "2002-07"], freq="M"),
        ),
        (pd.Index(["2001", "2002"]), pd.PeriodIndex(["2003", "2004"], freq="Y")),
        (pd.to_timedelta([2, 4], "h"), pd.to_timedelta([6, 8], "h")),
        (pd.Index([2001.25, 2001.5, 2001.75]), [2002, 2002.25]),
        (pd.Index([2001.08, 2001.17, 2001.25]), pd.PeriodIndex(["2001-05", "2001-06"], freq="M")),
    ],
)
def test_later_times_keep_the_step_and_the_name(index, expected):
    later = next_labels(index.rename("when"), 2)
    assert list(later) == list(expected)
    assert later.name == "when"


def test_levels_and_fractions_go_on_as_positions():
    assert list(next_labels(pd.MultiIndex.from_product([["a"], [5, 6]]), 2)) == [2, 3]
    assert list(next_labels(pd.Index([5.5, 6.5]), 2)) == [2, 3]


def test_days_in_a_time_zone_keep_their_own_dates():
    index = pd.date_range("2021-01-01", periods=3, freq="MS", tz="Asia/Tokyo")
    assert times_of(index, "the series").stamps[0] == np.datetime64("2021-01-01")
