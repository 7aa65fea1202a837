"""Which rows of a file are data, and what is said about the others."""

import pytest

from nlroot.errors import FileError
from nlroot.io.userfile.block import find_table
from nlroot.io.userfile.grid import grid_of

MONTHS = "2001-01,1.5,7.5 2001-02,3.5,4.5 2001-03,2.5,9.5"
YEARS = "2001,1.5,7.5 2002,3.5,4.5 2003,2.5,9.5"
UNDATED = "1.5,7.5 3.5,4.5 2.5,9.5"


def table_of(text):
    """Find the table in a text whose rows are parted by blanks."""
    return find_table(grid_of([row.split(",") for row in text.split()], ","))


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        # The first row.
        (f"date,a,b code,1,2 {MONTHS}", [3, 4, 5]),
        (f"year,a,b code,1,2 {YEARS}", [3, 4, 5]),
        (f"title,, year,a,b code,1,2 {YEARS}", [4, 5, 6]),
        (f"when,a,b code,1,2 {MONTHS}", [3, 4, 5]),
        (f"2024-01-05,, date,a,b {MONTHS}", [3, 4, 5]),
        (f"2024-01-05,2,words date,a,b {MONTHS}", [3, 4, 5]),
        (f"date,a,b 2000-12,oops,1.5 {MONTHS}", [2, 3, 4, 5]),
        ("date,a,b 2001-01,1.5, heading 2001-02,2.5,3.5", [2, 4]),
        ("a 1.5 oops 2.5", [2, 3, 4]),
        (f"date,a,b 2000,, {MONTHS}", [2, 3, 4, 5]),
        # The last row.
        (f"date,a,b {MONTHS} 2002,,", [2, 3, 4, 5]),
        (f"date,a,b {MONTHS} 17,,", [2, 3, 4]),
        (f"date,a,b {MONTHS} 2001-04,oops,oops", [2, 3, 4, 5]),
        (f"date,a,b {MONTHS} , 2001-04,oops,", [2, 3, 4, 6]),
        (f"a,b {UNDATED} note,3", [2, 3, 4, 5]),
        (f"a,b {UNDATED} , note,3 , note,4", [2, 3, 4]),
        (f"a,b {UNDATED} , 3,", [2, 3, 4]),
        (f"a,b {UNDATED} , 3,4", [2, 3, 4, 6]),
        (f"year,a,b {YEARS} 2004,1,2 , 2024-01-05,3,", [2, 3, 4, 5]),
        # Totals are dropped only at the end. Other rows without a date stay, to be reported.
        (f"date,a,b {MONTHS} All,1,2 Sum2001,3,4 AVERAGE2001,3,4", [2, 3, 4]),
        (f"year,a,b {YEARS} total2001,1,2", [2, 3, 4]),
        (f"date,a,b {MONTHS} Total,1,2 2001-04,1,2", [2, 3, 4, 5, 6]),
        (f"date,a,b {MONTHS} Oca2001,1,2", [2, 3, 4, 5]),
        (f"date,a,b {MONTHS} ,1,2", [2, 3, 4, 5]),
        # A wide table.
        ("title,,7,8 name,2001,2002,2003 UK,1,2,3 heading US,,2, footnote", [3, 5]),
    ],
)
def test_the_rows_of_data(text, rows):
    table, _ = table_of(text)
    assert table.rows.tolist() == rows


def test_a_wide_tables_header_is_not_among_the_skipped_rows():
    _, notes = table_of("title , name,2001,2002,2003 UK,1,2,3 footnote")
    assert notes == ["skipped as titles, codes or footnotes: rows 1, 5"]


def test_each_stretch_of_empty_rows_is_known_by_its_first():
    table, _ = table_of("a , 1.5 , , 2.5 3.5 , 4.5 ,")
    assert table.empty_rows == [4, 8]


def test_a_column_needs_a_name_or_a_value():
    table, _ = table_of(",a,,b,, ,1.5,,,2.5, ,3.5,,,, ,4.5,,,5.5, ,,,,,note")
    assert [column.name for column in table.columns] == ["a", "b", "column5"]


def test_a_header_of_periods_alone_is_refused():
    with pytest.raises(FileError, match="has no rows of data"):
        table_of("name,2001,2002,2003")


@pytest.mark.parametrize(("titles", "is_wide"), [(59, True), (60, False)])
def test_a_header_of_periods_lies_within_sixty_rows(titles, is_wide):
    table, _ = table_of("title " * titles + "name,2001,2002,2003 " + "UK,1,2,3 " * 20)
    assert (table.columns[1].name == "2001") == is_wide


@pytest.mark.parametrize(("before", "first_row"), [(4, 3), (5, 2)])
def test_a_row_of_codes_is_known_by_dates_in_the_first_five_columns(before, first_row):
    rows = ["a," * before + "date", "1," * before + "code"]
    rows += ["1.5," * before + month for month in ("2001-01", "2001-02", "2001-03")]
    table, _ = table_of(" ".join(rows))
    assert table.rows[0] == first_row


def test_a_year_fits_only_in_the_column_that_tells_the_time():
    rows = "2001-01,2002-01,1.5 2001-02,2002-02,2.5 2001-03,2002-03,0.5"
    table, _ = table_of(f"date,until,x {rows} [1],2024,")
    assert table.rows.tolist() == [2, 3, 4]
