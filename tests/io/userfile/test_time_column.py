"""Which columns tell the time, and which of them dates the observations."""

import numpy as np
import pytest

from nlroot.errors import FileError
from nlroot.io.userfile.table import Column, RawTable
from nlroot.io.userfile.time_column import find_time_column


def find(date_order=None, **cells):
    columns = []
    for name, values in cells.items():
        if isinstance(values, str):
            values = values.split()
        columns.append(Column(name, np.array([str(value) for value in values], object)))
    rows = np.arange(len(columns[0].cells)) + 2
    time_column, time_like = find_time_column(RawTable(columns, rows), date_order)
    return time_column, [column.name for column in time_like]


@pytest.mark.parametrize(
    ("values", "as_first", "as_later"),
    [
        ([2001, 2002, 2003], True, True),
        ([2003, 2002, 2001], True, True),
        ([2001, 2002], False, False),
        ([7, 8, 9], True, True),
        ([7, 9, 11], False, False),
        ([1.5, 2.5, 3.5], True, False),
        ([2001.25, 2001.5, 2001.75], True, True),
        ([2001] * 4 + [2002] * 4 + [2003] * 4, True, True),
        ([2001] + [2002] * 2 + [2003] * 3, True, True),
        ([2001] + [2002] * 2 + [2003] * 3 + [2004] * 4, False, False),
        ([1, 1, 2, 2, 3, 3], False, False),
        ([*range(1, 10), 9], True, True),
        ([*range(1, 9), 8], False, False),
        ([*range(2001, 2010), 2011], True, False),
        ([*range(2001, 2009), 2010], False, False),
        ([*range(2002, 2014), 2001], True, False),
        ([2002, 2003, 2004, 2001], False, False),
        ([2001, 2002, "oops", 2004], False, False),
        ([2001, 2002, "inf"], False, False),
    ],
)
def test_numbers_under_any_name_may_run_like_time(values, as_first, as_later):
    assert (find(n=values)[1] == ["n"]) == as_first
    assert (find(word=["a"] * len(values), n=values)[1] == ["n"]) == as_later


YEARS = "2001 2002 2003 2004"
MONTHS = "2001-01 2001-02 2001-03 2001-04"


@pytest.mark.parametrize(
    ("cells", "name"),
    [
        ({"year": YEARS, "when": MONTHS}, "when"),
        ({"when": MONTHS, "date": MONTHS}, "date"),
        ({"n": YEARS, "time": "1 2 3 4"}, "time"),
        ({"n": "0 1 2 3", "when": YEARS}, "when"),
        ({"n": "1 2 3 4", "when": YEARS}, "when"),
        ({"n": "3 2 1 0", "when": YEARS}, "when"),
        ({"n": "4 3 2 1", "when": YEARS}, "when"),
        ({"date": "NA NA NA NA", "when": YEARS}, "when"),
        ({"as_of": ["2024-01-05"] * 4, "year": YEARS}, "year"),
        ({"Updated": MONTHS, "year": YEARS}, "year"),
        ({"released": MONTHS, "year": YEARS}, "year"),
        ({"vintage": MONTHS, "year": YEARS}, "year"),
        ({"realtime_start": MONTHS, "year": YEARS}, "year"),
        ({"indexed_at": MONTHS, "year": YEARS}, "year"),
        ({"year": YEARS, "month": "1 1 1 1", "date": MONTHS}, "date"),
        ({"year": YEARS, "q": "1 1 1 1"}, "year and q"),
        ({"year": YEARS, "q": "1 1 1 1", "m": "2 2 2 2"}, "year and m"),
        ({"year": YEARS, "q": "1.5 2.5 0.5 1"}, "year"),
    ],
)
def test_the_best_column_dates_the_observations(cells, name):
    assert find(**cells)[0].title == f"column '{name}'"


@pytest.mark.parametrize(
    ("dates", "rows", "name"),
    [(5, 30, "year"), (6, 30, "as_of"), (5, 20, "year"), (5, 19, "as_of")],
)
def test_a_few_dates_with_many_rows_each_are_those_of_releases(dates, rows, name):
    as_of = [f"2024-0{1 + row % dates}" for row in range(rows)]
    assert find(as_of=as_of, year=range(1990, 1990 + rows))[0].title == f"column '{name}'"


@pytest.mark.parametrize(("name", "first"), [("time", 1), ("n", 2001)])
def test_unknown_dates_do_no_harm_beside_a_true_time(name, first):
    unknown = [f"Oca {year}" for year in range(2001, 2013)]
    _, time_like = find(**{name: range(first, first + 12)}, when=unknown)
    assert time_like == [name]


def test_every_part_of_a_split_date_tells_the_time_once():
    assert find(year=YEARS, q="1 1 1 1", x="1.5 0.5 2.5 1")[1] == ["year", "q"]


def test_the_years_average_is_annual_among_the_months():
    time_column, _ = find(year=[2001] * 4, period="M12 m13 Q05 A01")
    assert time_column.labels.tolist() == ["2001 M12", "2001", "2001", "2001"]


@pytest.mark.parametrize(
    ("year", "part", "last"),
    [
        ("Yr", "period", "2001:3"),
        ("année", "mois", "2001M3"),
        ("año", "mes", "2001M3"),
        ("Jahr", "Quartal", "2001Q3"),
        ("year", "qtr", "2001Q3"),
        ("year", "Months", "2001M3"),
    ],
)
def test_the_name_of_a_part_says_what_its_numbers_are(year, part, last):
    time_column, _ = find(**{year: [2001] * 3, part: "1 2 3"})
    assert time_column.labels[-1] == last


def test_the_remedy_is_given_only_for_what_is_no_date_at_all():
    with pytest.raises(FileError, match="row 3: 'soon' is not a date; write the dates as"):
        find(date="2001-01 soon")
    with pytest.raises(FileError, match=r"row 3: '2001-13' is not a valid date, [^;]*$"):
        find(date="2001-01 2001-13")
