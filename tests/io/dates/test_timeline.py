"""Which steps between times are repeats, gaps, holidays or nights."""

import numpy as np
import pandas as pd
import pytest

from nlroot.io.dates.timeline import earliest_between, timeline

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


@pytest.mark.parametrize(("closures", "ending"), [(5, "2021-04-26"), (6, "2021-04-26, ...")])
def test_the_note_names_five_closures(closures, ending):
    days = pd.bdate_range("2021-01-04", periods=130)
    absent = [20 * closure + day for closure in range(closures) for day in (1, 2, 3, 4)]
    assert timeline_of(days.delete(absent)).note.endswith(f"2021-03-29, {ending}")


def test_a_long_gap_does_not_turn_holidays_into_gaps():
    assert timeline_of(WEEKDAYS.delete([2, *range(20, 50)])).skips.tolist() == [18]


def test_a_repeated_trading_day_is_a_repeat_and_no_holiday():
    line = timeline_of(WEEKDAYS.insert(2, WEEKDAYS[2]))
    assert (line.repeats.tolist(), line.note) == ([2], "")


@pytest.mark.parametrize(("weeks", "is_trading"), [(19, False), (20, True)])
def test_a_market_may_open_on_one_weekend_in_twenty(weeks, is_trading):
    days = pd.bdate_range("2021-01-04", periods=5 * weeks)
    assert timeline_of([*days, "2021-01-09", "2021-01-10"]).trading == is_trading


def test_the_time_of_day_of_daily_data_is_dropped():
    line = timeline_of(["2021-01-04 16:00", "2021-01-05 12:00"])
    assert list(line.index) == list(pd.date_range("2021-01-04", periods=2))
    assert timeline_of(["2021-01-04 16:00", "2021-01-05 11:00"]).index[0].hour == 16


def test_the_shortest_month_is_a_month_and_two_days_are_one_step():
    assert timeline_of(["2001-02-01", "2001-03-01"]).frequency == "M"
    line = timeline_of(pd.date_range("2001-01-01", periods=4, freq="2D"))
    assert (line.trading, line.faults) == (False, 0)


def test_times_that_are_all_the_same_are_repeats():
    line = timeline_of(["2001-01-01 10:00"] * 3)
    assert (line.repeats.tolist(), line.index[0].hour) == ([0, 1], 0)
    assert timeline(np.array([5, 5, 5])).repeats.tolist() == [0, 1]


def test_numbers_become_integers_only_if_all_are_whole():
    assert timeline(np.array([1.0, 2.0])).index.dtype.kind == "i"
    assert timeline(np.array([1.0, 1.5])).index.tolist() == [1, 1.5]


@pytest.mark.parametrize(("back", "skips"), [("2021-01-20 15:00", []), ("2021-01-20 16:00", [23])])
def test_a_break_of_two_weeks_is_a_gap_among_trading_hours(back, skips):
    hours = pd.date_range("2021-01-04 09:00", "2021-01-06 16:00", freq="bh")
    assert timeline_of([*hours, back]).skips.tolist() == skips


@pytest.mark.parametrize(("days", "is_trading"), [(21, True), (22, False)])
def test_breaks_are_closings_only_if_they_come_every_week(days, is_trading):
    hours = pd.date_range("2021-01-04", periods=24 * days, freq="h")
    assert timeline_of(hours.delete([24, 48])).trading == is_trading


def test_the_earliest_time_between_two_is_neither_of_them():
    stamps = np.array([9, 7, 5, 1])
    assert earliest_between(stamps, 3, 0) == 2
    assert earliest_between(stamps, 1, 0) is None
