"""The units of a long table: which columns tell them apart, and what they are called."""

import numpy as np
import pytest

from nlroot.io.userfile.layout import find_series
from nlroot.io.userfile.table import Column, RawTable
from nlroot.io.userfile.unit_names import name_units

YEARS = "2001 2002 2003 2001 2002 2003"
VALUES = "1.5 3.5 2.5 4.5 6.5 5.5"
UNITS = "a a a b b b"


def columns_of(cells):
    """Make columns from texts in which blanks part the cells, and _ is an empty one."""
    return [
        Column(name, np.array([cell.strip("_") for cell in text.split()], object))
        for name, text in cells.items()
    ]


def found(**cells):
    columns = columns_of(cells)
    return find_series(RawTable(columns, np.arange(len(columns[0].cells)) + 2), None)


def names(**cells):
    return [raw.name for raw in found(**cells).raw_series]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"k": UNITS, "x": VALUES}, ["a", "b"]),
        ({"k": UNITS, "x": VALUES, "y": VALUES}, ["a x", "a y", "b x", "b y"]),
        ({"k": UNITS, "OBS_VALUE:Level": VALUES, "y": VALUES}, ["a", "b"]),
        ({"k": "-7 -7 -7 4 4 4", "x": VALUES}, ["-7", "4"]),
        ({"k": "7.5 7.5 7.5 4 4 4", "x": VALUES}, ["k", "x"]),
        ({"k": "7 7 7 4 4 4"}, ["k"]),
        ({"k": "a b c b c a", "x": VALUES}, ["a", "b", "c"]),
        ({"k": "a b c d d d", "x": VALUES}, ["k", "x"]),
        ({"k": "a a a a b b", "x": VALUES}, ["a", "b"]),
        ({"k": "a a a a a b", "x": VALUES}, ["k", "x"]),
        ({"flag": "p q r q r p", "k": UNITS, "x": VALUES}, ["a", "b"]),
        ({"flag": "p p p p q q", "k": UNITS, "x": VALUES}, ["a", "b"]),
    ],
)
def test_a_key_is_a_column_that_explains_the_repeated_dates(cells, expected):
    assert names(year=YEARS, **cells) == expected


@pytest.mark.parametrize(("repeats", "expected"), [(4, ["k", "x"]), (5, ["a", "b"])])
def test_in_a_long_table_a_key_explains_five_repeats(repeats, expected):
    years = [*range(2001, 2021), *range(2001, 2001 + repeats)]
    values = [f"{n % 7}.5" for n in range(len(years))]
    keys = "a " * 20 + "b " * repeats
    assert names(year=" ".join(map(str, years)), k=keys, x=" ".join(values)) == expected


@pytest.mark.parametrize(("copies", "expected"), [(2, ["a", "b"]), (3, ["k", "x"])])
def test_a_table_is_no_panel_if_most_rows_still_repeat_a_date(copies, expected):
    years = "2001 2002 2003 2004 2005 " * 2 * copies
    keys = "a " * 5 * copies + "b " * 5 * copies
    assert names(year=years, k=keys, x="1.5 2.5 " * 5 * copies) == expected


def test_two_keys_name_a_unit_together():
    cells = {"k": "a a a a a b b b b b " * 2, "j": "c " * 10 + "d " * 10, "x": "1.5 2.5 " * 10}
    assert names(year="2001 2002 2003 2004 2005 " * 4, **cells) == ["a, c", "b, c", "a, d", "b, d"]


@pytest.mark.parametrize(
    "name",
    [
        *("Country Name", "series_id", "LOCATION", "REF_AREA", "geo", "iso3c", "Entity", "ticker"),
        *("symbol", "IndicatorCode", "subject", "variable", "state", "region", "firm", "unit"),
        *("id", "key"),
    ],
)
def test_a_keys_name_parts_units_that_share_no_date(name):
    assert names(year="2001 2002 2003 2004 2005 2006", x=VALUES, **{name: UNITS}) == ["a", "b"]


@pytest.mark.parametrize(("name", "cells"), [("statement", UNITS), ("country", "a a a _ _ _")])
def test_a_flag_does_not_part_a_series(name, cells):
    assert names(year="2001 2002 2003 2004 2005 2006", x=VALUES, **{name: cells}) == ["x", name]


def test_a_unit_has_its_own_cells_and_rows_and_flags_are_noted():
    panel = found(
        year="2001 2001 2002 2002 2003 2003",
        k="b a b a b a",
        flag="p p p p q r",
        empty="_ _ _ _ _ NA",
        x=VALUES,
    )
    first, _ = panel.raw_series
    assert (first.name, first.rows.tolist()) == ("b", [2, 4, 6])
    assert first.cells.tolist() == ["1.5", "2.5", "6.5"]
    assert panel.notes == [
        "skipped as flags or codes: 'flag'",
        "its rows belong to 2 units or frequencies, which are kept apart",
    ]


@pytest.mark.parametrize(
    ("wanted", "expected"),
    [
        ("gb", ["Britain annual", "Britain quarterly"]),
        ("britain+quarterly", ["Britain quarterly"]),
        ("x+annual", ["Britain annual", "France"]),
        ("prices+fr", ["France"]),
    ],
)
def test_a_unit_is_picked_by_its_code_variable_or_frequency(read, wanted, expected):
    lines = ["label,label,label,Prices", "date,code,name,x"]
    for n in (1, 2, 3):
        lines += [f"200{n},GB,Britain,{n}.5", f"2001Q{n},GB,Britain,{n}", f"200{n},FR,France,{n}.7"]
    assert list(read(lines, columns=wanted)) == expected


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"number": "1 2", "code": "A B"}, ["A", "B"]),
        ({"number": "1 2", "blanks": "a _"}, ["a", ""]),
        ({"blanks": "a _", "long": f"{'a' * 46} {'b' * 46}"}, ["a" * 46, "b" * 46]),
        ({"long": f"{'a' * 46} {'b' * 46}", "code": "A B"}, ["A", "B"]),
        ({"code": "A B", "long": f"{'a' * 80} {'b' * 10}"}, ["a" * 80, "b" * 10]),
        ({"half": "A b", "word": "c d"}, ["c", "d"]),
        ({"same": "a a", "code": "A B"}, ["A", "B"]),
        ({"group": "a a b", "code": "A B C"}, ["A", "B", "C"]),
        ({"code": "A B A", "word": "a a b"}, ["A, a", "B, a", "A, b"]),
        ({"word": "a a b", "blanks": "c _ c"}, ["a, c", "a", "b, c"]),
        ({"number": "1", "code": "A", "word": "b"}, ["b"]),
        ({"number": "1"}, [""]),
    ],
)
def test_a_name_joins_the_fewest_and_most_readable_columns(cells, expected):
    units = name_units(columns_of(cells), np.arange(len(expected)))
    assert [unit.name for unit in units] == expected


def test_a_name_is_on_one_line_and_its_aliases_are_as_written():
    column = Column("name", np.array(["New\n York"], object))
    assert name_units([column], np.array([0])) == [("New York", ("New\n York",))]


def test_a_unit_may_have_a_single_row():
    assert names(year=YEARS, country="a a a b b c", x=VALUES) == ["a", "b", "c"]
