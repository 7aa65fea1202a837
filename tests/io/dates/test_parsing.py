"""A column of labels gives these very dates, or an error about the right label."""

import numpy as np
import pytest

from nlroot.io.dates.parsing import read_times
from nlroot.io.dates.spellings import hints_at_time, is_written_date
from nlroot.io.dates.times import DateError


def assert_times(times, starts, frequency):
    np.testing.assert_array_equal(times.stamps, np.array(starts, "datetime64[s]"))
    assert set(times.frequencies) == {frequency}


@pytest.mark.parametrize(
    ("label", "start", "frequency"),
    [
        ("2nd quarter 1973", "1973-04", "Q"),
        ("1973 IV", "1973-10", "Q"),
        ("III 1973", "1973-07", "Q"),
        ("1973-S2", "1973-07", "H"),
        ("H1 1973", "1973-01", "H"),
        ("1973-W05", "1973-01-29", "D"),
        ("März 1973", "1973-03", "M"),
        ("enero de 1973", "1973-01", "M"),
        ("1973 Feb 3", "1973-02-03", "D"),
        ("FY 1973", "1973", "Y"),
        ("1973/1974", "1973", "Y"),
        ("1973-01-31 12:05 am", "1973-01-31T00:05", "D"),
        ("1973-01-31 12:05 pm", "1973-01-31T12:05", "D"),
        ("1973-01-31 4:05:06 pm", "1973-01-31T16:05:06", "D"),
        ("Mon, 4 Jan 2021 16:00", "2021-01-04T16:00", "D"),
        ("Jan-49", "2049-01", "M"),
        ("Jan-50", "1950-01", "M"),
    ],
)
def test_one_label(label, start, frequency):
    assert_times(read_times([label]), [start], frequency)


@pytest.mark.parametrize(
    ("labels", "starts", "frequency"),
    [
        ("1973:4 1974:1 1974:2", "1973-10 1974-01 1974-04", "Q"),
        ("1973:4 1973:5", "1973-04 1973-05", "M"),
        ("1998/99 1999/00", "1998 1999", "Y"),
        ("1973.92 1974 1974.08", "1973-12 1974-01 1974-02", "M"),
        ("1973.09 1973.1 1973.11", "1973-09 1973-10 1973-11", "M"),
        ("Q4-99 Q1-00", "1999-10 2000-01", "Q"),
        ("Q4-49 Q1-50", "1949-10 1950-01", "Q"),
        ("19011999 20011999", "1999-01-19 1999-01-20", "D"),
        ("36526 36557 36586", "2000-01 2000-02 2000-03", "D"),
        ("946684800 946771200", "2000-01-01 2000-01-02", "D"),
        ("946684800000 946771200000", "2000-01-01 2000-01-02", "D"),
        ("1973M01 1973-02-01 1973M03", "1973-01 1973-02 1973-03", "M"),
    ],
)
def test_the_column_settles_what_a_label_means(labels, starts, frequency):
    assert_times(read_times(labels.split()), starts.split(), frequency)


def test_a_counter_is_read_only_where_counts_are_allowed():
    assert read_times(["7", "8", "9"]).stamps.tolist() == [7, 8, 9]
    with pytest.raises(DateError, match="'7' is not a date"):
        read_times(["7", "8", "9"], counts=False)


def test_day_and_month_are_never_guessed():
    labels = ["01/02/1973", "02/01/1973"]
    with pytest.raises(DateError, match="is ambiguous"):
        read_times(labels)
    assert_times(read_times(labels, "dmy"), ["1973-02-01", "1973-01-02"], "D")
    assert_times(read_times(labels, "mdy"), ["1973-01-02", "1973-02-01"], "D")


def test_the_error_points_at_the_label_where_the_best_convention_fails():
    with pytest.raises(DateError, match="'1973:13' is not a valid date") as caught:
        read_times(["1973:4", "1973:4", "1973:5", "1973:13"])
    assert caught.value.position == 3


def test_a_free_form_date_must_be_whole():
    assert is_written_date("Monday 4 January 2021")
    assert not is_written_date("Monday in January 2021")
    assert not is_written_date("noon 2021")


@pytest.mark.parametrize(
    ("dates", "others", "expected"), [(9, 0, False), (10, 0, True), (12, 3, False), (13, 3, True)]
)
def test_unknown_dates_must_be_many_and_most(dates, others, expected):
    labels = [f"Oca {1990 + n}" for n in range(dates)] + ["a", "b", "c"][:others]
    assert hints_at_time(labels) == expected
