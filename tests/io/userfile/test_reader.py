import re

import numpy as np
import pandas as pd
import pytest
from clean_table import CLEAN, VALUES, assert_clean

from nlroot import NlrootError, read_series
from nlroot.io.dates.sampling import Sampling
from nlroot.io.userfile.layout import find_series
from nlroot.io.userfile.reader import read_contents
from nlroot.io.userfile.table import Column, RawTable
from nlroot.support import limits

TEXT = CLEAN.to_csv(index_label="date", lineterminator="\n")
HEADER, *ROWS = TEXT.splitlines()


def grouped(decimal, thousands, separator):
    cells = CLEAN.map(lambda v: f"{v:,.2f}".translate(str.maketrans(".,", decimal + thousands)))
    return cells.to_csv(sep=separator, index_label="date")


SAVED = {
    "clean": TEXT,
    **{
        name: TEXT.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")
    },
    "windows lines": TEXT.replace("\n", "\r\n"),
    "old mac lines": TEXT.replace("\n", "\r"),
    "tabs": TEXT.replace(",", "\t"),
    "blanks": TEXT.replace(",", "   "),
    "padded": TEXT.replace(",", " , "),
    "decimal commas": TEXT.replace(",", ";").replace(".", ","),
    "declared delimiter": "sep=;\n" + TEXT.replace(",", ";"),
    "thousands": grouped(".", ",", ","),
    "german thousands": grouped(",", ".", ";"),
    "french thousands": grouped(",", "\u202f", ";"),
    "newest first": [f"{line}," for line in (HEADER, *ROWS[::-1])],
    "titles": [
        "Prices, 1998 to 2000",
        "Updated,2024-01-05",
        "",
        TEXT,
        "Source: a bank, 2024",
        "1,provisional",
    ],
    "units row": [HEADER, ",%,%", *ROWS],
    "empty row": [HEADER, *ROWS[:9], ",,", *ROWS[9:]],
    "text column": [f"country,{HEADER}", *(f"UK,{row}" for row in ROWS)],
    "year column": [f"{HEADER},Year", *(f"{row},{row[:4]}" for row in ROWS)],
    "row numbers": [f",{HEADER}", *(f"{i},{row}" for i, row in enumerate(ROWS))],
    "year and month as floats": re.sub(r"-(\d+)", r".0,\1.0", TEXT.replace("date", "year,month")),
    "year and month": TEXT.replace("date", "year,month").replace("-", ","),
}


@pytest.mark.parametrize("way", SAVED)
def test_each_way_of_saving_gives_the_clean_result(read, way):
    assert_clean(read(SAVED[way]))


def test_workbooks_and_stata(tmp_path):
    dated = CLEAN.to_timestamp().rename_axis("date")
    with pd.ExcelWriter(tmp_path / "data.xlsx") as book:
        pd.DataFrame({"About": ["Nothing here"]}).to_excel(book, sheet_name="README")
        dated.to_excel(book, sheet_name="Monthly", startrow=3)
    assert_clean(read_series(tmp_path / "data.xlsx"))
    dated.to_stata(tmp_path / "data.dta", convert_dates={"date": "tm"}, version=118)
    assert_clean(read_series(tmp_path / "data.dta"))
    with pd.ExcelWriter(tmp_path / "data.xlsx", mode="a") as book:
        dated.to_excel(book, sheet_name="Again")
    with pytest.raises(NlrootError, match="Monthly, Again; choose one with --sheet"):
        read_series(tmp_path / "data.xlsx")
    assert_clean(read_series(tmp_path / "data.xlsx", sheet="Again"))


def test_columns_that_start_and_end_apart(read):
    ragged = CLEAN.copy()
    ragged.iloc[:5, 0] = ragged.iloc[-3:, 1] = np.nan
    frame = read(ragged.to_csv(index_label="DATE", na_rep="."))
    np.testing.assert_array_equal(frame, ragged)
    assert frame.attrs["rows"] == {"rate": (7, 37), "préis": (2, 34)}


def test_one_column_with_decimal_commas(read):
    frame = read(["rate", *(f"{value:.2f}".replace(".", ",") for value in VALUES[:, 0])])
    assert frame["rate"].tolist() == VALUES[:, 0].tolist()


def test_what_is_skipped_is_said(read):
    assert "rows 1, 2, 42, 43" in read(SAVED["titles"]).attrs["notes"][0]
    assert "no numbers: column 'country'" in read(SAVED["text column"]).attrs["notes"][0]
    assert "time order" in read(SAVED["newest first"]).attrs["notes"][0]


def changed(row, new):
    return [HEADER, *ROWS[: row - 2], *([new] if new is not None else []), *ROWS[row - 1 :]]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (changed(12, "1998-11,.,1"), {}, "column 'rate', row 12: a missing value"),
        (changed(12, None), {}, "column 'date', row 12: 1998-12 skips a period after 1998-10"),
        (changed(12, "1998-10,1,1"), {}, "column 'date', row 12: 1998-10 repeats"),
        (changed(12, "1998-13,1,1"), {}, "column 'date', row 12: '1998-13' is not a valid date"),
        (changed(12, ",1,1"), {}, "column 'date', row 12: the date is missing"),
        (changed(12, "1998-11,1,oops"), {}, "column 'préis', row 12: 'oops' is not a number"),
        (changed(2, "1998-01,oops,oops"), {}, "column 'rate', row 2: 'oops'"),
        (changed(37, "2000-12,oops,oops"), {}, "column 'rate', row 37: 'oops'"),
        ([HEADER, *(f"{row} EUR" for row in ROWS)], {}, "column 'préis', row 2: '"),
        (changed(12, "1998-11,inf,1"), {}, "column 'rate', row 12: 'inf'"),
        (changed(12, '1998-11,"1,5",1'), {}, "column 'rate', row 12: '1,5' is not a number with"),
        (changed(12, "1998-11,1,5,1"), {}, "row 12 has more fields"),
        (changed(12, "1998-11,-2,1"), {"log": True}, "column 'rate', row 12: -2 has no logarithm"),
        (["x", "1.5", "oops", *["2.5", "3.5"] * 12], {}, "column 'x', row 3: 'oops'"),
        (
            ["x", *["2.5", "3.5"] * 6, "", *["2.5", "3.5"] * 6],
            {},
            "column 'x', row 14: an empty row",
        ),
        (
            ["yr,x", *(f"{y},{y % 7}.5" for y in range(1950, 1990) if y != 1960)],
            {},
            "'yr', row 12: 1961 skips",
        ),
        (
            ["x\ty", *(f"1,{200 + i * i % 97}\t{i * i}" for i in range(30))],
            {},
            "column 'x', row 2: '1,200' is ambiguous",
        ),
        (
            ["date,x", *(f"0{d}/0{m}/1973,{d * m}.5" for m in (1, 2, 3) for d in (1, 2, 3))],
            {},
            "'date', row 2: '01/01/1973' is ambiguous",
        ),
        (
            TEXT.replace("1998", "Oca 1998 x"),
            {},
            "column 'date', row 2: 'Oca 1998 x-01' is not a date",
        ),
        ("<!DOCTYPE html><p>Sign in", {}, "is a web page"),
        ('{"observations": []}', {}, "is JSON"),
        (TEXT, {"columns": "rte"}, "'rte' does not exist; the others are 'rate', 'préis'"),
        (TEXT, {"columns": "date"}, "'date' tells the time"),
        ("", {}, "is empty"),
        (HEADER, {}, "no column of numbers"),
        (bytes(range(256)) * 9, {}, "is not text"),
        (b"PK\x03\x04 and no more", {}, "not a readable workbook"),
    ],
)
def test_a_fault_is_named_by_column_and_row(read, content, options, message):
    named = re.match("column '(rate|préis|x)'", message)
    with pytest.raises(NlrootError, match=f"data.csv.*{re.escape(message)}"):
        read(content, **{"columns": named and named[1]} | options)


def test_a_fault_in_another_column_does_not_matter(read):
    assert read(changed(12, "1998-11,1,oops"), columns="rate").shape == (36, 1)
    frame = read(changed(12, "1998-11,1,oops"))
    assert list(frame) == ["rate"]
    assert frame.attrs["notes"] == ["skipped column 'préis', row 12: 'oops' is not a number"]


def test_columns_of_one_name_are_numbered(read):
    assert list(read(TEXT.replace("préis", "rate"), columns="rate")) == ["rate (1)", "rate (2)"]


def test_a_huge_file_is_refused_unread(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as stream:
        stream.truncate(limits.FILE_BYTES + 1_000_000)
    with pytest.raises(NlrootError, match="holds 201 MB, and the limit is 200 MB"):
        read_series(tmp_path / "huge.csv")


def test_notes_follow_the_steps_of_reading(read):
    text = "Préis\nobs,year,x,k\n7,2003,1.5,a\n8,2002,3.5,b\n9,2001,2.5,c"
    assert read(text.encode("cp1252")).attrs["notes"] == [
        "it is not UTF-8, so names are read as Windows-1252",
        "skipped as titles, codes or footnotes: row 1",
        "column 'obs' tells the time, and is not a series",
        "skipped, with no numbers: column 'k'",
        "its dates were put in time order",
    ]


def test_a_second_column_of_dates_needs_no_note(read):
    assert read(["date,until,x", "2001-01,2001-02,1.5", "2001-02,2001-03,2.5"]).attrs["notes"] == []


def test_rows_without_dates_are_numbered_from_one(read):
    frame = read(["a,b", "2.5,", "1.5,0.5", "3.5,4.5", "0.5,"], columns=["b"])
    assert frame.index.tolist() == [1, 2, 3, 4]
    assert frame["b"].dropna().to_dict() == {2: 0.5, 3: 4.5}
    assert frame.attrs["notes"] == ["it has no dates, so the rows are taken as oldest first"]


def test_a_column_may_be_asked_for_by_a_number(read):
    assert list(read(["date,7,8", "2001-01,1.5,2.5"], columns=[8])) == ["8"]


def test_an_empty_row_is_blamed_on_the_first_column_of_numbers(read):
    with pytest.raises(NlrootError, match="column 'a', row 3: an empty row"):
        read(["k,a,b", "p,1.5,2.5", "", "q,0.5,1.5", "", "r,2.5,0.5"])


def test_a_repeated_date_outside_a_series_does_not_harm_it(read):
    frame = read(["year,a,b", "2001,,1.5", "2001,,2.5", "2002,1.5,", "2003,2.5,"], columns="a")
    assert frame["a"].tolist() == [1.5, 2.5]


def test_an_annual_series_in_a_monthly_table_keeps_its_own_periods(read):
    rows = [f"{month},{'1.5' if month.month == 1 else ''},2.5" for month in CLEAN.index]
    frame = read(["date,a,b", *rows], columns="a")
    assert frame.index.astype(str).tolist() == ["1998", "1999", "2000"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "data.csv is empty"),
        ("1,5\n2,5", "data.csv: row 1"),
        ("x\n1.5\noops\n2.5", "data.csv: column 'x'"),
        ("name,2001,2002,2003\na,1,oops,3", "data.csv: series 'a'"),
    ],
)
def test_a_colon_parts_the_path_from_a_place_in_the_file(read, text, message):
    with pytest.raises(NlrootError, match=message):
        read(text)


@pytest.mark.parametrize("option", ["decimal", "date_order", "frequency", "aggregate", "start"])
def test_an_unknown_value_of_an_option_is_refused(read, option):
    with pytest.raises(NlrootError, match=f"{option} = 'other'"):
        read(TEXT, **{"frequency": "annual", option: "other"})


def test_operations_on_the_frame_do_not_copy_its_attrs(read):
    frame = read(TEXT)
    assert frame["rate"].attrs["notes"] is frame.attrs["notes"]
    assert frame["rate"].attrs["rows"] is frame.attrs["rows"]


def test_a_holiday_inside_a_series_is_not_put_back(read):
    table = pd.DataFrame({"x": 1.5}, pd.bdate_range("2021-02-01", periods=10))
    table.iloc[[0, 5]] = np.nan
    assert list(read(table.to_csv()).index) == list(table.index.delete(5))


def test_a_unit_of_a_panel_spans_only_its_own_periods(read):
    rows = [f"{unit},{2001 + n},{n}.5" for n, unit in enumerate("aaabbb")]
    assert read(["country,year,x", *rows], columns="b").index.year.tolist() == [2004, 2005, 2006]


def test_a_listing_may_have_nothing_usable(tmp_path):
    (tmp_path / "a.csv").write_text("x\n1.5\noops\n2.5")
    options = {"log": False, "sheet": None, "decimal": None, "date_order": None}
    contents = read_contents(tmp_path / "a.csv", None, sampling=Sampling(), listing=True, **options)
    assert contents.skipped == {"x": "column 'x', row 3: 'oops' is not a number"}


def test_an_empty_row_is_refused_where_no_column_is_mostly_numbers():
    table = RawTable([Column("k", np.array(["p", "q"], object))], np.array([2, 4]), [3])
    with pytest.raises(NlrootError, match="column 'k', row 3: an empty row"):
        find_series(table, None)
