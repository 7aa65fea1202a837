"""Each guess about a file's layout, on the smallest table that shows it."""

import pytest

from nlroot import NlrootError
from nlroot.io.userfile.wide import period_places

ROWS = ["2001-01,1.5,7.5", "2001-02,3.5,4.5", "2001-03,2.5,9.5"]


@pytest.mark.parametrize(
    ("header", "names"),
    [
        ([], ["column2", "column3"]),
        (["date,a,b", "code,X1,X2"], ["a", "b"]),
        (["name,a,b", "code,X1,X2"], ["X1", "X2"]),
        (["name,a,b", "Unit,kg,lb"], ["a", "b"]),
        ([",Old,New", "date,x,x"], ["Old", "New"]),
    ],
)
def test_the_row_that_names_the_columns(read, header, names):
    assert list(read([*header, *ROWS])) == names


def test_a_merged_cell_spans_the_columns_to_its_right(read):
    rows = [f"{row},1.5,2.5" for row in ROWS]
    assert list(read([",UK,,US,", "date,a,b,a,b", *rows])) == ["UK a", "UK b", "US a", "US b"]


def test_another_header_row_picks_a_column_too(read):
    assert list(read(["date,a,b", "code,X1,X2", *ROWS], columns="x2")) == ["b"]


@pytest.mark.parametrize(
    ("rows", "skipped"),
    [
        ([*ROWS, "Total,7.5,21.5"], "row 5"),
        ([*ROWS, "Mean 2001,2.5,7.2"], "row 5"),
        ([*ROWS, "", "see note,3,"], "row 6"),
        ([ROWS[0], "Part two", *ROWS[1:]], "row 3"),
    ],
)
def test_totals_footnotes_and_headings_are_no_data(read, rows, skipped):
    frame = read(["date,a,b", *rows])
    assert frame["a"].tolist() == [1.5, 3.5, 2.5]
    assert frame.attrs["notes"] == [f"skipped as titles, codes or footnotes: {skipped}"]


def test_a_date_of_release_is_not_the_time(read):
    rows = [f"2024-01-05,{2003 - n},{n}.5" for n in range(3)]
    frame = read(["last update,year,x", *rows])
    assert frame["x"].rename(str).to_dict() == {"2001": 2.5, "2002": 1.5, "2003": 0.5}


def test_a_counter_is_no_series_but_rising_whole_numbers_are(read):
    frame = read(["x,n,rising", "1.5,1,10", "0.5,2,12", "2.5,3,14"])
    assert list(frame) == ["x", "rising"]


def test_a_counter_does_not_stand_in_for_unknown_dates(read):
    rows = [f"{n},Oca {2020 - n},{n % 3}.5" for n in range(12)]
    with pytest.raises(NlrootError, match="'Oca 2020' is not a date"):
        read(["n,when,x", *rows])


@pytest.mark.parametrize(
    ("header", "parts", "first"),
    [
        ("year,quarter", ["2001,3", "2001,4", "2002,1"], "2001Q3"),
        ("Jahr,Monat", ["2001,Nov", "2001,Dez", "2002,Jan"], "2001-11"),
        ("year,month,day", ["2001,2,27", "2001,2,28", "2001,3,1"], "2001-02-27 00:00:00"),
    ],
)
def test_dates_that_are_split_over_columns(read, header, parts, first):
    frame = read([f"{header},x", *(f"{part},1.5" for part in parts)])
    assert list(frame) == ["x"]
    assert str(frame.index[0]) == first


@pytest.mark.parametrize(
    ("row", "places"),
    [
        ("name 2001 2002 2003", [1, 2, 3]),
        ("name 2003 2002 2001", [1, 2, 3]),
        ("name X2001 X2002 X2003 base2010", [1, 2, 3]),
        ("name 2001Q3 2001Q1 2005Q2", [1, 2, 3]),
        ("name 2001 2002", []),
        ("2001 2002 2003", []),
        ("name 2002 2001 2003", []),
        ("name 2001 2002 2003 17", []),
        ("name 2001 2002 2010", []),
        ("name 2501 2502 2503", []),
    ],
)
def test_a_header_of_periods_is_told_from_a_row_of_data(row, places):
    assert period_places(row.split()) == places


def test_units_are_named_by_words_before_codes(read):
    rows = ["UK,Britain,1.5,2.5,3.5", "FR,France,4.5,5.5,6.5"]
    lines = ["code,name,2001,2002,2003", *rows]
    assert list(read(lines)) == ["Britain", "France"]
    assert read(lines, columns="fr")["France"].tolist() == [4.5, 5.5, 6.5]


def test_a_comma_between_digits_needs_a_header_or_an_option(read):
    lines = ["1,5", "7,25", "3,5"]
    with pytest.raises(NlrootError, match="may be one number or two"):
        read(lines)
    assert read(lines, decimal=",").to_numpy().tolist() == [[1.5], [7.25], [3.5]]
    assert read(lines, decimal=".").to_numpy().tolist() == [[1, 5], [7, 25], [3, 5]]


def test_a_column_that_is_read_alone_keeps_the_rows_around_it(read):
    frame = read(["date,a,b", "2001-01,,7.5", *ROWS[1:], "2001-04,,8.5"], columns="a")
    assert frame["a"].isna().tolist() == [True, False, False, True]


def test_a_row_at_an_odd_time_comes_too_soon(read):
    rows = [f"{time},1.5" for time in (0, 10, 20, 25, 35)]
    with pytest.raises(NlrootError, match="row 5: 25 comes too soon after 20 in row 4"):
        read(["time,x", *rows])


def test_only_the_first_ten_reasons_for_skipping_are_noted(read):
    faulty = ["1.5", "oops", "2.5"]
    header = ",".join(["date", "a", "b", *"cdefghijklno"])
    rows = [",".join([row, *[cell] * 12]) for row, cell in zip(ROWS, faulty, strict=True)]
    notes = read([header, *rows]).attrs["notes"]
    assert len(notes) == 11
    assert notes[-1] == "skipped 2 more; --list shows them all"
