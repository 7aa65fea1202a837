"""One series comes back as floats in time order, or is refused with the place of its fault."""

import numpy as np
import pandas as pd
import pytest

from nlroot.errors import SeriesError
from nlroot.io.pandas_input.series import as_series
from nlroot.support import limits

VALUES = np.sin(np.arange(24))
MONTHS = pd.date_range("2001-01-01", periods=24, freq="MS")


def replaced(positions, value):
    values = VALUES.copy()
    values[positions] = value
    return values


def test_a_single_column_is_a_series():
    expected = pd.Series(VALUES, MONTHS, name="x")
    pd.testing.assert_series_equal(as_series(expected.to_frame()), expected)
    assert as_series(VALUES[:, None]).tolist() == VALUES.tolist()


def test_masked_whole_numbers_at_the_ends_are_dropped():
    squares = np.ma.masked_outside(np.arange(24) ** 2, 1, 22**2)
    assert as_series(squares).to_dict() == {n: n**2 for n in range(1, 23)}


def test_a_holiday_is_dropped():
    days = pd.bdate_range("2021-01-04", periods=24)
    assert list(as_series(pd.Series(replaced(7, np.nan), days)).index) == list(days.delete(7))


def test_levels_without_dates_are_taken_as_they_come():
    index = pd.MultiIndex.from_product([list("ba"), list("cdefghijklmn")], names=["p", "q"])
    assert as_series(pd.Series(VALUES, index)).tolist() == VALUES.tolist()


def test_the_longest_series(monkeypatch):
    monkeypatch.setattr(limits, "LENGTH", 23)
    assert len(as_series(VALUES[:23])) == 23
    with pytest.raises(SeriesError, match="has 24 values, and the limit is 23"):
        as_series(VALUES)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        (VALUES > 0, "holds bool values"),
        (MONTHS, "holds datetime64"),
        (MONTHS - MONTHS[0], "holds timedelta64"),
        ([{}] * 24, "something other than numbers"),
        ([[1], [2, 3]], "must be a flat list"),
        (pd.DataFrame({"a": VALUES, "b": VALUES}), r"the shape \(24, 2\)"),
        (np.ones((24, 1, 2)), r"the shape \(24, 1, 2\)"),
        ([np.nan] * 24, "too short: 0 values"),
        (pd.Series(replaced([3, 5], [-np.inf, np.inf]), name="x"), "series 'x' is -inf at index 3"),
        (replaced([0, 3, 5], np.nan), "the series is nan at 3;"),
        (pd.Series(replaced([3, 4], np.nan), MONTHS)[::-1], "is nan at 2001-04-01;"),
        (
            pd.Series(VALUES, MONTHS).drop(MONTHS[[3, 9]])[::-1],
            "skips a period after 2001-03-01, and goes on at 2001-05-01;",
        ),
        (
            pd.Series(VALUES, MONTHS).iloc[[0, *range(2, 24), 6, 9]],
            "repeat or are uneven: 2001-07-01, then 2001-07-01",
        ),
        (pd.Series(VALUES[:3], ["2001", "2001Q1", "2001Q2"]), "mixes periods of different"),
    ],
)
def test_a_refusal_names_the_first_fault(values, message):
    with pytest.raises(SeriesError, match=message):
        as_series(values)
