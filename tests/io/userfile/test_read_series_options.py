"""Each option of `read_series` changes what it should."""

import numpy as np
import pandas as pd
import pytest
from option_checks import checks

from nlroot import read_series

MONTHS = pd.period_range("2001-01", periods=24, freq="M", name="month")
TABLE = pd.DataFrame({"up": np.arange(1, 25) ** 2.0, "down": 1 / np.arange(1, 25)}, MONTHS)


@pytest.fixture
def file(tmp_path):
    TABLE.to_csv(tmp_path / "table.csv")
    return tmp_path / "table.csv"


@checks("read_series", "path", "columns")
def test_columns_chooses_the_series(file):
    np.testing.assert_allclose(read_series(file), TABLE)
    np.testing.assert_allclose(read_series(file, "down"), TABLE[["down"]])


@checks("read_series", "log")
def test_log_takes_natural_logarithms(file):
    np.testing.assert_allclose(read_series(file, log=True), np.log(TABLE))


@checks("read_series", "sheet")
def test_sheet_chooses_a_workbooks_sheet(tmp_path):
    table = TABLE.set_axis(MONTHS.astype(str))
    with pd.ExcelWriter(tmp_path / "book.xlsx") as book:
        for name in table:
            table[[name]].to_excel(book, sheet_name=f"goes {name}")
    for name in table:
        found = read_series(tmp_path / "book.xlsx", sheet=f"goes {name}")
        np.testing.assert_allclose(found, TABLE[[name]])


@checks("read_series", "decimal")
@pytest.mark.parametrize(("decimal", "expected"), [(",", [1.25, 2.5]), (".", [1250, 2500])])
def test_decimal_says_which_mark_is_the_decimal_one(tmp_path, decimal, expected):
    (tmp_path / "marks.csv").write_text("year;rate\n2001;1,250\n2002;2,500\n")
    assert read_series(tmp_path / "marks.csv", decimal=decimal)["rate"].tolist() == expected


@checks("read_series", "date_order")
@pytest.mark.parametrize(("order", "months"), [("dmy", [1, 2, 3]), ("mdy", [1, 1, 1])])
def test_date_order_says_which_number_is_the_month(tmp_path, order, months):
    (tmp_path / "dates.csv").write_text("date,rate\n01/01/2001,5\n01/02/2001,7\n01/03/2001,6\n")
    assert read_series(tmp_path / "dates.csv", date_order=order).index.month.tolist() == months


@checks("read_series", "start", "end")
def test_start_and_end_are_the_first_and_last_period_kept(file):
    np.testing.assert_allclose(read_series(file, start="2001Q2"), TABLE[3:])
    np.testing.assert_allclose(read_series(file, end="2001Q2"), TABLE[:6])


@checks("read_series", "frequency", "aggregate")
@pytest.mark.parametrize(("frequency", "months"), [("quarterly", 3), ("annual", 12)])
def test_each_period_is_the_mean_or_the_last_of_its_months(file, frequency, months):
    periods = TABLE.groupby(np.arange(24) // months)
    np.testing.assert_allclose(read_series(file, frequency=frequency), periods.mean())
    last = read_series(file, frequency=frequency, aggregate="last")
    np.testing.assert_allclose(last, periods.last())
