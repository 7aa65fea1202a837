"""What is noted and what is refused while one series is read, and in which rows."""

import numpy as np
import pandas as pd
import pytest

from nlroot.errors import FileError

SORTED = "its dates were put in time order"


def test_the_rows_of_a_series_are_those_of_its_first_and_last_period(read):
    frame = read(["year,a,b", "2004,,1.5", "2003,3.5,2.5", "2002,2.5,4.5", "2001,1.5,"])
    assert frame.attrs == {"notes": [SORTED], "rows": {"a": (5, 3), "b": (4, 2)}}


def test_a_code_for_a_missing_value_is_noted(read):
    frame = read(["year,x", "2001,-999", "2002,1.5", "2003,2.5", "2004,"])
    assert frame["x"].dropna().tolist() == [1.5, 2.5]
    assert frame.attrs["notes"] == ["in column 'x', -999 stands for a missing value"]


def test_cells_outside_the_sample_are_not_read(read):
    frame = read(["year,x", "2001,oops", "2002,1.5", "2003,2.5"], start=2002)
    assert frame["x"].tolist() == [1.5, 2.5]
    assert frame.attrs == {"notes": [], "rows": {"x": (3, 4)}}


def test_a_series_own_decimal_mark_comes_before_the_tables(read):
    lines = ["year;a;b;c;d", "2001;1,5;2,5;1.234;1.5", "2002;2,5;3,5;2.345;2.5"]
    assert read(lines).iloc[0].tolist() == [1.5, 2.5, 1234, 1.5]
    assert list(read(lines, decimal=",")) == ["a", "b", "c"]


def test_the_delimiter_settles_a_mark_that_nothing_else_does(read):
    assert read(["year;x", "2001;1,234", "2002;2,345"])["x"].tolist() == [1.234, 2.345]


def test_text_does_not_show_the_tables_decimal_mark(read):
    codes = ["1,5", *"abcde"]
    rows = [f"{2001 + n};{code};{n + 1}.234" for n, code in enumerate(codes)]
    assert read(["year;code;x", *rows])["x"].iloc[0] == 1.234


def test_aggregation_is_noted_in_place_of_holidays(read):
    days = pd.bdate_range("2021-02-01", "2021-03-31").delete(5)
    frame = read(pd.DataFrame({"x": 1.5}, days).to_csv(), frequency="monthly")
    assert frame.attrs["notes"] == ["the series are monthly means, of whole periods"]


def test_days_that_are_aggregated_may_be_uneven(read):
    lines = ["date,x", "2001-01-02,1.5", "2001-01-03,2.5", "2001-01-04,5", "2001-02-27,4.5"]
    assert read(lines, frequency="monthly")["x"].tolist() == [3, 4.5]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("year,x,y 2001,,1 2002,,5", {}, "column 'x' has no values"),
        ("year,x 2001,1.5 2002,", {"start": 2002}, "column 'x' has no values in the sample"),
        ("year,x 2001,1.5 2002,oops", {"start": 2002}, "row 3: 'oops' is not a number"),
        ("x,y 1.5,2.5 ,1.5 2.5,3.5", {}, "column 'x', row 3: a missing value leaves a gap"),
        ("x 1.5 2.5", {"end": 2001}, "column 'x': it has no dates to take a sample by"),
        ("x 1.5 2.5", {"frequency": "annual"}, "column 'x': it has no dates to aggregate by"),
        ("year,x 2003,-1.5 2002,0 2001,2.5", {"log": True}, "row 3: 0 has no logarithm"),
        (
            "date,x 2001H1,1 2001H2,5",
            {"frequency": "quarterly"},
            "column 'x': it is less frequent than quarterly",
        ),
        (
            "year,x 2001,1.5 2002,-2.5",
            {"log": True, "frequency": "annual"},
            "column 'x', 2002: -2.5 has no logarithm",
        ),
        (
            "year,x 2006,1.5 2005,2.5 2004, 2003, 2002,1.5 2001,2.5",
            {},
            "row 5: a missing value leaves a gap at 2003; take a sample with --start or --end",
        ),
        (
            "year,x 2001,1.5 2002,2.5 2004,3.5 2005,1.5 2007,2.5 2008,1",
            {},
            "column 'year', row 4: 2004 skips a period after 2002 in row 3; "
            "take a sample with --start or --end",
        ),
        (
            "time,x 1,1.5 3,2.5 4,3.5 4,4.5 5,5.5 5,6.5",
            {},
            "row 5: 4 repeats the period of 4 in row 4; "
            "a panel needs a column that names its units",
        ),
        (
            "date,x 2001-03-01,1.5 2001-04-01,2.5 2001-04-15,3.5 2001-05-15,4.5 2001-06-14,1",
            {},
            "2001-04-15 repeats the period of 2001-04-01 in row 3; "
            "a panel needs a column that names its units",
        ),
        (
            "date,x 2001-01-02,1.5 2001-01-03,2.5 2001-01-03,3.5",
            {"frequency": "monthly"},
            "row 4: 2001-01-03 repeats the period of 2001-01-03 in row 3; "
            "a panel needs a column that names its units",
        ),
        (
            "date,x 2001-01,1.5 2001-02,2.5 2001-03,3.5 2001-05,4.5",
            {"frequency": "quarterly"},
            "2001-05 skips a period after 2001-03 in row 4; take a sample with --start or --end",
        ),
        (
            "country,year,v x,2001,1.5 y,2001,1 x,2002,2.5 y,2002,2.5 x,2004,3.5 y,2003,0.5",
            {},
            "series 'x', row 6: 2004 skips a period after 2002 in row 4; "
            "take a sample with --start or --end",
        ),
        (
            "name,2001,2002,2003,2004 y,1,2,3,4 x,1,2,,4",
            {},
            "series 'x', row 3: a missing value leaves a gap at 2003; "
            "take a sample with --start or --end",
        ),
    ],
)
def test_a_refusal_names_the_first_fault_and_its_remedy(read, text, options, message):
    with pytest.raises(FileError) as caught:
        read(text.split(), columns="x", **options)
    assert str(caught.value).endswith(message)


@pytest.mark.parametrize(("empty", "is_noted"), [(0, False), (5, True), (29, False)])
def test_an_empty_trading_day_is_noted_only_inside_the_series(read, empty, is_noted):
    table = pd.DataFrame({"x": 1.5}, pd.bdate_range("2021-02-01", periods=30))
    table.iloc[empty] = np.nan
    notes = read(table.to_csv()).attrs["notes"]
    assert ("empty rows for weekends or holidays are dropped" in notes) == is_noted


def test_other_units_rows_are_not_called_empty(read):
    days = pd.bdate_range("2021-02-01", periods=10)
    rows = [f"{day.date()},{unit},{day.day}.5" for day in days for unit in ("UK", "US")]
    notes = read(["date,country,x", *rows]).attrs["notes"]
    assert notes == ["its rows belong to 2 units or frequencies, which are kept apart"]
