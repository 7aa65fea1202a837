"""Tables with periods in the header, and how they are told from other layouts."""

import pytest

from nlroot.errors import FileError
from nlroot.io.userfile.block import find_table
from nlroot.io.userfile.grid import grid_of
from nlroot.io.userfile.layout import find_series
from nlroot.io.userfile.wide import period_places


def years(first, count):
    return [str(year) for year in range(first, first + count)]


@pytest.mark.parametrize(
    ("names", "count"),
    [
        (["name", *years(1200, 3)], 3),
        (["name", *years(1199, 3)], 0),
        (["name", *years(2108, 3)], 3),
        (["name", *years(2109, 3)], 0),
        (["name", "Jan-99", "Feb-99", "Mar-99"], 3),
        (["name", "Jan2001", "Feb2001", "Mar2001"], 3),
        (["name", "2001 [YR2001]", "2002 [YR2002]", "2003[YR2003]"], 3),
        (["base2010", "y_2001", "y_2002", "y_2003"], 3),
        (years(2001, 20), 20),
        (years(2001, 19), 0),
        (["-1,5", *years(2001, 10)], 10),
        (["-1,5", *years(2001, 9)], 0),
        (["name"] * 9 + [""] + years(2001, 3), 3),
        (["name"] * 10 + years(2001, 3), 0),
        (["name", *years(2001, 3), "2005"], 4),
        (["name", *years(2001, 10), "2010"], 0),
        (["name", *years(2002, 9), "2001"], 10),
        (["name", *years(2002, 8), "2001"], 0),
        (["name", *years(2001, 2), "2001Q1", "2001Q2"], 4),
        (["name", "2001Q1", "2001Q1", "2001Q2"], 0),
        (["name", *(f"{year}Q1" for year in years(2001, 9)), "2001Q1"], 10),
        (["name", *(f"{year}Q1" for year in years(2001, 8)), "2001Q1"], 0),
    ],
)
def test_how_many_names_are_periods(names, count):
    assert len(period_places(names)) == count


def test_each_frequency_at_which_a_row_has_cells_is_a_series(read):
    lines = ["name,2001,2001Q1,2002,2001Q2", "a,1,2,3,4", "b,,5,,", ",6,,7,"]
    frame = read(lines)
    assert {name: frame[name].dropna().tolist() for name in frame} == {
        "a annual": [1, 3],
        "a quarterly": [2, 4],
        "b": [5],
        "row 4": [6, 7],
    }
    assert list(frame) == ["a annual", "a quarterly", "b", "row 4"]
    assert frame.attrs["rows"]["b"] == (3, 3)
    assert frame.attrs["notes"] == ["the series run along its rows"]
    assert list(read(lines, columns="quarterly")) == ["a quarterly", "b"]


def test_a_name_of_two_keys_picks_each_of_its_frequencies(read):
    lines = ["k,j,2001,2002,2001Q1,2001Q2", "a,c,1,2,3,4", "a,d,1,2,,", "b,c,1,2,,"]
    assert list(read(lines, columns="a, c")) == ["a, c annual", "a, c quarterly"]


def test_rows_of_one_name_are_numbered(read):
    assert list(read(["name,2001,2002,2003", "a,1,2,3", "a,4,5,6"])) == ["a (1)", "a (2)"]


def test_the_order_of_day_and_month_in_a_header_is_never_guessed(read):
    lines = ["name,01/01/2001,01/02/2001,02/01/2001,02/02/2001", "a,1,2,3,4"]
    with pytest.raises(FileError, match="has a header of periods, but '01/01/2001' is ambiguous"):
        read(lines)
    lines = ["name,01/01/2001,01/02/2001,01/03/2001", "a,1,2,3"]
    assert read(lines, date_order="dmy").index.month.tolist() == [1, 2, 3]
    assert read(lines, date_order="mdy").index.day.tolist() == [1, 2, 3]


@pytest.mark.parametrize(
    ("header", "keys", "names"),
    [
        ("unit,geo\\time,period", ["I,UK", "I,US"], ["UK", "US"]),
        ("unit,geo", ["I,UK", "US"], ["I,UK", "US"]),
        ("geo", ["I,UK", "I,US"], ["I,UK", "I,US"]),
    ],
)
def test_keys_in_one_column_are_split_if_every_row_has_them_all(read, header, keys, names):
    rows = [f"{key}\t1\t2\t3" for key in keys]
    assert list(read([f"{header}\t2001\t2002\t2003", *rows])) == names


@pytest.mark.parametrize(
    "quarters",
    ["Q1,Q2,Q3,Q4", "qtr 1,qtr 2,qtr 3,qtr 4", "Quarter01,Quarter02,Quarter03,Quarter04"],
)
def test_a_row_of_four_quarters_is_a_year_of_its_units_series(read, quarters):
    rows = ["UK,2001,1,3,2,4,9", "UK,2002,5,7,6,8,9", "US,2001,4,2,3,1,9", "US,2002,8,6,7,5,9"]
    frame = read([f"country,year,{quarters},May", *rows])
    assert frame["US"].tolist() == [4, 2, 3, 1, 8, 6, 7, 5]
    assert str(frame.index[1]) == "2001Q2"
    assert frame.attrs["rows"] == {"UK": (2, 3), "US": (4, 5)}


def test_months_may_be_numbered_or_abbreviated(read):
    months = ["Jan.", *(f"M{month:02}" for month in range(2, 13))]
    values = [f"{month}.5" for month in range(1, 13)]
    frame = read([",".join(["year", *months]), ",".join(["2001", *values])])
    assert frame["value"]["2001-03"] == 3.5


@pytest.mark.parametrize(
    "text",
    [
        "year,q1,q2,q3,x 2001,1.5,2.5,3.5,4.5",
        "date,q1,q2,q3,q4 2001-01,1.5,2.5,3.5,4.5",
        "q1,q2,q3,q4 1.5,2.5,3.5,4.5",
    ],
)
def test_other_tables_with_such_names_stay_as_they_are(read, text):
    assert read(text.split()).shape == (1, 4)


@pytest.mark.parametrize(
    ("days", "is_wide"),
    [(range(10), False), (range(9), True), ([*range(9), 8], True), ([*range(10), 9], False)],
)
def test_ten_dated_rows_under_periods_are_vintages_of_one_series(read, days, is_wide):
    rows = [[f"2001-01-{day + 13}", "1.5", "2.5", "3.5"] for day in days]
    table, _ = find_table(grid_of([["date", "2020", "2021", "2022"], *rows]))
    assert (find_series(table, None).notes == ["the series run along its rows"]) == is_wide


def test_a_header_of_unknown_periods_is_refused(read):
    names = [f"{year} Oca" for year in years(2001, 12)]
    with pytest.raises(FileError, match="looks like periods, but '2012 Oca' is not understood"):
        read([",".join(names), ",".join(["1.5"] * 12)])


def test_names_at_the_side_and_dates_after_the_periods_leave_a_table_wide(read):
    names = list("abcdefghijkl")
    rows = [f"{name},1.5,2.5,3.5,2001-01-{day}" for day, name in enumerate(names, start=13)]
    assert list(read(["name,2020,2021,2022,until", *rows])) == names
