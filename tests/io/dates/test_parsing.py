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


@pytest.mark.parametrize(
    ("month", "names"),
    [
        (1, "January Januar janv. janvier ene janeiro gen gennaio januari"),
        (2, "February Februar févr. fév février febrero fevereiro febbraio februari"),
        (3, "March Mrz mars marzo março mrt maart"),
        (4, "April avr avril abr abril aprile"),
        (5, "May Mai mayo maio mag maggio mei"),
        (6, "June Juni juin junio junho giu giugno"),
        (7, "July Juli juil juillet julio julho lug luglio"),
        (8, "August août ago agosto augustus"),
        (9, "Sept September septembre septiembre set setembro settembre"),
        (10, "October Okt Oktober octobre octubre out outubro ott ottobre"),
        (11, "November novembre noviembre novembro"),
        (12, "December Dez Dezember décembre dic diciembre dezembro dicembre"),
    ],
)
def test_months_in_seven_languages(month, names):
    labels = [f"{name} 1973" for name in names.split()]
    assert_times(read_times(labels), [f"1973-{month:02}"] * len(labels), "M")


@pytest.mark.parametrize(
    ("labels", "start", "frequency"),
    [
        ("1973 K2|1973_kw02|Qtr  2 1973|2. Q 1973|1973 II", "1973-04", "Q"),
        ("1973年|CY1973|1973-1974", "1973", "Y"),
        ("1973年2月3日|1973/2/3|1973.02.03|3rd Feb 73|3. Feb 1973|fév 3, 1973", "1973-02-03", "D"),
        ("1973-02-03T04:05:06.5Z|1973-02-03 4:05:06 UTC", "1973-02-03T04:05:06", "D"),
        ("1973-02-03T04:05:06+01:00|Sat, 3 Feb 1973 04:05:06", "1973-02-03T04:05:06", "D"),
        ("13/02/1973 1:05 PM|13-fév-73 13:05|fév 13, 1973 13:05", "1973-02-13T13:05", "D"),
    ],
)
def test_other_spellings_of_one_time(labels, start, frequency):
    for label in labels.split("|"):
        assert_times(read_times([label]), [start], frequency)


@pytest.mark.parametrize(
    ("labels", "starts", "frequency"),
    [
        ("1973:1 1973:2", "1973-01 1973-02", "M"),
        ("1973,25 1973,5 1973,75", "1973-04 1973-07 1973-10", "M"),
        ("01/01/1973 01/02/1973", "1973-01-01 1973-02-01", "D"),
        ("197312 197401", "1973-12 1974-01", "M"),
        ("36526,5 36527,5", "2000-01-01 2000-01-02", "D"),
    ],
)
def test_of_equally_even_readings_the_commoner_is_taken(labels, starts, frequency):
    assert_times(read_times(labels.split()), starts.split(), frequency)


@pytest.mark.parametrize(
    ("first", "step", "frequency"),
    [
        (3000, 1, "#"),
        (3001, 1, "D"),
        (79_998, 1, "D"),
        (79_999, 1, "#"),
        (10**8, 86_400, "#"),
        (10**8 + 1, 86_400, "D"),
        (4 * 10**9 - 86_401, 86_400, "D"),
        (4 * 10**9 - 86_400, 86_400, "#"),
    ],
)
def test_serial_days_and_unix_seconds_have_their_ranges(first, step, frequency):
    assert read_times([str(first), str(first + step)]).frequencies[0] == frequency


def test_a_count_wins_if_it_is_more_even_than_the_dates():
    assert set(read_times(["200110", "200111", "200112"]).frequencies) == {"M"}
    assert set(read_times(["200101", "200104", "200107"]).frequencies) == {"M"}
    assert set(read_times(["2001", "2001.2", "2001.4", "2001.6", "2001.8"]).frequencies) == {"#"}


def test_days_keep_their_frequency_among_periods_that_they_do_not_complete():
    assert read_times(["1973M01", "1973M02", "1973-06-15"]).frequencies.tolist() == list("MMD")
    assert read_times(["1973M01", "1973Q2", "1973-07-01"]).frequencies.tolist() == list("MQD")


@pytest.mark.parametrize(
    ("text", "faults"),
    [("1/3/73 2/4/73 1/5/73", [0, 1]), ("1/1/73 3/2/73 1/3/73 3/6/73 2/7/73", [1, 3])],
)
def test_day_first_is_taken_if_it_has_no_fault_or_two_fewer(text, faults):
    day_first, month_first = (read_times(text.split(), order) for order in ("dmy", "mdy"))
    assert [day_first.faults, month_first.faults] == faults
    assert_times(read_times(text.split()), day_first.stamps, "D")


def test_one_fault_against_two_leaves_the_order_in_doubt():
    with pytest.raises(DateError, match="is ambiguous"):
        read_times(["1/2/73", "3/4/73", "1/5/73", "1/6/73", "3/7/73"])


@pytest.mark.parametrize(
    ("labels", "position", "problem"),
    [
        ([], 0, "there are no dates"),
        (["1973", "1973", "", "a"], 2, "the date is missing"),
        (["1973", "a" * 50], 1, f"'{'a' * 40}' is not a date"),
        (["1973:13", "1973:1"], 0, "'1973:13' is not a valid date, read like the rest"),
        (["1", "inf"], 0, "'1' is not a date"),
    ],
)
def test_an_error_has_a_position_and_a_problem(labels, position, problem):
    with pytest.raises(DateError) as caught:
        read_times(labels)
    assert (caught.value.position, str(caught.value)) == (position, problem)


@pytest.mark.parametrize(
    ("label", "expected"),
    [
        ("Wednesday, 15 September 2021 at 16:00:00 +0100", False),
        ("Wednesday 15 September 2021 at 16:00:00 +0100", True),
        ("Mon 2021-01-04", False),
        ("Mon 4 Jan 21", False),
        ("Monday 4 January 2021 or so", False),
    ],
)
def test_a_free_form_date_is_short_and_has_a_year_and_a_months_name(label, expected):
    assert is_written_date(label) == expected


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ("a 18{}", True),
        ("a 17{}", False),
        ("a 21{}", False),
        ("a 0.19{}", False),
        ("a 19{}0", False),
        ("31-Oca-{}", True),
        ("a" * 35 + "19{}", True),
        ("a" * 36 + "19{}", False),
    ],
)
def test_what_hints_at_a_date(form, expected):
    labels = [form.format(number) for number in range(10, 20)]
    assert hints_at_time(labels + ["a"] * 10) == expected


def test_halves_are_counted_where_whole_serial_days_would_repeat():
    assert read_times(["5000", "5000.5", "5001"]).stamps.tolist() == [5000, 5000.5, 5001]
