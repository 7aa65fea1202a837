"""Which steps between times are repeats, gaps, holidays or nights."""

import numpy as np
import pandas as pd
import pytest

from nlroot.io.dates.timeline import timeline

WEEKDAYS = pd.bdate_range("2021-01-04", periods=80)


def timeline_of(dates):
    return timeline(pd.DatetimeIndex(dates).to_numpy())


def test_numbers_are_sorted_and_their_faults_found():
    line = timeline(np.array([0.3, 0.1, 0.2, 0.2, 0.6, 0.4]))
    assert line.order.tolist() == [1, 2, 3, 0, 5, 4]
    assert line.repeats.tolist() == [1]
    assert line.skips.tolist() == [4]


@pytest.mark.parametrize(
    ("step", "frequency"),
    [("BME", "M"), ("QE", "Q"), ("YS", "Y"), ("6MS", "M"), ("28D", ""), ("W", ""), ("D", "")],
)
def test_even_dates_have_their_frequency_and_no_fault(step, frequency):
    line = timeline_of(pd.date_range("2001-01-01", periods=30, freq=step))
    assert (line.frequency, line.faults, line.trading) == (frequency, 0, False)


def test_a_holiday_may_shift_a_weekly_date():
    fridays = ["2021-03-19", "2021-03-26", "2021-04-01", "2021-04-09", "2021-04-16", "2021-04-30"]
    line = timeline_of(fridays)
    assert line.repeats.tolist() == []
    assert line.skips.tolist() == [4]


@pytest.mark.parametrize(
    ("absent", "is_closure", "skips"),
    [(3, False, []), (4, True, []), (8, True, []), (9, True, [9])],
)
def test_absent_weekdays_are_holidays_a_closure_or_a_gap(absent, is_closure, skips):
    line = timeline_of(WEEKDAYS.delete(range(10, 10 + absent)))
    assert f"{absent} weekdays have no value" in line.note
    assert line.note.endswith("closures after 2021-01-15") == is_closure
    assert line.skips.tolist() == skips


@pytest.mark.parametrize(("absent", "gaps"), [(16, 0), (17, 17)])
def test_holidays_are_gaps_beyond_one_for_every_four_days(absent, gaps):
    line = timeline_of(WEEKDAYS.delete(1 + 4 * np.arange(absent)))
    assert len(line.skips) == gaps


def test_a_market_may_rest_on_fridays_and_saturdays():
    line = timeline_of(WEEKDAYS - pd.Timedelta(days=1))
    assert (line.trading, line.faults, line.note) == (True, 0, "")


def test_nights_are_no_gaps_but_a_missing_hour_is():
    hours = pd.date_range("2021-01-04 09:00", periods=24, freq="bh")
    line = timeline_of(hours.delete(3))
    assert line.skips.tolist() == [2]
    assert line.note.startswith("2 breaks overnight")
    assert timeline_of(hours[:16]).skips.tolist() == [7]  # one night is no pattern
